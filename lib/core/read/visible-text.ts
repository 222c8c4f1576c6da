import {isSpace} from '../unicode/character-classes.js'
import {findGraphemeBoundaryAfter, findGraphemeBoundaryBefore} from '../unicode/graphemes.js'
import {findPartitionPoint} from './binary-search.js'

/** The range `[start, end)` of a text, in UTF-16 code units. */
export interface Span {
  start: number
  end: number
}

/** The span of an atom: content that a cut never splits, such as a button. */
export interface AtomSpan extends Span {
  /** Whether the atom's text counts toward `size`. */
  isText: boolean
  /** The number of images, videos and other media elements in the atom. */
  objectCount: number
}

/**
 * The visible text of the input, read lazily. The fit and break stages access the input only
 * through this interface, so they support both trees and strings.
 */
export interface VisibleText {
  /** The atoms in the text that has been read so far, in order. */
  readonly atoms: readonly AtomSpan[]
  /** Get a prefix of at least `length` code units, or the whole text if it is shorter. */
  read(length: number): string
  /** Find the offsets in `[from, to)` at which text starts after a gap of at least `minGapKind`. */
  findBlockStarts(from: number, to: number, minGapKind: number): number[]
  /** Whether there is a block or table cell boundary between the offsets `from` and `to`. */
  hasBlockBoundary(from: number, to: number): boolean
  /** Get the value of the attribute `name` that applies at `offset`. */
  getInheritedAttribute(offset: number, name: 'lang' | 'dir'): string | undefined
  /** Whether the code unit at `offset` is in a code block. */
  isCodeAt(offset: number): boolean
  /** Find the start offset of the `HEADING_LIKE` block that contains `offset`, if any. */
  findHeadingStart(offset: number): number | undefined
}

/**
 * Ordinary white space, the lowest gap kind. Each space in the visible text represents one of these
 * kinds. Adjacent gaps merge into the highest kind.
 */
export const SPACE_GAP = 1
/** White space with a newline, which is removed between Chinese or Japanese characters. */
export const WRAP_GAP = 2
/** The gap kind of a `br` element. */
export const LINE_GAP = 3
export const CELL_GAP = 4
export const BLOCK_GAP = 5

/** The placeholder for an image or another media element in the visible text. */
export const OBJECT = '\ufffc'

/** Find the last grapheme boundary at or before `offset`. */
export function snapToPreviousBoundary(text: VisibleText, offset: number): number {
  return findGraphemeBoundaryBefore(text.read(offset + 2), offset)
}

/** Find the first grapheme boundary at or after `offset`, for a cluster of any length. */
export function snapToNextBoundary(text: VisibleText, offset: number): number {
  for (let targetLength = offset + 2; ; targetLength *= 2) {
    const value = text.read(targetLength)
    const boundary = findGraphemeBoundaryAfter(value, offset)
    if (boundary + 2 <= value.length || value.length < targetLength) return boundary
  }
}

/** Find the first offset at or after `offset` that is not white space, or the end of the text. */
export function skipSpace(text: VisibleText, offset: number): number {
  let value = text.read(offset + 1)
  while (offset < value.length && isSpace(value.charCodeAt(offset))) value = text.read(++offset + 1)
  return offset
}

/** Find the start offset of the white space directly before `offset`. */
export function skipSpaceBackward(text: VisibleText, offset: number): number {
  const value = text.read(offset)
  while (offset > 0 && isSpace(value.charCodeAt(offset - 1))) offset--
  return offset
}

/** Whether any character other than white space follows `offset`. */
export function hasTextAfter(text: VisibleText, offset: number): boolean {
  const next = skipSpace(text, offset)
  return next < text.read(next + 1).length
}

/** Find the atom that contains the code unit at `offset`. */
export function findAtomAt(text: VisibleText, offset: number): AtomSpan | undefined {
  return findSpanAt(text.atoms, offset)
}

/** Find the span that contains the code unit at `offset`. `spans` must be sorted and disjoint. */
export function findSpanAt<Item extends Span>(
  spans: readonly Item[],
  offset: number
): Item | undefined {
  if (spans.length === 0) return
  const span = spans[findPartitionPoint(spans, ({end}) => end <= offset)]
  return span && span.start <= offset ? span : undefined
}

/** Whether one atom ends at `offset` and another starts there, which counts as a word boundary. */
export function isBetweenAtoms(text: VisibleText, offset: number): boolean {
  return findAtomAt(text, offset)?.start === offset && findAtomAt(text, offset - 1) !== undefined
}

/**
 * Find the offsets in `[start, end)` at which a line starts: after a newline, or after a gap of at
 * least `minGapKind`.
 */
export function findLineStarts(
  text: VisibleText,
  {start, end}: Span,
  minGapKind = LINE_GAP
): number[] {
  const first = Math.max(0, start - 1)
  const substring = text.read(end).slice(first, end - 1)
  const afterNewlines = Array.from(substring.matchAll(/\n/g), ({index}) => first + index + 1)
  return mergeOffsets(afterNewlines, text.findBlockStarts(start, end, minGapKind))
}

/** Merge `offsets` and `otherOffsets` in ascending order, without duplicates. */
export function mergeOffsets(offsets: number[], otherOffsets: number[] = []): number[] {
  const sorted = offsets.concat(otherOffsets).sort((left, right) => left - right)
  return sorted.filter((offset, index) => offset !== sorted[index - 1])
}
