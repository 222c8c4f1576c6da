import {getIntegerProperty, isComponentName} from '../tree/attributes.js'
import {type LazyLoader, materializeNode} from '../tree/lazy-tree.js'
import {getNodeFlags, HIDDEN} from '../tree/node-flags.js'
import {type Node, type Parent, visitTree} from '../tree/nodes.js'
import {isCell} from '../tree/tables.js'
import type {PathStep} from '../tree/tree-position.js'
import type {NodeCopier} from './copy.js'

/** The children of `parent` that a cut removed: `[from, to)`. `to` defaults to the child count. */
export interface RemovedChildRange {
  parent: Parent
  from: number
  to: number | undefined
}

/**
 * Repair the `copy` of a parent whose last children were removed. A table row is padded with empty
 * cells. A reversed list gets an explicit `start`, because its default depends on the item count.
 */
export function repairTruncatedParent(
  copy: Parent,
  removedRange: RemovedChildRange,
  copier: NodeCopier
): void {
  if (copy.tagName === 'tr') {
    materializeNode(removedRange.parent, copier.readerConfig)
    copy.children = copy.children.concat(createEmptyCells(removedRange, copier))
  } else if (copy.tagName === 'ol' && copy.properties?.reversed) {
    copy.properties.start = getListStart(removedRange.parent, copier.readerConfig)
  }
}

/** Create empty copies of the removed cells of a row, to preserve column alignment. */
export function createEmptyCells(
  {parent, from, to}: RemovedChildRange,
  copier: NodeCopier
): Node[] {
  if (parent.children.length > copier.maxPaddedRowLength) return []
  return parent.children
    .slice(from, to)
    .filter(isCell)
    .map((cell) => removeId(copier.copyParent(cell, [])))
}

/**
 * Delete the `id` of `copy`, because another copy may have the same `id`. An MDX component retains
 * its `id`, which is only a prop.
 */
export function removeId(copy: Node): Node {
  if (!isComponentName(copy.tagName)) delete copy.properties?.id
  return copy
}

/** Copy a repeated child, such as a `summary` on both sides of a cut, and remove its ids. */
export function duplicateChild(
  {parent, index}: PathStep,
  depth: number,
  copier: NodeCopier
): Node[] {
  const copies = copier.copyChildren(parent, index, index + 1, depth)
  for (const copy of copies) visitTree(copy, removeId)
  return copies
}

/** Get the `li` elements in `children` that have an ordinal value. Hidden items have none. */
export function getNumberedItems(children: Node[]): Node[] {
  return children.filter((node) => node.tagName === 'li' && !(getNodeFlags(node) & HIDDEN))
}

/** Get the starting value of `list`. The default for a reversed list is its item count. */
export function getListStart(list: Node, loader: LazyLoader): number {
  const reversed = list.properties?.reversed
  if (reversed) materializeNode(list, loader)
  return (
    getIntegerProperty(list, 'start') ??
    (reversed ? getNumberedItems(list.children ?? []).length : 1)
  )
}
