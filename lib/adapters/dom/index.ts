import type {AnyElement} from '../rendered/container.js'
import {LayoutObserver} from '../rendered/layout-observer.js'
import {isMeasurable} from '../rendered/visibility.js'
import {ClampedElement, fitElements} from './clamped-element.js'
import {type ClampOptions, checkArguments} from './options.js'

export type {ClampOptions}

/** Controls the elements of one `clamp` call. */
export interface Clamp {
  /** Cut the elements again. Call this after you change content or styles, or after `restore`. */
  update(): void
  /** Restore the original nodes, and stop observing resizes. */
  restore(): void
}

/**
 * The callback that releases each clamped element, so that a later `clamp` call can take ownership
 * of it.
 */
const releaseCallbacks = new WeakMap<Element, () => void>()

/**
 * Cut the content of `elements` to `options.lines` rendered lines. The content is cut again when an
 * element is resized or a font loads. A hidden element is cut once it is shown, and content that
 * fits is not changed.
 */
export function clamp(elements: Element | Iterable<Element>, options?: ClampOptions | null): Clamp {
  const elementList = checkArguments(elements, options)
  const clampedByElement = new Map<Element, ClampedElement>()
  const lastReported = new Map<Element, boolean>()
  const layoutObserver = new LayoutObserver((changedElements) =>
    refitElements(
      changedElements.filter((element) => clampedByElement.get(element)?.shouldRefitOnResize())
    )
  )

  function refitElements(targets: Element[]): void {
    const items = targets.flatMap((element) => clampedByElement.get(element) ?? [])
    const focused: AnyElement | null | undefined = targets[0]?.ownerDocument.activeElement
    for (const item of items) item.showView('whole')

    const measurableItems = items.filter(({element}) => isMeasurable(element))
    try {
      fitElements(measurableItems)
    } catch (error) {
      for (const item of measurableItems) item.showView('whole')
      throw error
    }

    for (const item of items) {
      item.fittedWidth = item.element.clientWidth
      layoutObserver.observeElement(item.element)
    }
    // The line fit temporarily detaches `readMore` from the document, which blurs it.
    if (focused && focused !== focused.ownerDocument.activeElement)
      focused.focus?.({preventScroll: true})
    for (const {element, view} of measurableItems) reportTruncation(element, view !== 'whole')
  }

  function reportTruncation(element: Element, truncated: boolean): void {
    if (lastReported.get(element) === truncated || !clampedByElement.has(element)) return
    lastReported.set(element, truncated)
    options?.onTruncate?.(truncated, element)
  }

  function releaseElement(element: Element): void {
    clampedByElement.get(element)?.showView('whole')
    clampedByElement.delete(element)
    lastReported.delete(element)
    releaseCallbacks.delete(element)
    layoutObserver.unobserveElement(element)
  }

  function update(): void {
    for (const element of elementList) {
      if (clampedByElement.has(element)) continue
      releaseCallbacks.get(element)?.()
      releaseCallbacks.set(element, () => releaseElement(element))
      clampedByElement.set(
        element,
        new ClampedElement(element, options ?? {}, {sharesIndicators: elementList.length > 1})
      )
    }
    refitElements(elementList)
  }

  function restore(): void {
    for (const element of clampedByElement.keys()) releaseElement(element)
  }

  update()
  return {update, restore}
}
