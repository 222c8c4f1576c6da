import {HEAD, type Side, TAIL} from '../../core/break/cut.js'
import {trimAtBreak} from '../../core/break/find-break.js'
import {findSpaceBreak} from '../../core/break/word-break.js'
import {binarySearch} from '../../core/read/binary-search.js'
import {
  type Span,
  snapToNextBoundary,
  snapToPreviousBoundary
} from '../../core/read/visible-text.js'
import {type Break, type BreakContext, createProtectedSearch, findBreak} from '../breaks/index.js'

/**
 * One fragment of a snippet: some hits and the text around them. `before` and `after` are the
 * breaks at its two ends. A break is `undefined` if the window extends to that end of the text.
 */
export interface Window extends Span {
  before: Break | undefined
  after: Break | undefined
}

/** The size limit of a window, and the function that measures it. */
export interface WindowBudget {
  /** The span of the whole text, excluding leading and trailing white space. */
  textSpan: Span
  size: number
  /** Measure the window from `start` to `end`, including its ellipses. */
  measureWindow(start: number, end: number): number
}

/** Expand `hitSpan` to a window of at most `size`, with the hits near its center. */
export function expandToWindow(
  context: BreakContext,
  hitSpan: Span,
  {textSpan, size, measureWindow}: WindowBudget
): Window {
  const {text} = context

  /**
   * Find the break at the end (`HEAD`) or start (`TAIL`) of the window whose other end is at
   * `oppositeOffset`. Returns `undefined` if all text on that side fits in `budget`.
   */
  function findWindowBreak(side: Side, oppositeOffset: number, budget: number): Break | undefined {
    const isHead = side === HEAD
    const isWithinBudget = (offset: number): boolean =>
      (isHead
        ? measureWindow(oppositeOffset, snapToPreviousBoundary(text, offset))
        : measureWindow(snapToNextBoundary(text, offset), oppositeOffset)) <= budget
    const edge = isHead ? textSpan.end : textSpan.start
    if (isWithinBudget(edge)) return

    const limit = binarySearch(isHead ? oppositeOffset : hitSpan.start, edge, isWithinBudget)
    const preferredBreak = findBreak(context, side, limit)
    const includesHits = (offset: number | undefined): offset is number =>
      offset !== undefined && (isHead ? offset >= hitSpan.end : offset <= hitSpan.start)
    if (includesHits(preferredBreak.offset)) return preferredBreak

    const search = createProtectedSearch(context, side, limit)
    const spaceOffset = findSpaceBreak(search, search.limit)
    // `preferredBreak` would exclude a hit, so cut at a space, or else at `search.limit`. That
    // limit is never inside an atom, so an oversized atom is removed together with its hit.
    const limitOffset = isHead
      ? Math.max(search.limit, oppositeOffset)
      : Math.min(search.limit, oppositeOffset)
    return {
      offset: trimAtBreak(search, includesHits(spaceOffset) ? spaceOffset : limitOffset, 'space'),
      isComplete: false
    }
  }

  // Allocate half of the remaining budget to the text before `hitSpan`, and the rest to the text
  // after it. Then extend the start by any budget that is still unused.
  const initialBreak = findWindowBreak(
    TAIL,
    hitSpan.end,
    Math.min(size, (size + measureWindow(hitSpan.start, hitSpan.end)) / 2)
  )
  const after = findWindowBreak(HEAD, initialBreak?.offset ?? textSpan.start, size)
  const end = after?.offset ?? textSpan.end
  const before = initialBreak && findWindowBreak(TAIL, end, size)
  return {start: before?.offset ?? textSpan.start, end, before, after}
}
