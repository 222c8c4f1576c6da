import type {Span} from '../read/visible-text.js'
import {createElement, isText, type Node} from '../tree/nodes.js'
import {rawTextNames, tokenizeRaw} from '../tree/raw-tokens.js'
import {findOverlappingSpans} from '../tree/spans.js'
import {matchesAt} from '../unicode/character-classes.js'
import {
  getPaywallDelimiter,
  mayContainDelimiter,
  type PaywallDelimiter
} from './paywall-delimiters.js'

/** A delimiter, and its span in a source text. */
export interface DelimiterToken extends Span {
  delimiter: PaywallDelimiter
}

/**
 * Matches the `<` of a comment (group 1, with its text as group 2) or of a `div` tag (group 3). The
 * match consumes nothing else, so an unclosed comment or tag cannot hide a later one.
 */
const commentOrDiv =
  /<(?=(!--((?:(?!<!--).)*?)--!?>)|(div\s[^<>"']*(?:(?:"[^"]*"|'[^']*')[^<>"']*)*>|div\s[^<>]*>))/gis
const attributePattern = /([^\s/>=]+)(?:\s*=\s*(?:"([^"]*)"|'([^']*)'|([^\s>]*)))?/g

/** Find everything in `source` that has the syntax of a delimiter, whether or not it is quoted. */
export function findDelimiterCandidates(source: string): DelimiterToken[] {
  if (!mayContainDelimiter(source)) return []
  const tokens: DelimiterToken[] = []
  for (const {1: comment, 2: value, 3: tag = '', index} of source.matchAll(commentOrDiv)) {
    const delimiter = getPaywallDelimiter(comment ? {type: 'comment', value} : parseDivTag(tag))
    if (delimiter) tokens.push({delimiter, start: index, end: index + 1 + (comment ?? tag).length})
  }
  return tokens
}

function parseDivTag(tag: string): Node {
  const attributes = Array.from(tag.matchAll(attributePattern))
  const getAttribute = (name: string): string | undefined =>
    attributes
      .find((match) => match[1]?.toLowerCase() === name)
      ?.slice(2)
      .join('')
  const properties = {className: [getAttribute('class') ?? ''], role: getAttribute('role')}
  return {...createElement('div'), properties}
}

/** Find the delimiters in the unparsed `html` that are not quoted. */
export function findDelimiterTokens(html: string): DelimiterToken[] {
  const candidates = findDelimiterCandidates(html)
  if (candidates.length === 0) return candidates
  const {quotedSpans, rawTextSpans} = findNonMarkupSpans(html)
  return candidates.filter(
    (token) =>
      !isContained(token, quotedSpans) &&
      // Removing a block that ends in raw text would turn the rest of that text into markup.
      !(token.delimiter.kind === 'end' && isContained(token, rawTextSpans))
  )
}

/**
 * Find the delimiters in the `value` of `node`: in unparsed HTML, or in the raw text of `parent`.
 * A parser ignores the slash in `<iframe src="a"/>`, so the rest of the post becomes its raw text.
 */
export function findDelimitersInValue(node: Node, parent: Node): DelimiterToken[] {
  if (node.type === 'raw') return findDelimiterTokens(node.value ?? '')
  const isRawText = isText(node) && rawTextNames.has(parent.tagName)
  // The content of a `script` with `src` is not code.
  if (!isRawText || (parent.tagName === 'script' && !parent.properties?.src)) return []
  return findDelimiterCandidates(node.value).filter(({delimiter}) => delimiter.kind !== 'end')
}

/** Whether one of the sorted `spans` contains all of `token`. */
export function isContained(token: Span, spans: readonly Span[]): boolean {
  return findOverlappingSpans(spans, token).some(
    ({start, end}) => start <= token.start && token.end <= end
  )
}

/**
 * Find the spans of `html` in which a comment or a tag is not markup. `quotedSpans` has the inside
 * of comments and tags and the code of scripts, each only if it is closed: a construct that the
 * author left open quotes nothing. `rawTextSpans` has all other raw text.
 */
export function findNonMarkupSpans(html: string): {quotedSpans: Span[]; rawTextSpans: Span[]} {
  const quotedSpans: Span[] = []
  const rawTextSpans: Span[] = []
  let rawText: {start: number; isScript: boolean} | undefined

  for (const {name, source, index, end} of tokenizeRaw(html)) {
    if (rawText) {
      const spans = rawText.isScript ? quotedSpans : rawTextSpans
      spans.push({start: rawText.start, end: index})
    }
    const quotedSpan = name
      ? getTagInterior(source, index, end)
      : getCommentInterior(html, index, end)
    if (quotedSpan) quotedSpans.push(quotedSpan)
    const isScript = name === 'script' && !/\ssrc\s*=|\/>$/i.test(source)
    rawText = rawTextNames.has(name) ? {start: end, isScript} : undefined
  }

  if (rawText) rawTextSpans.push({start: rawText.start, end: html.length})
  return {quotedSpans, rawTextSpans}
}

const outerCommentEnd = /[^<]*?-->/y

/**
 * Get the offset after the second `-->` of a comment that was commented out, as in
 * `<!-- <!--more--> -->`, where the first ends at `offset`. Returns `offset` if there is none.
 */
export function skipOuterCommentEnd(html: string, offset: number): number {
  return matchesAt(outerCommentEnd, html, offset) ? outerCommentEnd.lastIndex : offset
}

/** Get the span that the comment at `[start, end)` of `html` quotes, if its author closed it. */
function getCommentInterior(html: string, start: number, end: number): Span | undefined {
  const source = html.slice(start, end)
  if (!/--!?>$/.test(source)) return
  const innerStart = source.lastIndexOf('<!--')
  const hasOuterEnd = innerStart > 0 && skipOuterCommentEnd(html, end) > end
  return hasOuterEnd ? {start: start + 1, end} : {start: start + innerStart + 1, end: end - 1}
}

/** Matches a tag in which each closing quote ends an attribute. */
const wellQuotedTag = /^[^"']*(?:(?:"[^"]*"|'[^']*')(?=[\s>]|\/>)[^"']*)*$/

/**
 * Get the span that the tag `source` at `[start, end)` quotes. If its author omitted a closing
 * quote, a value runs on to the next opening quote, so the tag quotes nothing.
 */
function getTagInterior(source: string, start: number, end: number): Span | undefined {
  const mayQuoteMarkup = source.includes('<', 1)
  return mayQuoteMarkup && wellQuotedTag.test(source) ? {start: start + 1, end: end - 1} : undefined
}
