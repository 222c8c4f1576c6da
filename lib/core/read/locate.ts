import {ATOM, BLOCK, CLOSED_DETAILS, NO_TEXT_CHILDREN} from '../tree/node-flags.js'
import {getChildAt, isText, type Node} from '../tree/nodes.js'
import {countCommonAncestors, type TreePosition} from '../tree/tree-position.js'
import {findPartitionPoint} from './binary-search.js'
import {advanceCollapsedOffset} from './collapse.js'
import type {TreeText} from './tree-text.js'
import type {Frame, Run} from './types.js'
import {hasTextAfter, type Span, skipSpace} from './visible-text.js'

/** Get the tree position directly after the code unit at `offset - 1`. */
export function resolvePositionAfter(text: TreeText, offset: number): TreePosition {
  return resolvePositionInRun(text.getRunAt(offset - 1), offset, 'after')
}

/** Get the tree position directly before the code unit at `offset`. */
export function resolvePositionBefore(text: TreeText, offset: number): TreePosition {
  return resolvePositionInRun(text.getRunAt(offset), offset, 'before')
}

/**
 * Count the ancestors of `position` that a cut at `end` splits, because they also contain the text
 * after `end`.
 */
export function countSplitAncestors(text: TreeText, end: number, position: TreePosition): number {
  return hasTextAfter(text, end)
    ? countCommonAncestors(position, resolvePositionBefore(text, skipSpace(text, end)))
    : 0
}

/**
 * Get the tree position for a head that ends at the offset `end`. If `end` is 0, the position is
 * inside the first block that has text.
 */
export function resolveHeadEnd(text: TreeText, end: number): TreePosition {
  if (end === 0) return findFirstBlockStart(text)
  const position = resolvePositionAfter(text, end)

  // If the whole `summary` of a closed `details` is retained, its hidden body is retained too.
  let {frame} = text.getRunAt(end - 1)
  while (frame.parent && frame.parent.inheritedFlags & CLOSED_DETAILS) frame = frame.parent
  return frame.flags & CLOSED_DETAILS &&
    frame.parent &&
    countSplitAncestors(text, end, position) <= frame.depth
    ? createTreePosition(frame.parent, frame.index + 1)
    : position
}

function findFirstBlockStart(text: TreeText): TreePosition {
  let {frame, index} = text.getRunAt(skipSpace(text, 0))
  while (
    frame.parent &&
    (frame.inheritedFlags & ATOM || (frame.flags & (BLOCK | NO_TEXT_CHILDREN)) !== BLOCK)
  ) {
    index = frame.index
    frame = frame.parent
  }
  return createTreePosition(frame, index)
}

/** Get the source node of a run: the child of `frame.node` at `index`. */
export function getRunNode({frame, index}: Run): Node {
  return getChildAt(frame.node, index)
}

/** Convert an offset in the visible text to an index in the `value` of the run's node. */
export function toSourceIndex(run: Run, offset: number): number {
  const {start, from, isAligned} = run
  if (isAligned) return from + offset - start
  return advanceCollapsedOffset(getRunNode(run).value ?? '', from, offset - start)
}

/** If `run` is an atom or an image, which cannot be split, `affinity` selects the side. */
function resolvePositionInRun(
  run: Run,
  offset: number,
  affinity: 'before' | 'after'
): TreePosition {
  let {frame, index} = run
  const node = getRunNode(run)
  if (isText(node) && !(frame.inheritedFlags & ATOM))
    return createTreePosition(frame, index, {node, offset: toSourceIndex(run, offset)})

  while (frame.parent && frame.inheritedFlags & ATOM) {
    index = frame.index
    frame = frame.parent
  }
  return createTreePosition(frame, affinity === 'after' ? index + 1 : index)
}

/**
 * Create the position before the child of `frame` at `index`, or inside that child if `leaf` is
 * set.
 */
export function createTreePosition(
  frame: Frame,
  index: number,
  leaf?: TreePosition['leaf']
): TreePosition {
  const steps = [{parent: frame.node, index}]
  for (; frame.parent; frame = frame.parent)
    steps.push({parent: frame.parent.node, index: frame.index})
  return {steps: steps.reverse(), leaf}
}

/** Find the index range `[from, to)` of the `runs` that overlap the offsets `[start, end)`. */
export function findRunRange({runs}: TreeText, {start, end}: Span): [from: number, to: number] {
  const first = findPartitionPoint(runs, (run) => run.start <= start) - 1
  return [Math.max(0, first), findPartitionPoint(runs, (run) => run.start < end)]
}
