import {findLineStarts, type Span, skipSpace, skipSpaceBackward} from '../read/visible-text.js'
import {countGraphemeClusters} from '../unicode/graphemes.js'
import {getOppositeSide, HEAD} from './cut.js'
import {
  isAttachedToNextWord,
  maxWordPunctuationLength,
  type TrimMode,
  trimSide
} from './punctuation.js'
import {type BreakSearch, snapToBreakableOffset} from './search.js'
import {findSpaceBreak, findWordBreaks, toCodeUnits} from './word-break.js'

/**
 * Find the best break offset near `search.limit`.
 *
 * The search starts at `limit` and shortens the retained side by at most `maxCharacterStrip`
 * grapheme clusters. In order of preference, it selects the end of a line of code, a space, any
 * other word boundary, or `limit` itself. If a head would end in a heading, the heading is
 * excluded. Finally, dangling punctuation is trimmed.
 *
 * For example, `size: 12` sets `limit` to `Tea, well-br|ewed`. The search selects the space and
 * trims the comma, which gives `Tea…`. With `maxCharacterStrip: 5` the space is more than 5
 * clusters from `limit`, so the word boundary at the hyphen gives `Tea, well…`. With
 * `maxCharacterStrip: 1` no break qualifies, and the result is `Tea, well-br…`.
 */
export function breakAtWord(search: BreakSearch, hasEllipsis: boolean): number {
  const {text, side, limit} = search
  if (search.settings.maxCharacterStrip === 0) return trimAtBreak(search, limit, 'space')

  const isCode = (offset: number): boolean => text.isCodeAt(side === HEAD ? offset - 1 : offset)
  const end =
    (isCode(limit) ? findNearestBreak(search, (span) => findLineStarts(text, span)) : undefined) ??
    findBreakBetweenWords(search, hasEllipsis)
  const adjustedEnd = excludeTrailingHeadings(search, end)
  return adjustedEnd === end || isCode(adjustedEnd)
    ? adjustedEnd
    : trimPunctuationAtBreak(search, adjustedEnd)
}

/**
 * Move the `end` of a head before any trailing `HEADING_LIKE` block, such as a heading or a `dt`.
 * The block is retained if it starts the text, or if its start is more than `maxCharacterStrip`
 * from `limit`.
 */
export function excludeTrailingHeadings(search: BreakSearch, end: number): number {
  while (search.side === HEAD) {
    const start = search.text.findHeadingStart(end - 1)
    const adjustedEnd = start && trimAtBreak(search, start, 'space')
    if (!adjustedEnd || adjustedEnd >= end) break
    if (
      !isWithinMaxDistance(search, adjustedEnd) ||
      findAllowedOffset(search, adjustedEnd) !== adjustedEnd
    )
      break
    end = adjustedEnd
  }
  return end
}

/** Find a break at a space, or else at another word boundary, or else at `limit`. */
function findBreakBetweenWords(search: BreakSearch, hasEllipsis: boolean): number {
  const {text, side, limit} = search

  /** Get the trimmed offset for a break at `offset`, or `undefined` if that break is rejected. */
  function resolveBreak(offset: number | undefined): number | undefined {
    if (offset === undefined) return
    // The edge of an atom or a protected span can be inside a word, so repeat the break search.
    for (
      let allowedOffset = findAllowedOffset(search, offset);
      allowedOffset !== offset;
      allowedOffset = findAllowedOffset(search, offset)
    ) {
      offset = isWithinMaxDistance(search, allowedOffset)
        ? (findSpaceBreak(search, allowedOffset) ?? findWordBreaks(search, allowedOffset)[0])
        : allowedOffset
    }
    if (!isWithinMaxDistance(search, offset)) return

    // As in `hast-util-truncate`, punctuation that ends exactly at `limit` can end an excerpt.
    const canEndAtLimit = !hasEllipsis && offset === limit && side === HEAD
    if (
      canEndAtLimit &&
      skipSpaceBackward(text, limit) === limit &&
      !isAttachedToNextWord(text, limit)
    )
      return limit
    const end = trimPunctuationAtBreak(search, offset)
    return hasRetainedText(search, end) ? end : undefined
  }

  const spaceBreak = resolveBreak(findSpaceBreak(search, limit))
  if (spaceBreak !== undefined) return spaceBreak
  const [best, fallback] = findWordBreaks(search, limit)
  const end = resolveBreak(best) ?? resolveBreak(fallback)
  if (end !== undefined) return end
  const allowedOffset = findAllowedOffset(search, limit)
  return trimPunctuationAtBreak(
    search,
    hasRetainedText(search, allowedOffset) && isWithinMaxDistance(search, allowedOffset)
      ? allowedOffset
      : limit
  )
}

