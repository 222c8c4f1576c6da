import {getListStart} from '../../core/cut/repair.js'
import {
  type BoundaryNormalizer,
  type ContentBoundary,
  getBoundaryWhitespace,
  getShallowerPoint,
  type InsertionPoint,
  insertText,
  removeBoundaryWhitespace,
  wordSeparationNormalizer
} from '../../core/edit/content-boundary.js'
import type {NodeEdit} from '../../core/edit/node-edits.js'
import {isHtmlSpace} from '../../core/read/collapse.js'
import type {ReaderConfig} from '../../core/read/types.js'
import {getIntegerProperty} from '../../core/tree/attributes.js'
import {BLOCK, BREAK, CELL, PRE} from '../../core/tree/node-flags.js'

/** Text to insert at a content boundary. */
interface Insertion {
  insertionPoint: InsertionPoint
  value: string
}

/**
 * Create the boundary normalizer for `preserveWhitespace`. It replaces unwrapped elements with the
 * newlines and tabs of `innerText`. Unlike in `innerText`, list items also retain their numbers.
 * Unwrapping `<ol><li>a<br>b</li></ol> <table><tr><td>c</td><td>d</td></tr></table>` yields
 * `1. a\nb\nc\td`.
 *
 * See: <https://html.spec.whatwg.org/multipage/dom.html#rendered-text-collection-steps>.
 */
export function createLineNormalizer(config: ReaderConfig): BoundaryNormalizer {
  const nextNumbers = new Map<NodeEdit, number>()
  /** The rows in which a cell has been visited, so that each later cell needs a tab. */
  const startedRows = new Set<NodeEdit | undefined>()

  function consumeItemNumber(item: NodeEdit, list: NodeEdit): number {
    const number =
      getIntegerProperty(item.node, 'value') ??
      nextNumbers.get(list) ??
      getListStart(list.node, config)
    nextNumbers.set(list, number + (list.node.properties?.reversed ? -1 : 1))
    return number
  }

  return {
    mayChangeSuffix: (text) => isHtmlSpace(text.charCodeAt(text.length - 1)),

    normalizeBoundary(boundary) {
      if (!isLineBreakRemoved(boundary)) return wordSeparationNormalizer.normalizeBoundary(boundary)
      const insertions = [
        ...createSeparators(boundary, startedRows),
        ...createItemNumbers(boundary, consumeItemNumber)
      ]
      // The white space next to the removed tags is only source formatting, so remove it.
      removeBoundaryWhitespace(boundary)
      for (const {insertionPoint, value} of insertions.reverse()) insertText(insertionPoint, value)
    }
  }
}

/**
 * Whether the edits at a boundary remove a line break: a block or `br` is unwrapped, or a block is
 * removed and no block or `br` is retained.
 */
function isLineBreakRemoved({events}: ContentBoundary): boolean {
  const hasEdit = (editAction: NodeEdit['editAction'], flagMask: number): boolean =>
    events.some(({edit}) => edit.editAction === editAction && edit.separatorFlags & flagMask)
  return (
    hasEdit('unwrap', BLOCK | BREAK) ||
    (hasEdit('remove', BLOCK) && !hasEdit('copy', BLOCK | BREAK))
  )
}

/**
 * Create the separators for `boundary`: a newline for each `br` and for each run of block tags, and
 * a tab before each cell except the first of a row.
 */
function createSeparators(
  boundary: ContentBoundary,
  startedRows: Set<NodeEdit | undefined>
): Insertion[] {
  const separators: Insertion[] = []
  /**
   * The shallowest insertion point since the last separator, so that a newline is not inserted
   * inside an inline element.
   */
  let newlinePoint = boundary.start
  let needsNewline = false
  // Blocks at the start or the end of a cell add no newline, which would split the row.
  let isAtCellStart = false

  function flushNewline(): void {
    if (needsNewline) separators.push({insertionPoint: newlinePoint, value: '\n'})
  }

  for (const {edit, isExit, insertionPoint} of boundary.events) {
    const {editAction, flags, separatorFlags} = edit
    const isCell = editAction === 'unwrap' && flags & CELL
    newlinePoint = getShallowerPoint(newlinePoint, insertionPoint)

    if (!isExit && (isCell || (editAction === 'unwrap' && flags & BREAK))) {
      flushNewline()
      if (!isCell || startedRows.has(edit.parent))
        separators.push({insertionPoint, value: isCell ? '\t' : '\n'})
      if (isCell) startedRows.add(edit.parent)
      newlinePoint = insertionPoint
      needsNewline = false
      isAtCellStart = Boolean(isCell)
    } else if (isCell) needsNewline = isAtCellStart = false
    else if (editAction !== 'copy' && separatorFlags & BLOCK && !(flags & CELL))
      needsNewline ||= !isAtCellStart
  }
  flushNewline()

  // A blank line in the source still separates paragraphs, so insert a second newline. In `pre`,
  // that line is content and is already retained.
  const isInPre =
    boundary.before &&
    boundary.after &&
    boundary.before.inheritedFlags & boundary.after.inheritedFlags & PRE
  const [first, second] = separators
  const isLoneNewline = first?.value === '\n' && !second
  if (isLoneNewline && !isInPre && getBoundaryWhitespace(boundary).some(hasBlankLine))
    separators.push(first)

  const isTab = ({value}: Insertion): boolean => value === '\t'
  const start = boundary.before ? 0 : separators.findIndex(isTab)
  const end = boundary.after ? separators.length : separators.findLastIndex(isTab) + 1
  return start < 0 ? [] : separators.slice(start, end)
}

function hasBlankLine(space: string): boolean {
  return space.indexOf('\n') !== space.lastIndexOf('\n')
}

/** Create the number prefixes of the unwrapped `ol` items that start in `boundary`. */
function createItemNumbers(
  boundary: ContentBoundary,
  consumeItemNumber: (item: NodeEdit, list: NodeEdit) => number
): Insertion[] {
  const numbers = new Map<NodeEdit, string>()
  let numberPoint = boundary.start
  // The outermost open element that is not unwrapped, such as a link. The number is inserted before
  // it.
  let retainedAncestor: NodeEdit | undefined

  for (const {edit, isExit, insertionPoint} of boundary.events) {
    const {node, parent, editAction} = edit
    if (editAction === 'unwrap' && node.tagName === 'li' && parent?.node.tagName === 'ol') {
      // An item that starts and ends in the same boundary is empty. Its number is consumed but not
      // inserted.
      if (isExit) numbers.delete(edit)
      else numbers.set(edit, `${consumeItemNumber(edit, parent)}. `)
      retainedAncestor = undefined
    } else if (editAction === 'copy' && !isExit) retainedAncestor ??= edit
    else if (edit === retainedAncestor) retainedAncestor = undefined
    if (!retainedAncestor) numberPoint = insertionPoint
  }

  return numbers.size > 0
    ? [{insertionPoint: numberPoint, value: [...numbers.values()].join('')}]
    : []
}
