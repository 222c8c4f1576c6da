import {type Cut, HEAD} from '../../core/break/cut.js'
import type {TextContext} from '../../core/options/settings.js'
import {type Break, findBreak} from '../../features/breaks/index.js'
import type {CutConstraints} from '../../features/fit.js'
import {chooseCutWithTail} from '../../features/position/index.js'
import {roundUpLimit} from '../../features/round-up.js'
import type {TextMeasurer} from '../../features/units/index.js'
import type {CommonOptions} from '../common-options.js'

/** A `TextContext` with its measurer and the resolved `position` option. */
export interface CutContext
  extends TextContext<Omit<CommonOptions<never>, 'ellipsis' | 'readMore'>> {
  measurer: TextMeasurer
  position: 'end' | 'start' | 'middle'
}

/** Chooses a cut that satisfies `constraints`. If `hasEllipsis`, the cut will get an ellipsis. */
export type CutChooser = (
  context: CutContext,
  constraints: CutConstraints,
  hasEllipsis: boolean
) => Cut

/** Document-specific restrictions on the end offset of the head. */
interface HeadOptions {
  /** The maximum end offset of the head. */
  forcedEnd?: number | undefined
  /** Returns a replacement for `candidate`, which is the preferred break at or before `limit`. */
  refineBreak?: ((candidate: Break, limit: number) => Break) | undefined
}

/** Choose the cut for `context.position`, at the preferred break that satisfies `constraints`. */
export function chooseCut(
  context: CutContext,
  constraints: CutConstraints,
  hasEllipsis: boolean,
  {forcedEnd, refineBreak}: HeadOptions = {}
): Cut {
  if (context.position !== 'end') return chooseCutWithTail(context, constraints)
  const {constraint, layoutConstraint} = constraints
  const limit = Math.min(constraint.findHeadLimit(), forcedEnd ?? Infinity)
  const roundedLimit = forcedEnd === undefined ? roundUpLimit(context, HEAD, limit) : limit
  const isRounded =
    roundedLimit > limit && (!layoutConstraint || layoutConstraint.allowsCut(roundedLimit))
  let candidate = findBreak(context, HEAD, isRounded ? roundedLimit : limit, {hasEllipsis})
  if (refineBreak) candidate = refineBreak(candidate, limit)

  // Recheck the constraint, because a shorter text can have more tokens, and also more lines: the
  // ellipsis may now follow a longer word, and wrap with it.
  const isNonMonotonic = layoutConstraint || typeof context.options.unit === 'function'
  const recheckConstraint = isRounded ? layoutConstraint : isNonMonotonic && constraint
  while (
    recheckConstraint &&
    candidate.offset > 0 &&
    !recheckConstraint.allowsCut(candidate.offset)
  )
    candidate = findBreak(context, HEAD, candidate.offset - 1, {hasEllipsis})

  return {headEnd: candidate.offset, isComplete: candidate.isComplete}
}
