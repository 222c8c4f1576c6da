import type {NodeCopier} from '../../core/cut/copy.js'
import {sliceHead, toSlice, trimTrailingNodes} from '../../core/cut/head.js'
import {repairTruncatedParent} from '../../core/cut/repair.js'
import {appendNode, type Node, type Parent} from '../../core/tree/nodes.js'
import {countCommonAncestors, type TreePosition} from '../../core/tree/tree-position.js'
import {
  copyLeafSuffix,
  copyLevel,
  copyLevelSuffixes,
  createTailLevels,
  sliceTail,
  type Tail,
  type TailOptions
} from './tail.js'

/** The tree positions of the cut at which a range ends. */
interface NextCut {
  /** The end of the range (default: the end of the tree). */
  end?: TreePosition | undefined
  /** The start of the next range, which will be joined to the end of this one. */
  start?: TreePosition | undefined
}

/**
 * Copy the range from `start` to `nextCut.end`, such as a snippet fragment or a chunk.
 *
 * Example: `<p><b>a|b</b> c <i>d|e</i></p>`. Only `start` splits the `b`, so it is copied as a
 * tail. Only `end` splits the `i`, so it is copied as a head. Both split the `p`, whose copy
 * contains those two copies and the nodes between them. The result is `<p><b>b</b> c <i>d</i></p>`.
 */
export function sliceRange(
  start: TreePosition,
  copier: NodeCopier,
  tailOptions: TailOptions,
  nextCut: NextCut = {}
): Tail {
  const {end, start: nextStart} = nextCut
  if (!end) return sliceTail(start, copier, tailOptions)
  const levels = createTailLevels(start, copier, tailOptions)
  const sharedCount = countCommonAncestors(start, end)
  const nextSharedCount = nextStart ? countCommonAncestors(end, nextStart) : 0
  const endInLeaf = sharedCount > levels.length ? end.leaf?.offset : undefined
  const leafSuffix = copyLeafSuffix(start, levels, copier, endInLeaf)
  const openAncestors = copyLevelSuffixes(levels.splice(sharedCount), leafSuffix, copier)
  const openAtEnd: Parent[] = []

  for (const level of levels.reverse()) {
    const {parent, index, depth, nextIndex, getItemNumber} = level
    const endIndex = end.steps[depth]?.index ?? index
    const innerCopy = openAncestors[0] ?? leafSuffix
    const children = copier.copyChildren(
      parent,
      nextIndex,
      endIndex,
      depth,
      innerCopy && [innerCopy]
    )
    const isInnermost = depth === sharedCount - 1
    const lastCopy = isInnermost ? copyChildPrefix(nextCut, depth, copier, openAtEnd) : undefined
    if (lastCopy) appendNode(children, lastCopy)
    else if (isInnermost) trimTrailingNodes(children)

    const copy = copyLevel(level, children, innerCopy, copier)
    if (!copy) continue
    openAncestors.unshift(copy)
    openAtEnd.unshift(copy)
    // If leading items were also removed, `copyLevel` has already renumbered the list.
    if (
      parent.tagName === 'ol' &&
      getItemNumber(parent, innerCopy ? index : nextIndex, copier) !== undefined
    )
      continue
    const from = lastCopy || (innerCopy && endIndex === index) ? endIndex + 1 : endIndex
    const to = depth < nextSharedCount ? nextStart?.steps[depth]?.index : undefined
    repairTruncatedParent(copy, {parent, from, to}, copier)
  }

  return {...toSlice(openAncestors), openAtEnd}
}

/**
 * Copy the child at `depth` that contains `end`, up to `end`. Appends the copies of the ancestors
 * that `end` splits to `openAncestors`.
 */
function copyChildPrefix(
  {end, start: nextStart}: NextCut,
  depth: number,
  copier: NodeCopier,
  openAncestors: Parent[]
): Node | undefined {
  if (!end) return
  const {steps, leaf} = end
  const descendantSteps = steps.slice(depth + 1)
  if (descendantSteps.length === 0)
    return leaf?.offset ? copier.copyLeaf(leaf.node, 0, leaf.offset) : undefined

  const resumesBelow = nextStart && countCommonAncestors(end, nextStart) > depth + 1
  const head = sliceHead({steps: descendantSteps, leaf}, copier, {
    tail: resumesBelow ? {steps: nextStart.steps.slice(depth + 1), leaf: nextStart.leaf} : undefined
  })
  if (head.tree.children.length === 0) return
  openAncestors.push(...head.openAncestors)
  return head.tree
}
