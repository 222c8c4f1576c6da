import {binarySearch, exponentialSearch} from '../../core/read/binary-search.js'
import {
  snapToNextBoundary,
  snapToPreviousBoundary,
  type VisibleText
} from '../../core/read/visible-text.js'
import {matchesAt} from '../../core/unicode/character-classes.js'

/**
 * Whether the head that ends at `offset`, or the tail that starts there, is within the budget. Must
 * be monotonic: if it is true for a text, it is true for any shorter text.
 */
export type FitPredicate = (offset: number) => boolean

/** The first length that a search tests if it has no `hint`, in code units. */
const initialLength = 32

/**
 * Find the end offset of the longest head that satisfies `isWithinBudget`. The search is
 * exponential, so its cost depends on the length of the head and not of `text`. An exact `hint`
 * requires only two calls of `isWithinBudget`.
 */
export function findLongestHead(
  text: VisibleText,
  isWithinBudget: FitPredicate,
  hint?: number
): number {
  const cache = new Map<number, boolean>()

  function testOffset(offset: number): boolean {
    if (offset > text.read(offset).length) return false
    const boundary = snapToPreviousBoundary(text, offset)
    const result = cache.get(boundary) ?? isWithinBudget(boundary)
    cache.set(boundary, result)
    return result
  }

  const [initialOffset, step] =
    hint === undefined ? [initialLength, initialLength * 2] : [Math.max(hint, 1), 1]
  return snapToPreviousBoundary(
    text,
    exponentialSearch(initialOffset, 0, Infinity, testOffset, step)
  )
}

/** Find the start offset of the longest tail that satisfies `isWithinBudget`. */
export function findLongestTail(text: VisibleText, isWithinBudget: FitPredicate): number {
  const end = text.read(Infinity).length
  const getTailStart = (length: number): number => snapToNextBoundary(text, end - length)
  const isTailWithinBudget = (length: number): boolean => isWithinBudget(getTailStart(length))
  return getTailStart(
    exponentialSearch(initialLength, 0, end + 1, isTailWithinBudget, initialLength * 2)
  )
}

/** An offset in the text, and the size of the text before it. */
interface Sample {
  offset: number
  size: number
}

/**
 * The maximum length of the first sample, in code units, before the size per code unit is known.
 */
const initialStride = 64

/** The maximum distance, in code units, by which a sample offset is moved to a word end. */
const maxWordEndDistance = 32

/**
 * Matches at the end of a word. A tokenizer groups a space or a Chinese comma with the word after
 * it.
 */
const wordEndPattern = /(?<=\S) |(?<=\p{L})[、。，；]|(?<=\n)\S/uy

/**
 * Estimate the offset at which `budget` is exhausted, for a slow `unit` function such as a
 * tokenizer. A binary search would measure the same prefix about a dozen times. This search
 * measures each span about once and sums the sizes. For most functions the sum is exact if the
 * spans end at word boundaries.
 *
 * Example: `budget` is 100 tokens and the first 64 characters have 16. At that ratio the limit is
 * near offset 400, so the span from 64 to 400 is measured. If it has 87 tokens, the sum exceeds
 * `budget` by 3, so the last few words are measured and subtracted. The last step searches inside
 * one word.
 */
export function estimateLimit(
  text: VisibleText,
  measureSpan: (start: number, end: number) => number,
  budget: number
): Sample {
  let low: Sample = {offset: 0, size: 0}
  let high: Sample | undefined

  for (;;) {
    const offset = chooseSampleOffset(text, low, high, budget)
    if (offset === undefined) break
    const size =
      high && high.offset - offset < offset - low.offset
        ? high.size - measureSpan(offset, high.offset)
        : low.size + measureSpan(low.offset, offset)
    if (size <= budget) low = {offset, size}
    else high = {offset, size}
  }

  if (!high) return low
  const estimateHeadSize = (offset: number): number =>
    low.size + measureSpan(low.offset, snapToPreviousBoundary(text, offset))
  const lastOffset = binarySearch(
    low.offset,
    high.offset,
    (offset) => estimateHeadSize(offset) <= budget
  )
  const limit = snapToPreviousBoundary(text, lastOffset)
  return {offset: limit, size: estimateHeadSize(limit)}
}

/**
 * Choose the next sample offset between `low`, whose size is at most `budget`, and `high`, whose
 * size exceeds it. Returns `undefined` if they are only one word apart, or if `low` is at the end
 * of `text`.
 */
function chooseSampleOffset(
  text: VisibleText,
  low: Sample,
  high: Sample | undefined,
  budget: number
): number | undefined {
  const [from, to] = high ? [low, high] : [{offset: 0, size: 0}, low]
  const estimatedStride =
    ((budget + 1 - low.size) * (to.offset - from.offset)) / (to.size - from.size)
  // If the size is 0 or `Infinity`, `estimatedStride` is not a positive finite number, so bisect
  // the range or double `low.offset` instead.
  const fallbackStride = high
    ? (high.offset - low.offset) / 2
    : Math.max(low.offset, Math.min(initialStride, budget), 1)
  const stride = Math.ceil(
    estimatedStride > 0 && estimatedStride < Infinity ? estimatedStride : fallbackStride
  )
  const targetOffset = Math.min(low.offset + stride, high?.offset ?? Infinity)

  const value = text.read(targetOffset + maxWordEndDistance + 1)
  if (!high && targetOffset >= value.length)
    return low.offset < value.length ? value.length : undefined
  const isInRange = (offset: number): boolean =>
    offset > low.offset && offset < (high?.offset ?? value.length)

  const isWordEnd = (offset: number): boolean =>
    isInRange(offset) &&
    matchesAt(wordEndPattern, value, offset) &&
    snapToPreviousBoundary(text, offset) === offset
  for (let distance = 0; distance <= maxWordEndDistance; distance++) {
    const wordEnd = [targetOffset - distance, targetOffset + distance].find(isWordEnd)
    if (wordEnd !== undefined) return wordEnd
  }

  const offset = snapToNextBoundary(text, targetOffset)
  if (!high || (isInRange(offset) && high.offset - low.offset > maxWordEndDistance)) return offset
}
