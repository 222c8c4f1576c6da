'use client'

import {type RefObject, useMemo, useState} from 'react'
import {isElement} from '../../rendered/virtual-tree.js'
import {useBrowserLayoutEffect} from '../hooks/layout-effect.js'
import type {ViewProps} from '../jsx/jsx-content.js'
import {disableHiddenTabStops, getFocusedElement, getHiddenFocusedElement} from './focus.js'

/**
 * Return the props to render, and `expandContent`, which sets `isExpanded` until the focus leaves
 * the element in `wrapperRef`.
 */
export function useExpandOnFocus<Props extends ViewProps>(
  inputProps: Props,
  wrapperRef: RefObject<HTMLElement | null>
): {props: Props; expandContent: () => void} {
  const [isForceExpanded, setForceExpanded] = useState(false)
  // Once `ReadMore` sets `isExpanded`, its state takes precedence. Otherwise “Show less” would have
  // no effect while the focus is inside the wrapper.
  if (isForceExpanded && inputProps.isExpanded) setForceExpanded(false)

  useBrowserLayoutEffect(() => {
    const element = wrapperRef.current
    if (!isForceExpanded || !element) return

    const handleFocusOut = ({relatedTarget: nextTarget}: FocusEvent): void => {
      // `focusout` also fires when the window loses the focus, but the element then stays active.
      if (!(isElement(nextTarget) ? element.contains(nextTarget) : getFocusedElement(element)))
        setForceExpanded(false)
    }
    element.addEventListener('focusout', handleFocusOut)
    return () => element.removeEventListener('focusout', handleFocusOut)
  }, [isForceExpanded])

  const props = useMemo(
    () => (isForceExpanded ? {...inputProps, isExpanded: true} : inputProps),
    [inputProps, isForceExpanded]
  )
  return {props, expandContent: () => setForceExpanded(true)}
}

/** The callbacks for a focused element that the CSS clamp hides. */
export interface FocusHandlers {
  /** Shows all content. */
  expandContent(): void
  /**
   * Called after `expandContent` if the focus has moved to a hidden element, but not if the clamp
   * has hidden an element that already had the focus.
   */
  onHiddenFocus(): void
}

/** Keep the focused element visible while CSS clamps `clampElement`. Returns a cleanup function. */
export function guardFocus(
  clampElement: Element,
  {expandContent, onHiddenFocus}: FocusHandlers
): () => void {
  let restoreTabStops: (() => void) | undefined

  // Finding the hidden tab stops forces a layout, so it is deferred until the first Tab `keydown`.
  function handleKeyDown({key}: KeyboardEvent): void {
    if (key === 'Tab') restoreTabStops ??= disableHiddenTabStops(clampElement)
  }

  // A script or a screen reader can still focus a hidden element.
  function handleFocusIn(): void {
    const focused = getHiddenFocusedElement(clampElement)
    if (!focused) return
    expandContent()
    onHiddenFocus()
    requestAnimationFrame(() => focused.scrollIntoView({block: 'nearest'}))
  }

  if (getHiddenFocusedElement(clampElement)) expandContent()
  clampElement.ownerDocument.addEventListener('keydown', handleKeyDown, {capture: true})
  clampElement.addEventListener('focusin', handleFocusIn)

  return () => {
    clampElement.ownerDocument.removeEventListener('keydown', handleKeyDown, {capture: true})
    clampElement.removeEventListener('focusin', handleFocusIn)
    restoreTabStops?.()
  }
}
