'use client'

import {
  type CSSProperties,
  createElement,
  Fragment,
  type ReactNode,
  useImperativeHandle,
  useMemo,
  useRef
} from 'react'
import {assertDefined} from '../../../core/check/errors.js'
import {getStaticContent} from '../../../features/indicators.js'
import {type IndicatorPart, RenderedContent} from '../../rendered/content.js'
import {type CssClampView, isCssClampView, isCutRequest, probeStyle} from '../../rendered/view.js'
import type {WrapperAttributes} from '../components/props.js'
import {TruncationReporter} from '../components/truncation-reporter.js'
import {guardFocus, useExpandOnFocus} from '../focus/use-focus.js'
import {useBrowserLayoutEffect} from '../hooks/layout-effect.js'
import {createCutInput, renderExpanded, type ViewProps} from '../jsx/jsx-content.js'
import type {JsxVirtualTree} from '../jsx/jsx-virtual-tree.js'
import type {HostNodeRecord} from '../text-guard/fibers.js'
import {TextGuard} from '../text-guard/text-guard.js'
import {createRenderedInfo, type RenderedInfo} from './rendered-info.js'
import {useLineFit} from './use-line-fit.js'

/** The virtual tree of `children`, and the `RenderedContent` that cuts it. */
interface ParsedChildren {
  virtualTree: JsxVirtualTree
  content: RenderedContent
}

