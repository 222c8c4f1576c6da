'use client'

import {createElement, Fragment, type ReactNode, type RefObject, useRef} from 'react'
import {getFocusedElement} from '../focus/focus.js'
import {useBrowserLayoutEffect} from '../hooks/layout-effect.js'
import {findPrecedingParagraph} from './last-block.js'

type SpanRefs = Record<'placeholder' | 'content', RefObject<HTMLElement | null>>

/**
 * Renders an indicator (`children`) at the end of the paragraph that contains `trailingText`, in
 * the output of the preceding component.
 *
 * The indicator cannot be a child of that component, which may require string `children`. So the
 * inner `span` is moved into the paragraph, as by a portal. React only moves or removes the outer
 * `span`, the placeholder.
 */
export function ParagraphPortal({
  trailingText,
  children
}: {
  trailingText: string
  children?: ReactNode
}): ReactNode {
  const spanRefs = {placeholder: useRef<HTMLElement>(null), content: useRef<HTMLElement>(null)}
  const content = createElement('span', {ref: spanRefs.content}, children)
  const placeholder = createElement('span', {ref: spanRefs.placeholder}, content)
  return createElement(
    Fragment,
    null,
    placeholder,
    createElement(PortalEffects, {...spanRefs, trailingText})
  )
}

/**
 * React runs cleanups in tree order. These effects are in a component after the indicator, so that
 * `ToggleFocusManager` can detect that the toggle has the focus before the toggle is removed.
 */
function PortalEffects({trailingText, ...spanRefs}: SpanRefs & {trailingText: string}): null {
  // Any render can remount or clear the paragraph.
  useBrowserLayoutEffect(() => {
    const [placeholder, content] = [spanRefs.placeholder.current, spanRefs.content.current]
    if (!placeholder || !content || (placeholder.hidden && content.isConnected)) return
    moveContent(
      content,
      findPrecedingParagraph(placeholder, trailingText) ?? placeholder,
      placeholder
    )
  })

  // The cleanup returns `content` to `placeholder` when React unmounts or hides the indicator.
  useBrowserLayoutEffect(() => {
    const [placeholder, content] = [spanRefs.placeholder.current, spanRefs.content.current]
    if (placeholder && content) return () => moveContent(content, placeholder, placeholder)
  }, [])

  return null
}

function moveContent(content: HTMLElement, parent: Element, placeholder: HTMLElement): void {
  placeholder.hidden = parent !== placeholder
  if (content.parentNode === parent) return
  const focused = getFocusedElement(content)
  parent.append(content)
  focused?.focus?.({preventScroll: true})
}
