import {checkDepth} from '../../core/check/errors.js'
import {createNodeVariant, isParent, type Node, type Parent} from '../../core/tree/nodes.js'

/** The changes to one node. They are collected first, so that a single pass applies all of them. */
export interface NodeChange {
  replacement?: Node[]
  firstChildren?: Node[]
  lastChildren?: Node[]
  nextSiblings?: Node[]
}

/** Add `nodes` to the list `field` in the change of `target`. */
export function addChange(
  changes: Map<Node, NodeChange>,
  target: Node,
  field: keyof NodeChange,
  ...nodes: Node[]
): void {
  const change = changes.get(target) ?? {}
  changes.set(target, change)
  change[field] ??= []
  change[field].push(...nodes)
}

/** Return `parent` with `changes` applied. Only the ancestors of a changed node are copied. */
export function applyChanges(parent: Parent, changes: Map<Node, NodeChange>, depth = 0): Parent {
  checkDepth(depth)
  const {firstChildren = [], lastChildren = []} = changes.get(parent) ?? {}
  const editedChildren = parent.children.flatMap((child) => {
    const {replacement, nextSiblings = []} = changes.get(child) ?? {}
    const nodes = replacement ?? [isParent(child) ? applyChanges(child, changes, depth + 1) : child]
    return [...nodes, ...nextSiblings]
  })
  const children = [...firstChildren, ...editedChildren, ...lastChildren]
  const isUnchanged =
    children.length === parent.children.length &&
    children.every((child, index) => child === parent.children[index])
  return isUnchanged ? parent : createNodeVariant(parent, {children})
}
