import {
  findNonMarkupSpans,
  isContained,
  skipOuterCommentEnd
} from '../../core/paywall/delimiter-tokens.js'
import type {Span} from '../../core/read/visible-text.js'
import {getStringProperty} from '../../core/tree/attributes.js'
import {getTextContent, isCodeElement, isMdxNode, isText, type Node} from '../../core/tree/nodes.js'
import {findOverlappingSpans} from '../../core/tree/spans.js'
import type {Segment} from './segments.js'
import type {SourceMap} from './source-map.js'

/** How to find one kind of token, such as markers. */
export interface TokenSyntax<Token extends Span> {
  /** Find everything in `source` that has the syntax of a token. */
  findCandidates(source: string): Token[]
  /** Get the text of `node` in which a token would be a quotation. */
  getQuotedText(node: Node): string
}

/**
 * Find the tokens in the source that are not shown to be quoted. A node shows that if its quoted
 * text has as many tokens as its source. HTML syntax shows it for a token in a script, an attribute
 * value or a comment, which also covers the HTML that a pipeline has dropped.
 */
export function findUnquotedTokens<Token extends Span>(
  {text, spans}: SourceMap,
  segments: readonly Segment[],
  {findCandidates, getQuotedText}: TokenSyntax<Token>
): Token[] {
  const bodyStart = findFrontMatterEnd({text, spans})
  const candidates = findCandidates(text).filter(({start}) => start >= bodyStart)
  const quotedTokens = new Set<Token>()
  // The source of text or code may be Markdown, in which `<` opens no tag.
  const html = maskTagStarts(
    text,
    segments.filter(({leaf}) => leaf && (isText(leaf) || isCodeElement(leaf)))
  )

  function checkQuotedText(nodes: readonly Node[], span: Span): void {
    const quotedCount = findCandidates(nodes.map(getQuotedText).join(' ')).length
    const tokens = quotedCount > 0 ? findOverlappingSpans(candidates, span) : []
    if (tokens.length <= quotedCount) for (const token of tokens) quotedTokens.add(token)
  }

  function checkHtmlSyntax({start, end}: Span): void {
    const tokens = findOverlappingSpans(candidates, {start, end})
    if (tokens.length === 0) return
    const {quotedSpans} = findNonMarkupSpans(html.slice(start, skipOuterCommentEnd(text, end)))
    for (const token of tokens)
      if (isContained({start: token.start - start, end: token.end - start}, quotedSpans))
        quotedTokens.add(token)
  }

  for (const [node, span] of spans) {
    // In an element that is written as HTML, a quotation would be escaped.
    if (!text.startsWith(`<${node.tagName}`, span.start)) checkQuotedText([node], span)
  }
  for (const segment of segments) {
    // The source of an unlocated node is not masked, so it must contain no `<`.
    const hasLiteralTag = segment.unlocatedNodes.some((node) => getTextContent(node).includes('<'))
    if (!hasLiteralTag) checkHtmlSyntax(segment)
    checkQuotedText(segment.unlocatedNodes, segment)
  }
  return candidates.filter((token) => !quotedTokens.has(token))
}

/** Put a space in place of the character after each `<` within `spans`, so that it opens no tag. */
export function maskTagStarts(text: string, spans: readonly Span[]): string {
  const isMasked = new Uint8Array(text.length)
  for (const {start, end} of spans) isMasked.fill(1, start, end)
  return text.replace(/<[^<]/g, (start, index: number) => (isMasked[index] ? '< ' : start))
}

/** Get the text that `node` quotes as code, or as an attribute value that Markdown can write. */
export function getCodeOrAttributeText(node: Node): string {
  if (isCodeElement(node) || (isMdxNode(node) && !node.children)) return getTextContent(node)
  const isLinkOrImage = node.tagName === 'a' || node.tagName === 'img'
  return isLinkOrImage
    ? `${getStringProperty(node, 'alt')} ${getStringProperty(node, 'title')}`
    : ''
}

/** Like `getCodeOrAttributeText`, but any text counts as a quotation. */
export function getLiteralText(node: Node): string {
  return isText(node) ? node.value : getCodeOrAttributeText(node)
}

/** Front matter can quote a token, as Jekyll's `excerpt_separator` does. */
const frontMatterPattern =
  /^\ufeff?(---|\+\+\+)[ \t]*\r?\n(?=\s*(?:#|[^\s:=]+ *[:=])).*?\n\1[ \t]*(?:\r?\n|$)/s

/** Get the length of the front matter. A block from which a node was parsed is not front matter. */
export function findFrontMatterEnd({text, spans}: Pick<SourceMap, 'text' | 'spans'>): number {
  const end = frontMatterPattern.exec(text)?.[0].length ?? 0
  for (const {start} of spans.values()) if (start < end) return 0
  return end
}
