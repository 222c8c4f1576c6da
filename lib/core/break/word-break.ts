import {isBetweenAtoms, type Span, type VisibleText} from '../read/visible-text.js'
import {
  isAlphanumeric,
  isBreakingSpace,
  isNoBreakSpace,
  matchesAt
} from '../unicode/character-classes.js'
import {segmentText} from '../unicode/segmenter.js'
import {createNoBreakTest, isWordSeparator} from '../unicode/words.js'
import {HEAD} from './cut.js'
import type {BreakSearch} from './search.js'

/**
 * These patterns match the symbols that are removed with their word: the `$` of `$|5` in a head,
 * and the `++` of `C|++` in a tail.
 */
const leadingSymbols = /(?<=^|\s)[[\p{P}\p{S}]--[\p{ExtPict}\p{RI}\ufffc]]{1,4}$/v
const trailingSymbols = /^[[\p{P}\p{S}]--[\p{ExtPict}\p{RI}\ufffc]]{1,4}(?=\s)/v

/** The number of code units of context to pass to a segmenter on each side of an offset. */
export const segmenterContextLength = 32

/**
 * Matches a character that allows a word boundary without a space: an em dash, an emoji, `OBJECT`,
 * or a letter of a script that is written without spaces.
 */
const spacelessBoundaryCharacter =
  /[—―፡\p{ExtPict}\p{Cs}\ufffc\uff00-\uffef\p{scx=Han}\p{scx=Hira}\p{scx=Kana}\p{sc=Thai}\p{sc=Laoo}\p{sc=Khmr}\p{sc=Mymr}\p{sc=Tibt}\p{sc=Java}\p{sc=Bali}]/u

/** No-break spaces join at most this many words. */
const maxNoBreakWordCount = 3

/** The number of code units to search on each side of a no-break space for the words it joins. */
const noBreakContextLength = 128

/**
 * Matches no-break spaces before a word. Those between digits, as in a telephone number, and those
 * before punctuation, as in `quoi ?`, do not match and are never breakable.
 */
const noBreakSpacesBeforeWord =
  /(?<=[^\s«])(?!(?<=\d)\xa0\d)\xa0+(?=(?:«\xa0)?\S{0,4}[\p{L}\p{N}])/gu

/** The lowest code unit of any script that is written without spaces. */
export const firstSpacelessCodeUnit = 0xe00

