import {getOppositeSide, type Side, TAIL} from '../core/break/cut.js'
import {findAllowedOffset, isWithinMaxDistance} from '../core/break/find-break.js'
import {trimSide} from '../core/break/punctuation.js'
import type {BreakSearch} from '../core/break/search.js'
import {findSpaceBreak, findWordBreaks, toCodeUnits} from '../core/break/word-break.js'
import type {ValidatorsFor} from '../core/check/options.js'
import {nonNegativeNumberValidator} from '../core/check/validators.js'
import type {TextContext} from '../core/options/settings.js'
import {skipSpace} from '../core/read/visible-text.js'
import {type BreakContext, createProtectedSearch, findSeparators} from './breaks/index.js'
import {findSegmentStarts, type SegmentKind} from './segments/index.js'

/** Options for exceeding `size` to complete a word, sentence or block. */
export interface RoundUpOptions {
  /**
   * The maximum number of grapheme clusters by which the excerpt may exceed `size` to complete a
   * word (default: `0`). With `breakAt`, it completes the sentence or block instead. `fit` and
   * `maxBytes` are never exceeded.
   */
  maxCharacterAdd?: number | null | undefined
}

export const roundUpValidators = {
  maxCharacterAdd: nonNegativeNumberValidator
} satisfies ValidatorsFor<RoundUpOptions>

/** The distance of the first break search, in code units. */
const initialDistance = 256

/** The maximum number of punctuation characters between the end of a word and the next break. */
const maxPunctuationLength = 4

/**
 * Extend `limit` to include the rest of the word, sentence or block that contains it. Returns
 * `limit` if that would add more than `maxCharacterAdd` grapheme clusters.
 */
export function roundUpLimit(
  context: BreakContext & TextContext<RoundUpOptions>,
  side: Side,
  limit: number
): number {
  const maxOverflow = context.options.maxCharacterAdd
  if (!maxOverflow) return limit
  const {text, settings} = context
  // A break search moves only in the direction that shortens its side. To extend `side`, search for
  // the opposite side.
  const extendedContext = {
    ...context,
    settings: {...settings, maxCharacterStrip: maxOverflow + maxPunctuationLength}
  }
  const outwardSearch = createProtectedSearch(extendedContext, getOppositeSide(side), limit)
  const end = findNextBreak(context, outwardSearch)
  if (end === undefined) return limit

  const isWithinOverflow = (offset: number): boolean =>
    isWithinMaxDistance({...outwardSearch, limit}, offset, maxOverflow)
  const trimmedEnd = trimSide(text, end, side, 'space')
  if ((trimmedEnd - limit) * side >= 0) return limit
  if (isWithinOverflow(trimmedEnd)) return trimmedEnd
  // Punctuation after a word is trimmed at a cut, so only `wordEnd` must be within `maxOverflow`.
  const wordEnd = trimSide(text, end, side, 'dangling')
  const isByWord = (context.options.breakAt ?? 'word') === 'word'
  return isByWord && isWithinOverflow(wordEnd) && (wordEnd - limit) * side < 0 ? wordEnd : limit
}

/**
 * Find the first `breakAt` break at or beyond `search.limit`. Offset 0 and the text length count as
 * breaks.
 */
function findNextBreak(context: BreakContext, search: BreakSearch): number | undefined {
  const {breakAt} = context.options
  const {limit} = search
  if (!breakAt || breakAt === 'word')
    return findAllowedOffset(
      search,
      findSpaceBreak(search, limit) ?? findWordBreaks(search, limit)[0]
    )

  // Double `distance` on each iteration, so that a large `maxCharacterAdd` does not read unneeded
  // text.
  const maxDistance = toCodeUnits(search.settings.maxCharacterStrip)
  for (let distance = initialDistance; ; distance *= 2) {
    const offset = findBreakWithinDistance(search, breakAt, Math.min(distance, maxDistance))
    if (offset !== undefined || distance >= maxDistance) return offset
  }
}

function findBreakWithinDistance(
  search: BreakSearch,
  breakAt: SegmentKind | RegExp,
  distance: number
): number | undefined {
  const {text, settings, limit, side} = search
  const {length} = text.read(limit + distance + 1)
  const span =
    side === TAIL
      ? {start: limit, end: limit + distance}
      : {start: Math.max(0, limit - distance), end: skipSpace(text, limit) + 1}
  const offsets =
    typeof breakAt === 'string'
      ? findSegmentStarts(text, breakAt, span, settings.locale)
      : findSeparators(text, breakAt, span, 'starts')
  const isAllowed = (offset: number): boolean => findAllowedOffset(search, offset) === offset
  return side === TAIL
    ? (offsets.find(isAllowed) ?? (length <= span.end ? length : undefined))
    : (offsets.findLast(isAllowed) ?? (span.start === 0 ? 0 : undefined))
}
