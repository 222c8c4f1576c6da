import type {Side} from '../../core/break/cut.js'
import {maxWordPunctuationLength, openingPunctuation} from '../../core/break/punctuation.js'
import {findLineStarts, type VisibleText} from '../../core/read/visible-text.js'
import {isSpace, matchesAt} from '../../core/unicode/character-classes.js'
import {itemLabel} from '../segments/index.js'

/**
 * Matches at an offset before the closing punctuation of a word, or before a space that precedes
 * it: `Quoi ?`.
 */
const beforeClosingPunctuation =
  /(?<=\S)(?:[\p{Term}\p{Pe}\p{Pf}…%]|["'\p{Pi}](?![\p{L}\d]))|\s?[?!:;»](?!\S)/uy

/** Matches the indent and the number or bullet of a list item in plain text: `2. `, `b) `, `- `. */
const listMarkerPattern = new RegExp(
  String.raw`[ \t]*(?:(?:\(?(?:${itemLabel}|\d+)[.)]|[-*•])[ \t]+|\p{Nd}+[．、）](?!\p{Nd}))(?=\S)`,
  'uy'
)
const maxListMarkerLength = 24

/**
 * Move `offset` if it separates a word from its punctuation, as in `end|.` or `(|start`. Searches
 * backward if `side` is `HEAD`, and forward if it is `TAIL`. Returns `offset` if there is no
 * alternative within `maxWordPunctuationLength` code units.
 */
export function avoidPunctuationBreak(text: VisibleText, offset: number, side: Side): number {
  for (
    let candidate = offset;
    Math.abs(candidate - offset) <= maxWordPunctuationLength;
    candidate += side
  ) {
    if (!isInsidePunctuatedWord(text, candidate)) return candidate
  }
  return offset
}

/**
 * Move `offset`, the end of a head, to the start of its line if it separates a plain-text list item
 * from its number or bullet, as in `2.| Pour`.
 */
export function avoidListMarker(text: VisibleText, offset: number): number {
  // Fast path: most offsets follow a word of three or more letters, which is not a list marker.
  if (/[a-z]{2}[^.)]$/.test(text.read(offset).slice(Math.max(0, offset - 3), offset))) return offset
  const value = text.read(offset + maxListMarkerLength)
  const span = {start: Math.max(1, offset - maxListMarkerLength), end: offset + 1}
  const start = findLineStarts(text, span).at(-1)
  if (
    start === undefined ||
    !matchesAt(listMarkerPattern, value, start) ||
    offset > listMarkerPattern.lastIndex
  )
    return offset
  // Return `offset` unchanged if a line break separates the list marker from the item's text.
  const hasLineBreak =
    findLineStarts(text, {start: start + 1, end: listMarkerPattern.lastIndex + 1}).length > 0
  return hasLineBreak ? offset : start
}

function isInsidePunctuatedWord(text: VisibleText, offset: number): boolean {
  const value = text.read(offset + 3)
  if (offset <= 0 || offset >= value.length) return false
  const previousIndex = isSpace(value.charCodeAt(offset - 1)) ? offset - 2 : offset - 1
  const isSeparated =
    matchesAt(beforeClosingPunctuation, value, offset) ||
    (previousIndex >= 0 && matchesAt(openingPunctuation, value, previousIndex))
  // Return false if a line break at `offset` separates the punctuation from the word.
  return isSeparated && findLineStarts(text, {start: offset, end: offset + 2}).length === 0
}