/** Matches the punctuation between a word and the next space, such as `),` in `(fine), and`. */
const punctuationAfterWord = /[\p{Term}\p{Pe}\p{Pf}"'…]{1,4}(?![^\s—])/uy
/** The number of code units that `punctuationAfterWord` needs for its match and lookahead. */
const punctuationLookahead = 6
/** Matches after the punctuation between a space and the next word, such as `("` in `a ("fine`. */
const punctuationBeforeWord = /(?<=(?:^|[\s—])[\p{Ps}\p{Pi}"'¿¡]{1,4})/uy

/**
 * Find the break nearest to `offset` on the retained side that does not split a space-delimited
 * token, such as `e-mail` or `C++`. Returns `undefined` if there is none within
 * `toCodeUnits(maxCharacterStrip)` code units, or if `offset` is in a script without spaces, which
 * requires a segmenter.
 */
export function findSpaceBreak(
  {text, side, settings}: BreakSearch,
  offset: number
): number | undefined {
  const distance = toCodeUnits(settings.maxCharacterStrip)
  const value = text.read(offset + (side === HEAD ? punctuationLookahead : distance + 1))
  const punctuationPattern = side === HEAD ? punctuationAfterWord : punctuationBeforeWord
  const isSpacelessBoundary = (code: number): boolean =>
    code >= firstSpacelessCodeUnit && spacelessBoundaryCharacter.test(String.fromCharCode(code))

  for (let index = offset; Math.abs(index - offset) <= distance; index += side) {
    if (index <= 0 || index >= value.length) return index
    const before = value.charCodeAt(index - 1)
    const after = value.charCodeAt(index)
    // Consecutive no-break spaces are all breakable or all unbreakable, so test only the first.
    if (index !== offset && value[index - 1] === '\xa0' && value[index] === '\xa0') continue
    if (isAtSpace(text, value, index)) return index
    if (isSpacelessBoundary(before) || isSpacelessBoundary(after))
      return index === offset ? undefined : index
    // A word is complete if only its punctuation is beyond `offset`, as in `fine|), and`.
    const isOutsideWord = index === offset && !isAlphanumeric(side === HEAD ? after : before)
    if (isOutsideWord && !isNoBreakSpace(before) && matchesAt(punctuationPattern, value, index))
      return index
  }
}

/**
 * Two word boundaries. `best` is outside URLs, e-mail addresses and words that a no-break space
 * joins. `fallback` may be inside them, and is used if `best` is rejected, as when it is more than
 * `maxCharacterStrip` from `limit`.
 */
type WordBreaks = [best: number, fallback?: number]

/** Find the word boundaries nearest to `offset` on the retained side. */
export function findWordBreaks(search: BreakSearch, offset: number): WordBreaks {
  const {text} = search
  const value = text.read(offset + 1)
  return isAtSpace(text, value, offset) ? [offset] : findSegmenterBreaks(search, offset)
}

function isAtSpace(text: VisibleText, value: string, offset: number): boolean {
  const isWordSpace = (index: number): boolean =>
    isBreakingSpace(value.charCodeAt(index)) ||
    (value[index] === '\xa0' && readWithBreakableSpaces(text, index, index + 1) === ' ')
  return isWordSpace(offset) || isWordSpace(offset - 1) || isBetweenAtoms(text, offset)
}

/**
 * Read `[start, end)` of `text`, replacing no-break spaces with U+0020 where they join more than
 * `maxNoBreakWordCount` words. They normally join two or three words, as in `10 km`, but some
 * editors emit them for every space of a paragraph.
 */
export function readWithBreakableSpaces(text: VisibleText, start: number, end: number): string {
  const substring = text.read(end).slice(start, end)
  if (!substring.includes('\xa0')) return substring
  const from = Math.max(0, start - noBreakContextLength)
  return text
    .read(end + noBreakContextLength)
    .slice(from, end + noBreakContextLength)
    .replace(/[\S\xa0]+/g, (sequence) =>
      sequence.split(noBreakSpacesBeforeWord).length > maxNoBreakWordCount
        ? sequence.replace(noBreakSpacesBeforeWord, (gap) => ' '.repeat(gap.length))
        : sequence
    )
    .slice(start - from, end - from)
}

/** Find word boundaries with `Intl.Segmenter`. It is slow, so pass only the words at `offset`. */
function findSegmenterBreaks({text, side, settings}: BreakSearch, offset: number): WordBreaks {
  const distance = toCodeUnits(settings.maxCharacterStrip)
  const maxLookahead = side === HEAD ? segmenterContextLength : distance + segmenterContextLength
  const {start, end} = expandToWordSeparators(
    text,
    offset,
    offset,
    distance + segmenterContextLength,
    maxLookahead
  )
  if (offset === start || offset === end) return [offset]

  const value = text.read(end + 1)
  const substring = readWithBreakableSpaces(text, start, end)
  const segments = segmentText(
    substring,
    'word',
    settings.locale ?? text.getInheritedAttribute(offset, 'lang')
  )
  const isNoBreakOffset = createNoBreakTest(substring)

  function findWordBoundary(fromIndex: number): number {
    const word = segments.containing(fromIndex)
    if (!word || word.index === fromIndex) return fromIndex
    const boundary = side === HEAD ? word.index : word.index + word.segment.length
    for (let index = fromIndex; index !== boundary; index += side) {
      if (isBetweenAtoms(text, start + index)) return index
    }
    return boundary
  }

  const nearest = findWordBoundary(offset - start)
  let best = nearest
  while (best > 0 && best < substring.length && isNoBreakOffset(best))
    best = findWordBoundary(best + side)

  const symbols =
    side === HEAD
      ? leadingSymbols.exec(substring.slice(0, best))
      : trailingSymbols.exec(value.slice(start + best, end + 1))
  return [start + best + side * (symbols?.[0].length ?? 0), start + nearest]
}

/**
 * Expand `[from, to)` until both ends are at word separators. The start moves by at most
 * `maxLookbehind` code units, and the end by at most `maxLookahead`.
 */
export function expandToWordSeparators(
  text: VisibleText,
  from: number,
  to: number,
  maxLookbehind: number,
  maxLookahead: number
): Span {
  let value = text.read(to + 1)
  let start = from
  let end = to
  while (start > 0 && start > from - maxLookbehind && !isWordSeparator(value.charCodeAt(start - 1)))
    start--
  while (end < value.length && end < to + maxLookahead && !isWordSeparator(value.charCodeAt(end)))
    value = text.read(++end + 1)
  return {start, end}
}

/** Estimate the code units to search for `clusterCount` grapheme clusters. Few have more than 4. */
export function toCodeUnits(clusterCount: number): number {
  return Math.ceil(clusterCount) * 4
}
