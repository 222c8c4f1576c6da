import {assertDefined} from '../../core/check/errors.js'
import {binarySearch, exponentialSearch, findPartitionPoint} from '../../core/read/binary-search.js'
import {isBreakingSpace, SPACE} from '../../core/unicode/character-classes.js'
import {
  findGraphemeBoundaryAfter,
  findGraphemeBoundaryBefore
} from '../../core/unicode/graphemes.js'
import {
  createBreakIterator,
  createLineEndIterator,
  lineEnding,
  mergeOffsets
} from './break-opportunities.js'
import {type Flow, softHyphen} from './flow.js'
import type {Metrics} from './metrics.js'

/** The box that text is wrapped in. `width` is in the unit of `metrics`. */
export interface Area {
  lines: number
  width: number
  metrics: Metrics
}

/** One line of a wrapped flow. */
export interface WrappedLine {
  /** The 1-based line number. */
  lineNumber: number
  start: number
  end: number
  /** The start of each unbreakable segment: `offset` in the text, and `x` on the line. */
  segments: Array<{offset: number; x: number}>
}

/**
 * Wrap `flow` greedily, as a browser does, until it ends or `area` is full. Returns the last line.
 *
 * The text is split into segments at its break opportunities. Each segment is appended to the
 * current line if it fits without its trailing spaces, and otherwise starts the next line. A forced
 * line break also starts the next line. A segment wider than `area.width` is split between grapheme
 * clusters.
 *
 * At 10 columns, `The boats lay on` has the segments `The `, `boats `, `lay ` and `on`. The first
 * two fill 10 columns, so `lay ` starts line 2. If `area.lines` is 2, the result is line 2, from
 * offset 10 to 16. If it is 1, the result is line 1, which ends at offset 9.
 */
export function wrapFlow(flow: Flow, area: Area): WrappedLine {
  const {value} = flow
  const getNextBreak =
    area.width === Infinity
      ? createLineEndIterator(value)
      : mergeOffsets(createBreakIterator(value), flow.softHyphenOffsets)
  const softHyphenOffsets = new Set(flow.softHyphenOffsets)
  let line: WrappedLine = {lineNumber: 1 + countBlankLines(flow, 0), start: 0, end: 0, segments: []}
  let x = 0

  /** Start a line at `start`, after `blankLineCount` lines. Returns `false` if `area` is full. */
  function startLine(start: number, blankLineCount: number): boolean {
    const lineNumber = line.lineNumber + 1 + blankLineCount
    if (lineNumber > area.lines) return false
    line = {lineNumber, start, end: start, segments: []}
    x = 0
    return true
  }

  if (line.lineNumber > area.lines) return line

  for (let start = 0, end = getNextBreak(); end !== undefined; start = end, end = getNextBreak()) {
    // Trailing white space hangs, as in CSS: it does not count toward `area.width`.
    let trimmedEnd = end
    while (trimmedEnd > start && isBreakingSpace(value.charCodeAt(trimmedEnd - 1))) trimmedEnd--
    let width = measureFlowWidth(flow, area, start, trimmedEnd)
    const hyphenWidth =
      value[end - 1] === softHyphen || softHyphenOffsets.has(end)
        ? area.metrics.measureText('-', 0)
        : 0

    if (start > line.start) {
      x += getBoundaryWidth(flow, area, start)
      if (trimmedEnd > start && x + width + hyphenWidth > area.width && !startLine(start, 0))
        return line
    }

    // A word wider than `area.width` is broken anywhere, as by `overflow-wrap: break-word`.
    while (width > area.width) {
      const splitOffset = findWordSplitOffset(flow, area, start, trimmedEnd)
      if (splitOffset === trimmedEnd) {
        width = measureFlowWidth(flow, area, start, trimmedEnd)
        break
      }
      line.segments.push({offset: start, x: 0})
      line.end = start = splitOffset
      if (!startLine(start, 0)) return line
    }

    line.segments.push({offset: start, x})
    line.end = trimmedEnd
    // The segment ends in a visible character, in spaces, or in a forced line break.
    if (trimmedEnd === end) x += width
    else if (value.charCodeAt(end - 1) === SPACE || !lineEnding.test(value.charAt(end - 1))) {
      x +=
        width +
        getBoundaryWidth(flow, area, trimmedEnd) +
        measureFlowWidth(flow, area, trimmedEnd, end)
    } else if (!startLine(end, countBlankLines(flow, end)) && end < value.length) return line
  }

  line.end = value.length
  return line
}

