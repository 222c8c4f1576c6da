import type {ValidatorsFor} from '../../core/check/options.js'
import {booleanValidator} from '../../core/check/validators.js'
import {getRunNode} from '../../core/read/locate.js'
import {TreeText} from '../../core/read/tree-text.js'
import type {ReaderConfig} from '../../core/read/types.js'
import {CELL_GAP, mergeOffsets, skipSpace, skipSpaceBackward} from '../../core/read/visible-text.js'
import {isText, type Parent} from '../../core/tree/nodes.js'
import {findStartsAfterBlankLines} from '../blank-lines.js'

export {createLineNormalizer} from './lines.js'

/** Options for preserving white space. */
export interface WhitespaceOptions {
  /**
   * Whether white space is counted and preserved, as in a chat message (default: `false`). By
   * default, a run of white space counts as one space. With this option, a blank line also
   * separates blocks, as it does in plain text.
   */
  preserveWhitespace?: boolean | null | undefined
}

export const whitespaceValidators = {
  preserveWhitespace: {...booleanValidator, alias: /^keepWhitespaces?$/}
} satisfies ValidatorsFor<WhitespaceOptions>

/** A `TreeText` in which blank lines also separate blocks. Its config must set `isVerbatim`. */
export class VerbatimTreeText extends TreeText {
  override findBlockStarts(from: number, to: number, minGap: number): number[] {
    const blankLineStarts = findStartsAfterBlankLines(this, from, to).filter(
      (start) => !this.isCodeAt(start)
    )
    return mergeOffsets(super.findBlockStarts(from, to, minGap), blankLineStarts)
  }

  /**
   * Whether an element boundary is between `from` and `to`. Ignores blank lines, because a cut
   * removes them.
   */
  override hasBlockBoundary(from: number, to: number): boolean {
    return super.findBlockStarts(from + 1, to + 1, CELL_GAP).length > 0
  }
}

/**
 * Trim the preserved white space at both ends of `tree`, in place. Retains only the number of code
 * units that `countedWhitespace` specifies for each end.
 */
export function trimPreservedWhitespace(
  tree: Parent,
  {isVerbatim, includesObjects, expandsDetails}: ReaderConfig,
  countedWhitespace: {before: number; after: number}
): void {
  const text = new TreeText(tree, {isVerbatim, includesObjects, expandsDetails})
  const {length} = text.read(Infinity)
  const start = skipSpace(text, 0) - countedWhitespace.before
  const end = skipSpaceBackward(text, length) + countedWhitespace.after

  // Iterate in reverse, because several runs can point into one text node, and trimming an earlier
  // run would shift the later runs.
  for (const run of text.runs.toReversed()) {
    const node = getRunNode(run)
    if (!isText(node) || !(isVerbatim || text.isCodeAt(run.start))) continue
    const {from} = run
    const to = from + Math.max(0, end - run.start)
    if (end < length && to < node.value.length && !/\S/.test(node.value.slice(to)))
      node.value = node.value.slice(0, to)
    if (run.start < start) {
      const whitespaceLength = /^\s*/.exec(node.value.slice(from))?.[0].length ?? 0
      node.value =
        node.value.slice(0, from) +
        node.value.slice(from + Math.min(whitespaceLength, start - run.start))
    }
  }

  for (const {node} of new Set(text.runs.map(({frame}) => frame)))
    node.children = node.children.filter((child) => !isText(child) || child.value)
}
