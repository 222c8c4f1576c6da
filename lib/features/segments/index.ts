import {
  expandToWordSeparators,
  readWithBreakableSpaces,
  segmenterContextLength
} from '../../core/break/word-break.js'
import {findPartitionPoint} from '../../core/read/binary-search.js'
import {
  BLOCK_GAP,
  CELL_GAP,
  isBetweenAtoms,
  LINE_GAP,
  mergeOffsets,
  type Span,
  snapToPreviousBoundary,
  type VisibleText
} from '../../core/read/visible-text.js'
import {findSentenceStarts} from './sentences.js'
import {findWordStarts} from './words.js'

export {endsInColon, endsMidSentence, startsInLowercase} from './mid-sentence.js'
export {endsSentence, itemLabel} from './sentences.js'
export {findWordStarts} from './words.js'

export type SegmentKind = 'word' | 'sentence' | 'block'

/** A URL of up to this many code units is guaranteed to count as one word. */
const maxUrlLength = 2048

/**
 * The maximum number of code units to segment per call. The cost of each `Intl.Segmenter` segment
 * is proportional to the length of the whole string, so long strings are slow.
 */
const maxBatchLength = 1024

/** Return the sorted start offsets of the segments of type `kind` in `[from, to)`. */
export function findSegmentStarts(
  text: VisibleText,
  kind: SegmentKind,
  {start: from, end: to}: Span,
  locale: string | undefined
): number[] {
  if (kind === 'block') return text.findBlockStarts(from, to, BLOCK_GAP)
  const findStarts = kind === 'word' ? findWordStartsInRange : findSentenceStartsInRange
  const starts: number[] = []

  for (let start = from; start < to; start += maxBatchLength) {
    if (start > text.read(start + 1).length) break
    const end = Math.min(start + maxBatchLength, to)
    const batchStarts = findStarts(
      text,
      start,
      end,
      locale ?? text.getInheritedAttribute(start, 'lang')
    )
    starts.push(...batchStarts.filter((offset) => offset >= start && offset < end))
  }

  return mergeOffsets(starts).filter((offset) => snapToPreviousBoundary(text, offset) === offset)
}

function findWordStartsInRange(
  text: VisibleText,
  from: number,
  to: number,
  language?: string
): number[] {
  const widenedSpan = expandToWordSeparators(text, from, to, maxUrlLength, segmenterContextLength)
  // Only a URL or an email address needs `maxUrlLength`. Use a shorter lookbehind otherwise,
  // because `Intl.Segmenter` is slow on long strings.
  const hasUrlOrEmail = /@|:\/\/|www\./i.test(text.read(to).slice(widenedSpan.start, to))
  const {end} = widenedSpan
  const start = hasUrlOrEmail
    ? widenedSpan.start
    : Math.max(widenedSpan.start, from - segmenterContextLength * 4)
  const starts = findWordStarts(readWithBreakableSpaces(text, start, end), language)
  return [...starts.map((index) => start + index), ...findAtomBoundaries(text, from, to)]
}

/**
 * Find the sentence starts near `[from, to)`, segmenting each block separately. The Unicode rules
 * use lookahead, so the first word of the next block would otherwise affect a sentence boundary.
 */
function findSentenceStartsInRange(
  text: VisibleText,
  from: number,
  to: number,
  language?: string
): number[] {
  const contextStart = Math.max(0, from - segmenterContextLength)
  const value = text.read(to + segmenterContextLength)
  const blockOffsets = text.findBlockStarts(contextStart, to + segmenterContextLength, CELL_GAP)

  const contextEnd = Math.min(to + segmenterContextLength, value.length)
  const sentenceOffsets = [contextStart, ...blockOffsets].flatMap((start, index) => {
    const block = readWithLineBreaks(text, {start, end: blockOffsets[index] ?? contextEnd})
    return findSentenceStarts(block, language).map((offset) => start + offset)
  })
  return sentenceOffsets.concat(blockOffsets)
}

/**
 * Read `text` from `start` to `end`, with a newline instead of the space that represents a `br`.
 */
function readWithLineBreaks(text: VisibleText, {start, end}: Span): string {
  const value = text.read(end)
  let result = ''
  for (const lineStart of text.findBlockStarts(start + 1, end, LINE_GAP))
    result += `${value.slice(start + result.length, lineStart - 1)}\n`
  return result + value.slice(start + result.length, end)
}

function findAtomBoundaries(text: VisibleText, from: number, to: number): number[] {
  const countAtomsBefore = (offset: number): number =>
    findPartitionPoint(text.atoms, ({start}) => start < offset)
  return text.atoms
    .slice(countAtomsBefore(from), countAtomsBefore(to))
    .filter(({start, isText}) => isText && isBetweenAtoms(text, start))
    .map(({start}) => start)
}
