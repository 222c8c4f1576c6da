import {assertDefined} from '../../core/check/errors.js'
import {findRunRange, getRunNode, toSourceIndex} from '../../core/read/locate.js'
import type {TreeText} from '../../core/read/tree-text.js'
import type {Run} from '../../core/read/types.js'
import {type DomVirtualTree, isElement} from './virtual-tree.js'

/** The client rect of a text fragment on one line. */
export interface Rect {
  left: number
  right: number
  top: number
  bottom: number
}

/** Measures the client rects of any range of the visible text of a `DomVirtualTree`. */
export class TextRects {
  /** The cached rectangles of each fully measured run, by run index. */
  readonly rectsByRun: Rect[][] = []
  readonly #text: TreeText
  readonly #virtualTree: DomVirtualTree

  constructor(text: TreeText, virtualTree: DomVirtualTree) {
    this.#text = text
    this.#virtualTree = virtualTree
  }

  getRangeRects(start: number, end: number): Rect[] {
    const rects: Rect[] = []
    const [from, to] = findRunRange(this.#text, {start, end})
    for (let index = from; index < to; index++) {
      for (const rect of this.getRunRects(index, start, end)) rects.push(rect)
    }
    return rects
  }

  getRunRects(index: number, start = 0, end = Infinity): Rect[] {
    const text = this.#text
    const run = assertDefined(text.runs[index], 'a run')
    const value = text.read(Infinity)
    const nextStart = text.runs[index + 1]?.start ?? value.length
    // The space between two runs belongs to neither run.
    const runEnd = value[nextStart - 1] === ' ' ? nextStart - 1 : nextStart
    if (start > run.start || end < runEnd)
      return this.#measureRange(run, Math.max(start, run.start), Math.min(end, runEnd))
    this.rectsByRun[index] ??= this.#measureRange(run, run.start, runEnd)
    return this.rectsByRun[index]
  }

  #measureRange(run: Run, from: number, to: number): Rect[] {
    if (from >= to) return []
    const virtualNode = getRunNode(run)
    const node = assertDefined(this.#virtualTree.getDomNode(virtualNode), 'a DOM node')
    if (isElement(node)) return toRects(node.getClientRects())

    const range = getSharedRange(this.#virtualTree.document)
    range.setStart(node, toSourceIndex(run, from))
    range.setEnd(node, toSourceIndex(run, to))
    return toRects(range.getClientRects())
  }
}

const ranges = new WeakMap<Document, Range>()

/**
 * Get the `Range` that all measurements in `document` share. A browser updates every live range at
 * every DOM mutation, so many ranges would be slow.
 */
function getSharedRange(document: Document): Range {
  const range = ranges.get(document) ?? document.createRange()
  ranges.set(document, range)
  return range
}

/**
 * Copy `list` to plain objects. Each property access on a `DOMRect` is a native call, and the
 * iterator of a `DOMRectList` is slow.
 */
function toRects(list: DOMRectList): Rect[] {
  const rects: Rect[] = []
  for (let index = 0; index < list.length; index++) {
    const rect = list[index]
    if (rect) rects.push({left: rect.left, right: rect.right, top: rect.top, bottom: rect.bottom})
  }
  return rects
}

export function sumWidths(rects: readonly Rect[]): number {
  return rects.reduce((sum, {left, right}) => sum + right - left, 0)
}
