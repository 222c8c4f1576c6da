import {getStringProperty} from '../../core/tree/attributes.js'
import type {Node} from '../../core/tree/nodes.js'
import {isCell} from '../../core/tree/tables.js'
import {hasDescendant, type ProseContext} from './context.js'
import {isHeading} from './element-category.js'
import {measureBlock} from './measure.js'

/** A table cell with a higher letter count is a column of the page layout, not data. */
const maxDataCellLetters = 200

/**
 * Whether `table` is a data table rather than a layout table. The first conclusive descendant
 * determines the result: a header or a caption means data, and a cell with blocks or more than
 * `maxDataCellLetters` means layout. Otherwise, a data table has more than three cells and more
 * than one column.
 */
export function isDataTable(table: Node, context: ProseContext): boolean {
  if (/^(?:presentation|none)$/.test(getStringProperty(table, 'role'))) return false
  const isLayoutElement = (node: Node): boolean =>
    isHeading(node) || node.tagName === 'p' || node.tagName === 'table'
  let rowCount = 0
  let cellCount = 0
  let isLayout = false

  function checkDescendant(node: Node): boolean {
    if (node.tagName === 'tr') rowCount++
    if (!isCell(node)) return node.tagName === 'caption' || node.tagName === 'thead'
    cellCount++
    isLayout =
      hasDescendant(node, isLayoutElement, context) ||
      measureBlock(node, context).letterCount > maxDataCellLetters
    return isLayout || node.tagName === 'th'
  }

  return hasDescendant(table, checkDescendant, context)
    ? !isLayout
    : cellCount > 3 && cellCount > rowCount
}
