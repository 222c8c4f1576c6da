import {type Cut, HEAD} from '../../core/break/cut.js'
import {type CutPlan, joinBidiControls, resolveCutPlan} from '../../core/indicator/resolve.js'
import type {TextContext} from '../../core/options/settings.js'
import {hasTextAfter, skipSpace, skipSpaceBackward} from '../../core/read/visible-text.js'
import {
  type CutConstraints,
  createSizeConstraint,
  intersectConstraints,
  type Layout
} from '../../features/fit.js'
import {
  getEllipsis,
  getStaticContent,
  type IndicatorContentType,
  resolveIndicator,
  type SizeProvider
} from '../../features/indicators.js'
import {roundUpLimit} from '../../features/round-up.js'
import {createMeasurer, type TextMeasurer} from '../../features/units/index.js'
import type {CommonOptions} from '../common-options.js'
import {type CutChooser, type CutContext, chooseCut} from './choose-cut.js'

/** The offsets of a cut, with the ellipsis and `readMore` to insert. */
export interface Plan<Content> extends CutPlan<Content> {
  measurer: TextMeasurer
  /** If `false`, only white space is omitted. */
  truncated: boolean
  /** Whether all text is kept. `truncated` can still be `true`, as when a paywall follows. */
  keepsAllText: boolean
}

/** The properties of the input, other than its text, that `planCut` needs. */
export interface PlanOptions<Content> {
  contentType: IndicatorContentType<Content>
  /** Measures the entire input, for the `omitted` count of callbacks (default: the text size). */
  getTotalSize?: (() => number) | undefined
  /** An offset that forces a cut and bounds the end of the head. It overrides `position`. */
  forcedEnd?: number | undefined
  /** Whether content outside of the text was omitted (default: `false`). */
  hasOmittedContent?: (() => boolean) | undefined
  /** Chooses the cut (default: `chooseCut`). */
  cutChooser?: CutChooser | undefined
}

/** The values that the helper functions of `planCut` share. */
interface PlanContext<Content> extends CutContext {
  options: CommonOptions<Content>
  planOptions: PlanOptions<Content>
  /** The text wrapped into the lines of `fit`. */
  layout: Layout | undefined
}

/** Decide whether and where to cut. This reads only text, so it applies to trees and strings. */
export function planCut<Content>(
  textContext: TextContext<CommonOptions<Content>>,
  planOptions: PlanOptions<Content>
): Plan<Content> {
  const {text, options, settings} = textContext
  const measurer = createMeasurer(textContext)
  const position = planOptions.forcedEnd === undefined ? (options.position ?? 'end') : 'end'
  const context: PlanContext<Content> = {
    text,
    options,
    settings,
    planOptions,
    measurer,
    layout: layOutText(textContext, measurer),
    position
  }

  const fullCut = findFullTextCut(context) ?? findLeadingWhitespaceCut(context)
  const plan = fullCut && planFullText(context, fullCut)
  if (plan) return plan

  const {cut, ellipsis, readMore, controls} = resolveCutAndIndicators(context)
  // `maxCharacterAdd` can extend the tail until it reaches the head, and then nothing is cut.
  const tailStart = options.maxCharacterAdd ? cut.tailStart : undefined
  const isJoined = tailStart !== undefined && skipSpace(text, cut.headEnd) >= tailStart
  const joinedPlan = isJoined && planFullText(context, {headEnd: text.read(Infinity).length})
  return (
    joinedPlan || {
      cut,
      ellipsis,
      readMore,
      controls,
      measurer,
      truncated: true,
      keepsAllText: false
    }
  )
}

/**
 * Whether a plan removes any content. Even with `keepsAllText`, it may remove a leading blank line.
 */
export function removesContent({keepsAllText, cut}: Plan<unknown>): boolean {
  return !keepsAllText || cut.tailStart === 0
}

/**
 * Create the plan for a `cut` that keeps all text. If other content was omitted, the plan has
 * `readMore` but no ellipsis. Returns `undefined` if that `readMore` does not fit in `layout`.
 */
function planFullText<Content>(context: PlanContext<Content>, cut: Cut): Plan<Content> | undefined {
  const {options, planOptions, measurer, layout} = context
  const plan = {cut, ellipsis: '', readMore: '', measurer, truncated: false, keepsAllText: true}
  if (!planOptions.hasOmittedContent?.()) return plan

  const {contentType} = planOptions
  const readMore = resolveIndicator(
    'readMore',
    options.readMore,
    contentType,
    createSizeProvider(context, cut)
  )
  const constraint = layout?.createConstraint({
    ellipsis: contentType.readContent(''),
    readMore: contentType.readContent(readMore)
  })
  const isEmpty = cut.headEnd === 0 && cut.tailStart === undefined
  if (!constraint || isEmpty || constraint.allowsCut(cut.headEnd, cut.tailStart))
    return {...plan, readMore, truncated: true}
}

function createSizeProvider<Content>(
  {planOptions, measurer}: PlanContext<Content>,
  {headEnd, tailStart}: Cut
): SizeProvider {
  const getTotalSize = planOptions.getTotalSize ?? (() => measurer.measureKeptText(Infinity))
  return {getKeptSize: () => measurer.measureKeptText(headEnd, tailStart), getTotalSize}
}

/**
 * Wrap `text` into the lines of `fit`. A text within `threshold` is not cut, and needs no layout.
 */
