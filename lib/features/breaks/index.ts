import {HEAD, type Side, TAIL} from '../../core/break/cut.js'
import {
  breakAtWord,
  excludeTrailingHeadings,
  findNearestBreak,
  trimPunctuationAtBreak
} from '../../core/break/find-break.js'
import {type BreakSearch, createBreakSearch} from '../../core/break/search.js'
import {findWordBreaks} from '../../core/break/word-break.js'
import type {ValidatorsFor} from '../../core/check/options.js'
import {
  createEnumValidator,
  createItemOrArrayPredicate,
  isString
} from '../../core/check/validators.js'
import type {Defaults, TextContext} from '../../core/options/settings.js'
import {findSegmentStarts, type SegmentKind} from '../segments/index.js'
import type {UnitOptions} from '../units/index.js'
import {findProtectedSpans, findSeparators} from './patterns.js'
import {avoidListMarker, avoidPunctuationBreak} from './punctuation.js'

export {findSeparators} from './patterns.js'
export {avoidPunctuationBreak} from './punctuation.js'
export {
  hasTextBetween,
  resolvePositionAfterNoteRefs,
  resolvePositionAfterTrailingNodes
} from './trailing-nodes.js'

/** Options that restrict the position of a cut. */
export interface BreakAtOptions {
  /**
   * Where to cut (default: `'word'`): at the end of a word, of a sentence or of a block such as a
   * paragraph, or at a match of a RegExp such as `/,/`. If there is no such boundary within
   * `maxCharacterStrip` grapheme clusters, a block falls back to a sentence, and a sentence or a
   * RegExp falls back to a word.
   */
  breakAt?: 'word' | 'sentence' | 'block' | RegExp | null | undefined
  /**
   * Text that is never split, such as `'New York'` (default: none). Each match of these strings and
   * RegExps is either kept or removed in full.
   */
  protect?: string | RegExp | ReadonlyArray<string | RegExp> | null | undefined
}

export const breakAtValidators = {
  breakAt: {
    ...createEnumValidator(
      ['word', 'sentence', 'block'],
      ' or a RegExp',
      (value) => value instanceof RegExp
    ),
    alias: /^separator$/
  },
  protect: {
    expected: 'a string, a RegExp, or a list of those',
    isValid: createItemOrArrayPredicate((value) => isString(value) || value instanceof RegExp)
  }
} satisfies ValidatorsFor<BreakAtOptions>

/**
 * Matches a text that ends in a colon, semicolon, comma, dash or separator, in any script. A `;`
 * after a Greek letter is excluded, because it is a question mark.
 */
const continuationPunctuation = /(?:[:,：；，、؛،፣-፦•·・｜–—]|\s[|/-]|(?<!\p{sc=Grek});)$/u

/** The boundary of the head or the tail of a cut. */
export interface Break {
  offset: number
  /** Whether `offset` is a sentence or block boundary, so that the kept text appears complete. */
  isComplete: boolean
}

/** A `TextContext` with the options that affect the break offset. */
export type BreakContext = TextContext<BreakAtOptions & UnitOptions>

/**
 * The defaults of `split` and `chunk`. They must not remove the punctuation at a cut, so
 * `adjustBreak` moves a break that separates punctuation from its word.
 */
export const losslessDefaults: Defaults = {
  ellipsis: '',
  isLossless: true,
  adjustBreak: avoidPunctuationBreak
}

/** Create a break search for `side` that starts at `limit` and never splits a `protect` match. */
export function createProtectedSearch(
  {text, options, settings}: BreakContext,
  side: Side,
  limit: number
): BreakSearch {
  const protectedSpans = options.protect
    ? findProtectedSpans(text, [options.protect].flat(), limit, side)
    : []
  const search = createBreakSearch(text, settings, side, limit, protectedSpans)
  // If `isVerbatim` is true, a list marker (number or bullet) must not be split from its item.
  const {adjustBreak, isVerbatim, maxCharacterStrip} = settings
  const mayHaveListItems = isVerbatim && text.read(limit).lastIndexOf('\n', limit) >= 0
  if ((adjustBreak || mayHaveListItems) && maxCharacterStrip > 0) {
    search.adjustBreak = (offset) => {
      const adjustedOffset = adjustBreak?.(text, offset, side) ?? offset
      return side === HEAD ? avoidListMarker(text, adjustedOffset) : adjustedOffset
    }
  }
  return search
}

