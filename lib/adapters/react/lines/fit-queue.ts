// Defers the first line fit of most components, so that mounting many components does not block
// user input.
import {isLaidOut, isOffScreen} from '../../rendered/visibility.js'

/** Starts the first line fit of a component, which completes before the next paint. */
type StartFit = () => void

/**
 * The number of components that are fitted in one task. Smaller batches force more layouts, and
 * larger batches block user input.
 */
const batchSize = 12

/** The number of off-screen elements that are fitted immediately: a short list needs no queue. */
const maxImmediateOffScreenFits = 4

/** The entry of an unmounted component remains until it is dequeued, and is then a no-op. */
const pendingFits = new Map<StartFit, {element: Element; isHydrating: boolean}>()
let isBatchScheduled = false
let isFrameScheduled = false
/** The number of elements that have been mounted off screen since the last batch. */
let offScreenCount = 0

/**
 * Defer `startFit` to a later task if `isHydrating` is true (the server's CSS clamp is already
 * displayed), or if `element` is off screen and `offScreenCount` exceeds
 * `maxImmediateOffScreenFits`. Returns whether `startFit` is queued.
 */
export function tryEnqueueFit(startFit: StartFit, element: Element, isHydrating: boolean): boolean {
  // `StrictMode` mounts a component twice.
  if (pendingFits.has(startFit)) return true
  const canDefer =
    isLaidOut(element) &&
    (isHydrating || (isOffScreen(element) && ++offScreenCount > maxImmediateOffScreenFits))
  if (canDefer) pendingFits.set(startFit, {element, isHydrating})
  if (canDefer || offScreenCount > 0) scheduleBatch()
  if (canDefer && !isHydrating) scheduleFrame()
  return canDefer
}

export function dequeueFit(startFit: StartFit): void {
  pendingFits.delete(startFit)
}

function runQueuedFit(startFit: StartFit): void {
  dequeueFit(startFit)
  startFit()
}

function scheduleBatch(): void {
  if (isBatchScheduled) return
  isBatchScheduled = true

  setTimeout(() => {
    isBatchScheduled = false
    offScreenCount = 0
    // The user may have scrolled, so visibility is recomputed for each batch. `scheduleFrame`
    // performs this check for the components that are not hydrating.
    const hydrating = [...pendingFits].filter(([, {isHydrating}]) => isHydrating)
    const onScreen = hydrating.filter(([, {element}]) => !isOffScreen(element))
    for (const [startFit] of [...new Map([...onScreen, ...pendingFits])].slice(0, batchSize))
      runQueuedFit(startFit)
    if (pendingFits.size > 0) scheduleBatch()
  })
}

/** Before each paint, fit the components that have entered the viewport, as after a scroll. */
function scheduleFrame(): void {
  if (isFrameScheduled) return
  isFrameScheduled = true

  requestAnimationFrame(() => {
    isFrameScheduled = false
    const unpainted = [...pendingFits].filter(([, {isHydrating}]) => !isHydrating)
    for (const [startFit, {element}] of unpainted) if (!isOffScreen(element)) runQueuedFit(startFit)
    if (unpainted.length > 0) scheduleFrame()
  })
}