/**
 * Find the offset at which to split the word from `start` to `end`, which is wider than
 * `area.width`. At least one grapheme cluster precedes that offset.
 */
function findWordSplitOffset(flow: Flow, area: Area, start: number, end: number): number {
  const {value} = flow
  const fitsWidth = (endOffset: number): boolean =>
    measureFlowWidth(flow, area, start, findGraphemeBoundaryBefore(value, endOffset)) <= area.width
  const estimatedEnd = Math.min(end, start + Math.ceil(area.width / area.metrics.letterWidth))
  const maxEnd = findGraphemeBoundaryBefore(
    value,
    exponentialSearch(estimatedEnd, start, end + 1, fitsWidth)
  )
  return Math.max(maxEnd, findGraphemeBoundaryAfter(value, start + 1))
}

/** Find the last offset on `line` that leaves a width of `getReservedWidth(offset)` unused. */
export function findMaxOffsetOnLine(
  flow: Flow,
  area: Area,
  line: WrappedLine,
  getReservedWidth: (offset: number) => number
): number {
  const fitsWidth = (probe: number): boolean => {
    const endOffset = findGraphemeBoundaryBefore(flow.value, probe)
    const segment =
      line.segments[findPartitionPoint(line.segments, ({offset}) => offset < endOffset) - 1]
    return (
      !segment ||
      segment.x +
        measureFlowWidth(flow, area, segment.offset, endOffset) +
        getReservedWidth(endOffset) <=
        area.width
    )
  }
  return fitsWidth(line.end)
    ? line.end
    : findGraphemeBoundaryBefore(flow.value, binarySearch(line.start, line.end, fitsWidth))
}

/** Measure the unwrapped width of `flow` from `start` to `end`. */
export function measureFlowWidth(flow: Flow, area: Area, start: number, end: number): number {
  if (area.width === Infinity) return 0
  const {metrics} = area
  const {value, styles} = flow
  let styleIndex = findPartitionPoint(styles, (change) => change.start <= start)
  let style = styleIndex > 0 ? assertDefined(styles[styleIndex - 1], 'a style').style : 0
  let width = 0

  for (
    let change = styles[styleIndex];
    change && change.start < end;
    change = styles[++styleIndex]
  ) {
    width +=
      metrics.measureText(value.slice(start, change.start), style) + metrics.elementBoundaryWidth
    start = change.start
    style = change.style
  }

  return start < end ? width + metrics.measureText(value.slice(start, end), style) : width
}

/**
 * Get the additional width between two segments at `offset`: their kerning, or the rounding at an
 * element boundary.
 */
function getBoundaryWidth({value, styles}: Flow, {metrics}: Area, offset: number): number {
  const styleCount = styles.length && findPartitionPoint(styles, ({start}) => start <= offset)
  const change = styleCount > 0 ? styles[styleCount - 1] : undefined
  if (change?.start === offset) return metrics.elementBoundaryWidth
  if (offset === 0) return 0
  return metrics.getKerning(
    value.charCodeAt(offset - 1),
    value.charCodeAt(offset),
    change?.style ?? 0
  )
}

function countBlankLines({blankLines}: Flow, offset: number): number {
  const blank = blankLines[findPartitionPoint(blankLines, ({start}) => start < offset)]
  return blank?.start === offset ? blank.lineCount : 0
}
