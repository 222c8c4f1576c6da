import {getField} from '../../core/check/errors.js'
import {findBlockContainer} from './container.js'
import {isElement} from './virtual-tree.js'
import {getMinScale, isMeasurable} from './visibility.js'

/**
 * The polling interval for scaled-down elements, in milliseconds. No observer reports a change of
 * `transform`.
 */
const pollInterval = 100

/** An element below this scale is probably in an entry animation, as in a dialog that opens. */
const scaledDownThreshold = 0.5

/** Reports the elements that require a refit after a resize, or after a font or an image loads. */
export class LayoutObserver {
  readonly #fingerprints = new Map<Element, string>()
  readonly #fonts = new Set<FontFaceSet>()
  readonly #observer: ResizeObserver | undefined
  readonly #onChange: (elements: Element[]) => void
  #frameId = 0
  #timer: ReturnType<typeof setTimeout> | undefined

  constructor(onChange: (elements: Element[]) => void) {
    this.#onChange = onChange
    // Test DOMs such as jsdom have no layout and no `ResizeObserver`.
    if (typeof ResizeObserver === 'function')
      this.#observer = new ResizeObserver(() => this.#scheduleCheck())
  }

  /** Observe `element`, and record its current size as the baseline for later comparisons. */
  observeElement(element: Element): void {
    if (!this.#observer) return
    const boxes = getObservedElements(element)
    this.#fingerprints.set(element, getSizeFingerprint(boxes))
    for (const box of boxes) this.#observer.observe(box)
    if (isScaledDown(element)) this.#pollSizes()

    const fonts: FontFaceSet | undefined = element.ownerDocument.fonts
    fonts?.addEventListener('loadingdone', this)
    if (fonts) this.#fonts.add(fonts)
  }

  unobserveElement(element: Element): void {
    this.#fingerprints.delete(element)
    if (this.#fingerprints.size === 0) this.disconnect()
  }

  disconnect(): void {
    this.#observer?.disconnect()
    if (this.#frameId) cancelAnimationFrame(this.#frameId)
    clearTimeout(this.#timer)
    for (const fonts of this.#fonts) fonts.removeEventListener('loadingdone', this)
    this.#frameId = 0
    this.#timer = undefined
    this.#fonts.clear()
    this.#fingerprints.clear()
  }

  /** Report all elements, even if their sizes are unchanged. This is the `loadingdone` listener. */
  handleEvent(): void {
    for (const element of this.#fingerprints.keys()) this.#fingerprints.set(element, '')
    if (this.#fingerprints.size > 0) this.#scheduleCheck()
  }

  /**
   * Check the sizes in the next frame. Browsers report an error if a size changes during the
   * callback of a `ResizeObserver`.
   */
  #scheduleCheck(): void {
    this.#frameId ||= requestAnimationFrame(() => {
      this.#frameId = 0
      const changed = [...this.#fingerprints].filter(
        ([element, previousFingerprint]) =>
          previousFingerprint !== getSizeFingerprint(getObservedElements(element))
      )
      if (changed.length > 0) this.#onChange(changed.map(([element]) => element))
    })
  }

  /**
   * Check the sizes after `pollInterval`, and repeat while a scaled-down element fails
   * `isMeasurable`.
   */
  #pollSizes(): void {
    this.#timer ??= setTimeout(() => {
      this.#timer = undefined
      this.#scheduleCheck()
      const needsPolling = (element: Element): boolean =>
        isScaledDown(element) && !isMeasurable(element)
      if ([...this.#fingerprints.keys()].some(needsPolling)) this.#pollSizes()
    }, pollInterval)
  }
}

/**
 * Get the elements whose sizes determine what fits in `element`. Includes all ancestors, because a
 * box that has shrunk to its cut content does not widen with the available width. Includes images
 * and videos, because their size changes when they load.
 */
function getObservedElements(element: Element): Element[] {
  const ancestors: Element[] = []
  for (let box: Element | null = findBlockContainer(element); box; box = getParentOrHost(box))
    ancestors.push(box)
  return [...ancestors, ...element.querySelectorAll('img, video')]
}

function getParentOrHost({parentElement, parentNode}: Element): Element | null {
  const parent = parentElement ?? getField(parentNode, 'host')
  return isElement(parent) ? parent : null
}

/** Get a string that changes when `boxes[0]` is resized, or when any box changes its width. */
function getSizeFingerprint(boxes: Element[]): string {
  const containerRect = boxes[0]?.getBoundingClientRect()
  return [
    containerRect?.width,
    containerRect?.height,
    ...boxes.map((box) => box.clientWidth)
  ].join()
}

function isScaledDown(element: Element): boolean {
  return getMinScale(element) < scaledDownThreshold
}
