import type {Span} from '../../core/read/visible-text.js'
import {containsNode, type Node, visitTree} from '../../core/tree/nodes.js'

/**
 * Get the descendant of `node` whose text is verbatim source: the `code` of a highlighted block, or
 * the TeX `annotation` of a formula. Returns `node` if there is none.
 */
export function findVerbatimNode(node: Node): Node {
  let verbatimNode = node
  containsNode(node, (descendant) => {
    const isVerbatim = descendant.tagName === 'code' || descendant.tagName === 'annotation'
    if (isVerbatim) verbatimNode = descendant
    return isVerbatim
  })
  return verbatimNode
}

/** Get the runs of non-white-space characters in the values of `node` and its descendants. */
export function getTextRuns(node: Node): string[] {
  const values: string[] = []
  visitTree(node, ({value = ''}) => values.push(value))
  return values.join(' ').match(/\S+/g) ?? []
}

/** Find the first span within `bounds` of `text` that contains all of `runs`, in order. */
export function findTextSpan(runs: string[], text: string, bounds: Span): Span | undefined {
  const source = text.slice(bounds.start, bounds.end)
  let start: number | undefined
  let offset = 0
  for (const run of runs) {
    const index = source.indexOf(run, offset)
    if (index < 0) return
    start ??= index
    offset = index + run.length
  }
  return start === undefined ? undefined : {start: bounds.start + start, end: bounds.start + offset}
}
