import {type Cut, HEAD, TAIL} from '../../core/break/cut.js'
import {NodeCopier} from '../../core/cut/copy.js'
import {type Slice, sliceHead} from '../../core/cut/head.js'
import {removeId} from '../../core/cut/repair.js'
import {repairTables} from '../../core/cut/row-spans.js'
import {createEllipsisNodes} from '../../core/indicator/content.js'
import {descendToBlock, getSplitAncestors} from '../../core/indicator/edge.js'
import {insertEllipsis} from '../../core/indicator/insert.js'
import type {CutPlan} from '../../core/indicator/resolve.js'
import type {TextContext} from '../../core/options/settings.js'
import type {TreeContent} from '../../core/options/types.js'
import {
  resolveHeadEnd,
  resolvePositionAfter,
  resolvePositionBefore
} from '../../core/read/locate.js'
import type {TreeText} from '../../core/read/tree-text.js'
import {hasTextAfter, skipSpaceBackward} from '../../core/read/visible-text.js'
import type {Node, Parent} from '../../core/tree/nodes.js'
import {countCommonAncestors, type TreePosition} from '../../core/tree/tree-position.js'
import {
  hasTextBetween,
  resolvePositionAfterNoteRefs,
  resolvePositionAfterTrailingNodes
} from '../../features/breaks/index.js'
import type {MarkerRange} from '../../features/marker/index.js'
import {
  joinTail,
  restoreDocumentHead,
  restoreSummaries,
  type sliceRange,
  sliceTail
} from '../../features/position/index.js'
import type {RawTagRepairs} from '../../features/raw.js'

/** A `TextContext` whose `text` is read from a tree. */
export interface TreeContext extends TextContext<unknown> {
  text: TreeText
  /** The range of the author's marker. Only a `DocumentContext` has one. */
  marker?: MarkerRange | undefined
  /** Functions that balance the tags in `raw` nodes. Only a `DocumentContext` has them. */
  rawTags?: RawTagRepairs
}

/** A copy of the kept content, with its ellipses. */
export interface CopiedContent extends Slice {
  /** The ellipsis nodes. They come from the options, not from the input. */
  ellipses: Node[]
  /** The number of open ancestors at the end of the first kept range. */
  depth: number
}

/** A cut with its tree positions. The head ends at `end`, and the tail starts at `start`. */
interface ResolvedCut {
  plannedCut: CutPlan<TreeContent>
  end: TreePosition | undefined
  start: TreePosition | undefined
}

/**
 * Copy the content that `cuts` keep, and insert an ellipsis at each cut. An excerpt has at most one
 * cut, and a snippet can have one on each side of each fragment. All positions refer to the
 * measured tree, not to the copy. The result's `openAncestors` is the path to the insertion point
 * of `readMore`.
 *
 * @param sliceAfter Copies the content after a cut. With several cuts, it must be `sliceRange`.
 */
export function copyContent(
  context: TreeContext,
  cuts: readonly CutPlan<TreeContent>[],
  copier: NodeCopier,
  sliceAfter: typeof sliceRange = sliceTail
): CopiedContent {
  const resolvedCuts = cuts.map((plannedCut) => resolveCutPositions(context, plannedCut))
  const [firstCut] = resolvedCuts
  const ellipses: Node[] = []
  const {tree, openAncestors: firstOpenAncestors} = copyFirstRange(
    context,
    resolvedCuts,
    copier,
    ellipses,
    sliceAfter
  )
  let openAncestors = firstOpenAncestors

  for (const [index, {plannedCut, end, start}] of resolvedCuts.entries()) {
    if (!end) continue
    // Raw tags that enclose a common ancestor of the head and the tail are not split by the cut.
    const commonDepth = start ? countCommonAncestors(end, start) : 1
    const ellipsis = createEllipsisNodes(plannedCut)
    ellipses.push(...ellipsis)
    const rawParents = copier.hasNonHastNodes ? openAncestors.slice(commonDepth - 1) : []
    const cutParents = insertHeadEllipsis(
      context,
      {plannedCut, end, ellipsis},
      openAncestors,
      rawParents
    )
    if (!start) {
      openAncestors = cutParents
      break
    }

    const tail = sliceAfter(start, copier, {head: end}, resolvedCuts[index + 1])
    if (copier.hasNonHastNodes)
      context.rawTags?.reopenTags(start, tail.openAncestors, commonDepth - 1)
    openAncestors = joinTail(openAncestors, tail, commonDepth, getCutGap(context, plannedCut.cut))
  }

  if (copier.hasRemovedRows || firstCut?.start) repairTables(copier)
  return {
    tree,
    openAncestors: firstCut && !firstCut.start ? openAncestors : [tree],
    ellipses,
    depth: firstOpenAncestors.length
  }
}

/** The properties of the copied head that `copyRest` needs. */
type CopiedHead = Pick<CopiedContent, 'depth'> & Pick<NodeCopier, 'hasNonHastNodes'> & {cut: Cut}

