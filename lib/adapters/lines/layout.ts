import {TreeText} from '../../core/read/tree-text.js'
import {
  skipSpace,
  skipSpaceBackward,
  snapToNextBoundary,
  snapToPreviousBoundary,
  type VisibleText
} from '../../core/read/visible-text.js'
import {BLOCK, EXCLUDES_READ_MORE} from '../../core/tree/node-flags.js'
import type {IndicatorTexts, Layout, SizeConstraint} from '../../features/fit.js'
import {findLongestHead} from '../../features/units/index.js'
import {
  applyStyle,
  concatFlows,
  createPlainFlow,
  type Flow,
  getEllipsisStyle,
  toFlow
} from './flow.js'
import {
  type Area,
  findMaxOffsetOnLine,
  measureFlowWidth,
  type WrappedLine,
  wrapFlow
} from './wrap.js'

/**
 * The number of code units to read beyond the last line. A break opportunity depends on the
 * characters that follow it (UAX #14).
 */
const breakLookahead = 8

/** The maximum code units in the first read, per line and in total. More are read on demand. */
const initialReadLength = {perLine: 200, total: 4096}

type IndicatorFlows = Record<keyof IndicatorTexts, Flow>

/** Wraps `text` in `area`, and provides the constraint that tests whether a cut fits. */
export class LineLayout implements Layout {
  readonly end: number
  private readonly text: VisibleText
  private readonly area: Area
  private readonly flow: Flow
  private readonly lastLine: WrappedLine

  constructor(text: VisibleText, area: Area) {
    const perLine = Math.min(area.width / area.metrics.letterWidth, initialReadLength.perLine)
    let length =
      Math.ceil(Math.min(area.lines * perLine, initialReadLength.total)) + breakLookahead * 3

    // Double `length` until the text ends or `area` is full.
    for (; ; length *= 2) {
      this.flow = toFlow(text, 0, length)
      this.lastLine = wrapFlow(this.flow, area)
      if (this.flow.value.length < length || this.lastLine.end + breakLookahead < length) break
    }

    this.text = text
    this.area = area
    this.end = snapToPreviousBoundary(text, this.lastLine.end)
  }

  createConstraint(indicators: IndicatorTexts): SizeConstraint {
    // `readMore` follows the last kept text. With a tail, that is the end of the entire text.
    const headConstraint = this.createConstraintForEnd(this.end, indicators)
    let headAndTailConstraint: SizeConstraint | undefined
    const getHeadAndTailConstraint = (): SizeConstraint => {
      headAndTailConstraint ??= this.createConstraintForEnd(
        this.text.read(Infinity).length,
        indicators
      )
      return headAndTailConstraint
    }

    return {
      allowsCut: (headEnd, tailStart) =>
        (tailStart === undefined ? headConstraint : getHeadAndTailConstraint()).allowsCut(
          headEnd,
          tailStart
        ),
      findHeadLimit: () => headConstraint.findHeadLimit(),
      findHalfLimit: () => getHeadAndTailConstraint().findHalfLimit()
    }
  }

  /**
   * Create the constraint for a cut whose kept text ends near `end`. At least one line is reserved
   * for the text.
   */
  private createConstraintForEnd(end: number, indicators: IndicatorTexts): SizeConstraint {
    const {text, area} = this
    const ellipsis = toFlow(indicators.ellipsis, 0, Infinity)
    const readMore = toFlow(indicators.readMore, 0, Infinity)
    const reservedLineCount = Math.min(
      this.countReadMoreLines(end, indicators.readMore, readMore),
      area.lines - 1
    )
    if (reservedLineCount === 0) return this.createInlineConstraint({ellipsis, readMore})
    const reducedLayout = new LineLayout(text, {...area, lines: area.lines - reservedLineCount})
    return reducedLayout.createInlineConstraint({ellipsis, readMore: concatFlows()})
  }

