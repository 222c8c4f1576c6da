import type {TreeOptions} from '../../api/common-options.js'
import {assertDefined} from '../../core/check/errors.js'
import {binarySearch, exponentialSearch} from '../../core/read/binary-search.js'
import {TreeText} from '../../core/read/tree-text.js'
import type {Frame, Run} from '../../core/read/types.js'
import {OBJECT, skipSpaceBackward} from '../../core/read/visible-text.js'
import {BLOCK, EXCLUDES_READ_MORE} from '../../core/tree/node-flags.js'
import {bidiTextPattern} from '../../core/unicode/bidi.js'
import {exceedsEndEdge, getLineEdges, type LineEdges} from './container.js'
import {findLines, getMaxLineNumber, isBelow, type Line, type LineScan} from './line.js'
import {type Rect, sumWidths, TextRects} from './text-rects.js'
import {DomVirtualTree} from './virtual-tree.js'

/** The allowed error, in pixels. Browsers round coordinates differently, to about 1/64 pixel. */
const tolerance = 0.1

/**
 * Extra width for the ellipsis, as a fraction of its height. An ellipsis in bold text or in code is
 * wider than the measured one.
 */
const ellipsisPaddingRatio = 0.12

/** The number of code units after an offset that are searched for text on the same line. */
const maxLineLength = 400

/** The combined size of `ellipsis` and `readMore`, in pixels. */
export interface Size {
  width: number
  height: number
}

/** The end offset of the text on a line. */
export interface LineEnd {
  end: number
  /**
   * Whether the line ends because a block ends or a `br` follows, and not because the text wraps.
   */
  isForcedBreak: boolean
}

/**
 * A snapshot of the client rects of an element's text. The constructor only reads the DOM, so it
 * forces one layout at most.
 */
export class LayoutSnapshot {
  /** The visible text, with U+FFFC for each image or other opaque node. */
  readonly value: string
  /** Whether the text exceeds `maxLines`, or `lastLine` exceeds a non-scrollable end edge. */
  readonly overflows: boolean
  /** The number of lines in use, at most `maxLines`. */
  readonly lineCount: number
  readonly virtualTree: DomVirtualTree
  readonly lineScan: LineScan
  /** The last line within `maxLines` that has text, with its block and that block's edges. */
  readonly lastLine: (Line & {block: Element | undefined; edges: LineEdges}) | undefined
  readonly text: TreeText
  readonly #maxLines: number
  readonly #isBidirectional: boolean
  readonly #rects: TextRects

