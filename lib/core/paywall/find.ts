import {checkDepth} from '../check/errors.js'
import {isParent, isText, type Node, type Parent} from '../tree/nodes.js'
import {rawTextNames} from '../tree/raw-tokens.js'
import {getPositionSpan} from '../tree/spans.js'
import {type DelimiterToken, findDelimitersInValue} from './delimiter-tokens.js'
import {getPaywallDelimiter} from './paywall-delimiters.js'

/** Converts `node` to its hast equivalent, for a tree that also has non-hast nodes. */
export type HastConverter = (node: Node) => Node

interface PaywallSearchOptions {
  asHast?: HastConverter | undefined
  /** The node after which the search may stop (default: none, which searches the whole tree). */
  lastNode?: Node | undefined
}

/**
 * Whether `tree` contains a paywall or a gated block.
 *
 * Searching all of a large tree would cost far more than cutting it. So a caller may cut first, and
 * then search only up to `lastNode`, the last node that the cut read. If the result is false, the
 * cut read only public content and is valid.
 */
export function containsPaywall(tree: Node, options?: PaywallSearchOptions): boolean {
  return findTreeDelimiters(tree, options).some(({delimiter}) => delimiter.kind !== 'end')
}

/**
 * Find the delimiters of `tree` in tree order. Their offsets refer to the source of `tree`, and are
 * `NaN` for a node without `position`.
 */
export function findTreeDelimiters(
  tree: Node,
  {asHast, lastNode}: PaywallSearchOptions = {}
): DelimiterToken[] {
  const tokens: DelimiterToken[] = []
  let isPastLast = false

  function searchNode(
    node: Node,
    rawTextParent: Node | undefined,
    depth: number,
    searchesSubtree: boolean
  ): void {
    // Skip an invalid node. It is reported if it is read.
    if (!node?.type) return
    isPastLast ||= node === lastNode
    if (node.type === 'raw' || rawTextParent) searchValue(node, rawTextParent ?? node)
    if (node.type === 'text') return

    const delimiter = getPaywallDelimiter(asHast && node.type !== 'element' ? asHast(node) : node)
    if (delimiter)
      tokens.push({delimiter, start: Number.NaN, end: Number.NaN, ...getPositionSpan(node)})
    if (node.content) searchNode(node.content, undefined, depth + 1, true)
    if (!isParent(node) || node.children.length === 0) return

    checkDepth(depth)
    // Search all descendants of `lastNode`, which may be a formula, and of a `tr`, because a cut
    // leaves empty copies of its later cells.
    const searchesAllChildren = searchesSubtree || node === lastNode || node.tagName === 'tr'
    const rawTextElement = rawTextNames.has(node.tagName) ? node : undefined
    let count = 0
    for (const child of node.children) {
      searchNode(child, rawTextElement, depth + 1, searchesAllChildren)
      count++
      if (searchesAllChildren || !isPastLast) continue
      const table = findFosterTable(node, count)
      if (table) searchNode(table, undefined, depth + 1, true)
      return
    }
  }

  function searchValue(node: Node, parent: Node): void {
    const offset = getPositionSpan(node)?.start ?? Number.NaN
    for (const {delimiter, start, end} of findDelimitersInValue(node, parent))
      tokens.push({delimiter, start: offset + start, end: offset + end})
  }

  searchNode(tree, undefined, 0, false)
  return tokens
}

const minDelimiterLength = '<!--members-only-->'.length

/**
 * Find the table from which the parser has moved one of the first `count` children of `parent`, as
 * it does with stray content (foster parenting). That child may follow a delimiter in the table.
 *
 * The delimiter then lies in a gap between the source spans of those children. Without such a gap,
 * the later children are not read, so the cost does not depend on their number.
 */
function findFosterTable({children, position}: Parent, count: number): Node | undefined {
  let offset = position?.start?.offset ?? 0
  let hasGap = false
  for (let index = 0; index < count; index++) {
    const child = children[index]
    const start = child?.position?.start?.offset
    if (start === undefined) continue
    const end = Math.max(child?.position?.end?.offset ?? 0, start)
    // The parser merges moved text into the preceding text node, whose span then contains the gap.
    const gapEnd = isText(child) ? end - child.value.length : start
    hasGap ||= gapEnd - offset >= minDelimiterLength
    offset = end
  }
  if (!hasGap) return
  const table = children.find((child, index) => index >= count && child?.tagName === 'table')
  return table && (getPositionSpan(table)?.start ?? offset) < offset ? table : undefined
}
