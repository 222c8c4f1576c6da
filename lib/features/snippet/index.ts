import type {Cut} from '../../core/break/cut.js'
import type {ValidatorsFor} from '../../core/check/options.js'
import {createEnumValidator, positiveIntegerValidator} from '../../core/check/validators.js'
import {readContent} from '../../core/indicator/content.js'
import {type CutPlan, joinBidiControls, resolveIndicators} from '../../core/indicator/resolve.js'
import type {TextContext} from '../../core/options/settings.js'
import type {TreeContent} from '../../core/options/types.js'
import type {VisibleText} from '../../core/read/visible-text.js'
import type {BreakContext} from '../breaks/index.js'
import {
  getEllipsis,
  type IndicatorOptions,
  resolveIndicator,
  type SizeProvider
} from '../indicators.js'
import {treeContentType} from '../tree-indicators.js'
import {createMeasurer} from '../units/index.js'
import {chooseWindows} from './fragments.js'
import type {Hit} from './hits.js'
import type {Window} from './window.js'

export {openMatchingDetails} from './details.js'
export {HighlightingCopier} from './highlight.js'
export {parseQuery, type Query, searchHits} from './hits.js'

/** Options for how a snippet matches terms, and how many fragments it shows. */
export interface SearchOptions {
  /**
   * Where in a word a search term may match (default: `'anywhere'`). With `'prefix'`, `tea` finds
   * “teapot” but not “steam”. With `'word'`, it finds only “tea”.
   */
  match?: 'anywhere' | 'prefix' | 'word' | null | undefined
  /**
   * The maximum number of separate text fragments in a snippet (default: `1`; at most 16 are
   * shown). The fragments share `size`, and are separated by an ellipsis.
   */
  fragments?: number | null | undefined
}

export const searchValidators = {
  match: createEnumValidator(['anywhere', 'prefix', 'word']),
  fragments: {...positiveIntegerValidator, alias: /^(?:max|number_?of_?)?fragments?$/i}
} satisfies ValidatorsFor<SearchOptions>

/** The windows, cuts and indicators of a snippet. */
export interface SnippetPlan {
  windows: readonly Window[]
  /** The cuts before, between and after the windows, in order. */
  cuts: CutPlan<TreeContent>[]
  truncated: boolean
  readMore: TreeContent
  kept: number
}

/**
 * Choose the windows around `hits`, and resolve the ellipses and `readMore`. If `hasOmittedContent`
 * is true, `truncated` is true even if the windows include all the text.
 */
export function planSnippet(
  context: BreakContext & TextContext<SearchOptions & IndicatorOptions<TreeContent>>,
  hits: readonly Hit[],
  {hasOmittedContent}: {hasOmittedContent: boolean}
): SnippetPlan {
  const {text, options} = context
  const {size, countEllipsis} = context.settings
  const measurer = createMeasurer(context)
  const getTotalSize = (): number => measurer.measureKeptText(Infinity)
  const measureContent = (content: TreeContent): number =>
    countEllipsis ? measurer.measureIndicator(readContent(content).read(Infinity)) : 0
  const resolveEllipsis = (cut: Cut, getKeptSize: () => number): TreeContent =>
    resolveIndicator('ellipsis', getEllipsis(cut, context), treeContentType, {
      getKeptSize,
      getTotalSize
    })

  let windows: Window[] = []
  const getKeptSize = (): number =>
    windows.reduce(
      (sum, {start, end}, index) =>
        sum + measurer.measureSpan(start, end) + (index > 0 ? measurer.measureIndicator(' ') : 0),
      0
    )

  const cuts = resolveIndicators<TreeContent, number>(text, {
    countsIndicators: countEllipsis,
    initialIndicators: {
      ellipsis: countEllipsis
        ? resolveEllipsis({headEnd: 0}, () => Math.min(size, getTotalSize()))
        : '',
      readMore: ''
    },
    // The two ellipses must total less than `size`, so that the budget for text is positive.
    canFitEllipsis: (ellipsis) => !countEllipsis || measureContent(ellipsis) * 2 < size,
    reserveIndicators: (indicators, indicatorSize = 0) =>
      Math.max(
        indicatorSize,
        measureContent(indicators.ellipsis) + measureContent(joinBidiControls(indicators))
      ),
    planCuts(indicatorSize, allowsEllipsis) {
      windows = chooseWindows(context, measurer, {
        hits,
        maxCount: options.fragments ?? 1,
        indicatorSize
      })
      const getCutEllipsis = (cut: Cut): TreeContent =>
        allowsEllipsis ? resolveEllipsis(cut, getKeptSize) : ''
      return getCutsAroundWindows(windows).map((cut) => ({
        cut,
        ellipsis: getCutEllipsis(cut),
        readMore: ''
      }))
    }
  })

  const truncated = cuts.length > 0 || hasOmittedContent
  const sizeProvider: SizeProvider = {getKeptSize, getTotalSize}
  const readMore = truncated
    ? resolveIndicator('readMore', options.readMore, treeContentType, sizeProvider)
    : ''
  const spacedCuts = cuts.map((plannedCut) => addSpaceAfterEllipsis(text, plannedCut))
  return {windows, cuts: spacedCuts, truncated, readMore, kept: getKeptSize()}
}

/**
 * Append a space to `plannedCut.ellipsis` if it is between two windows in the same block, so that
 * they do not appear to be one phrase.
 */
function addSpaceAfterEllipsis(
  text: VisibleText,
  plannedCut: CutPlan<TreeContent>
): CutPlan<TreeContent> {
  const {cut, ellipsis} = plannedCut
  const {headEnd, tailStart} = cut
  if (!headEnd || tailStart === undefined || text.hasBlockBoundary(headEnd, tailStart))
    return plannedCut
  if (typeof ellipsis !== 'string') return {...plannedCut, ellipsis: [ellipsis, ' '].flat()}
  return ellipsis.endsWith(' ') ? plannedCut : {...plannedCut, ellipsis: `${ellipsis} `}
}

function getCutsAroundWindows(windows: readonly Window[]): Cut[] {
  return windows.flatMap(({start, end, before, after}, index) => {
    const cuts: Cut[] = []
    const next = windows[index + 1]
    if (index === 0 && before)
      cuts.push({headEnd: 0, tailStart: start, isComplete: before.isComplete})
    // `isComplete` is always false between two windows. Without an ellipsis, they would appear to
    // be continuous text.
    if (after)
      cuts.push({headEnd: end, tailStart: next?.start, isComplete: !next && after.isComplete})
    return cuts
  })
}
