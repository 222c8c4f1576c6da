import {findPartitionPoint} from '../../core/read/binary-search.js'
import type {TreeText} from '../../core/read/tree-text.js'
import type {Run} from '../../core/read/types.js'
import type {Rect, TextRects} from './text-rects.js'
import {type DomVirtualTree, getAncestors, type VirtualNode} from './virtual-tree.js'

/**
 * A box, such as an image, whose height is at least this multiple of the adjacent text's height
 * does not set the `top` and `bottom` of a `Line`.
 */
const tallBoxRatio = 1.6

/** A rendered line: the bounding rectangle of its text. */
export interface Line extends Rect {
  /** The 1-based line number. Lines in horizontally adjacent cells share their numbers. */
  number: number
  /** The run of text in which the line starts. */
  run: Run
  lineAbove: Rect | undefined
}

/** The lines up to `maxLines`, in text order. */
export interface LineScan {
  lines: Line[]
  /** The first text rectangle after `maxLines`, with the line above it in the same cell. */
  overflowRect: (Rect & {lineAbove: Line | undefined}) | undefined
}

/**
 * Whether `rect` is below `line`. Lines with a small `line-height` overlap, so the comparison uses
 * the vertical midpoint of each rectangle.
 */
export function isBelow(rect: Rect, line: Rect): boolean {
  return rect.top + rect.bottom > line.bottom * 2 && rect.top * 2 > line.top + line.bottom
}

/**
 * Group the rectangles of `text` into numbered lines, and stop at the first line after `maxLines`.
 *
 * The rectangles are in text order. Each rectangle extends the current line, or starts the next
 * line if `isBelow` is true for it. In a new table cell, flex item or grid item, `lineNumber` is
 * reset to that of the lines above the cell. So a row with cells of three lines and two lines has
 * the numbers 1, 2, 3 and 1, 2, and the next row starts at 4.
 */
export function findLines(
  text: TreeText,
  rects: TextRects,
  virtualTree: DomVirtualTree,
  maxLines: number
): LineScan {
  const {runs, gaps} = text
  const lines: Line[] = []
  let cells: VirtualNode[] = []
  let line: Line | undefined
  let lineNumber = 0

  for (const [index, run] of runs.entries()) {
    const runRects = rects.getRunRects(index)
    const [firstRect] = runRects
    if (!firstRect) continue

    const previousCells = cells
    cells = getAncestors(run).filter((node) => node.isSideBySide)
    if (cells[0] !== previousCells[0]) {
      // Line numbers in a cell continue from the lines above it, not from the adjacent cell.
      const enteredCell = cells.findLast((cell) => !previousCells.includes(cell))
      const {top} =
        (enteredCell && virtualTree.getElement(enteredCell)?.getBoundingClientRect()) ?? firstRect
      lineNumber = getMaxLineNumber(lines.filter((other) => other.top + other.bottom < top * 2))
      line = undefined
    }

    const gap = gaps[findPartitionPoint(gaps, ({end}) => end < run.start)]
    if (gap?.end === run.start) lineNumber += gap.blankLineCount

    for (const rect of runRects) {
      if (line && !isBelow(rect, line)) extendLine(line, rect)
      else if (++lineNumber > maxLines) return {lines, overflowRect: {...rect, lineAbove: line}}
      else {
        line = {...rect, number: lineNumber, run, lineAbove: line}
        lines.push(line)
      }
    }
  }

  return {lines, overflowRect: undefined}
}

export function getMaxLineNumber(lines: readonly Line[]): number {
  return lines.reduce((maxNumber, {number}) => Math.max(maxNumber, number), 0)
}

/**
 * Extend `line` to include `rect`. An image or a drop cap may be as high as several lines, so the
 * text beside such a box sets the top and bottom of `line`.
 */
function extendLine(line: Line, rect: Rect): void {
  const ratio = (rect.bottom - rect.top) / (line.bottom - line.top)
  line.left = Math.min(line.left, rect.left)
  line.right = Math.max(line.right, rect.right)

  if (ratio > 0 && ratio < 1 / tallBoxRatio) {
    line.top = rect.top
    line.bottom = rect.bottom
  } else if (ratio < tallBoxRatio) line.bottom = Math.max(line.bottom, rect.bottom)
}
