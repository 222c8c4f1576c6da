import type {VisibleText} from '../read/visible-text.js'
import {isAlphanumeric, isSpace, matchesAt} from '../unicode/character-classes.js'
import {HEAD, type Side} from './cut.js'

/**
 * Matches a dash, an ellipsis, or a comma, colon or full stop of any script. Question marks and
 * exclamation marks are excluded, because removing them would change the meaning of a sentence.
 */
const trailingPunctuation = /(?![?!？！؟‼‽⁇-⁉])[\p{Term}\p{Pd}…]/uy

/** Matches the separator in `Home • Docs` and `Home | Docs`, but not in `|x|` or `and/or`. */
const separator = /[•◦▪‣·‧・･｜¦]|(?<!\S)[|/](?!\S)/y

/**
 * Matches an opening bracket or quotation mark. The same mark can open a quotation in one language
 * and close it in another, as in `“yes”` and `„ja“`, so the pattern tests the adjacent characters.
 */
export const openingPunctuation =
  /[\p{Ps}¿¡]|(?<![^\s\p{Ps}\p{Pd}:])["'\p{Pi}]|\p{Pi}(?=[\p{L}\d])|(?<!\S)\p{Pf}(?=[\p{L}\d])/uy
const closingPunctuation = /\p{Pe}|(?<=\S)["'\p{Pf}](?![\p{L}\d])/uy

/** Matches punctuation that is a prefix of the following word, as in `.pdf` and `-5`. */
const wordPrefix = /\.[\p{L}\d]|(?<!\S)\p{Pd}\S/uy

/** Matches a dash or opening punctuation directly before a word, as in `-known` and `(fine`. */
const punctuationBeforeWord = /[\p{Pd}\p{Ps}\p{Pi}"'¿¡][\p{L}\d]/uy

/**
 * The maximum length, in code units, of a punctuation sequence that is treated as part of a word.
 */
export const maxWordPunctuationLength = 8

/**
 * The characters to trim at a cut. `'space'` is white space only. `'openers'` adds brackets and
 * quotation marks whose content was removed. `'dangling'` also adds commas, dashes, separators and
 * similar punctuation.
 */
export type TrimMode = 'space' | 'openers' | 'dangling'

/** Move `offset` past the characters that `mode` selects, shortening the retained `side`. */
export function trimSide(text: VisibleText, offset: number, side: Side, mode: TrimMode): number {
  const value = text.read(offset + 1)

  for (
    let index = side === HEAD ? offset - 1 : offset;
    index >= 0 && index < value.length;
    index += side
  ) {
    const code = value.charCodeAt(index)
    if (
      isAlphanumeric(code) ||
      !(isSpace(code) || isTrimmablePunctuation(value, index, side, mode))
    )
      break
    offset += side
  }

  return offset
}

/** Whether the character before `offset` is a separator, or punctuation that prefixes a word. */
export function isAttachedToNextWord(text: VisibleText, offset: number): boolean {
  const value = text.read(offset + 2)
  return (
    matchesAt(punctuationBeforeWord, value, offset - 1) || matchesAt(separator, value, offset - 1)
  )
}

function isTrimmablePunctuation(value: string, index: number, side: Side, mode: TrimMode): boolean {
  if (mode === 'space') return false
  if (matchesAt(side === HEAD ? openingPunctuation : closingPunctuation, value, index)) return true
  if (mode === 'openers') return false
  if (matchesAt(separator, value, index)) return true
  return (
    matchesAt(trailingPunctuation, value, index) &&
    (side === HEAD || !matchesAt(wordPrefix, value, index))
  )
}
