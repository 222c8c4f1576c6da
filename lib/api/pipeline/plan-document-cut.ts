import {type Cut, HEAD} from '../../core/break/cut.js'
import type {TreeContent} from '../../core/options/types.js'
import {skipSpaceBackward} from '../../core/read/visible-text.js'
import {type Break, createProtectedSearch} from '../../features/breaks/index.js'
import type {CutConstraints} from '../../features/fit.js'
import {createMarkerBreak, findMarkerOffset} from '../../features/marker/index.js'
import {deduplicateEllipsis, dropTrailingFragment} from '../../features/prose/index.js'
import {treeContentType} from '../../features/tree-indicators.js'
import {type CutChooser, type CutContext, chooseCut} from './choose-cut.js'
import {type Plan, planCut} from './plan-cut.js'
import type {DocumentContext} from './prepare-document.js'

/** Plan the cut of a document, applying the `marker` and `prose` options. */
export function planDocumentCut(
  context: DocumentContext,
  getTotalSize: () => number
): Plan<TreeContent> {
  const {text, marker, leadIns, hasOmittedContent} = context
  const planCutUpTo = (forcedEnd: number | undefined): Plan<TreeContent> =>
    planCut(context, {
      contentType: treeContentType,
      getTotalSize,
      hasOmittedContent,
      forcedEnd,
      cutChooser: createCutChooser(context, forcedEnd)
    })

  const plan = planCutUpTo(marker && findMarkerOffset(text, marker))
  if (!plan.keepsAllText || !leadIns) return plan
  // A final lead-in, such as “Run this…”, implies omitted content. So force a cut although it fits.
  const end = skipSpaceBackward(text, plan.cut.headEnd)
  return leadIns.findLeadInKind(text, end) === 'last' ? planCutUpTo(end) : plan
}

function createCutChooser(
  {text, options, leadIns}: DocumentContext,
  forcedEnd: number | undefined
): CutChooser {
  return (context, constraints, hasEllipsis) => {
    const {measurer, settings} = context
    // `prose` may remove an incomplete sentence, if at least half of the budget remains used. With
    // `fit` or `maxBytes`, the budget is the size of the text up to `limit`.
    const refineBreak = (candidate: Break, limit: number): Break =>
      dropTrailingFragment(context, candidate, {
        hasEllipsis,
        isLongEnough: (end) =>
          measurer.measureKeptText(end) * 2 >=
          (constraints.layoutConstraint ? measurer.measureKeptText(limit) : settings.size)
      })

    const cut =
      (forcedEnd === undefined ? undefined : findMarkerCut(forcedEnd, context, constraints)) ??
      chooseCut(context, constraints, hasEllipsis, {
        forcedEnd,
        refineBreak: options.prose ? refineBreak : undefined
      })
    return hasEllipsis
      ? deduplicateEllipsis(text, cut, leadIns?.findLeadInKind(text, cut.headEnd))
      : cut
  }
}

/**
 * Return the cut at `markerOffset`, or `undefined` if it violates the `constraint` that `fit` or
 * `countEllipsis` imposes.
 */
function findMarkerCut(
  markerOffset: number,
  context: CutContext,
  {constraint, layoutConstraint}: CutConstraints
): Cut | undefined {
  const isBounded = layoutConstraint || context.settings.countEllipsis
  if (isBounded && !constraint.allowsCut(markerOffset)) return
  const {offset, isComplete} = createMarkerBreak(createProtectedSearch(context, HEAD, markerOffset))
  if (!isBounded || offset === 0 || constraint.allowsCut(offset))
    return {headEnd: offset, isComplete, isExplicit: true}
}
