import type {NodeCopier} from '../../core/cut/copy.js'
import {duplicateChild} from '../../core/cut/repair.js'
import type {TextContext} from '../../core/options/settings.js'
import {TreeText} from '../../core/read/tree-text.js'
import {createNameSet, hasVisibleContent} from '../../core/tree/node-flags.js'
import {getChildAt, isParent, type Node, type Parent} from '../../core/tree/nodes.js'
import {getColSpan, getRowSpan, getTablePart, isCell} from '../../core/tree/tables.js'
import {isTemporaryWrapper} from '../../core/tree/temporary-wrappers.js'
import type {PathStep} from '../../core/tree/tree-position.js'
import {createMeasurer, type MediaOptions, type UnitOptions} from '../units/index.js'
import {maxRowChildCount} from './row-groups.js'

const headerOrBodyNames = createNameSet('summary tbody thead tr')

/** The position of a header, and its size including the `blockSeparator` after it. */
interface Header extends PathStep {
  size: number
}

/** A header to repeat, and the depth of the parent that its copy is inserted into. */
interface RepeatedHeader {
  header: Header
  depth: number
}

/** Repeats a table header, or the `summary` of a `details`, in each chunk that starts after it. */
export class HeaderRepeater {
  readonly #context: TextContext<UnitOptions & MediaOptions>
  readonly #headers = new Map<Parent, Header | undefined>()

  constructor(context: TextContext<UnitOptions & MediaOptions>) {
    this.#context = context
  }

  /**
   * Measure the headers that a chunk repeats if it starts at the path `steps`. Returns `undefined`
   * if there are none.
   */
  measureHeaders(steps: readonly PathStep[]): number | undefined {
    const headers = this.#findRepeatedHeaders(steps)
    return headers.length > 0 ? headers.reduce((sum, {header}) => sum + header.size, 0) : undefined
  }

  /** Insert the repeated headers into `openAncestors`, the copies of the parents on `steps`. */
  insertHeaders(
    steps: readonly PathStep[],
    openAncestors: readonly Parent[],
    copier: NodeCopier
  ): void {
    for (const {header, depth} of this.#findRepeatedHeaders(steps)) {
      const copies = duplicateChild(header, depth, copier)
      if (copies.some(isTemporaryWrapper))
        copies.push({type: 'text', value: this.#context.settings.blockSeparator})
      openAncestors[depth]?.children.unshift(...copies)
    }
  }

  #findRepeatedHeaders(steps: readonly PathStep[]): RepeatedHeader[] {
    return steps.flatMap(({parent, index}, depth) => {
      const header = this.#getHeader(parent)
      if (!header) return []
      if (header.parent === parent) return header.index < index ? {header, depth} : []
      // `header` is a row in the first `tbody`. Insert its copy into the table section in which the
      // chunk starts.
      const sectionStep = steps[depth + 1]
      const isAfter =
        sectionStep && (sectionStep.parent !== header.parent || sectionStep.index > header.index)
      if (!isAfter || getTablePart(sectionStep.parent) !== 'section') return []
      return {header, depth: depth + 1}
    })
  }

  #getHeader(parent: Parent): Header | undefined {
    if (parent.tagName !== 'table' && parent.tagName !== 'details') return
    if (!this.#headers.has(parent)) {
      const step = findHeader(parent)
      const header = step && {
        ...step,
        size: this.#measureHeader(getChildAt(step.parent, step.index))
      }
      this.#headers.set(parent, header)
    }
    return this.#headers.get(parent)
  }

  #measureHeader(header: Node): number {
    const {options, settings} = this.#context
    const text = new TreeText({type: 'root', children: [header]}, settings)
    const measurer = createMeasurer({text, options, settings})
    return measurer.measureKeptText(Infinity) + measurer.measureIndicator(settings.blockSeparator)
  }
}

/**
 * Find the `summary` of a `details`, or the header of a table. The header is the `thead`, or else a
 * first row of `th` cells.
 */
export function findHeader(parent: Parent): PathStep | undefined {
  const index = parent.children.findIndex(({tagName}) => headerOrBodyNames.has(tagName))
  const firstChild = parent.children[index]
  if (!firstChild || !isParent(firstChild) || firstChild.type === 'rowPlaceholder') return
  if (firstChild.tagName === 'tbody') return findHeader(firstChild)
  return firstChild.tagName !== 'tr' || isHeaderRow(firstChild) ? {parent, index} : undefined
}

/** Whether the row has only `th` cells, except that its first cell may be an empty `td`. */
function isHeaderRow({children = []}: Node): boolean {
  const cells = children.length > maxRowChildCount ? [] : children.filter(isCell)
  const isHeaderCell = (cell: Node, index: number): boolean =>
    cell.tagName === 'th' || (index === 0 && !hasVisibleContent(cell))
  // A single cell with `colspan` is a section label. A cell with `rowspan` belongs to a multi-row
  // header.
  const isLabel = cells.length === 1 && cells.some((cell) => getColSpan(cell) > 1)
  if (isLabel || cells.some((cell) => getRowSpan(cell) > 1)) return false
  return cells.some(({tagName}) => tagName === 'th') && cells.every(isHeaderCell)
}
