import {assertDefined} from '../check/errors.js'
import {appendNode, isBlankText, isText, type Node, type Parent} from '../tree/nodes.js'
import {countCommonAncestors, type TreePosition} from '../tree/tree-position.js'
import type {NodeCopier} from './copy.js'
import {repairTruncatedParent} from './repair.js'

/**
 * A copy of one side of a cut tree. An ancestor is open if it contains the cut position. The head
 * of `<p>a <b>b|c</b></p>` has three open ancestors: the root, the `p` and the `b`.
 */
export interface Slice {
  tree: Parent
  /** The copies of the open ancestors, outermost first. The first is always `tree`. */
  openAncestors: Parent[]
}

export interface HeadSliceOptions {
  /** Whether to retain ancestors that the cut leaves empty, as containers for the ellipsis. */
  keepsEmptyAncestors?: boolean
  /** The start position of the tail, if one will be joined to this head. */
  tail?: TreePosition | undefined
}

/** Copy the content before `position`: `<p>a <b>b|c</b> d</p>` returns `<p>a <b>b</b></p>`. */
export function sliceHead(
  position: TreePosition,
  copier: NodeCopier,
  {keepsEmptyAncestors, tail}: HeadSliceOptions = {}
): Slice {
  const commonDepth = tail ? countCommonAncestors(position, tail) : 0
  const openAncestors: Parent[] = []
  const {steps, leaf} = position
  let childCopy = leaf?.offset ? copier.copyLeaf(leaf.node, 0, leaf.offset) : undefined

  // Copy from the innermost ancestor outwards, because each copy contains the previous copy.
  for (let depth = steps.length - 1, step = steps[depth]; step; step = steps[--depth]) {
    const {parent, index} = step
    const children = copier.copyChildren(parent, 0, index, depth)
    const removedFrom = childCopy ? index + 1 : index
    if (childCopy) appendNode(children, childCopy)
    else trimTrailingNodes(children)

    childCopy = undefined
    if (children.length === 0 && depth > 0 && !keepsEmptyAncestors && parent.tagName !== 'body')
      continue
    const copy = copier.copyParent(parent, children)
    const removedTo = depth < commonDepth ? tail?.steps[depth]?.index : undefined
    repairTruncatedParent(copy, {parent, from: removedFrom, to: removedTo}, copier)
    openAncestors.push(copy)
    childCopy = copy
  }

  return toSlice(openAncestors.reverse())
}

/** Create a slice from `openAncestors`. The root is always copied, even if it is empty. */
export function toSlice(openAncestors: Parent[]): Slice {
  return {tree: assertDefined(openAncestors[0], 'a copy of the root'), openAncestors}
}

/** Whether `node` is white space, a `br` or a comment, which are trimmed at a cut. */
export function isTrimmableNode(node: Node): boolean {
  return isBlankText(node) || node.tagName === 'br' || node.type === 'comment'
}

/** Remove trailing trimmable nodes and white space. Mutates `children`, which must be copies. */
export function trimTrailingNodes(children: Node[]): void {
  // `pop` is several times as fast as an assignment to `length`.
  let last = children.at(-1)
  for (; last && isTrimmableNode(last); last = children.at(-1)) children.pop()
  if (isText(last)) last.value = last.value.trimEnd()
}
