import {HEAD} from './break/cut.js'
import {breakAtWord} from './break/find-break.js'
import {createBreakSearch} from './break/search.js'
import {NodeCopier} from './cut/copy.js'
import {removeDanglingNoteRefs} from './cut/footnotes.js'
import {sliceHead} from './cut/head.js'
import {repairTables} from './cut/row-spans.js'
import {wordSeparationNormalizer} from './edit/content-boundary.js'
import {EditedTree} from './edit/edited-tree.js'
import {createLimitFinder, type LimitFinder} from './fit/limit.js'
import {createEllipsisNodes, readContent} from './indicator/content.js'
import {descendToBlock, getSplitAncestors} from './indicator/edge.js'
import {insertEllipsis} from './indicator/insert.js'
import {type CutPlan, joinBidiControls, resolveCutPlan} from './indicator/resolve.js'
import {toOptionalTest} from './options/node-test.js'
import {type Defaults, type TextContext, toReaderConfig, toSettings} from './options/settings.js'
import type {CoreOptions, TreeContent} from './options/types.js'
import {containsPaywall} from './paywall/find.js'
import {extractPublicContent, type PublicContent} from './paywall/public-content.js'
import {resolveHeadEnd} from './read/locate.js'
import {TreeText} from './read/tree-text.js'
import {hasTextAfter} from './read/visible-text.js'
import type {Node, Parent} from './tree/nodes.js'
import {countGraphemeClusters} from './unicode/graphemes.js'

/** The result of `abridge`. */
export interface CoreResult {
  tree: Parent
  truncated: boolean
  /** The retained visible text. */
  keptText: string
  /** The last input node that was read, or `undefined` if the whole tree may have been read. */
  lastReadNode: Node | undefined
}

/**
 * Truncate `document` with the basic options. `rehype-abridge/core` calls this function. The other
 * entry points call the same stages from `lib/api`, with features between them.
 */
export function abridge(document: Parent, options: CoreOptions, defaults: Defaults): CoreResult {
  const result = runStages({tree: document, hasPaidContent: false}, options, defaults)
  // Content after a paywall must be excluded. Paywalls are rare, so the search runs after the cut
  // and stops at `lastReadNode`.
  if (!containsPaywall(document, {lastNode: result.lastReadNode})) return result
  return runStages(extractPublicContent(document), options, defaults)
}

/** Truncate `tree` in six stages: edit, read, fit, break, cut and indicator. */
function runStages(
  {tree: input, hasPaidContent}: Pick<PublicContent, 'tree' | 'hasPaidContent'>,
  options: CoreOptions,
  defaults: Defaults
): CoreResult {
  // Edit: remove the nodes that match `ignore` before any later stage reads them.
  const readerInput = {tree: input, readerConfig: toReaderConfig(options)}
  const ignore = toOptionalTest('ignore', options.ignore)
  const editedTree =
    ignore && new EditedTree(readerInput, {ignore, boundaryNormalizers: [wordSeparationNormalizer]})
  const {tree, readerConfig} = editedTree ?? readerInput
  const settings = toSettings(options, defaults, readerConfig)

  // Read: extract the visible text. The tree is traversed lazily, as later stages request text.
  const text = new TreeText(tree, readerConfig)

  // Fit: find `limit`, the offset after `size` grapheme clusters.
  const findLimit = createLimitFinder(text)
  const limit = findLimit(settings.size)
  const isTooLong = hasTextAfter(text, limit)
  const truncated = isTooLong || hasPaidContent

  // Break: search backward from `limit` for a break opportunity, such as a word boundary.
  const plan = isTooLong ? findCut({text, options, settings}, findLimit) : undefined
  const end = plan?.cut.headEnd ?? limit

  // Cut: copy the content before `end`.
  const copier = new NodeCopier(readerConfig)
  const position = plan && resolveHeadEnd(text, end)
  const head = position
    ? sliceHead(position, copier, {keepsEmptyAncestors: end === 0})
    : {tree: copier.copyTree(tree), openAncestors: []}

  // Indicator: insert the ellipsis after the last retained text.
  const ellipsis = plan ? createEllipsisNodes(plan) : []
  if (position && ellipsis.length > 0) {
    const parents = getSplitAncestors(text, end, position, head.openAncestors)
    insertEllipsis(descendToBlock(parents, HEAD), ellipsis, HEAD)
  }

  if (copier.hasRemovedRows) repairTables(copier)
  removeDanglingNoteRefs(head.tree, text, truncated ? undefined : input)
  const keptText = text.read(end).slice(0, end)
  return {
    tree: head.tree,
    truncated,
    keptText,
    lastReadNode: (editedTree ?? text).getLastReadNode()
  }
}

/** Find the last break within `size`. If `countEllipsis` is true, `size` includes the ellipsis. */
function findCut(
  {text, options, settings}: TextContext<CoreOptions>,
  findLimit: LimitFinder
): CutPlan<TreeContent> {
  const {size, countEllipsis} = settings
  const requestedEllipsis = options.ellipsis ?? settings.defaultEllipsis
  const measureContent = (content: TreeContent): number =>
    countEllipsis ? countGraphemeClusters(readContent(content).read(Infinity), 0, Infinity) : 0

  return resolveCutPlan<TreeContent, number>(text, {
    countsIndicators: countEllipsis,
    initialIndicators: {ellipsis: requestedEllipsis, readMore: ''},
    canFitEllipsis: (ellipsis) => measureContent(ellipsis) <= size,
    reserveIndicators: (indicators, remainingBudget = size) =>
      Math.min(
        remainingBudget,
        size - measureContent(indicators.ellipsis) - measureContent(joinBidiControls(indicators))
      ),
    planCuts(remainingBudget, allowsEllipsis) {
      const ellipsis = allowsEllipsis ? requestedEllipsis : ''
      const search = createBreakSearch(text, settings, HEAD, findLimit(remainingBudget))
      return [{cut: {headEnd: breakAtWord(search, ellipsis !== '')}, ellipsis, readMore: ''}]
    }
  })
}
