import {getField} from '../../../core/check/errors.js'
import type {AnyElement} from '../../rendered/container.js'
import {isElement} from '../../rendered/virtual-tree.js'

/**
 * The visible height, in pixels, at which an element counts as visible. Half of the element's
 * height also suffices.
 */
const minVisibleHeight = 10

/** Get the focused element, if it is `parent` or a descendant of `parent`. */
export function getFocusedElement(parent: Element): AnyElement | undefined {
  const focused = getField(parent.getRootNode(), 'activeElement')
  return isElement(focused) && parent.contains(focused) ? focused : undefined
}

/** Get the focused element, if it is in the clipped overflow of `clampElement`. */
export function getHiddenFocusedElement(clampElement: Element): Element | undefined {
  const focused = getFocusedElement(clampElement)
  return focused && isHiddenByClamp(focused, clampElement) ? focused : undefined
}

/**
 * Remove the elements that `clampElement` clips from the tab order. Returns a function that
 * restores their `tabindex`.
 */
export function disableHiddenTabStops(clampElement: Element): () => void {
  const hiddenTabStops = [...clampElement.querySelectorAll('*')]
    .filter((element) => isTabStop(element) && isHiddenByClamp(element, clampElement))
    .map((element) => ({element, originalTabIndex: element.getAttribute('tabindex')}))
  // Unlike `inert`, `tabindex` leaves the elements available to screen readers.
  for (const {element} of hiddenTabStops) element.setAttribute('tabindex', '-1')

  return () => {
    for (const {element, originalTabIndex} of hiddenTabStops) {
      if (originalTabIndex === null) element.removeAttribute('tabindex')
      else element.setAttribute('tabindex', originalTabIndex)
    }
  }
}

/**
 * Whether `element` is in the tab order, which includes scroll containers such as an overflowing
 * `pre`.
 */
function isTabStop(element: AnyElement): boolean {
  const {tabIndex = -1, scrollWidth, clientWidth, scrollHeight, clientHeight} = element
  if (tabIndex >= 0) return true
  const overflows = scrollWidth > clientWidth || scrollHeight > clientHeight
  return overflows && /auto|scroll/.test(getComputedStyle(element).overflow)
}

/** Whether `clampElement` clips `element`. A link is visible if its first client rect is. */
function isHiddenByClamp(element: Element, clampElement: Element): boolean {
  const [firstRect] = element.getClientRects()
  if (!firstRect) return false
  const {bottom, left, right} = clampElement.getBoundingClientRect()
  const isBelow = firstRect.top + Math.min(firstRect.height / 2, minVisibleHeight) > bottom
  return isBelow || firstRect.left >= right || firstRect.right <= left
}
