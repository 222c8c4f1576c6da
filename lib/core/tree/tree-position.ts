import type {Node, Parent} from './nodes.js'

/** One level of the path from the root to a `TreePosition`. */
export interface PathStep {
  parent: Parent
  /**
   * The index of the child that contains the position. In the last step, the position is before
   * that child, unless `leaf` is set.
   */
  index: number
}

/** A position in a tree: between two children, or inside the value of a text or `raw` node. */
export interface TreePosition {
  /** The ancestor path, root first. */
  steps: readonly PathStep[]
  /** The node and the offset in its `value`, if the position is inside a text or `raw` node. */
  leaf?: {node: Node; offset: number} | undefined
}

/** Whether a position is inside the child at `steps[depth]`, rather than before it. */
export function isInsideChild({steps, leaf}: TreePosition, depth: number): boolean {
  return depth + 1 < steps.length || leaf !== undefined
}

/** Count the common ancestors of `left` and `right`: 2 for positions in the same `p` of a root. */
export function countCommonAncestors(left: TreePosition, right: TreePosition): number {
  const isDivergent = ({index}: PathStep, depth: number): boolean =>
    index !== right.steps[depth]?.index ||
    !isInsideChild(left, depth) ||
    !isInsideChild(right, depth)
  const divergenceDepth = left.steps.findIndex(isDivergent)
  return (divergenceDepth < 0 ? left.steps.length : divergenceDepth) + 1
}

/** Whether `left` precedes `right`. Returns false for two positions in the same text node. */
export function isBefore(left: TreePosition, right: TreePosition): boolean {
  const depth = countCommonAncestors(left, right) - 1
  const [leftStep, rightStep] = [left.steps[depth], right.steps[depth]]
  return leftStep !== undefined && rightStep !== undefined && leftStep.index < rightStep.index
}
