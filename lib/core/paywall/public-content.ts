import {checkDepth} from '../check/errors.js'
import type {Span} from '../read/visible-text.js'
import {isBlock, isRetainedWhenEmpty} from '../tree/node-flags.js'
import {
  createInvalidNodeError,
  createNodeVariant,
  isBlankText,
  isCodeElement,
  isNode,
  isParent,
  isText,
  type Node,
  type Parent
} from '../tree/nodes.js'
import {findOverlappingSpans, getPositionSpan} from '../tree/spans.js'
import {type DelimiterToken, findDelimitersInValue, isContained} from './delimiter-tokens.js'
import {containsPaywall, findTreeDelimiters, type HastConverter} from './find.js'
import {getPaidRanges, hasSourceContent} from './paid-ranges.js'
import {getPaywallDelimiter, PaywallState} from './paywall-delimiters.js'

/** The content of a document that requires no payment. */
export interface PublicContent {
  tree: Parent
  /** Whether any content other than white space was omitted. */
  hasPaidContent: boolean
  /** The parents in `tree` that have lost content. They are copies, and may be mutated. */
  editedParents: Parent[]
}

/**
 * Truncate `document` at its paywall, and omit its gated blocks. A node is paid if it follows a
 * delimiter in tree order, or if its `position` shows that it did so before it was moved.
 *
 * The public content of `<div><p>Tea</p> <!--members-only--><p>Cake</p></div><script></script>` is
 * `<div><p>Tea</p></div>`. Only the `div` is copied. The `p` is shared with the input.
 */
export function extractPublicContent(document: Parent, asHast?: HastConverter): PublicContent {
  const editedParents: Parent[] = []
  const state = new PaywallState()
  let hasPaidContent = false

  function omitNode(node: Node): undefined {
    hasPaidContent ||= !isBlankText(node)
  }

  function filterNode(
    node: Node,
    parent: Node,
    paidSpans: Span[],
    depth: number
  ): Node | undefined {
    if (!isNode(node)) throw createInvalidNodeError(node)
    const tokens = findDelimitersInValue(node, parent)
    if (tokens.length > 0) return filterValue(node, tokens)
    const delimiter = getPaywallDelimiter(asHast?.(node) ?? node)
    if (delimiter && state.consumeDelimiter(delimiter)) return void node.children?.forEach(omitNode)

    const startsPublic = state.isPublic
    if (state.isPastPaywall || (startsPublic && isMovedFrom(paidSpans, node))) return omitNode(node)
    const container = node.content ?? node
    if (!isParent(container)) return startsPublic ? node : omitNode(node)

    const filtered = filterParent(container, isGeneratedCode(node) ? [] : paidSpans, depth)
    if (filtered === container && startsPublic) return node
    if (!filtered.children.every(isBlankText)) {
      const retained = node.content ? createNodeVariant(node, {content: filtered}) : filtered
      // The attributes of an element that starts in a gated block are paid content too.
      return startsPublic || !node.properties ? retained : {...retained, properties: {}}
    }
    // Remove an element whose content was all omitted, except a cell, `body` or similar.
    if (!startsPublic) return omitNode(node)
    return node.type === 'element' && isRetainedWhenEmpty(node) ? filtered : undefined
  }

  function filterParent(parent: Parent, paidSpans: Span[], depth: number): Parent {
    checkDepth(depth)
    const results = parent.children.map((child) => filterNode(child, parent, paidSpans, depth + 1))
    if (parent.children.every((child, index) => child === results[index])) return parent

    const children = results.filter((child) => child !== undefined)
    const hasLostEnd = !results[findLastContentIndex(parent.children)]
    if (hasLostEnd && (!parent.tagName || isBlock(parent)))
      children.length = findLastContentIndex(children) + 1
    const filtered = createNodeVariant(parent, {children})
    editedParents.push(filtered)
    return filtered
  }

  /** Remove the paid substrings from the `value` of `node`, which contains `tokens`. */
  function filterValue(node: Node, tokens: DelimiterToken[]): Node | undefined {
    const source = node.value ?? ''
    let value = ''
    let offset = 0

    function consumeUntil(end: number): void {
      if (state.isPublic) value += source.slice(offset, end)
      else hasPaidContent ||= hasSourceContent(source.slice(offset, end))
      offset = end
    }

    for (const {delimiter, start, end} of tokens) {
      consumeUntil(start)
      if (state.consumeDelimiter(delimiter)) offset = end
    }
    consumeUntil(source.length)
    return value === source ? node : value ? {...node, value} : undefined
  }

  const locatedTokens = findTreeDelimiters(document, {asHast})
    .filter(({start}) => start >= 0)
    .sort((left, right) => left.start - right.start)
  const paidSpans = getPaidRanges(locatedTokens).map(({content}) => content)
  const tree = filterParent(document, paidSpans, 0)
  return {tree, hasPaidContent, editedParents}
}

function findLastContentIndex(nodes: readonly Node[]): number {
  return nodes.findLastIndex((node) => !isBlankText(node))
}

/** A syntax highlighter may parse its own HTML, whose offsets start again at 0. */
function isGeneratedCode(node: Node): boolean {
  return isCodeElement(node) && !getPositionSpan(node)?.start && !containsPaywall(node)
}

/**
 * Whether the `position` of `node` lies in one of `paidSpans`. For text an overlap is sufficient,
 * because the parser merges moved text with its neighbor.
 */
function isMovedFrom(paidSpans: readonly Span[], node: Node): boolean {
  const span = getPositionSpan(node)
  if (!span) return false
  return isText(node)
    ? findOverlappingSpans(paidSpans, span).length > 0
    : isContained(span, paidSpans)
}
