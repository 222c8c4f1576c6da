import type {Node, Parent} from '../../core/tree/nodes.js'
import {getRowSpan} from '../../core/tree/tables.js'
import type {PathStep} from '../../core/tree/tree-position.js'

/**
 * The maximum number of children (cells and white space) of a cut row that is padded with empty
 * cells to align its columns. A wider row would be split into many chunks, each with many empty
 * cells.
 */
export const maxRowChildCount = 200

/**
 * Finds the rows that the table repair of one chunk depends on. Scanning all rows of a long table
 * for each chunk would take quadratic time.
 */
export class RowGroups {
  /**
   * For each child of a table section, the index of the first row of its group of rows connected by
   * `rowspan`.
   */
  readonly #groupStarts = new Map<Parent, number[]>()

  /**
   * Get the rows of `section` between the paths `start` and `end`, and the earlier rows whose
   * `rowspan` extends into them. Returns `[]` if any of these rows has more than `maxRowChildCount`
   * children.
   */
  getAffectedRows(section: Parent, start: readonly PathStep[], end: readonly PathStep[]): Node[] {
    const findChildIndex = (steps: readonly PathStep[]): number | undefined =>
      steps.find(({parent}) => parent === section)?.index
    const startIndex = findChildIndex(start)
    const groupStart = startIndex === undefined ? 0 : this.#getGroupStarts(section)[startIndex]
    const rows = section.children.slice(
      groupStart ?? startIndex,
      (findChildIndex(end) ?? Infinity) + 1
    )
    const isWide = ({tagName, children = []}: Node): boolean =>
      tagName === 'tr' && children.length > maxRowChildCount
    return rows.some(isWide) ? [] : rows
  }

  #getGroupStarts(section: Parent): number[] {
    const cachedStarts = this.#groupStarts.get(section)
    if (cachedStarts) return cachedStarts
    let start = 0
    let remainingRowSpan = 0
    const starts = section.children.map(({tagName, children = []}, index) => {
      if (remainingRowSpan === 0) start = index
      if (tagName !== 'tr') return start
      remainingRowSpan =
        children.reduce(
          (maxRowSpan, cell) => Math.max(maxRowSpan, getRowSpan(cell)),
          remainingRowSpan || 1
        ) - 1
      return start
    })
    this.#groupStarts.set(section, starts)
    return starts
  }
}