/** Copy all content after `head.cut`. This is the `rest` of `split`. */
export function copyRest(context: TreeContext, head: CopiedHead): Parent {
  const {settings, marker} = context
  const end = findHeadPosition(context, head.cut)
  const start = end === marker?.start ? marker.end : end
  const copier = new NodeCopier(settings)
  const rest = sliceTail(start, copier)
  restoreSummaries(start, rest.openAncestors, copier)
  repairTables(copier)
  // A split element keeps its `id` in the head only, so that ids stay unique.
  rest.openAncestors.slice(0, head.depth).forEach(removeId)
  if (head.hasNonHastNodes || copier.hasNonHastNodes)
    context.rawTags?.reopenTags(start, rest.openAncestors)
  return rest.tree
}

function resolveCutPositions(context: TreeContext, plannedCut: CutPlan<TreeContent>): ResolvedCut {
  const {headEnd, tailStart} = plannedCut.cut
  const start = tailStart === undefined ? undefined : resolvePositionBefore(context.text, tailStart)
  return {
    plannedCut,
    end: start && headEnd === 0 ? undefined : findHeadPosition(context, plannedCut.cut),
    start
  }
}

/** Copy the first kept range. The result's `openAncestors` are those at the end of the range. */
function copyFirstRange(
  {text, rawTags, settings}: TreeContext,
  [firstCut, secondCut]: readonly ResolvedCut[],
  copier: NodeCopier,
  ellipses: Node[],
  sliceAfter: typeof sliceRange
): Slice {
  if (firstCut?.end) {
    const {cut, ellipsis} = firstCut.plannedCut
    const keepsEmptyAncestors =
      cut.headEnd === 0 && !cut.isExplicit && (ellipsis !== '' || !settings.isLossless)
    return sliceHead(firstCut.end, copier, {keepsEmptyAncestors, tail: firstCut.start})
  }

  const tailStart = firstCut?.plannedCut.cut.tailStart
  if (!firstCut?.start || tailStart === undefined)
    return {tree: copier.copyTree(text.tree), openAncestors: []}
  const {start} = firstCut
  const {tree, openAncestors, openAtEnd} = sliceAfter(start, copier, {}, secondCut)
  const previousPosition = resolvePositionAfter(
    text,
    skipSpaceBackward(text, tailStart) || tailStart || 1
  )
  const ancestors = descendToBlock(
    openAncestors.slice(0, countCommonAncestors(start, previousPosition)),
    TAIL
  )
  const ellipsis = createEllipsisNodes(firstCut.plannedCut)

  restoreDocumentHead(start, openAncestors, copier)
  ellipses.push(...ellipsis)
  insertEllipsis(ancestors, ellipsis, TAIL)
  if (copier.hasNonHastNodes) rawTags?.reopenTags(start, openAncestors)
  return {tree, openAncestors: openAtEnd}
}

function findHeadPosition(
  {text, settings, marker}: TreeContext,
  {headEnd, isExplicit, isComplete}: Cut
): TreePosition {
  if (marker && isExplicit && (isComplete || !marker.followsText)) return marker.start
  // A complete sentence or block gets no default ellipsis, so nothing would indicate an omission.
  // Its trailing footnote references and images are therefore kept.
  if (headEnd > 0 && hasTextAfter(text, headEnd)) {
    const trailingEnd = isComplete ? resolvePositionAfterTrailingNodes(text, headEnd) : undefined
    // With `preserveWhitespace`, keeping an image would also keep the uncounted white space before
    // it.
    if (trailingEnd && !(settings.isVerbatim && hasTextBetween(text, headEnd, trailingEnd)))
      return trailingEnd
    if (isComplete || settings.isLossless) return resolvePositionAfterNoteRefs(text, headEnd)
  }
  return resolveHeadEnd(text, headEnd)
}

/**
 * Insert `ellipsis` at the end of the head, and close the raw tags that are open in `rawParents`.
 * Returns the ancestors whose text is split by the cut.
 */
function insertHeadEllipsis(
  {text, rawTags}: TreeContext,
  {
    plannedCut,
    end,
    ellipsis
  }: {plannedCut: CutPlan<TreeContent>; end: TreePosition; ellipsis: Node[]},
  openAncestors: Parent[],
  rawParents: readonly Parent[]
): Parent[] {
  const hasEllipsis = ellipsis.length > 0
  const hasIndicators = hasEllipsis || plannedCut.readMore !== ''
  const cutParents = hasIndicators
    ? getSplitAncestors(text, plannedCut.cut.headEnd, end, openAncestors)
    : openAncestors
  const ancestors = hasEllipsis ? descendToBlock(cutParents, HEAD) : cutParents

  // A string ellipsis is inserted inside the raw tags. A node is inserted after them, because it
  // may be a link, and links must not nest.
  const isText = typeof plannedCut.ellipsis === 'string'
  if (hasEllipsis && isText) insertEllipsis(ancestors, ellipsis, HEAD)
  rawTags?.closeTags(rawParents)
  if (hasEllipsis && !isText) insertEllipsis(ancestors, ellipsis, HEAD)
  return cutParents
}

/**
 * Get the separator between the head and the tail. If they are in different blocks, they were
 * measured with `blockSeparator` between them, so the result needs it too.
 */
function getCutGap({text, settings}: TreeContext, {headEnd, tailStart = headEnd}: Cut): string {
  return text.hasBlockBoundary(headEnd, tailStart) ? settings.blockSeparator : ''
}
