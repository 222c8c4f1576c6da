import type {TreeText} from '../../core/read/tree-text.js'
import {getStringProperty} from '../../core/tree/attributes.js'
import {createNameSet} from '../../core/tree/node-flags.js'
import type {Node} from '../../core/tree/nodes.js'
import {getColumnCounter} from '../units/index.js'
import {getLineDelimiter} from './line-delimiters.js'
import {type Line, readLines} from './lines.js'

/** The number of columns past `size` that sentence boundary detection needs. */
const lookaheadColumns = 24

/** Extra code units for the initial `length`, because trailing white space adds no columns. */
const extraReadLength = 4

const countColumns = getColumnCounter(1)

const strikethroughTagNames = createNameSet('del s strike')

/** Whether `node` is struck through. Plain text would present such retracted content as valid. */
export function isStruckThrough(node: Node): boolean {
  return (
    strikethroughTagNames.has(node.tagName) ||
    /(?:^|[;\s])text-decoration(?:-line)?\s*:[^;]*line-through/i.test(
      getStringProperty(node, 'style')
    )
  )
}

/**
 * Convert a prefix of `text` to one line, with delimiters between the original lines. Reads up to
 * the offset `end`, or until the result is wider than `size + lookaheadColumns` columns.
 */
export function toOneLine(text: TreeText, end: number, size: number, locale?: string): string {
  // The required `length` is known only after URLs are removed and columns are counted.
  for (let length = size + lookaheadColumns + extraReadLength; ; length *= 2) {
    const line = joinLines(readLines(text, Math.min(length, end)), locale)
    const value = text.read(Math.min(length, end))
    if (length >= end || value.length < length) return line
    if (countColumns(line, 0, line.length) > size + lookaheadColumns) return line
  }
}

function joinLines(lines: Line[], locale: string | undefined): string {
  return lines
    .map((line, index) => {
      const next = lines[index + 1]
      return next ? line.text + getLineDelimiter(line, next, locale) : line.text
    })
    .join('')
}
