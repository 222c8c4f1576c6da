import type {NodeCopier} from '../../core/cut/copy.js'
import {isTrimmableNode, type Slice, toSlice} from '../../core/cut/head.js'
import {removeId} from '../../core/cut/repair.js'
import {materializeNode} from '../../core/tree/lazy-tree.js'
import {
  getNodeFlags,
  hasAnyFlag,
  isBlock,
  NO_TEXT_CHILDREN,
  PRE
} from '../../core/tree/node-flags.js'
import {appendNode, isText, type Node, type Parent} from '../../core/tree/nodes.js'
import {isTemporaryWrapper} from '../../core/tree/temporary-wrappers.js'
import {
  countCommonAncestors,
  isInsideChild,
  type TreePosition
} from '../../core/tree/tree-position.js'
import {
  computeItemNumber,
  type ItemNumberGetter,
  repairLevelStart,
  type TailLevel
} from './repair.js'

/** Options of `sliceTail` that describe the content before the tail. */
export interface TailOptions {
  /** The end of the head that this tail will be joined to. */
  head?: TreePosition | undefined
  /**
   * A getter from `createItemNumberGetter`. Reuse one instance for consecutive tails of a tree, so
   * that the items of each list are counted once.
   */
  getItemNumber?: ItemNumberGetter
}

/**
 * A copied tail. `openAncestors` has the copies of the ancestors that its start splits. If it ends
 * at another cut (see `sliceRange`), `openAtEnd` has the copies of those that its end splits.
 */
export type Tail = Slice & {openAtEnd: Parent[]}

/**
 * Copy all content after `start`.
 *
 * Example: `<p>a <b>b|c</b> d</p>`. `start` splits three ancestors: the `b`, the `p` and the root.
 * The text suffix `c` is wrapped in a copy of the `b`, and that in a copy of the `p`, followed by
 * the remaining children of the `p`. The result is `<p><b>c</b> d</p>`.
 *
 * White space at the cut and ancestors that become empty are removed. Truncated lists and table
 * rows are repaired. `joinTail` can then merge the tail into a head.
 */
export function sliceTail(
  start: TreePosition,
  copier: NodeCopier,
  tailOptions: TailOptions = {}
): Tail {
  const levels = createTailLevels(start, copier, tailOptions)
  if (levels[0]) materializeNode(levels[0].parent, copier.readerConfig)
  const leafSuffix = copyLeafSuffix(start, levels, copier)
  return {...toSlice(copyLevelSuffixes(levels, leafSuffix, copier)), openAtEnd: []}
}

/** Create a `TailLevel` for each ancestor that `start` splits, outermost first. */
export function createTailLevels(
  start: TreePosition,
  {readerConfig}: NodeCopier,
  tailOptions: TailOptions
): TailLevel[] {
  const {head, getItemNumber = computeItemNumber} = tailOptions
  const sharedCount = head ? countCommonAncestors(start, head) : 0
  let isPre = readerConfig.isVerbatim ?? false

  return start.steps.map(({parent, index}, depth) => {
    isPre ||= hasAnyFlag(parent, PRE)
    const nextIndex = isInsideChild(start, depth) ? index + 1 : index
    return {
      parent,
      index,
      depth,
      nextIndex,
      sharedLevelCount: sharedCount - depth,
      isPre,
      getItemNumber
    }
  })
}

/** Copy the text of `leaf.node` from `leaf.offset` to `end`, without leading white space. */
export function copyLeafSuffix(
  {leaf}: TreePosition,
  levels: TailLevel[],
  copier: NodeCopier,
  end?: number
): Node | undefined {
  if (!leaf) return
  const value = leaf.node.value?.slice(leaf.offset, end) ?? ''
  const skippedLength = countLeadingWhitespace(value, levels.at(-1)?.isPre)
  if (skippedLength < value.length)
    return copier.copyLeaf(leaf.node, leaf.offset + skippedLength, leaf.offset + value.length)
}

/**
 * Copy each of `levels` up to its last child, with `innerCopy` as the first child of the innermost.
 * Returns the copies, outermost first.
 */
export function copyLevelSuffixes(
  levels: TailLevel[],
  innerCopy: Node | undefined,
  copier: NodeCopier
): Parent[] {
  const openAncestors: Parent[] = []
  // Iterate from the innermost level, because each copy contains the copy of the level below.
  for (const level of levels.toReversed()) {
    const {parent, nextIndex, depth} = level
    const firstCopy = openAncestors[0] ?? innerCopy
    const children = copier.copyChildren(
      parent,
      nextIndex,
      parent.children.length,
      depth,
      firstCopy && [firstCopy]
    )
    const copy = copyLevel(level, children, firstCopy, copier)
    if (copy) openAncestors.unshift(copy)
  }
  return openAncestors
}

