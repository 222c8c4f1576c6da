import {getIntegerProperty} from './attributes.js'
import type {Node} from './nodes.js'

/** The kinds of elements in a table. A section is a `thead`, `tbody` or `tfoot`. */
export type TablePart = 'table' | 'caption' | 'columns' | 'section' | 'row' | 'cell'

const tablePartsByTagName = new Map<string | undefined, TablePart>([
  ['table', 'table'],
  ['caption', 'caption'],
  ['colgroup', 'columns'],
  ['col', 'columns'],
  ['thead', 'section'],
  ['tbody', 'section'],
  ['tfoot', 'section'],
  ['tr', 'row'],
  ['td', 'cell'],
  ['th', 'cell']
])

/** Get the `TablePart` for `tagName`, or `undefined` if it is not a table element. */
export function getTablePart({tagName}: Pick<Node, 'tagName'>): TablePart | undefined {
  return tablePartsByTagName.get(tagName)
}

export function isCell(node: Node): boolean {
  return getTablePart(node) === 'cell'
}

// For the parsing of `colspan` and `rowspan`, see:
// <https://html.spec.whatwg.org/multipage/tables.html#algorithm-for-processing-rows>.

/** Get the number of columns that `cell` spans. A missing or invalid `colspan` returns 1. */
export function getColSpan(cell: Node): number {
  return Math.min(Math.max(getIntegerProperty(cell, 'colSpan') ?? 1, 1), 1000)
}

/** Get the number of rows that `cell` spans. `rowspan="0"` (all remaining) returns `Infinity`. */
export function getRowSpan(cell: Node): number {
  const span = getIntegerProperty(cell, 'rowSpan') ?? 1
  return span === 0 ? Infinity : Math.min(Math.max(span, 1), 65_534)
}
