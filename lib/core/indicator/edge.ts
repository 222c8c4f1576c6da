import {HEAD, type Side} from '../break/cut.js'
import {countSplitAncestors} from '../read/locate.js'
import type {TreeText} from '../read/tree-text.js'
import {hasTextAfter} from '../read/visible-text.js'
import {
  ATOM,
  BLOCK,
  getNodeFlags,
  hasVisibleContent,
  isHiddenByDetails,
  OPAQUE
} from '../tree/node-flags.js'
import {isParent, type Node, type Parent} from '../tree/nodes.js'
import type {TreePosition} from '../tree/tree-position.js'

/** Get the index of the visible child nearest to the cut, or -1 if no child is visible. */
export function findEdgeChildIndex(parent: Parent, side: Side): number {
  const flags = getNodeFlags(parent)
  const isVisibleChild = (child: Node): boolean =>
    !isHiddenByDetails(flags, child) && hasVisibleContent(child)
  return side === HEAD
    ? parent.children.findLastIndex(isVisibleChild)
    : parent.children.findIndex(isVisibleChild)
}

/**
 * Extend `ancestors` down to the block that contains the text at the cut. The inline elements
 * around that text were not split, so indicators are not inserted into them. For `[root]` with
 * `<ul><li>a <b>b</b></li></ul>`, returns `[root, ul, li]`.
 */
export function descendToBlock(ancestors: readonly Parent[], side: Side): Parent[] {
  const path = [...ancestors]
  let length = path.length

  for (let parent = path.at(-1); parent; ) {
    const child: Node | undefined = parent.children[findEdgeChildIndex(parent, side)]
    if (!child || !isParent(child) || getNodeFlags(child) & (ATOM | OPAQUE)) break
    path.push(child)
    if (getNodeFlags(child) & BLOCK) length = path.length
    parent = child
  }

  return path.slice(0, length)
}

/**
 * Get the `openAncestors` that also contain text after `end`. In `<p><b>Tea|</b> time</p>`, the `p`
 * is split and the `b` is not, so the ellipsis is inserted after the `b`.
 */
export function getSplitAncestors(
  text: TreeText,
  end: number,
  position: TreePosition,
  openAncestors: Parent[]
): Parent[] {
  return hasTextAfter(text, end)
    ? openAncestors.slice(0, countSplitAncestors(text, end, position))
    : openAncestors
}
