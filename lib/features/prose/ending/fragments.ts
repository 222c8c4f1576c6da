import {HEAD} from '../../../core/break/cut.js'
import {readWithBreakableSpaces} from '../../../core/break/word-break.js'
import {TreeText} from '../../../core/read/tree-text.js'
import type {Frame} from '../../../core/read/types.js'
import {
  hasTextAfter,
  LINE_GAP,
  skipSpace,
  skipSpaceBackward
} from '../../../core/read/visible-text.js'
import {countGraphemeClusters} from '../../../core/unicode/graphemes.js'
import {type Break, type BreakContext, findBreak} from '../../breaks/index.js'
import {findSegmentStarts, findWordStarts} from '../../segments/index.js'

/** The maximum word count of a trailing fragment that is dropped as uninformative. */
const maxFragmentWords = 3

/** The number of code units to inspect on each side of a break. Three words are rarely longer. */
const lookbehindLength = 120
const lookaheadLength = 8

/** Matches an unclosed opening bracket or quotation mark, and the text after it. */
const unclosedBracket = /(?:(?<!\S)[([“„«]|[（「『])[^\p{Ps}\p{Pe}“”»]*$/u

/** Matches a sentence terminator, except the dots in `1.80.0` and `node.js`. */
const sentenceTerminator = /(?!\.[\da-z])\p{STerm}/u

/**
 * Move `initialBreak` backward if it would retain only a prefix of a URL, inline code, a bracketed
 * phrase or a sentence. So `We fired the clay. It|` becomes `We fired the clay|`. The break is not
 * moved to an offset for which `isLongEnough` returns false.
 */
export function dropTrailingFragment(
  context: BreakContext,
  initialBreak: Break,
  {hasEllipsis, isLongEnough}: {hasEllipsis: boolean; isLongEnough(end: number): boolean}
): Break {
  const {text, settings} = context
  if (initialBreak.offset === 0 || settings.maxCharacterStrip === 0) return initialBreak
  let bestBreak = initialBreak
  let remainingDistance = settings.maxCharacterStrip

  // Check the smallest kind of fragment first, because dropping a partial URL can leave only one or
  // two words of the enclosing sentence.
  for (const findStart of [
    findCutUrlStart,
    findCutCodeStart,
    findCutBracketStart,
    findCutSentenceStart
  ]) {
    const start = bestBreak.isComplete ? undefined : findStart(context, bestBreak.offset)
    if (!start) continue
    // A truncated URL is invalid or refers to another resource, so it is dropped even if it is
    // longer than `maxCharacterStrip`.
    const isUrl = findStart === findCutUrlStart
    const length = isUrl
      ? 0
      : countGraphemeClusters(text.read(bestBreak.offset), start, bestBreak.offset)
    if (length > remainingDistance) continue
    const earlierBreak = findBreak(context, HEAD, skipSpaceBackward(text, start), {hasEllipsis})
    if (earlierBreak.offset === 0 || !isLongEnough(earlierBreak.offset)) continue
    bestBreak = earlierBreak
    remainingDistance -= length
  }

  return bestBreak
}

/** If `end` is inside a URL, return the start offset of the URL. */
function findCutUrlStart({text}: BreakContext, end: number): number | undefined {
  const value = text.read(end + lookaheadLength)
  if (!/^[^\s\w]*\w/.test(value.slice(end, end + lookaheadLength))) return
  const urlMatch = /https?:\/\/[!-~]*$/.exec(sliceLookbehind(value, end))
  return urlMatch ? end - urlMatch[0].length : undefined
}

/**
 * If `end` is inside a `code` element, return the element's start offset, because a truncated
 * command is incorrect.
 */
function findCutCodeStart({text}: BreakContext, end: number): number | undefined {
  if (!(text instanceof TreeText && hasTextAfter(text, end))) return
  const code = findCodeFrame(text.findRunAt(end - 1)?.frame)
  const next = code && findCodeFrame(text.getRunAt(skipSpace(text, end)).frame)
  if (code && code === next) return skipSpace(text, code.start)
}

function findCodeFrame(frame: Frame | undefined): Frame | undefined {
  return !frame || frame.node.tagName === 'code' ? frame : findCodeFrame(frame.parent)
}

/**
 * If `end` is inside brackets or quotation marks, at most `maxFragmentWords` words after the
 * opening one, return the offset of that character.
 */
function findCutBracketStart(context: BreakContext, end: number): number | undefined {
  const bracketMatch = unclosedBracket.exec(sliceLookbehind(context.text.read(end), end))
  return bracketMatch && hasFewWords(context, end - bracketMatch[0].length, end)
    ? end - bracketMatch[0].length
    : undefined
}

/**
 * If `end` is at most `maxFragmentWords` words after the start of a sentence or a line, return that
 * start offset.
 */
function findCutSentenceStart(context: BreakContext, end: number): number | undefined {
  const {text, settings} = context
  const value = text.read(end + lookaheadLength)
  // The break may have trimmed a full stop, so extend `span` to the next word to detect whether a
  // sentence ends at `end`.
  const nextWordDistance = value.slice(end, end + lookaheadLength).search(/[\p{L}\p{N}]|$/u)
  const span = {start: findLastWordsStart(value, end), end: end + nextWordDistance + 1}

  const lineStart = text.findBlockStarts(span.start, span.end, LINE_GAP).at(-1) ?? 0
  // Test for a terminator first, because `Intl.Segmenter` is slow and most cuts are not near one.
  const searchStart = Math.max(span.start, lineStart)
  if (lineStart === 0 && !sentenceTerminator.test(value.slice(searchStart, end))) return
  const sentenceOffsets = sentenceTerminator.test(value.slice(searchStart, end + lookaheadLength))
    ? findSegmentStarts(text, 'sentence', span, settings.locale)
    : []
  const start = Math.max(lineStart, sentenceOffsets.at(-1) ?? 0)

  // If `start` is at or after `end`, the retained sentence is complete.
  return start < end && hasFewWords(context, start, end) ? start : undefined
}

/**
 * Return the offset `maxFragmentWords + 1` words before `end`, but at most `lookbehindLength` code
 * units before it. That range includes any fragment and the full stop before it. A dash between
 * spaces does not count as a word.
 */
function findLastWordsStart(value: string, end: number): number {
  const minOffset = Math.max(0, end - lookbehindLength)
  let start = end
  for (let wordCount = 0; wordCount <= maxFragmentWords && start > minOffset; ) {
    const spaceIndex = value.lastIndexOf(' ', start - 1)
    if (/[\p{L}\p{N}]/u.test(value.slice(spaceIndex + 1, start))) wordCount++
    start = Math.max(spaceIndex, minOffset)
  }
  return start
}

function hasFewWords({text, settings}: BreakContext, start: number, end: number): boolean {
  const language = settings.locale ?? text.getInheritedAttribute(start, 'lang')
  return (
    findWordStarts(readWithBreakableSpaces(text, start, end), language).length <= maxFragmentWords
  )
}

function sliceLookbehind(value: string, end: number): string {
  return value.slice(Math.max(0, end - lookbehindLength), end)
}
