import {findPartitionPoint} from '../../core/read/binary-search.js'
import type {TreeText} from '../../core/read/tree-text.js'
import type {Frame} from '../../core/read/types.js'
import {findLineStarts, LINE_GAP} from '../../core/read/visible-text.js'
import {createNameSet} from '../../core/tree/node-flags.js'
import {isUrlOnly} from '../prose/index.js'

/** The text of a block, or a substring of it between two line breaks. */
export interface Line {
  text: string
  /** The text without a final `sup`, such as a citation after the full stop. */
  baselineText: string
  /** The innermost list item that contains the line. */
  listItem: Frame | undefined
  /** Whether the previous line is in the same block, with no blank line in between. */
  isAfterLineBreak: boolean
}

/**
 * Matches the white space to collapse. Excludes a single no-break space, which is preserved so that
 * it still prevents a cut.
 */
const collapsibleWhitespace = /[\s\p{Cc}]{2,}|(?![ \xa0])[\s\p{Cc}]/gu

const listItemTagNames = createNameSet('dd dt li')
const superscriptTagNames = createNameSet('sup')

/** Return the non-empty lines of `text` up to the offset `end`, with white space collapsed. */
export function readLines(text: TreeText, end: number): Line[] {
  const value = text.read(end).slice(0, end)
  const starts = [0, ...findLineStarts(text, {start: 1, end: value.length})]

  const lines = starts.map((start, index): Line => {
    const source = value.slice(start, starts[index + 1]).trimEnd()
    const superscript = findClosestFrame(text, start + source.length - 1, superscriptTagNames)
    return {
      text: source.replace(collapsibleWhitespace, ' ').trim(),
      baselineText: source.slice(0, superscript && Math.max(0, superscript.start - start)),
      listItem: findClosestFrame(text, start, listItemTagNames),
      isAfterLineBreak: isAfterLineBreak(text, start)
    }
  })
  return lines.filter((line) => line.text && !isUrlOnly(line.text))
}

function isAfterLineBreak({gaps}: TreeText, start: number): boolean {
  const gap = gaps[findPartitionPoint(gaps, ({end}) => end < start)]
  // If no gap ends at `start`, the line follows a literal newline, as in a poem.
  return gap?.end !== start || (gap.kind === LINE_GAP && gap.blankLineCount === 0)
}

/** Find the innermost frame that contains `offset` and whose tag name is in `tagNames`. */
function findClosestFrame(
  text: TreeText,
  offset: number,
  tagNames: ReadonlySet<string | undefined>
): Frame | undefined {
  let frame = text.findRunAt(offset)?.frame
  while (frame && !tagNames.has(frame.node.tagName)) frame = frame.parent
  return frame
}