/**
 * Find the break nearest to `limit` among the ascending offsets that `findCandidates` returns. The
 * break must be on the retained side, outside atoms and protected spans, and within `maxDistance`
 * grapheme clusters.
 */
export function findNearestBreak(
  search: BreakSearch,
  findCandidates: (span: Span) => number[],
  maxDistance = search.settings.maxCharacterStrip
): number | undefined {
  const {text, side, limit} = search
  const distance = toCodeUnits(maxDistance)
  // Trailing white space is always trimmed. So a line or sentence that starts directly after the
  // white space at `limit` is still a valid candidate.
  const next = skipSpace(text, limit)
  const offsets =
    side === HEAD
      ? findCandidates({start: Math.max(0, limit - distance), end: next + 1}).reverse()
      : findCandidates({start: limit, end: next + distance + 1})

  for (const offset of offsets) {
    const trimmed = trimAtBreak(search, offset, 'space')
    const isNear =
      isWithinMaxDistance(search, trimmed, maxDistance) || (offset >= limit && offset <= next)
    if (!isNear || !hasRetainedText(search, trimmed)) return
    if (findAllowedOffset(search, offset) === offset && (trimmed - limit) * side >= 0)
      return trimmed
  }
}

/**
 * Move `offset` past white space and dangling punctuation: `Salt, (|` becomes `Salt|`. A
 * punctuation sequence that exceeds `maxWordPunctuationLength` and extends beyond
 * `maxCharacterStrip`, such as a line of dashes, is retained as content.
 */
export function trimPunctuationAtBreak(search: BreakSearch, offset: number): number {
  const {isLossless, maxCharacterStrip} = search.settings
  const whitespaceTrimmed = trimAtBreak(search, offset, 'space')
  if (maxCharacterStrip === 0) return whitespaceTrimmed

  const end = trimAtBreak(search, whitespaceTrimmed, isLossless ? 'openers' : 'dangling')
  // Up to `maxWordPunctuationLength` code units are trimmed, even beyond `maxCharacterStrip`.
  const isShort = Math.abs(end - whitespaceTrimmed) <= maxWordPunctuationLength
  // If the side contains only such a sequence, as in `(…` or `….`, it becomes empty.
  if (!hasRetainedText(search, end)) return isShort && !isLossless ? end : whitespaceTrimmed
  return isShort || isWithinMaxDistance(search, end) ? end : whitespaceTrimmed
}

/**
 * Like `trimSide`, but never trims into an atom or a protected span: a protected `etc.` retains its
 * full stop.
 */
export function trimAtBreak(
  {text, side, protectedSpans}: BreakSearch,
  offset: number,
  mode: TrimMode
): number {
  const trimmed = trimSide(text, offset, side, mode)
  return trimmed === offset
    ? offset
    : snapToBreakableOffset(text, protectedSpans, trimmed, getOppositeSide(side))
}

/** Apply `snapToBreakableOffset` and `adjustBreak` to `offset`, shortening the retained side. */
export function findAllowedOffset(
  {text, protectedSpans, side, adjustBreak}: BreakSearch,
  offset: number
): number {
  const allowedOffset = snapToBreakableOffset(text, protectedSpans, offset, side)
  return adjustBreak
    ? snapToBreakableOffset(text, protectedSpans, adjustBreak(allowedOffset), side)
    : allowedOffset
}

/** Whether `offset` is at most `maxDistance` grapheme clusters from `limit`. */
export function isWithinMaxDistance(
  {text, limit, settings}: BreakSearch,
  offset: number,
  maxDistance = settings.maxCharacterStrip
): boolean {
  const start = Math.min(offset, limit)
  const end = Math.max(offset, limit)
  return (
    end - start <= maxDistance || countGraphemeClusters(text.read(end), start, end) <= maxDistance
  )
}

/** Whether `side` is non-empty if it is cut at `offset`. */
function hasRetainedText({text, side}: BreakSearch, offset: number): boolean {
  return side === HEAD ? offset > 0 : offset < text.read(offset + 1).length
}
