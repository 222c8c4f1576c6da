import {findPartitionPoint} from '../../core/read/binary-search.js'
import {
  countSplitAncestors,
  createTreePosition,
  getRunNode,
  resolvePositionAfter
} from '../../core/read/locate.js'
import type {TreeText} from '../../core/read/tree-text.js'
import {ATOM, BLOCK, CELL, hasAnyFlag, NOTE_REF} from '../../core/tree/node-flags.js'
import {isBlankText, type Node} from '../../core/tree/nodes.js'
import {isBefore, type TreePosition} from '../../core/tree/tree-position.js'

/** Resolve the tree position after `offset` and after any footnote references that follow it. */
export function resolvePositionAfterNoteRefs(text: TreeText, offset: number): TreePosition {
  const {frame, index} = text.getRunAt(offset - 1)
  const position = resolvePositionAfter(text, offset)
  const {leaf} = position
  if (!leaf || leaf.offset !== leaf.node.value?.length) return position

  let nextIndex = index + 1
  while (isNoteRef(frame.node.children[nextIndex])) nextIndex++
  return nextIndex > index + 1 ? createTreePosition(frame, nextIndex) : position
}

/**
 * Like `resolvePositionAfterNoteRefs`, but returns the end of the block or table row if no text
 * follows `offset` in it. Trailing images and other media are then retained with the text.
 */
export function resolvePositionAfterTrailingNodes(text: TreeText, offset: number): TreePosition {
  const run = text.getRunAt(offset - 1)
  let block = run.frame
  while (block.parent && (block.inheritedFlags & (CELL | ATOM) || !(block.flags & BLOCK)))
    block = block.parent

  const endsBlock =
    block.depth >= countSplitAncestors(text, offset, resolvePositionAfter(text, offset))
  return endsBlock && findLastLeaf(block.node) !== getRunNode(run)
    ? createTreePosition(block, block.node.children.length)
    : resolvePositionAfterNoteRefs(text, offset)
}

/** Whether the tree has any text, including white space, between `offset` and `position`. */
export function hasTextBetween(text: TreeText, offset: number, position: TreePosition): boolean {
  const {leaf} = resolvePositionAfter(text, offset)
  if (leaf && leaf.offset < (leaf.node.value?.length ?? 0)) return true
  const nextRun = text.runs[findPartitionPoint(text.runs, ({start}) => start < offset)]
  return (
    nextRun !== undefined && isBefore(createTreePosition(nextRun.frame, nextRun.index), position)
  )
}

function findLastLeaf(node: Node | undefined): Node | undefined {
  return node?.children?.length
    ? findLastLeaf(node.children.findLast((child) => !isBlankText(child)))
    : node
}

function isNoteRef(node: Node | undefined): boolean {
  return hasAnyFlag(node, NOTE_REF) || (node?.tagName === 'sup' && isNoteRef(node.children?.[0]))
}
