'use client'

import {useRef, useState} from 'react'
import {exceedsLineLimit, fitToLines, fitWithCssClamp} from '../../rendered/fit-to-lines.js'
import {LayoutSnapshot} from '../../rendered/layout-snapshot.js'
import {type FitTarget, isCssClampView, isCutRequest, type View} from '../../rendered/view.js'
import {isMeasurable} from '../../rendered/visibility.js'
import {useBrowserLayoutEffect} from '../hooks/layout-effect.js'
import {useIsHydrating, useSyncCounter} from '../hooks/stores.js'
import type {ViewProps} from '../jsx/jsx-content.js'
import type {HostNodeRecord} from '../text-guard/fibers.js'
import {createTextEditPredicate} from '../text-guard/text-edit-predicate.js'
import {dequeueFit, tryEnqueueFit} from './fit-queue.js'
import {getTrailingMargin} from './last-block.js'
import {observeElement} from './observe-element.js'
import {arePropsEqual} from './props-equality.js'

/** The state of a line fit, which is the search for the view that fits in `lines`. */
export interface LineFitState {
  view: View
  /** The remaining steps, while the line fit is in progress. */
  steps?: Iterator<View, View, void> | undefined
  /** Whether content is omitted. Not set during a line fit, or if the element is not measurable. */
  truncated?: boolean | undefined
  /**
   * The bottom margin of the last block of a cut, in pixels, which `LineClamp` offsets with a
   * negative `marginTop`.
   */
  margin?: number
  /** The `textContent` of the element at the last measurement. */
  measuredText?: string | null
}

/** Until the element is measurable, CSS clamps the content, to prevent a layout shift. */
const unmeasuredView: View = {maxHeight: undefined}
const initialState: LineFitState = {view: unmeasuredView}

/**
 * Run `fitToLines`, and return the state with the view to render. Each view is measured in a layout
 * effect, so the browser paints only the last view, and React batches the steps of all components.
 * `getRenders` returns React's host nodes, to distinguish React's mutations from external ones.
 */
export function useLineFit(
  props: ViewProps,
  getTarget: () => FitTarget,
  getRenders: () => HostNodeRecord[][]
): LineFitState {
  const [fitState, setFitState] = useState(initialState)
  const isHydrating = useIsHydrating()
  // The queue calls `requestFit` when it dequeues this component.
  const [requestCount, requestFit] = useSyncCounter()
  const latest = useRef({props, getTarget, requestCount})
  const stopObserverRef = useRef<() => void>(undefined)
  // The `measuredText` of each result that an edit has made stale since the last `restartFit`.
  const [staleTexts] = useState(() => new Set<LineFitState['measuredText']>())

  function stopObserver(): void {
    stopObserverRef.current?.()
    stopObserverRef.current = undefined
  }

  function startFit(createSteps: typeof fitToLines): void {
    dequeueFit(requestFit)
    stopObserver()
    setFitState({view: 'whole', steps: createSteps(latest.current.getTarget())})
  }

  function restartFit(): void {
    staleTexts.clear()
    startFit(fitToLines)
  }

  /**
   * A cut reverts the edits in the text node that it shortens, and a translator then repeats them.
   * If the same result is stale twice, end that loop with a CSS clamp, which rewrites no text.
   */
  function restartFitIfStale(): void {
    if (!isFitStale(fitState, latest.current.getTarget())) return
    startFit(staleTexts.has(fitState.measuredText) ? fitWithCssClamp : fitToLines)
    staleTexts.add(fitState.measuredText)
  }

  useBrowserLayoutEffect(() => {
    if (!tryEnqueueFit(requestFit, getTarget().element, isHydrating)) restartFit()
    return stopObserver
  }, [])

  useBrowserLayoutEffect(() => {
    const isStale =
      requestCount !== latest.current.requestCount || !arePropsEqual(latest.current.props, props)
    latest.current = {props, getTarget, requestCount}
    if (isStale) restartFit()
    else if (fitState.steps) {
      const target = getTarget()
      const measuredText = target.element.textContent
      setFitState({...advanceFit(fitState, target, props.isExpanded), measuredText})
    } else if (fitState !== initialState && !stopObserverRef.current) {
      // Content that is not measurable yet is fitted once it is measurable, regardless of
      // mutations.
      const isMeasured = fitState.truncated !== undefined
      const isTextEdit = isMeasured ? createTextEditPredicate(getRenders) : undefined
      const {element} = getTarget()
      const disconnect = observeElement(element, {restartFit, restartFitIfStale}, isTextEdit)
      stopObserverRef.current = disconnect
      // The effect of a child may have written text between the last measurement and this render.
      // A refit in a microtask does not count toward React's limit of nested updates.
      if (isFinalRenderMeasured(fitState) && element.textContent !== fitState.measuredText)
        queueMicrotask(() => stopObserverRef.current === disconnect && restartFitIfStale())
    }
  })

  return fitState
}

/** Whether the last render of a line fit adds no indicator, so that its text is `measuredText`. */
function isFinalRenderMeasured({view, truncated}: LineFitState): boolean {
  return truncated === false || isCutRequest(view)
}

/**
 * Whether the result of a line fit contradicts the current layout: a cut exceeds `lines`, or uncut
 * content has started or ceased to exceed `lines`.
 */
function isFitStale({view, truncated}: LineFitState, target: FitTarget): boolean {
  const {element, lines, clampElement = element} = target
  if (lines === Infinity || !isMeasurable(element)) return false
  if (isCutRequest(view))
    return new LayoutSnapshot(element, view.hasExtraLine ? lines + 1 : lines).overflows
  // The toggle of a CSS clamp is outside of `clampElement`, and is not part of the content.
  const measuredElement = isCssClampView(view) ? clampElement : element
  return new LayoutSnapshot(measuredElement, lines).overflows !== truncated
}

/** Measure the rendered `fitState.view`, and return the next state of the line fit. */
function advanceFit(
  fitState: LineFitState,
  target: FitTarget,
  isExpanded: boolean | undefined
): LineFitState {
  const {steps} = fitState
  if (!steps || (fitState.view === 'whole' && !isMeasurable(target.element)))
    return {view: unmeasuredView}
  // Expanded content is not cut. The toggle only needs `truncated`: whether the content exceeds
  // `lines`.
  if (isExpanded) return {view: 'whole', truncated: exceedsLineLimit(target)}

  const {value: view, done} = steps.next()
  if (!done) return {view, steps}
  if (!isCutRequest(view)) return {view, truncated: view !== 'whole'}
  // The final `view` may differ from the last trial cut. Render it first, to measure its `margin`.
  if (view !== fitState.view) return {view, steps: {next: () => ({value: view, done: true})}}

  // If the caller has made the wrapper a flex or grid container, a negative `marginTop` does not
  // offset the trailing margin.
  const isFlowRoot = getComputedStyle(target.element).display === 'flow-root'
  return {view, truncated: true, margin: isFlowRoot ? getTrailingMargin(target.element) : 0}
}
