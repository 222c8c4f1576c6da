import type {Cut} from '../../core/break/cut.js'
import {NodeCopier} from '../../core/cut/copy.js'
import type {Defaults} from '../../core/options/settings.js'
import type {Excerpt} from '../../core/options/types.js'
import {asHast, type Node, type Parent} from '../../core/tree/nodes.js'
import {type Input, runWithRetry} from '../input.js'
import {removePaidContent} from '../paywall.js'
import {copyContent} from './copy-content.js'
import {finalizeTree, getPlainText} from './finalize-tree.js'
import {removesContent} from './plan-cut.js'
import {planDocumentCut} from './plan-document-cut.js'
import {type DocumentContext, measureInput, prepareDocument} from './prepare-document.js'

/** The defaults of an entry point, and which result fields it needs besides `tree`. */
export interface TreeDefaults extends Defaults {
  /** Whether to compute `text` and `kept`, which takes extra time. */
  includesTextAndSize?: boolean
}

/** The defaults of the functions that return an `Excerpt`. */
export const excerptDefaults: TreeDefaults = {ellipsis: '…', includesTextAndSize: true}

/** The result of cutting a tree. */
export interface CutResult {
  tree: Parent
  truncated: boolean
  /** The plain text of `tree` without `readMore`, or `''` unless `includesTextAndSize` is set. */
  text: string
  /** The size of the kept text, or 0 unless `includesTextAndSize` is set. */
  kept: number
}

/** A `CutResult` with the additional fields that `split` and the adapters need. */
export interface DetailedCutResult extends CutResult {
  cut: Cut
  /** The number of ancestors that the cut splits. */
  depth: number
  /** Whether nodes other than elements, text and comments were copied, such as `raw` nodes. */
  hasNonHastNodes: boolean
  /** The last input node that was read, or `undefined` if any node may have been read. */
  lastReadNode: Node | undefined
}

/**
 * Truncate `document` with all features: select and edit its nodes, plan and copy as `cutTree`
 * does, and finalize the copy. If the input is a single text node, the result wraps it in a root.
 */
export function cutDocument(document: Input, defaults: TreeDefaults): DetailedCutResult {
  const cutInput = (initialInput: Input): DetailedCutResult =>
    runWithRetry(initialInput, (input) =>
      cutPreparedDocument(prepareDocument(input, defaults), input, defaults)
    )

  const result = cutInput(document)
  // Paywalls are rare, so search for one after the cut, and only up to `lastReadNode`.
  const publicInput = removePaidContent(document, result.lastReadNode)
  return publicInput === document ? result : cutInput(publicInput)
}

/** Run the stages of `cutDocument` after `prepareDocument`. `split` reuses `context` afterward. */
export function cutPreparedDocument(
  context: DocumentContext,
  input: Input,
  defaults: TreeDefaults
): DetailedCutResult {
  // Plan the cut.
  const {text, settings} = context
  let totalSize: number | undefined
  const plan = planDocumentCut(context, () => {
    totalSize ??= measureInput(input)
    return totalSize
  })
  const {cut, measurer, truncated, readMore} = plan

  // Copy the kept content, and insert the indicators.
  const copier = new NodeCopier(settings)
  // With `preserveWhitespace`, white space beyond the budget is removed even if all words fit.
  const isCut =
    removesContent(plan) || (settings.isVerbatim && text.read(cut.headEnd + 1).length > cut.headEnd)
  const content = copyContent(context, isCut ? [plan] : [], copier)
  const plainText = defaults.includesTextAndSize ? getPlainText(content.tree, context) : ''
  const keptSize = defaults.includesTextAndSize
    ? measurer.measureKeptText(cut.headEnd, cut.tailStart)
    : 0
  const tree = finalizeTree(content, context, {truncated, readMore})
  const {hasNonHastNodes} = copier
  // If `totalSize` was computed for `omitted`, the entire input was read.
  const lastReadNode = totalSize === undefined ? context.getLastReadNode() : undefined
  return {
    tree,
    truncated,
    text: plainText,
    kept: keptSize,
    cut,
    depth: content.depth,
    hasNonHastNodes,
    lastReadNode
  }
}

/** Reduce a result to the fields of the public `Excerpt`. */
export function toExcerpt({tree, text, truncated, kept}: CutResult): Excerpt {
  return {tree: asHast(tree), text, truncated, kept}
}
