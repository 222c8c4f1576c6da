import type {Rect} from './text-rects.js'

/** An HTML, SVG or MathML element. Only HTML elements have fields such as `offsetWidth`. */
export type AnyElement = Element & Partial<HTMLElement>

/** The left and right edges of the line boxes in a block. */
export interface LineEdges {
  left: number
  right: number
  isRightToLeft: boolean
  /**
   * Whether the text is aligned to the start edge. A gap at the start of a line is then an indent,
   * which text cannot use.
   */
  isStartAligned: boolean
  /** Whether the user can scroll to the end of a long line, as in a code block or a wide table. */
  isScrollable: boolean
}

/** Find the nearest block container: `element` itself, or its closest non-inline ancestor. */
export function findBlockContainer(element: Element): Element {
  while (element.parentElement && /^(?:inline|contents)$/.test(getComputedStyle(element).display))
    element = element.parentElement
  return element
}

/**
 * Get the edges that `line` must not exceed. `block` is the descendant block of `element` in which
 * `line` starts, if there is one.
 */
export function getLineEdges(line: Rect, block: Element | undefined, element: Element): LineEdges {
  const outerEdges = getContentEdges(findBlockContainer(element))
  if (!block) return outerEdges
  const innerEdges = getContentEdges(block)
  const isScrollable = hasHorizontalScroller(block, element)
  // `line` may overflow a narrow `block`, provided that it does not overflow `element`.
  if (!isScrollable && exceedsEndEdge(line, innerEdges)) return outerEdges
  const [left, right] = [
    Math.max(outerEdges.left, innerEdges.left),
    Math.min(outerEdges.right, innerEdges.right)
  ]
  return {...innerEdges, isScrollable, left, right}
}

/** Whether `line` exceeds the inline-end edge by more than a rounding error of 0.5 pixels. */
export function exceedsEndEdge(line: Rect, edges: LineEdges): boolean {
  return (edges.isRightToLeft ? edges.left - line.left : line.right - edges.right) > 0.5
}

/** Get the factors by which CSS transforms scale `element`, horizontally and vertically. */
export function getTransformScale(element: Element): {x: number; y: number} {
  const {width, height} = element.getBoundingClientRect()
  const {offsetWidth = 0, offsetHeight = 0}: AnyElement = element
  return {x: getScaleFactor(width, offsetWidth), y: getScaleFactor(height, offsetHeight)}
}

/**
 * Divide `screenSize` by `layoutSize`. Layout sizes are rounded to whole pixels, so a difference of
 * up to one pixel is ignored.
 */
function getScaleFactor(screenSize: number, layoutSize: number): number {
  return layoutSize && Math.abs(screenSize - layoutSize) > 1 ? screenSize / layoutSize : 1
}

/**
 * Whether `block`, or an ancestor of it inside `element`, scrolls horizontally. `element` itself is
 * excluded, because its content should be cut even if it can scroll.
 */
function hasHorizontalScroller(block: Element, element: Element): boolean {
  for (let box: Element | null = block; box && box !== element; box = box.parentElement) {
    const isScroller = /auto|scroll/.test(getComputedStyle(box).overflowX)
    if (isScroller && box.scrollWidth > box.clientWidth) return true
  }
  return false
}

function getContentEdges(container: Element): LineEdges {
  const style = getComputedStyle(container)
  const {left, right, width} = container.getBoundingClientRect()
  const isRightToLeft = style.direction === 'rtl'
  // `clientWidth` excludes borders and scroll bars. Unlike a client rect, it ignores transforms.
  const {clientLeft, clientWidth, offsetWidth = clientWidth}: AnyElement = container
  const scale = getScaleFactor(width, offsetWidth)

  const rightInset = offsetWidth - clientWidth - clientLeft
  return {
    left: left + (clientLeft + Number.parseFloat(style.paddingLeft)) * scale,
    right: right - (rightInset + Number.parseFloat(style.paddingRight)) * scale,
    isRightToLeft,
    isStartAligned: ['start', 'justify', isRightToLeft ? 'right' : 'left'].includes(
      style.textAlign
    ),
    isScrollable: false
  }
}
