import type {TreeText} from '../../core/read/tree-text.js'
import {type Node, type Parent, visitTree} from '../../core/tree/nodes.js'
import {getTransformScale} from './container.js'
import {getAncestors, type VirtualNode} from './virtual-tree.js'

/** A node for a `colgroup`, which keeps the columns of a cut table at their original widths. */
export interface ColumnGroup extends Node {
  type: 'columns'
  /** The width of each column, in pixels. */
  widths: number[]
}

export function isColumnGroup(node: Node): node is ColumnGroup {
  return node.type === 'columns'
}

/**
 * Measure the column widths of the table that contains `block`. Returns `undefined` if there is no
 * such table inside `root`, or if the table already has `col` elements.
 */
export function measureColumnWidths(
  block: Element | undefined,
  root: Element
): number[] | undefined {
  const table = block?.closest('table')
  if (!table || table === root || !root.contains(table) || table.querySelector('col')) return
  const row = [...table.rows].find(({cells}) => [...cells].every(({colSpan}) => colSpan === 1))
  const scale = getTransformScale(table).x
  return row && Array.from(row.cells, (cell) => cell.getBoundingClientRect().width / scale)
}

/** Append a `ColumnGroup` to the table that contains `offset`, if `tree` retains that table. */
export function fixColumnWidths(
  tree: Parent,
  text: TreeText,
  offset: number,
  widths: number[]
): void {
  const run = text.findRunAt(offset)
  const table = run && getAncestors(run).find(({tagName}) => tagName === 'table')
  if (!table) return

  const group: ColumnGroup = {type: 'columns', widths}
  visitTree(tree, (node: VirtualNode) => {
    // Append the group, because React identifies the other children by their indexes.
    if (node.sourceIndex === table.sourceIndex) node.children?.push(group)
  })
}
