import {type Cut, HEAD, TAIL} from '../break/cut.js'
import {assertDefined} from '../check/errors.js'
import type {VisibleText} from '../read/visible-text.js'
import {getBidiControls} from './direction.js'

/** The truncation indicators to insert at a cut. Each is a string, or `Content` such as nodes. */
export interface Indicators<Content> {
  ellipsis: Content | string
  readMore: Content | string
  /** The invisible bidi controls on each side of the ellipsis. */
  controls?: {before: string; after: string}
}

/** A cut and its indicators. */
export interface CutPlan<Content> extends Indicators<Content> {
  cut: Cut
}

/**
 * The callbacks of `resolveIndicators`. `Constraint` is the caller's representation of the budget
 * that remains for text, such as a number of grapheme clusters.
 */
export interface CutPlanner<Content, Constraint, Plans> {
  /** Whether indicators count toward the budget. If false, the first iteration is final. */
  countsIndicators: boolean
  /** The indicators to reserve budget for in the first iteration, before any cut is known. */
  initialIndicators: Indicators<Content>
  /** Whether `ellipsis` alone fits in the budget. */
  canFitEllipsis(ellipsis: Content | string): boolean
  /** Reserve budget for `indicators`. The result must be at least as strict as `constraint`. */
  reserveIndicators(indicators: Indicators<Content>, constraint: Constraint | undefined): Constraint
  /** Select the cuts that satisfy `constraint`, and their indicators. */
  planCuts(constraint: Constraint, allowsEllipsis: boolean): Plans
}

/**
 * Select cuts and indicators that together fit in the budget. An excerpt has one cut, and a snippet
 * may have several.
 *
 * Indicators reduce the budget for text, but they depend on the cut: on the counts, on whether a
 * sentence ends there, and on the direction of the last word. So this is a fixed-point iteration:
 * each iteration reserves budget for the previous indicators, and calls `planCuts` again. It
 * terminates when the cuts or the indicators are unchanged, which is guaranteed because
 * `constraint` is never relaxed. If the ellipsis alone exceeds the budget, it restarts with
 * `allowsEllipsis` set to false.
 *
 * For example, truncate `Rain falls all day` to 14 characters, with an ellipsis function that
 * returns the omitted character count. The first iteration reserves nothing, and produces
 * `Rain falls all +4`, which is too long. The second reserves budget for ` +4`, and produces
 * `Rain falls +8`. The third reserves budget for ` +8` and finds the same cut, which is the result.
 */
export function resolveIndicators<Content, Constraint>(
  text: VisibleText,
  planner: CutPlanner<Content, Constraint, CutPlan<Content>[]>,
  allowsEllipsis = true
): CutPlan<Content>[] {
  const {initialIndicators} = planner
  let reserved: Indicators<Content>[] = [
    allowsEllipsis ? initialIndicators : {...initialIndicators, ellipsis: ''}
  ]
  let previous: CutPlan<Content>[] | undefined
  let constraint: Constraint | undefined

  for (;;) {
    for (const indicators of reserved) {
      if (indicators.ellipsis !== '' && !planner.canFitEllipsis(indicators.ellipsis))
        return resolveIndicators(text, planner, false)
      constraint = planner.reserveIndicators(indicators, constraint)
    }

    const plans = planner.planCuts(assertDefined(constraint, 'a size constraint'), allowsEllipsis)
    const isSameCut = ({cut}: CutPlan<Content>, index: number): boolean =>
      cut.headEnd === plans[index]?.cut.headEnd && cut.tailStart === plans[index].cut.tailStart
    if (previous?.length === plans.length && previous.every(isSameCut)) return previous

    previous = plans.map((plan) => addBidiControls(text, plan))
    const isReserved = (indicators: Indicators<Content>): boolean =>
      reserved.some((other) => areIndicatorsEqual(indicators, other))
    if (!planner.countsIndicators || previous.every(isReserved)) return previous
    reserved = previous
  }
}

/** Like `resolveIndicators`, for a single cut. */
export function resolveCutPlan<Content, Constraint>(
  text: VisibleText,
  planner: CutPlanner<Content, Constraint, [CutPlan<Content>]>
): CutPlan<Content> {
  return assertDefined(resolveIndicators(text, planner)[0], 'a cut')
}

/** Concatenate the bidi `controls` around an ellipsis, so that they can be measured. */
export function joinBidiControls({controls}: Indicators<unknown>): string {
  return controls ? controls.before + controls.after : ''
}

function addBidiControls<Content>(text: VisibleText, plan: CutPlan<Content>): CutPlan<Content> {
  const {cut, ellipsis, readMore} = plan
  const hasHead = cut.headEnd > 0
  const closers = getBidiControls(text, cut.headEnd, HEAD, ellipsis !== '')
  // An ellipsis between a head and a tail takes the direction of the head.
  const openers = getBidiControls(text, cut.tailStart, TAIL, ellipsis !== '' && !hasHead)
  if (!closers && !openers) return plan
  const controls = hasHead ? {before: '', after: closers + openers} : {before: openers, after: ''}
  return {cut, ellipsis, readMore, controls}
}

function areIndicatorsEqual<Content>(
  left: Indicators<Content>,
  right: Indicators<Content>
): boolean {
  if (left.ellipsis !== right.ellipsis || left.readMore !== right.readMore) return false
  return joinBidiControls(left) === joinBidiControls(right)
}