function layOutText(
  {text, options}: TextContext<CommonOptions<unknown>>,
  measurer: TextMeasurer
): Layout | undefined {
  const {fit, threshold, ambiguousWidth} = options
  if (
    !fit ||
    (typeof threshold === 'number' && !hasTextAfter(text, measurer.findMaxOffset(threshold)))
  )
    return
  return fit.layOut(text, ambiguousWidth ?? 1)
}

/** Return a cut that keeps all text, or `undefined` if more than white space exceeds the budget. */
function findFullTextCut<Content>(context: PlanContext<Content>): Cut | undefined {
  const {text, planOptions, layout, position} = context
  if (planOptions.forcedEnd !== undefined) return
  if (layout?.forcesCut && position === 'end' && hasTextAfter(text, 0)) return

  const limit = Math.min(findSizeLimit(context), layout?.end ?? Infinity)
  const headEnd = limit === Infinity ? text.read(limit).length : limit
  if (hasTextAfter(text, headEnd)) return
  // Preserved white space beyond the budget is removed, without an ellipsis.
  const exceedsBudget = context.settings.isVerbatim && text.read(headEnd + 1).length > headEnd
  return {headEnd: exceedsBudget ? skipSpaceBackward(text, headEnd) : headEnd}
}

/** Find the maximum length of an uncut text under `size`, `threshold` and `maxCharacterAdd`. */
function findSizeLimit<Content>(context: PlanContext<Content>): number {
  const {options, settings, measurer, position} = context
  const budget = Math.max(settings.size, options.threshold ?? 0)
  // `fit` determines the limit, so the text need not be read to its end.
  if (options.fit && budget === Infinity) return Infinity

  const limit = measurer.findMaxOffset(budget)
  if (!options.maxCharacterAdd || position !== 'end') return limit
  return Math.max(limit, roundUpLimit(context, HEAD, measurer.findMaxOffset(settings.size)))
}

/**
 * With `position: 'start'`, return a cut that removes only the leading white space, if the rest
 * fits. As with trailing white space, this removal gets no ellipsis.
 */
function findLeadingWhitespaceCut<Content>(context: PlanContext<Content>): Cut | undefined {
  const {text, settings, planOptions, measurer, layout, position} = context
  if (position !== 'start') return
  const tailStart = skipSpace(text, 0)
  // A leading `br` adds no text, but it occupies a line in `layout`.
  if (tailStart === 0 && !layout) return

  const layoutConstraint = layout?.createConstraint({
    ellipsis: planOptions.contentType.readContent(''),
    readMore: planOptions.contentType.readContent('')
  })
  if (createSizeConstraint(layoutConstraint, measurer, settings.size, '').allowsCut(0, tailStart))
    return {headEnd: 0, tailStart}
}

/** Choose the cut together with its ellipsis and `readMore`, which can reduce the text budget. */
function resolveCutAndIndicators<Content>(context: PlanContext<Content>): CutPlan<Content> {
  const {text, options, settings, planOptions, measurer, layout} = context
  const {size, countEllipsis} = settings
  const {contentType, cutChooser = chooseCut} = planOptions
  const getCountedText = (indicator: Content | string): string =>
    countEllipsis ? contentType.readContent(indicator).read(Infinity) : ''
  const isEllipsisEnabled = getEllipsis({isComplete: false}, context) !== ''

  return resolveCutPlan<Content, CutConstraints>(text, {
    countsIndicators: countEllipsis || layout !== undefined,
    initialIndicators: {
      ellipsis: getStaticContent(getEllipsis({isComplete: mayBeComplete(context)}, context)),
      readMore: getStaticContent(options.readMore)
    },
    canFitEllipsis: (ellipsis) =>
      !countEllipsis || measurer.measureIndicator(getCountedText(ellipsis)) <= size,

    reserveIndicators(indicators, constraints) {
      const layoutConstraint = layout?.createConstraint({
        ellipsis: contentType.readContent(indicators.ellipsis),
        readMore: contentType.readContent(indicators.readMore)
      })
      const countedText = countEllipsis
        ? getCountedText(indicators.ellipsis) + joinBidiControls(indicators)
        : ''
      return {
        constraint: intersectConstraints(
          constraints?.constraint,
          createSizeConstraint(layoutConstraint, measurer, size, countedText)
        ),
        layoutConstraint
      }
    },

    planCuts(constraints, allowsEllipsis) {
      const hasEllipsis = allowsEllipsis && isEllipsisEnabled
      const cut = cutChooser(context, constraints, hasEllipsis)
      const sizeProvider = createSizeProvider(context, cut)
      const ellipsis = hasEllipsis
        ? resolveIndicator('ellipsis', getEllipsis(cut, context), contentType, sizeProvider)
        : ''
      return [
        {
          cut,
          ellipsis,
          readMore: resolveIndicator('readMore', options.readMore, contentType, sizeProvider)
        }
      ]
    }
  })
}

/** Whether the cut may be at the end of a sentence or a block, where it needs no ellipsis. */
function mayBeComplete<Content>({
  options: {breakAt, unit},
  planOptions
}: PlanContext<Content>): boolean {
  const isBySegment = (breakAt ?? 'word') !== 'word' || unit === 'sentence' || unit === 'block'
  return isBySegment || planOptions.forcedEnd !== undefined
}
