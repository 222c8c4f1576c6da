import type {Span} from '../../core/read/visible-text.js'
import {HIDDEN, OPAQUE} from '../../core/tree/node-flags.js'
import {
  containsNode,
  isBlankText,
  type Node,
  type NodeTest,
  type Parent
} from '../../core/tree/nodes.js'
import {findOverlappingSpans} from '../../core/tree/spans.js'
import {
  findFrontMatterEnd,
  findUnquotedTokens,
  getLiteralText,
  maskTagStarts
} from './quoted-tokens.js'
import {getSegments, type Segment} from './segments.js'
import {findSourceMap, type SourceMap} from './source-map.js'
import {addChange, applyChanges, type NodeChange} from './tree-edits.js'

/** A marker in the source, with its equivalent comment node. */
interface MarkerToken extends Span {
  node: Node
}

/** Matches a comment, or the empty anchor named `more` that a blog engine renders for it. */
const commentOrAnchor =
  /<!--([^<>]*)-->|<(?:a|span) (?:href="[^"#<>]*" )?(?:id|name)=["']?(more)(?:-\d+)?["']?(?: href="[^"#<>]*")?><\//g

/**
 * Matches a comment, or in group 1 the start tag of a content element, which excludes headings,
 * document structure and phrasing elements.
 */
const commentOrContent =
  /<!--.*?(?:-->|$)|(<(?!(?:h\d|time|html|head|title|meta|link|style|body|header|article|main|br|a|b|i|em|strong|small|code|span)\b|script(?![^<>]*\ssrc))[a-z][\w-]*[\s/>])/gis

/**
 * Reinsert the markers that `remark-rehype` or a sanitizer has removed from `tree`.
 *
 * @returns The tree with its markers, or `undefined` if the source positions do not determine the
 * position of the first marker.
 */
export function restoreMarkers(tree: Parent, file: string, isMarker: NodeTest): Parent | undefined {
  const findCandidates = (source: string): MarkerToken[] => findMarkerTokens(source, isMarker)
  const containsMarker: NodeTest = (node) =>
    node.type === 'raw' ? findCandidates(node.value ?? '').length : isMarker(node)
  // If `tree` contains a marker, assume that none was removed.
  if (findCandidates(file).length === 0 || containsNode(tree, containsMarker)) return tree
  const sourceMap = findSourceMap(tree, file)
  if (!sourceMap) return

  const segments = getSegments(tree, sourceMap)
  const markers = findUnquotedTokens(sourceMap, segments, {
    findCandidates,
    getQuotedText: getLiteralText
  })
  // A footnote's segments come last, and override the gap that contains its definition.
  const segmentByMarker = new Map<MarkerToken, Segment>()
  for (const segment of segments)
    for (const marker of findOverlappingSpans(markers, segment))
      segmentByMarker.set(marker, segment)

  const firstDroppedOffset = findDroppedContent(sourceMap)
  const changes = new Map<Node, NodeChange>()
  for (const marker of markers) {
    // `prose` skips a marker that no visible content precedes. If content such as a video was
    // removed there, `OPAQUE` makes the marker itself count as visible, so it is not skipped.
    marker.node.extraFlags = firstDroppedOffset < marker.start ? OPAQUE : HIDDEN
    const gap = segmentByMarker.get(marker)
    const precedingNodes = gap && findPrecedingNodes(gap, marker, sourceMap.text)
    if (!precedingNodes) return changes.size > 0 ? applyChanges(tree, changes) : undefined
    const previous = precedingNodes.at(-1) ?? gap.previous
    addChange(
      changes,
      previous ?? gap.parent,
      previous ? 'nextSiblings' : 'firstChildren',
      marker.node
    )
  }
  return applyChanges(tree, changes)
}

/** Get the unlocated nodes of `gap` that precede `marker`, or `undefined` if that is ambiguous. */
function findPrecedingNodes(gap: Segment, marker: Span, text: string): Node[] | undefined {
  if (gap.leaf) return
  const nodes = gap.unlocatedNodes.filter((node) => !isBlankText(node))
  // The nodes come from the side of `marker` that is not blank.
  if (nodes.length === 0 || !text.slice(marker.end, gap.end).trim()) return nodes
  return text.slice(gap.start, marker.start).trim() ? undefined : []
}

function findMarkerTokens(source: string, isMarker: NodeTest): MarkerToken[] {
  return Array.from(source.matchAll(commentOrAnchor)).flatMap((match) => {
    const {0: markup, 1: comment, 2: value = comment, index: start} = match
    const node = {type: 'comment', value}
    return isMarker(node) ? {start, end: start + markup.length, node} : []
  })
}

/** Find the offset of the first content tag that has no node and is outside headings and text. */
function findDroppedContent({text, spans, unverifiedStarts}: SourceMap): number {
  const keptSpans = [{start: 0, end: findFrontMatterEnd({text, spans})}]
  function addStartTag({tagName = ''}: Node, start: number): void {
    if (text.slice(start, start + tagName.length + 1).toLowerCase() === `<${tagName}`)
      keptSpans.push({start, end: start + 1})
  }

  for (const [node, start] of unverifiedStarts) addStartTag(node, start)
  for (const [node, span] of spans) {
    if (!node.children || /^(?:h\d|code)$/.test(node.tagName ?? '')) keptSpans.push(span)
    else addStartTag(node, span.start)
  }
  const maskedText = maskTagStarts(text, keptSpans)
  for (const match of maskedText.matchAll(commentOrContent)) if (match[1]) return match.index
  return Infinity
}
