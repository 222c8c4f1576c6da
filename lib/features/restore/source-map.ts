// `node.position` is untrusted input. `rehype-raw` omits `start` or `end` on some nodes, and a
// syntax highlighter gives its tokens positions in its own generated HTML.

import {mayContainDelimiter} from '../../core/paywall/paywall-delimiters.js'
import type {Span} from '../../core/read/visible-text.js'
import {isCodeElement, isText, type Node, type Parent} from '../../core/tree/nodes.js'
import {findTextSpan, getTextRuns} from './text-search.js'

type Point = Partial<NonNullable<Node['position']>['start']>

/** The source text of a tree, and the spans of its nodes in that text. */
export interface SourceMap {
  text: string
  /** The spans of the nodes whose positions are verified. */
  spans: Map<Node, Span>
  /** The start offsets of the other nodes that have a valid start point in `text`. */
  unverifiedStarts: Map<Node, number>
}

/** The difference between node positions and the text, as after front matter is stripped. */
interface PositionShift {
  offset: number
  lines: number
}

const noShift = {offset: 0, lines: 0}

/** Map the nodes of `tree` to spans of `file`. Returns `undefined` if the positions do not match. */
export function findSourceMap(tree: Parent, file: string): SourceMap | undefined {
  // Positions from `remark-parse` exclude a byte order mark, while HTML positions include it.
  const text = file.replace(/^\ufeff/, '')
  const unshifted = createSourceMap(tree, text, noShift)
  const score = scoreSourceMap(unshifted)
  const shift = detectShift(tree, file)
  if (text !== file || shift.offset !== 0 || shift.lines !== 0) {
    const shifted = createSourceMap(tree, file, shift)
    if (scoreSourceMap(shifted) > Math.max(score, 0)) return shifted
  }
  const hasPositions = tree.position || unshifted.spans.size > 0
  return score >= 0 && hasPositions ? unshifted : undefined
}

/**
 * Compare the positions of the three longest text nodes of `tree` with their actual offsets in
 * `text`. Returns `noShift` unless all differences are equal.
 */
function detectShift(tree: Parent, text: string): PositionShift {
  const samples: Array<{firstLine: string; offset: number; line: number}> = []
  function collectSamples(node: Node): void {
    const {offset, line}: Point = node.position?.start ?? {}
    if (isText(node) && typeof offset === 'number' && line)
      samples.push({firstLine: node.value.split('\n', 1).join(), offset, line})
    if (node.tagName !== 'code') node.children?.forEach(collectSamples)
  }

  collectSamples(tree)
  const longest = samples
    .sort((left, right) => right.firstLine.length - left.firstLine.length)
    .slice(0, 3)
  const [first, ...others] = longest.filter(({firstLine}) => text.includes(firstLine))
  if (!first) return noShift
  const index = text.indexOf(first.firstLine)
  const shift = {
    offset: first.offset - index,
    lines: first.line - findLineStarts(text.slice(0, index)).length
  }
  return others.every(({firstLine, offset}) => text.startsWith(firstLine, offset - shift.offset))
    ? shift
    : noShift
}

/**
 * Add 1 for each text node whose first word occurs in its span, and subtract 1 for each other. A
 * majority is sufficient, because plugins may have rewritten some text nodes.
 */
function scoreSourceMap({text, spans}: SourceMap): number {
  let score = 0
  for (const [node, {start, end}] of spans) {
    const word = isText(node) && /\p{L}+/u.exec(node.value)?.[0]
    if (word) score += text.slice(start, end).includes(word) ? 1 : -1
  }
  return score
}

/**
 * Record the spans of the nodes whose `line`, `column` and `offset` are consistent in `text`. A
 * span is verified if it is inside that of the parent and after those of earlier siblings. The span
 * of a node that was moved is verified by its text.
 */
function createSourceMap(tree: Parent, text: string, shift: PositionShift): SourceMap {
  const lineStarts = findLineStarts(text)
  const fileSpan = {start: 0, end: text.length}
  const spans = new Map<Node, Span>()
  const unverifiedStarts = new Map<Node, number>()

  /** Get the offset of a point in `text`, or `NaN` if `line` and `column` contradict `offset`. */
  function resolveOffset({line, column, offset = Number.NaN}: Point): number {
    const sourceOffset = offset - shift.offset
    const isConsistent =
      !line || !column || lineStarts[line - shift.lines - 1] === sourceOffset - column + 1
    return isConsistent ? sourceOffset : Number.NaN
  }

  /** Record the spans of `nodes` within `bounds`, and return the end of the last verified span. */
  function recordSpans(nodes: readonly Node[], bounds: Span, isInCode: boolean): number {
    let offset = bounds.start
    for (const node of nodes) {
      const children = node.children ?? []
      const isCode = isInCode || isCodeElement(node)
      const span = resolveSpan(node)

      if (isFootnoteSection(node)) {
        for (const item of getFootnoteItems(node)) recordSpans([item], fileSpan, false)
      } else if (span && isVerified(node, span, {start: offset, end: bounds.end}, isCode)) {
        spans.set(node, span)
        recordSpans(children, span, isCode)
        offset = span.end
      } else {
        const start = resolveOffset(node.position?.start ?? {})
        if (start >= 0) unverifiedStarts.set(node, start)
        // Code with an unverified position is a highlighter's, and so are the positions inside it.
        if (isCode && node.position && !(span && isUnclosed(node, span))) continue
        // A table follows the stray content that the parser has moved out of it.
        if (node.tagName === 'table' && start >= 0) offset = start
        offset = recordSpans(children, {start: offset, end: bounds.end}, isCode)
      }
    }
    return offset
  }

  function resolveSpan({position}: Node): Span | undefined {
    const [start, end] = [resolveOffset(position?.start ?? {}), resolveOffset(position?.end ?? {})]
    return start >= 0 && start <= end && end <= text.length ? {start, end} : undefined
  }

  function isVerified(node: Node, span: Span, bounds: Span, isCode: boolean): boolean {
    if (isUnclosed(node, span)) return false
    // Raw text that has absorbed the footnote section ends at the last definition, wherever that is.
    const words = isText(node) && mayContainDelimiter(node.value) && node.value.match(/[a-z]+/gi)
    if (words && !findTextSpan(words, text, span)) return false
    if (bounds.start <= span.start && span.end <= bounds.end) return true
    return !isCode && findTextSpan(getTextRuns(node), text, span) !== undefined
  }

  /** `rehype-raw` may end an element that has no end tag at its start tag, before its children. */
  function isUnclosed({tagName, children}: Node, {start, end}: Span): boolean {
    const hasStartTag = Boolean(children?.length) && text.startsWith(`<${tagName}`, start)
    return hasStartTag && !text.endsWith(`</${tagName}>`, end)
  }

  recordSpans(tree.children, fileSpan, false)
  return {text, spans, unverifiedStarts}
}

/** The footnote section is always last in a tree, so it does not follow source order. */
export function isFootnoteSection({properties}: Node): boolean {
  return properties?.dataFootnotes !== undefined
}

export function getFootnoteItems({children = []}: Node): Node[] {
  return children.flatMap((list) => list.children?.filter(({tagName}) => tagName === 'li') ?? [])
}

function findLineStarts(text: string): number[] {
  return [0, ...Array.from(text.matchAll(/\r\n?|\n/g), (match) => match.index + match[0].length)]
}