  private createInlineConstraint(indicators: IndicatorFlows): SizeConstraint {
    const {text} = this
    const limit = this.findLastLineLimit(indicators)
    const isWithinLimit = (headEnd: number): boolean =>
      limit !== undefined && headEnd > this.lastLine.start && headEnd <= limit
    const allowsCut = (headEnd: number, tailStart?: number): boolean =>
      (tailStart === undefined && isWithinLimit(headEnd)) ||
      this.fitsArea(skipSpaceBackward(text, headEnd), tailStart, indicators)

    return {
      allowsCut,
      findHeadLimit: () => limit ?? findLongestHead(text, (offset) => allowsCut(offset)),
      findHalfLimit() {
        const {length} = text.read(Infinity)
        const allowsSymmetricCut = (offset: number): boolean =>
          allowsCut(offset, snapToNextBoundary(text, length - offset))
        return findLongestHead(text, (offset) => offset * 2 <= length && allowsSymmetricCut(offset))
      }
    }
  }

  /** Whether a cut fits in `area`, tested by wrapping its head, ellipsis, tail and `readMore`. */
  private fitsArea(
    headEnd: number,
    tailStart: number | undefined,
    indicators: IndicatorFlows
  ): boolean {
    const {text} = this
    const start = tailStart === undefined ? 0 : skipSpace(text, tailStart)
    // A cut at the start also removes the blank lines before the text.
    const head = headEnd === 0 && tailStart !== undefined ? concatFlows() : toFlow(text, 0, headEnd)
    const tail = tailStart === undefined ? concatFlows() : toFlow(text, start, Infinity)
    tail.blankLines = tail.blankLines.filter((blank) => blank.start > 0)
    const hasBlockBoundary =
      headEnd > 0 && tail.value !== '' && text.hasBlockBoundary(headEnd, start)
    const style =
      headEnd > 0
        ? this.getHeadEllipsisStyle(headEnd)
        : getEllipsisStyle(text, start, skipSpaceBackward(text, start) - 1)
    const ellipsis = applyStyle(indicators.ellipsis, style)
    const flow = concatFlows(
      head,
      ellipsis,
      createPlainFlow(hasBlockBoundary ? '\n' : ''),
      tail,
      indicators.readMore
    )
    return wrapFlow(flow, this.area).end >= flow.value.length
  }

  /**
   * Find the maximum offset on the last line after which `ellipsis` and `readMore` still fit. This
   * fast path is valid because a cut does not change the previous lines. Returns `undefined` if
   * `lastLine` is not line `area.lines`, or if the indicators contain a line break or exceed
   * `area.width`.
   */
  private findLastLineLimit({ellipsis, readMore}: IndicatorFlows): number | undefined {
    const {flow, area, lastLine} = this
    if (lastLine.lineNumber !== area.lines || /[\n\r]/.test(ellipsis.value + readMore.value)) return
    const measureIndicator = (indicator: Flow): number =>
      measureFlowWidth(indicator, area, 0, indicator.value.length)
    const ellipsisWidth = measureIndicator(ellipsis)
    const readMoreWidth =
      measureIndicator(readMore) + (readMore.value ? 2 * area.metrics.elementBoundaryWidth : 0)
    if (ellipsisWidth + readMoreWidth > area.width) return

    return findMaxOffsetOnLine(flow, area, lastLine, (offset) => {
      const style = this.getHeadEllipsisStyle(offset)
      return readMoreWidth + (style ? measureIndicator(applyStyle(ellipsis, style)) : ellipsisWidth)
    })
  }

  private getHeadEllipsisStyle(headEnd: number): number {
    return getEllipsisStyle(this.text, headEnd - 1, skipSpace(this.text, headEnd))
  }

  /**
   * Count the lines of a `readMore` that starts below the text at `end`: it is a block, starts with
   * a `br`, or must follow a heading, a `pre` or a table. Returns 0 for an inline `readMore`.
   */
  private countReadMoreLines(end: number, readMore: VisibleText, flow: Flow): number {
    const {text, area} = this
    if (!flow.value || !(text instanceof TreeText && readMore instanceof TreeText)) return 0
    const lineCount = wrapFlow(flow, {...area, lines: Infinity}).lineNumber
    const excludesReadMore =
      end > 0 && text.getRunAt(end - 1).frame.inheritedFlags & EXCLUDES_READ_MORE
    if (excludesReadMore || readMore.runs.some(({frame}) => frame.inheritedFlags & BLOCK))
      return lineCount
    // The first `br` only terminates the last line of the text.
    return flow.blankLines[0]?.start === 0 ? lineCount - 1 : 0
  }
}