/** Cuts `children` to `lines` rendered lines, by rendering each view that `fitToLines` yields. */
export function LineClamp(inputProps: ViewProps & {lines: number}): ReactNode {
  const wrapperRef = useRef<HTMLElement>(null)
  const {props, expandContent} = useExpandOnFocus(inputProps, wrapperRef)
  const {lines, isExpanded, onTruncate, readMore, attributes = {}} = props
  const hasInnerSpan = readMore !== undefined && readMore !== null
  const probeRef = useRef<HTMLElement>(null)
  const guardRef = useRef<TextGuard>(null)
  const renderedInfoRef = useRef<RenderedInfo>(undefined)
  const getWrapper = (): HTMLElement => assertDefined(wrapperRef.current, 'a mounted element')
  const getClampElement = (): Element =>
    (hasInnerSpan && getWrapper().firstElementChild) || getWrapper()
  const getHostRecordLists = (): HostNodeRecord[][] => guardRef.current?.getHostRecordLists() ?? []
  useImperativeHandle(attributes.ref, getWrapper, [])

  // Each step of a line fit is a render with the same `props`, so the steps share `cache.parsed`.
  // It is computed lazily, because it is unused while the fit is queued.
  const cache = useMemo<{props: ViewProps; parsed?: ParsedChildren}>(() => ({props}), [props])

  function parseChildren(): ParsedChildren {
    if (cache.parsed) return cache.parsed
    const {virtualTree, options} = createCutInput(cache.props, renderedInfoRef.current)
    cache.parsed = {virtualTree, content: new RenderedContent(virtualTree.root, options)}
    return cache.parsed
  }

  const fitState = useLineFit(
    props,
    () => ({
      element: getWrapper(),
      lines,
      position: props.position ?? 'end',
      createContent(virtualTree) {
        renderedInfoRef.current = createRenderedInfo(virtualTree, getHostRecordLists()[0] ?? [])
        cache.parsed = undefined
        return parseChildren().content
      },
      getProbe: () => probeRef.current,
      clampElement: getClampElement()
    }),
    getHostRecordLists
  )
  const {view, truncated, margin = 0} = fitState
  const clampStyle =
    isCssClampView(view) && !isExpanded && lines < Infinity ? getClampStyle(lines, view) : undefined

  // Content that expands from a CSS clamp is rendered unchanged, with `readMore` still after it.
  // Inserting `readMore` into a paragraph would make React overwrite any edited text there.
  const wasClampedRef = useRef(false)
  const rendersChildrenUnchanged = isExpanded ? wasClampedRef.current : isCssClampView(view)

  const latestProps = useRef(props)
  useBrowserLayoutEffect(() => {
    latestProps.current = props
    if (!isExpanded) wasClampedRef.current = isCssClampView(view) && truncated === true
  })

  // Each line fit can hide different links, so `guardFocus` is reinstalled after each one.
  useBrowserLayoutEffect(() => {
    if (!clampStyle || fitState.steps) return
    return guardFocus(getClampElement(), {
      expandContent,
      onHiddenFocus: () => latestProps.current.onHiddenFocus?.()
    })
  }, [fitState])

  function renderContent(): ReactNode {
    if (rendersChildrenUnchanged) return createElement(Fragment, null, props.children)
    const {virtualTree, content} = parseChildren()
    // An empty indicator is a placeholder for the toggle. Without it, React would rewrite the text
    // of `<p>Tea</p>` each time a line fit removed the toggle.
    if (isExpanded) return renderExpanded(virtualTree, truncated ? readMore : null)
    return virtualTree.toJsx(isCutRequest(view) ? content.createCut(view).tree : virtualTree.root)
  }

  function renderIndicators(parts: IndicatorPart[]): ReactNode[] {
    return parts.map((part) =>
      typeof part === 'string' ? part : parseChildren().virtualTree.toJsx(part)
    )
  }

  const counts = clampStyle && isCssClampView(view) && view.counts
  const innerStyle = clampStyle ?? {display: 'contents'}
  const style = getWrapperStyle(attributes, hasInnerSpan ? undefined : clampStyle)

  // The wrapper is a `span`, because a `span` works both inside a paragraph and around paragraphs.
  return createElement(
    TextGuard,
    {ref: guardRef},
    createElement(
      'span',
      {...attributes, ref: wrapperRef, style},
      // The inner `span` has the CSS clamp, so that `readMore` is outside of the clamp. It is
      // rendered even without a clamp, because adding it later would remount the children. The
      // `null` prevents React from unwrapping a sole fragment, which would also remount them.
      hasInnerSpan
        ? createElement('span', {style: innerStyle}, renderContent(), null)
        : renderContent(),
      margin > 0 && createElement('span', {style: {display: 'block', marginTop: -margin}}),
      counts &&
        createElement(
          Fragment,
          null,
          ...renderIndicators(parseChildren().content.getReadMoreParts(counts))
        ),
      isExpanded && rendersChildrenUnchanged && truncated && getStaticContent(readMore),
      view === 'probe' &&
        createElement(
          'span',
          {ref: probeRef, style: probeStyle},
          ...renderIndicators(parseChildren().content.getWidestIndicators())
        ),
      onTruncate && createElement(TruncationReporter, {truncated, onTruncate})
    )
  )
}

/** Get the CSS that clamps an element to `lines` lines, and to `maxHeight` if that is set. */
function getClampStyle(lines: number, {maxHeight}: CssClampView): CSSProperties {
  return {
    display: '-webkit-box',
    WebkitBoxOrient: 'vertical',
    WebkitLineClamp: lines,
    // With `overflow: hidden`, a focus change or find-in-page could scroll the content.
    overflow: 'clip',
    ...(maxHeight !== undefined && {maxHeight})
  }
}

/** Get the style of the wrapper. Pass `clampStyle` if the wrapper itself has the CSS clamp. */
function getWrapperStyle(
  {hidden, style}: WrapperAttributes,
  clampStyle?: CSSProperties
): CSSProperties {
  if (hidden) return {...style}
  // Without `minWidth`, a flex or grid item would grow as wide as its longest clipped line.
  if (clampStyle) return {minWidth: 0, ...style, ...clampStyle}
  // A CSS clamp contains the margins of its paragraphs. `flow-root` does the same, so the page does
  // not shift when the clamp is removed.
  return {display: 'flow-root', ...style}
}
