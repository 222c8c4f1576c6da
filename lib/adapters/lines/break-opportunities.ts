import {LineBreaker} from 'linebreak'
import {readContent} from '../../core/indicator/content.js'
import {isVisibleAscii} from '../../core/unicode/character-classes.js'
import {findSegmentStarts} from '../../features/segments/index.js'

export const lineEnding = /[\n\v\f\r\x85\u2028\u2029]/
const lineEndPattern = new RegExp(`\\r\\n|${lineEnding.source}|$`, 'g')

export function createLineEndIterator(value: string): () => number | undefined {
  const matches = value.matchAll(lineEndPattern)
  return () => {
    const match = matches.next().value
    return match && match.index + match[0].length
  }
}

/** Thai, Lao, Myanmar and Khmer, where UAX #14 needs a dictionary to find break opportunities. */
const dictionaryScript = /[\u0e00-\u0eff\u1000-\u109f\u1780-\u17ff]/

/**
 * Small kana and the long vowel mark. UAX #14 allows no break before these by default, but browsers
 * do, unless CSS has `line-break: strict`.
 */
const conditionalStarter = /[ぁぃぅぇぉっゃゅょゎゕゖァィゥェォッャュョヮヵヶーㇰ-ㇿｧ-ｰ]/g

/**
 * Create a function that returns the next line break opportunity in `value`, as an offset, or
 * `undefined` after the last one.
 */
export function createBreakIterator(value: string): () => number | undefined {
  const breaker = new LineBreaker(value.replace(conditionalStarter, 'あ'))
  const hasDictionaryScript = dictionaryScript.test(value)
  const needsDictionary = (offset: number): boolean => dictionaryScript.test(value.charAt(offset))
  let pendingOffsets: number[] = []
  let start = 0

  return () => {
    if (pendingOffsets.length > 0) return pendingOffsets.pop()
    let end = breaker.nextBreak()?.position
    while (end !== undefined && isAsciiBreakProhibited(value, end))
      end = breaker.nextBreak()?.position
    if (end === undefined || !hasDictionaryScript) return end

    // Thai has no spaces, so `[start, end)` can span an entire document. `findSegmentStarts`
    // segments it incrementally.
    const segmentText = readContent(value.slice(start, end))
    const wordStarts = findSegmentStarts(
      segmentText,
      'word',
      {start: 0, end: end - start},
      undefined
    )
      .map((index) => start + index)
      .filter((index) => index > start && needsDictionary(index - 1) && needsDictionary(index))
    pendingOffsets = [...wordStarts, end].reverse()
    start = end
    return pendingOffsets.pop()
  }
}

/** Between ASCII characters, browsers are stricter than UAX #14: `1/2` and `Yes!No` never wrap. */
function isAsciiBreakProhibited(value: string, offset: number): boolean {
  const isAscii = (index: number): boolean => isVisibleAscii(value.charCodeAt(index))
  if (!isAscii(offset - 1) || !isAscii(offset)) return false
  return !'-?'.includes(value.charAt(offset - 1)) && !'([{<'.includes(value.charAt(offset))
}

/** Create a function that returns the offsets of `getNextOffset` and `extraOffsets`, in order. */
export function mergeOffsets(
  getNextOffset: () => number | undefined,
  extraOffsets: readonly number[]
): () => number | undefined {
  let iteratorOffset = getNextOffset()
  let index = 0

  return () => {
    if (iteratorOffset === undefined) return
    const offset = Math.min(iteratorOffset, extraOffsets[index] ?? Infinity)
    if (offset === extraOffsets[index]) index++
    if (offset === iteratorOffset) iteratorOffset = getNextOffset()
    return offset
  }
}