/** Options of `findBreak` that specify what the caller outputs at the break. */
export interface BreakConfig {
  /** Whether an ellipsis follows, which replaces a comma or a colon (default: `true`). */
  hasEllipsis?: boolean
  /** Whether a head keeps the separator of a `breakAt` RegExp, as in `src/…` (default: `false`). */
  keepsSeparator?: boolean
}

/** Find the break for `side` nearest to `limit` that `unit`, `breakAt` and `protect` allow. */
export function findBreak(
  context: BreakContext,
  side: Side,
  limit: number,
  {hasEllipsis = true, keepsSeparator = false}: BreakConfig = {}
): Break {
  const {unit, breakAt} = context.options
  const search = createProtectedSearch(context, side, limit)
  let offset: number | undefined

  if (unit === 'sentence' || unit === 'block') offset = findSegmentBreak(search, unit, 0)
  if (breakAt === 'block') offset ??= findSegmentBreak(search, 'block')
  if (breakAt === 'block' || breakAt === 'sentence') offset ??= findSegmentBreak(search, 'sentence')
  if (offset !== undefined)
    return resolveSegmentBreak(search, excludeTrailingHeadings(search, offset), hasEllipsis)

  if (breakAt instanceof RegExp && context.settings.maxCharacterStrip > 0)
    offset = findSeparatorBreak(search, breakAt, {unit, keepsSeparator})
  return {offset: offset ?? breakAtWord(search, hasEllipsis), isComplete: false}
}

/** Find the match of `separator`, a `breakAt` RegExp, that is nearest to `search.limit`. */
export function findSeparatorBreak(
  search: BreakSearch,
  separator: RegExp,
  {unit, keepsSeparator = false}: UnitOptions & BreakConfig
): number | undefined {
  const {text, settings} = search
  // A URL counts as one word, but its prefix may count as several and exceed `size`. So if `unit`
  // is `'word'`, a separator must be at a word boundary.
  const isAllowed = (candidate: number): boolean =>
    unit !== 'word' || findWordBreaks(search, candidate)[0] === candidate
  // `split` and `chunk` are lossless, so move the break after a separator such as a comma.
  const skipPunctuation = (candidate: number): number =>
    settings.adjustBreak?.(text, candidate, TAIL) ?? candidate

  const offset = findNearestBreak(search, (span) =>
    findSeparators(text, separator, span, keepsSeparator ? 'starts and ends' : 'starts')
      .map(skipPunctuation)
      .filter((candidate) => candidate < span.end && isAllowed(candidate))
  )
  if (offset === undefined || keepsSeparator) return offset
  return trimPunctuationAtBreak(search, excludeTrailingHeadings(search, offset))
}

/**
 * Create the break for `offset`, a sentence or block boundary. If the text ends in
 * `continuationPunctuation`, as in “You need:”, the ellipsis replaces that punctuation and
 * `isComplete` is false.
 */
function resolveSegmentBreak(search: BreakSearch, offset: number, hasEllipsis: boolean): Break {
  const {text, side} = search
  const completeBreak = {offset, isComplete: true}
  if (side !== HEAD || !hasEllipsis || text.isCodeAt(offset - 1)) return completeBreak
  const suffix = text.read(offset).slice(Math.max(0, offset - 2), offset)
  return continuationPunctuation.test(suffix)
    ? {offset: trimPunctuationAtBreak(search, offset), isComplete: false}
    : completeBreak
}

function findSegmentBreak(
  search: BreakSearch,
  kind: SegmentKind,
  maxDistance?: number
): number | undefined {
  const {text, settings} = search
  return findNearestBreak(
    search,
    (span) => findSegmentStarts(text, kind, span, settings.locale),
    maxDistance
  )
}
