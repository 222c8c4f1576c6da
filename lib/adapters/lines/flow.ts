import {findPartitionPoint} from '../../core/read/binary-search.js'
import {isHtmlSpace} from '../../core/read/collapse.js'
import {findRunRange, getRunNode, toSourceIndex} from '../../core/read/locate.js'
import {TreeText} from '../../core/read/tree-text.js'
import type {Frame, Run} from '../../core/read/types.js'
import {CELL_GAP, type VisibleText} from '../../core/read/visible-text.js'
import {BLOCK} from '../../core/tree/node-flags.js'
import {BOLD_FACE, ITALIC_FACE, MONOSPACE_FACE} from './metrics.js'

/** The input of line wrapping: text with its styles. Each forced line break is a `\n`. */
export interface Flow {
  value: string
  /**
   * The offsets at which elements start or end, in order, each with the style from that offset on.
   * Text before the first entry has style 0.
   */
  styles: Array<{start: number; style: number}>
  /** The blank lines, as from `<br><br>`. `value` has no characters for these lines. */
  blankLines: Array<{start: number; lineCount: number}>
  /** The offsets of a tree's soft hyphens, in order. `value` has no characters for them. */
  softHyphenOffsets: number[]
}

export const softHyphen = '\xad'

// See: <https://html.spec.whatwg.org/multipage/rendering.html#phrasing-content-3>.
const stylesByTagName = new Map([
  ...'b strong th h1 h2 h3 h4 h5 h6'.split(' ').map((name) => [name, BOLD_FACE] as const),
  ...'address cite dfn em i var'.split(' ').map((name) => [name, ITALIC_FACE] as const),
  ...'code kbd pre samp tt'.split(' ').map((name) => [name, MONOSPACE_FACE] as const)
])

export function createPlainFlow(value: string): Flow {
  return {value, styles: [], blankLines: [], softHyphenOffsets: []}
}

/** Convert the range from `start` to `end` of `text` to a flow, whose offset 0 is `start`. */
export function toFlow(text: VisibleText, start: number, end: number): Flow {
  const source = text.read(end)
  const flow = createPlainFlow('')
  let copiedEnd = start

  if (text instanceof TreeText) {
    const {gaps, runs} = text

    const countGapsBefore = (offset: number): number =>
      findPartitionPoint(gaps, (gap) => gap.end < offset)
    for (const gap of gaps.slice(countGapsBefore(start), countGapsBefore(end + 1))) {
      if (gap.kind === CELL_GAP || (gap.end === start && start > 0)) continue
      if (gap.blankLineCount)
        flow.blankLines.push({start: gap.end - start, lineCount: gap.blankLineCount})
      if (gap.end === 0) continue
      // A newline at the end of a `pre` has already ended the line. A zero-width space then
      // replaces the gap, so that the offsets still match.
      flow.value +=
        source.slice(copiedEnd, gap.end - 1) + (source[gap.end - 2] === '\n' ? '\u200b' : '\n')
      copiedEnd = gap.end
    }

    let previousRun: Run | undefined
    for (const run of runs.slice(...findRunRange(text, {start, end}))) {
      const offset = Math.max(0, run.start - start)
      const followsSpace = source[run.start - 1] === ' '
      if (previousRun && !followsSpace && isSoftHyphenBetween(previousRun, run))
        flow.softHyphenOffsets.push(offset)

      if (run.frame !== previousRun?.frame) {
        const style = getFrameStyle(run.frame)
        if (previousRun && followsSpace)
          flow.styles.push({start: offset - 1, style: getSpaceStyle(previousRun, run)})
        if (previousRun || style) flow.styles.push({start: offset, style})
      }
      previousRun = run
    }
  }

  flow.value += source.slice(copiedEnd, end)
  return flow
}

/** Concatenate `flows`. With no arguments, the result is an empty flow. */
export function concatFlows(...flows: Flow[]): Flow {
  const result = createPlainFlow('')

  for (const {value, styles, blankLines, softHyphenOffsets} of flows) {
    const baseOffset = result.value.length
    if (value && getStyleAtOffset(result, baseOffset))
      result.styles.push({start: baseOffset, style: 0})
    for (const {start, style} of styles) {
      if (start < value.length) result.styles.push({start: baseOffset + start, style})
    }
    for (const {start, lineCount} of blankLines)
      result.blankLines.push({start: baseOffset + start, lineCount})
    for (const offset of softHyphenOffsets) result.softHyphenOffsets.push(baseOffset + offset)
    result.value += value
  }

  return result
}

/** Return `flow` with `addedStyle` set on all of its text, as for an ellipsis after bold text. */
export function applyStyle(flow: Flow, addedStyle: number): Flow {
  if (!addedStyle) return flow
  const styles = flow.styles.map(({start, style}) => ({start, style: style | addedStyle}))
  return {...flow, styles: [{start: 0, style: addedStyle}, ...styles]}
}

/** Get the style of the code unit at `offset`. The style of regular text is 0. */
function getStyleAtOffset({styles}: Flow, offset: number): number {
  if (styles.length === 0) return 0
  return styles[findPartitionPoint(styles, ({start}) => start <= offset) - 1]?.style ?? 0
}

/**
 * Get the style of an ellipsis adjacent to the kept code unit at `keptOffset`. The ellipsis is
 * inside an inline element only if that element also contains the nearest omitted text, at
 * `omittedOffset`.
 */
export function getEllipsisStyle(
  text: VisibleText,
  keptOffset: number,
  omittedOffset: number
): number {
  if (!(text instanceof TreeText)) return 0
  const omittedTextFrames = new Set<Frame>()
  for (let frame = text.findRunAt(omittedOffset)?.frame; frame; frame = frame.parent)
    omittedTextFrames.add(frame)

  let frame = text.findRunAt(keptOffset)?.frame
  while (frame && !(frame.flags & BLOCK) && !omittedTextFrames.has(frame)) frame = frame.parent
  return getFrameStyle(frame)
}

/** A soft hyphen ends a run, so it directly follows `left` or directly precedes `right`. */
function isSoftHyphenBetween(left: Run, right: Run): boolean {
  const nextCharacter = getRunNode(left).value?.[toSourceIndex(left, right.start)]
  return nextCharacter === softHyphen || getRunNode(right).value?.[right.from - 1] === softHyphen
}

/**
 * Get the style of the space between `left` and `right`. Browsers render only the first character
 * of collapsed white space.
 */
function getSpaceStyle(left: Run, right: Run): number {
  const hasSpace = (run: Run, index: number): boolean =>
    isHtmlSpace(getRunNode(run).value?.charCodeAt(index) ?? 0)
  if (hasSpace(left, toSourceIndex(left, right.start - 1))) return getFrameStyle(left.frame)
  if (hasSpace(right, right.from - 1)) return getFrameStyle(right.frame)
  // The space is outside of both elements, so it has only their common styles.
  return getFrameStyle(left.frame) & getFrameStyle(right.frame)
}

function getFrameStyle(frame: Frame | undefined): number {
  let style = 0
  for (; frame; frame = frame.parent) style |= stylesByTagName.get(frame.node.tagName ?? '') ?? 0
  return style
}
