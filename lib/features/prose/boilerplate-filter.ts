import {checkDepth} from '../../core/check/errors.js'
import {
  ATOM,
  BLOCK,
  getNodeFlags,
  HIDDEN,
  hasAnyFlag,
  isBlock,
  OPAQUE
} from '../../core/tree/node-flags.js'
import {isBlankText, isText, type Node, type NodeTest, visitTree} from '../../core/tree/nodes.js'
import type {SelectedBlock} from './article/select.js'
import type {ProseContext} from './context.js'
import {isPlainInline} from './element-category.js'
import {isAlwaysExcluded} from './exclusions.js'
import type {PictureSelector} from './pictures/find.js'
import {isShortcodeNode} from './shortcodes/remove.js'
import {TooltipTracker} from './tooltips.js'

/** Determines which nodes are removed from the blocks of an article. */
export interface BoilerplateFilter {
  /** Whether to remove a node. Stateful: call it on nodes in document order. */
  shouldRemove: NodeTest
  /** Register `node` as the node of `block`. Call this before `shouldRemove(node)`. */
  registerBlock(node: Node, block: SelectedBlock): void
  /** The nodes removed so far, except those in blocks whose `isInArticle` is false. */
  readonly removedNodes: readonly Node[]
}

/**
 * Create a filter that removes non-prose blocks and the nodes that match `isBoilerplate`. `keep`
 * matches, the pictures that `pictureSelector` selects, and their ancestors are retained.
 */
export function createBoilerplateFilter(
  context: ProseContext,
  isBoilerplate: NodeTest,
  pictureSelector: PictureSelector | undefined
): BoilerplateFilter {
  const {keep, ignore} = context
  const blocks = new Map<Node, SelectedBlock>()
  /** Whether to remove a node, for the nodes that were classified together with an ancestor. */
  const removalByNode = new Map<Node, boolean>()

  /** Whether no visible content has been retained since the start of the last block. */
  let isAtBlockStart = true

  /** The block that contains the current node. */
  let currentBlock: SelectedBlock | undefined
  const removedNodes: Node[] = []
  const tooltips = new TooltipTracker()

  function shouldRemove(node: Node): boolean {
    currentBlock = blocks.get(node) ?? currentBlock
    const isRemoved = isExcluded(node)
    // Each node is tested once, so release its block.
    blocks.delete(node)
    if (isRemoved) {
      if (currentBlock?.isInArticle !== false) removedNodes.push(node)
      return true
    }
    tooltips.addRetainedNode(node)
    // A leading `br` in a block, as after a removed image, would render as an empty line.
    if (isAtBlockStart && node.tagName === 'br') return true
    if (isBlock(node)) isAtBlockStart = true
    else if (isAtBlockStart)
      isAtBlockStart = isText(node) ? isBlankText(node) : !hasAnyFlag(node, ATOM | OPAQUE)
    return false
  }

  function isExcluded(node: Node): boolean {
    if (isShortcodeNode(node) || ignore?.(node)) return true
    const isRemoved = removalByNode.get(node)
    if (isRemoved !== undefined || node.type === 'text') return isRemoved ?? false

    const block = blocks.get(node)
    if (!block && !keep && isPlainInline(node)) return false
    if (block && !block.isProse) return shouldRemoveBlock(node, block)
    const flags = getNodeFlags(node)
    // An inline spoiler is not removed here, because `replaceNode` substitutes a placeholder.
    const shouldPrune =
      !block &&
      (isBoilerplate(node) ||
        tooltips.isPopup(node) ||
        (flags & BLOCK && isAlwaysExcluded(node, context)))
    if (shouldPrune) return !pruneSubtree(node, true, 0)

    if (flags & BLOCK) pictureSelector?.collectCandidates(node)
    // Retain all of an atom or a `keep` match. Formula markup would match `isBoilerplate`.
    if (flags & ATOM || keep?.(node)) retainSubtree(node)
    return false
  }

  function shouldRemoveBlock(node: Node, {kind, isInArticle}: SelectedBlock): boolean {
    // Site chrome and footers are not searched for pictures or `keep` matches.
    if (kind === 'chrome' || kind === 'footer') return true
    // `collectCandidates` visits only children, and `node` may be an image, so wrap it in a root.
    if (isInArticle) pictureSelector?.collectCandidates({type: 'root', children: [node]})
    return !pruneSubtree(node, isInArticle, 0)
  }

  /**
   * Flag the descendants of `node` for removal, except selected pictures, `keep` matches and their
   * ancestors. Searches for pictures only if `includePictures` is true. Returns true if `node` is
   * retained.
   */
  function pruneSubtree(node: Node, includePictures: boolean, depth: number): boolean {
    checkDepth(depth)
    if (isShortcodeNode(node) || (depth > 0 && ignore?.(node))) return false
    if (pictureSelector?.selectPicture(node) || keep?.(node)) return retainSubtree(node)

    const hasPictures = includePictures && Boolean(pictureSelector?.mayContainPictures(node))
    if (!node.children || !(hasPictures || (keep && !(getNodeFlags(node) & HIDDEN)))) return false
    if (hasPictures && isBlock(node)) pictureSelector?.collectCandidates(node)

    let hasRetainedChild = false
    for (const child of node.children) {
      const isRetained = pruneSubtree(child, hasPictures, depth + 1)
      removalByNode.set(child, !isRetained)
      hasRetainedChild ||= isRetained
    }
    return hasRetainedChild
  }

  /**
   * Flag `node` and its descendants as retained. `script` elements are removed unless `node`
   * matches `keep`.
   */
  function retainSubtree(node: Node): true {
    const removesScripts = !keep?.(node)
    visitTree(node, (descendant) =>
      removalByNode.set(descendant, removesScripts && descendant.tagName === 'script')
    )
    return true
  }

  return {shouldRemove, removedNodes, registerBlock: (node, block) => void blocks.set(node, block)}
}
