import type {Settings} from '../options/settings.js'
import {
  findAtomAt,
  type Span,
  snapToNextBoundary,
  snapToPreviousBoundary,
  type VisibleText
} from '../read/visible-text.js'
import {HEAD, type Side} from './cut.js'

/** The parameters of a break search on one side of a cut. */
export interface BreakSearch {
  text: VisibleText
  settings: Settings
  side: Side
  /** The offset at which the budget is exhausted, after `snapToBreakableOffset`. */
  limit: number
  /**
   * The matches of `protect`, in search order. A cut is never inside one of these spans, a grapheme
   * cluster or an atom.
   */
  protectedSpans: readonly Span[]
  /** Shortens the retained side if `offset` is disallowed, as `end|.` is for `split`. */
  adjustBreak?: (offset: number) => number
}

/** Create the search for a `side` whose budget is exhausted at the offset `end`. */
export function createBreakSearch(
  text: VisibleText,
  settings: Settings,
  side: Side,
  end: number,
  protectedSpans: readonly Span[] = []
): BreakSearch {
  return {
    text,
    settings,
    side,
    limit: snapToBreakableOffset(text, protectedSpans, end, side),
    protectedSpans
  }
}

/**
 * Return the offset nearest to `offset` that is not inside a grapheme cluster, an atom or one of
 * `protectedSpans`. Searches backward if `side` is `HEAD`, and forward if it is `TAIL`.
 */
export function snapToBreakableOffset(
  text: VisibleText,
  protectedSpans: readonly Span[],
  offset: number,
  side: Side
): number {
  // Spans can overlap, so the edge of one span may be inside another.
  for (let previous = -1; previous !== offset; ) {
    previous = offset
    offset = side === HEAD ? snapToPreviousBoundary(text, offset) : snapToNextBoundary(text, offset)
    const atom = findAtomAt(text, offset)
    if (atom) offset = snapOutOfSpan(atom, offset, side)
    for (const span of protectedSpans) offset = snapOutOfSpan(span, offset, side)
  }
  return offset
}

function snapOutOfSpan({start, end}: Span, offset: number, side: Side): number {
  if (offset <= start || offset >= end) return offset
  return side === HEAD ? start : end
}