  constructor(element: Element, maxLines: number) {
    this.virtualTree = new DomVirtualTree(element)
    this.text = new TreeText(this.virtualTree.root, {includesObjects: true})
    this.value = this.text.read(Infinity)
    this.#maxLines = maxLines
    this.#isBidirectional =
      this.virtualTree.root.properties?.dir === 'rtl' || bidiTextPattern.test(this.value)
    this.#rects = new TextRects(this.text, this.virtualTree)
    this.lineScan = findLines(this.text, this.#rects, this.virtualTree, maxLines)
    this.lineCount = getMaxLineNumber(this.lineScan.lines)
    this.overflows = this.lineScan.overflowRect !== undefined

    const line = this.lineScan.lines.at(-1)
    if (!line) return
    const block = this.#findBlock(line.run)
    const edges = getLineEdges(line, block, element)
    this.overflows ||= !edges.isScrollable && exceedsEndEdge(line, edges)
    this.lastLine = {...line, block, edges}
  }

  /**
   * Find the line number at which the `EXCLUDES_READ_MORE` block (a heading, a table or a code
   * block) that contains `lastLine` starts. Returns `undefined` if there is no such block.
   */
  findExcludingBlockLine(): number | undefined {
    const frame = this.lastLine && findAncestorFrame(this.lastLine.run, EXCLUDES_READ_MORE)
    if (!frame?.parent) return
    return this.lineScan.lines.find(({run}) => findAncestorFrame(run, EXCLUDES_READ_MORE) === frame)
      ?.number
  }

  findLastLineEnd(): LineEnd {
    const {lastLine, value} = this
    if (!lastLine) return {end: 0, isForcedBreak: false}
    const isOnLine = (end: number): boolean => this.#measureLineWidth(lastLine, end) < Infinity
    const estimatedEnd = this.#estimateEnd(lastLine, 0)
    const lastOnLine = exponentialSearch(
      estimatedEnd,
      lastLine.run.start,
      value.length + 1,
      isOnLine
    )
    const end = skipSpaceBackward(this.text, lastOnLine)
    return {end, isForcedBreak: this.text.gaps.some((gap) => gap.end === end + 1)}
  }

  /** Get the width that text can use on the last line, in pixels. */
  getAvailableWidth(): number {
    if (!this.lastLine) return 0
    const {left, right, edges} = this.lastLine
    if (!edges.isStartAligned) return edges.right - edges.left
    return edges.isRightToLeft ? right - edges.left : edges.right - left
  }

  /** Estimate how many code units fit beside indicators of `indicatorSize`. */
  estimateLength(position: TreeOptions['position'], indicatorSize: Size): number {
    const {lastLine, value} = this
    if (!lastLine) return 0
    const width = this.getAvailableWidth()
    const indicatorWidth =
      indicatorSize.width && indicatorSize.width + indicatorSize.height * ellipsisPaddingRatio

    if (position === 'end') {
      const fitsOnLine = (end: number): boolean =>
        this.#measureLineWidth(lastLine, end) +
          (value[end - 1] === OBJECT ? indicatorSize.width : indicatorWidth) <=
        width + tolerance
      return exponentialSearch(
        this.#estimateEnd(lastLine, indicatorWidth),
        lastLine.run.start,
        value.length + 1,
        fitsOnLine
      )
    }

    // The text after the cut will wrap differently, so assume that every line is full. Wrapped
    // lines are usually narrower than `width`, so this slightly overestimates.
    return binarySearch(0, value.length, (length) => {
      const headEnd = position === 'middle' ? Math.ceil(length / 2) : 0
      const head = this.#rects.getRangeRects(0, headEnd)
      const tail = this.#rects.getRangeRects(value.length - length + headEnd, value.length)
      return sumWidths([...head, ...tail]) + indicatorWidth <= width * this.#maxLines
    })
  }

  /**
   * Estimate the offset at which `line` ends. Interpolates linearly in the last run on `line`: if a
   * third of the run's width is on `line`, the estimate is at a third of the run's length.
   */
  #estimateEnd(line: Line, indicatorWidth: number): number {
    const {runs} = this.text
    const isOnOrAboveLine = (rect: Rect): boolean => !isBelow(rect, line)
    const index = this.#rects.rectsByRun.findLastIndex((rects) => rects?.some(isOnOrAboveLine))
    const rects = assertDefined(this.#rects.rectsByRun[index], 'a run on the line')
    const widthRatio =
      (sumWidths(rects.filter(isOnOrAboveLine)) - indicatorWidth) / sumWidths(rects)
    const {start} = assertDefined(runs[index], 'a run on the line')
    const end = runs[index + 1]?.start ?? this.value.length
    // `widthRatio` is `NaN` if both the run and the indicators have zero width.
    return start + Math.round((widthRatio || 0) * (end - start))
  }

  /**
   * Measure the text of `line` up to offset `end`. Returns `Infinity` if `end` is on a later line.
   */
  #measureLineWidth(line: Line, end: number): number {
    let left = Infinity
    let right = -Infinity

    for (const rect of this.#rects.getRangeRects(line.run.start, end)) {
      if (isBelow(rect, line)) return Infinity
      if (line.lineAbove && !isBelow(rect, line.lineAbove)) continue
      left = Math.min(left, rect.left)
      right = Math.max(right, rect.right)
    }

    if (!this.#isBidirectional) return right - left
    // In bidirectional text, later words can be drawn between earlier words. A cut would remove
    // those later words, so their width is subtracted.
    const laterRects = this.#rects
      .getRangeRects(end, Math.min(end + maxLineLength, this.value.length))
      .filter((rect) => !isBelow(rect, line) && rect.left > left && rect.right < right)
    return right - left - sumWidths(laterRects)
  }

  /** Find the innermost block that contains `run`, or `undefined` if that is the root element. */
  #findBlock(run: Run): Element | undefined {
    return this.virtualTree.getElement(findAncestorFrame(run, BLOCK).node)
  }
}

/** Find the innermost ancestor frame of a run that has `flag`, or the root if none has it. */
function findAncestorFrame({frame}: Run, flag: number): Frame {
  while (frame.parent && !(frame.flags & flag)) frame = frame.parent
  return frame
}
