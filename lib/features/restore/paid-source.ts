import {
  type DelimiterToken,
  findDelimiterCandidates,
  isContained
} from '../../core/paywall/delimiter-tokens.js'
import {findTreeDelimiters, type HastConverter} from '../../core/paywall/find.js'
import {getPaidRanges, hasSourceContent} from '../../core/paywall/paid-ranges.js'
import {placeholderText} from '../../core/paywall/paywall-delimiters.js'
import type {Span} from '../../core/read/visible-text.js'
import {getTagFlags, OPAQUE} from '../../core/tree/node-flags.js'
import {isBlankText, isParent, type Node, type Parent} from '../../core/tree/nodes.js'
import {findOverlappingSpans} from '../../core/tree/spans.js'
import {findDerivedNodes} from './derived-nodes.js'
import {getPublicValue} from './public-value.js'
import {
  findFrontMatterEnd,
  findUnquotedTokens,
  getCodeOrAttributeText,
  getLiteralText
} from './quoted-tokens.js'
import {getSegments, type Segment} from './segments.js'
import {findSourceMap, type SourceMap} from './source-map.js'
import {addChange, applyChanges, type NodeChange} from './tree-edits.js'

/** Stands for removed paid nodes. `extractPublicContent` removes it, and repairs its ancestors. */
const placeholder = {type: 'comment', value: placeholderText}

/** A placeholder that also makes the excerpt `truncated`. */
const contentPlaceholder = {...placeholder, children: [placeholder]}

/**
 * Replace the nodes of `tree` whose source in `file` is paid. This does not depend on the
 * delimiters in the tree, which `remark-rehype` or a sanitizer may have dropped, nor on the order
 * of the nodes. A node whose source may be paid is replaced too.
 */
export function withholdPaidSource(tree: Parent, file: string, asHast?: HastConverter): Parent {
  if (findDelimiterCandidates(file).length === 0) return tree
  const sourceMap = findSourceMap(tree, file)
  if (!sourceMap)
    return hasDroppedDelimiter(tree, file, asHast)
      ? {...tree, children: [contentPlaceholder]}
      : tree

  const {text, spans, unverifiedStarts} = sourceMap
  const segments = getSegments(tree, sourceMap)
  const ranges = getPaidRanges(findSourceDelimiters(sourceMap, segments))
  if (ranges.length === 0) return tree

  const changes = new Map<Node, NodeChange>()
  const withholdNode = (node: Node): unknown => changes.set(node, {replacement: [placeholder]})
  const isPaidOffset = (offset: number): boolean =>
    isContained({start: offset, end: offset + 1}, ranges)

  for (const [node, span] of spans) {
    const isPaidMedia = isPaidOffset(span.start) && getTagFlags(node.tagName) & OPAQUE
    if (isPaidMedia || isContained(span, ranges)) withholdNode(node)
    else if (isParent(node) && isPaidOffset(span.end - 1))
      addChange(changes, node, 'lastChildren', placeholder)
  }
  for (const [node, start] of unverifiedStarts) if (isPaidOffset(start)) withholdNode(node)

  for (const segment of segments) {
    const {leaf, unlocatedNodes} = segment
    if (!leaf && unlocatedNodes.length === 0) continue
    const paidRanges = findOverlappingSpans(ranges, segment)
    if (paidRanges.length === 0) continue
    const value = leaf?.value && getPublicValue(leaf.value, text, segment, paidRanges)
    if (leaf && value) changes.set(leaf, {replacement: [{...leaf, value}, placeholder]})
    else if (leaf) withholdNode(leaf)
    else if (!hasOnlyPublicContent(segment, paidRanges, text))
      for (const node of unlocatedNodes) if (!isBlankText(node)) withholdNode(node)
  }

  const isWithheld = (node: Node): boolean => changes.get(node)?.replacement?.[0] === placeholder
  for (const node of findDerivedNodes(tree, isWithheld)) withholdNode(node)
  if (ranges.some(({start, end}) => hasSourceContent(text.slice(start, end))))
    addChange(changes, tree, 'firstChildren', contentPlaceholder)
  if (isPaidOffset(text.length)) addChange(changes, tree, 'lastChildren', placeholder)
  return applyChanges(tree, changes)
}

/** Find the delimiters that count. To fail closed, weaker evidence shows that an end is quoted. */
function findSourceDelimiters(sourceMap: SourceMap, segments: Segment[]): DelimiterToken[] {
  const findTokens = (getQuotedText: (node: Node) => string): DelimiterToken[] =>
    findUnquotedTokens(sourceMap, segments, {
      findCandidates: findDelimiterCandidates,
      getQuotedText
    })
  const starts = findTokens(getCodeOrAttributeText).filter(
    ({delimiter}) => delimiter.kind !== 'end'
  )
  const ends = findTokens(getLiteralText).filter(({delimiter}) => delimiter.kind === 'end')
  return [...starts, ...ends].sort((left, right) => left.start - right.start)
}

/** Whether `gap` has content, and none of it in `ranges`. Its unlocated nodes are then public. */
function hasOnlyPublicContent(gap: Segment, ranges: readonly Span[], text: string): boolean {
  const hasContent = ({start, end}: Span): boolean =>
    hasSourceContent(text.slice(Math.max(start, gap.start), Math.min(end, gap.end)))
  return hasContent(gap) && !ranges.some(hasContent)
}

/** Whether `file` has more delimiters than `tree` contains or quotes. Needs no positions. */
function hasDroppedDelimiter(tree: Parent, file: string, asHast?: HastConverter): boolean {
  const countCandidates = (source: string): number => findDelimiterCandidates(source).length
  const countQuotations = (node: Node): number =>
    countCandidates(getCodeOrAttributeText(node)) ||
    (node.children ?? []).reduce((sum, child) => sum + countQuotations(child), 0)
  const body = file.slice(findFrontMatterEnd({text: file, spans: new Map()}))
  return countCandidates(body) > countQuotations(tree) + findTreeDelimiters(tree, {asHast}).length
}
