import type {Node, Parent} from '../tree/nodes.js'
import {getColSpan, getRowSpan, isCell} from '../tree/tables.js'
import type {NodeCopier} from './copy.js'
import {removeId} from './repair.js'

/** A cell of the input that spans several rows. */
interface SpanningCell {
  cell: Node
  column: number
  /** The index of the first row that the cell no longer covers. */
  end: number
  /** The copy of `cell` or, if its row was removed, the empty cell that replaces it. */
  copy: Node | undefined
  /** The number of retained rows that `copy` spans so far. */
  rowCount: number
}

/**
 * Repair the row spans in all tables that `copier` has copied. `getRows` may omit the rows of a
 * section that cannot affect the copy, which saves time in a long table.
 */
export function repairTables(
  copier: NodeCopier,
  getRows = (section: Parent): Node[] => section.children
): void {
  for (const section of new Set(copier.tableSections)) repairRowSpans(getRows(section), copier)
}

/**
 * Preserve column alignment after rows were removed from a table section.
 *
 * A cell with a `rowspan` shifts the cells of later rows to the right, so removing a row can change
 * their columns. This function iterates over the input `rows`, and tracks the spanning cells that
 * cover each row. It sets the `rowspan` of each to the number of retained rows that it covers. If
 * the cell's own row was removed, an empty cell replaces it in the first retained row that it
 * covers.
 *
 * For example, take three rows: `<td rowspan="3">A<td>b`, `<td>c` and `<td>d`. Without the first
 * row, `c` and `d` would move into the first column. So the second row becomes
 * `<td rowspan="2"><td>c`.
 */
function repairRowSpans(rows: readonly Node[], copier: NodeCopier): void {
  let spans: SpanningCell[] = []

  for (const [index, row] of rows.filter(({tagName}) => tagName === 'tr').entries()) {
    const copy = copier.rowCopies?.get(row)
    const copies = copy?.children.filter(isCell) ?? []
    const activeSpans = spans
      .filter(({end}) => end > index)
      .sort((left, right) => left.column - right.column)
    const columns: number[] = []
    let column = 0
    let spanIndex = 0
    spans = [...activeSpans]

    // Compute the column of each cell, skipping the columns that `activeSpans` cover.
    for (const cell of row.children?.filter(isCell) ?? []) {
      for (
        let span = activeSpans[spanIndex];
        span && span.column <= column;
        span = activeSpans[++spanIndex]
      )
        column += getColSpan(span.cell)
      const rowSpan = getRowSpan(cell)
      if (rowSpan > 1)
        spans.push({cell, column, end: index + rowSpan, copy: copies[columns.length], rowCount: 0})
      columns.push(column)
      column += getColSpan(cell)
    }

    if (!copy) continue
    // `row` is retained, so increment the `rowSpan` of each spanning cell that covers it.
    for (const span of spans) {
      if (!span.copy) {
        span.copy = removeId(copier.copyParent(span.cell, []))
        const nextCell = copies[columns.findIndex((cellColumn) => cellColumn > span.column)]
        copy.children.splice(nextCell ? copy.children.indexOf(nextCell) : Infinity, 0, span.copy)
      }
      const {properties = {}} = span.copy
      properties.rowSpan = ++span.rowCount
      if (span.rowCount === 1) delete properties.rowSpan
    }
  }
}
