import {HEAD, type Side} from '../break/cut.js'
import {CELL_GAP, findLineStarts, type VisibleText} from '../read/visible-text.js'
import {
  bidiTextPattern,
  findUnclosedControls,
  getClosingControls,
  getExplicitDirection,
  getWordDirections
} from '../unicode/bidi.js'

/**
 * Get the bidi controls to insert after the ellipsis of a head, or before the ellipsis of a tail.
 *
 * The controls close the embeddings that are open at the end of a head, or reopen those that are
 * open at the start of a tail. They also keep the ellipsis adjacent to its word. An ellipsis is a
 * neutral character that takes the paragraph direction, so after a Hebrew word in an English
 * paragraph it would render at the wrong end of that word. A right-to-left mark (U+200F) after the
 * ellipsis prevents that, and a left-to-right mark (U+200E) does so in the opposite case.
 */
export function getBidiControls(
  text: VisibleText,
  offset: number | undefined,
  side: Side,
  hasEllipsis: boolean
): string {
  const isHead = side === HEAD
  if (offset === undefined) return ''
  const value = text.read(isHead ? offset : Infinity)
  const dirAttribute = text
    .getInheritedAttribute(isHead ? offset - 1 : offset, 'dir')
    ?.toLowerCase()
  if (dirAttribute !== 'rtl' && !bidiTextPattern.test(isHead ? value.slice(0, offset) : value))
    return ''

  // Each line of plain text, each block and each table cell is a separate bidi paragraph.
  const start =
    findLineStarts(text, {start: 0, end: isHead ? offset : offset + 1}, CELL_GAP).at(-1) ?? 0
  const before = value.slice(start, offset)
  const unclosed = findUnclosedControls(before)
  const [end = Infinity] = isHead
    ? [offset]
    : findLineStarts(text, {start: offset + 1, end: value.length}, CELL_GAP)
  const directions = getWordDirections(value.slice(start, end))
  const adjacentDirection = isHead
    ? directions.at(-1)
    : getWordDirections(value.slice(offset, end))[0]

  // Without `baseDirection`, the page direction is unknown. A directional mark is then added if
  // `adjacentDirection` differs from that of the first word, or from that of most words.
  const baseDirection = getExplicitDirection(unclosed.at(-1) ?? dirAttribute)
  const isOppositeDirection = baseDirection
    ? adjacentDirection !== baseDirection
    : adjacentDirection !== directions[0] ||
      directions.filter((direction) => direction === adjacentDirection).length * 2 <
        directions.length
  const directionalMark =
    hasEllipsis && adjacentDirection && isOppositeDirection ? adjacentDirection : ''
  return isHead
    ? directionalMark + getClosingControls(unclosed)
    : unclosed.join('') + directionalMark
}
