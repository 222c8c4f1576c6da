import {findBlockContainer, getTransformScale} from './container.js'

/** The minimum transform scale at which client rects are precise enough to distinguish lines. */
const minScale = 0.05

/** Whether `element` has a layout box. Always false in a DOM without layout, such as jsdom. */
export function isLaidOut(element: Element): boolean {
  return element.getClientRects().length > 0
}

/** Whether the bounding rectangle of `element` is entirely above or below the viewport. */
export function isOffScreen(element: Element): boolean {
  const {top, bottom} = element.getBoundingClientRect()
  return bottom < 0 || top > (element.ownerDocument.defaultView?.innerHeight ?? Infinity)
}

/** Whether `element` has a layout box, and a transform scale of at least `minScale`. */
export function isMeasurable(element: Element): boolean {
  return isLaidOut(element) && getMinScale(element) >= minScale
}

/** Get the minimum of the horizontal and vertical CSS transform scale of `element`. */
export function getMinScale(element: Element): number {
  const {x, y} = getTransformScale(findBlockContainer(element))
  return Math.min(x, y)
}
