import {HEAD} from '../core/break/cut.js'
import {coreValidators} from '../core/check/validators.js'
import {readContent} from '../core/indicator/content.js'
import {descendToBlock} from '../core/indicator/edge.js'
import {findBlockInsertionDepth, insertAtCut} from '../core/indicator/insert.js'
import type {TreeContent} from '../core/options/types.js'
import {isBlock} from '../core/tree/node-flags.js'
import {isText, type Node, type Parent} from '../core/tree/nodes.js'
import {isTemporaryWrapper} from '../core/tree/temporary-wrappers.js'
import type {IndicatorContentType} from './indicators.js'

export const treeContentType: IndicatorContentType<TreeContent> = {
  validator: coreValidators.ellipsis,
  readContent
}

/**
 * Insert `nodes` (the `readMore` content) at the end of the block that contains the cut, or after
 * that block. `openAncestors` has the ancestors of the cut, and `indicatorNodes` the nodes of
 * the ellipsis.
 */
export function insertReadMore(
  {
    openAncestors,
    indicatorNodes
  }: {openAncestors: readonly Parent[]; indicatorNodes: readonly Node[]},
  nodes: Node[],
  blockSeparator = ' '
): void {
  const ancestors = descendToBlock(openAncestors, HEAD)
  const depth = findBlockInsertionDepth(ancestors, nodes)
  // `readMore` is inserted after a heading. If that heading is unwrapped, no tag separates its last
  // word from `readMore`, so `blockSeparator` must be inserted.
  const exitedBlocks = ancestors.slice(depth + 1).filter(isBlock)
  const [first] = nodes
  const isSeparated = isBlock(first) || (isText(first) && /^\s/.test(first.value))
  const needsGap = exitedBlocks.length > 0 && exitedBlocks.every(isTemporaryWrapper) && !isSeparated
  insertAtCut(
    ancestors,
    depth,
    needsGap ? [{type: 'text', value: blockSeparator}, ...nodes] : nodes,
    HEAD,
    indicatorNodes
  )
}