/**
 * Copy `level.parent` with the already copied `children`. Returns `undefined` if a non-root copy
 * would be empty. `innerCopy` is the first of `children` if the cut splits that child.
 */
export function copyLevel(
  level: TailLevel,
  children: Node[],
  innerCopy: Node | undefined,
  copier: NodeCopier
): Parent | undefined {
  if (!innerCopy) trimLeadingNodes(children, level.isPre)
  if (children.length === 0 && level.depth > 0) return
  const copy = copier.copyParent(level.parent, children)
  repairLevelStart(copy, level, innerCopy ? level.index : level.nextIndex, copier)
  return copy
}

function trimLeadingNodes(children: Node[], isPre: boolean): void {
  const firstIndex = children.findIndex((child) => {
    if (!isText(child)) return !isTrimmableNode(child)
    child.value = child.value.slice(countLeadingWhitespace(child.value, isPre))
    return child.value
  })
  children.splice(0, firstIndex < 0 ? children.length : firstIndex)
}

/**
 * Count the code units of white space to remove from the start of `value`. If `isPre` is true, the
 * indent of the first line is excluded.
 */
function countLeadingWhitespace(value: string, isPre = false): number {
  const start = value.length - value.trimStart().length
  const lineStart = isPre ? value.lastIndexOf('\n', start) + 1 : 0
  return lineStart || start
}

/**
 * Append `tail` to a head, mutating the head.
 *
 * `headAncestors` has the ancestors that the end of the head splits. The first `sharedCount` of
 * them are copies of the same elements as the first ancestors of `tail`. Each such pair is merged:
 * the children of the tail's copy are appended to the head's copy. `gap` is inserted between the
 * two sides, unless a block boundary already separates them.
 *
 * Example: `<p>One <b>two three four</b> five</p>` with `position: 'middle'` and `size: 16`. The
 * head is `<p>One <b>two…</b></p>` and the tail is `<p><b>four</b> five</p>`. They share the root,
 * the `p` and the `b`, so the result is `<p>One <b>two…four</b> five</p>`.
 *
 * @returns The ancestors that the end of `tail` splits, as nodes of the joined tree.
 */
export function joinTail(
  headAncestors: readonly Parent[],
  tail: Tail,
  sharedCount: number,
  gap: string
): Parent[] {
  const maxMergeCount = Math.min(sharedCount, headAncestors.length, tail.openAncestors.length)
  let mergedCount = 1
  while (
    mergedCount < maxMergeCount &&
    canMerge(headAncestors[mergedCount], headAncestors[mergedCount - 1])
  )
    mergedCount++

  // A cut never splits an atom. So an atomic block, such as a formula, is not an open ancestor, and
  // the nodes adjacent to the cut must be checked too.
  const adjacentNodes = [
    headAncestors.at(-1)?.children.at(-1),
    tail.openAncestors.at(-1)?.children[0]
  ]
  const boundaryNodes = [
    ...headAncestors.slice(mergedCount),
    ...tail.openAncestors.slice(mergedCount),
    ...adjacentNodes
  ]
  const hasBlockBoundary = boundaryNodes.some(
    (node) => node && isBlock(node) && !isTemporaryWrapper(node)
  )
  if (gap && !hasBlockBoundary)
    tail.openAncestors[mergedCount - 1]?.children.unshift({type: 'text', value: gap})
  tail.openAncestors.slice(mergedCount, maxMergeCount).forEach(removeId)

  for (const [depth, {children}] of headAncestors.slice(0, mergedCount).entries()) {
    const innerCopy = depth + 1 < mergedCount ? tail.openAncestors[depth + 1] : undefined
    for (const child of tail.openAncestors[depth]?.children ?? [])
      if (child !== innerCopy) appendNode(children, child)
  }

  return tail.openAtEnd.map(
    (parent, depth) =>
      (depth < mergedCount && parent === tail.openAncestors[depth] && headAncestors[depth]) ||
      parent
  )
}

/** Whether the children of the tail's copy can be appended to `element`, the head's copy. */
function canMerge(element: Node | undefined, parent: Parent | undefined): boolean {
  if (!element) return false
  // Text in `xmp` is not escaped, so concatenating two substrings could produce `</xmp>`.
  const isUnescaped =
    (getNodeFlags(element) & (PRE | NO_TEXT_CHILDREN)) === (PRE | NO_TEXT_CHILDREN)
  // `element` must be the last child of `parent`. An ellipsis node is inserted after a link, not
  // inside it, and then separates the two copies of the link.
  return !isUnescaped && parent?.children.findLast(({type}) => type !== 'raw') === element
}
