import {HEAD, type Side} from '../../core/break/cut.js'
import {segmenterContextLength} from '../../core/break/word-break.js'
import type {Span, VisibleText} from '../../core/read/visible-text.js'

/**
 * Find the start offsets of the matches of `separator` in `[start, end)`. Includes their end
 * offsets if `edges` is `'starts and ends'`.
 */
export function findSeparators(
  text: VisibleText,
  separator: RegExp,
  {start, end}: Span,
  edges: 'starts' | 'starts and ends'
): number[] {
  const pattern = toGlobalRegExp(separator)
  // `/(?=[A-Z])/` relies on empty matches, but `/,*/` would match at every offset. So skip empty
  // matches if `pattern` matches the empty string.
  const skipsEmptyMatches = pattern.test('')
  const offsets: number[] = []

  pattern.lastIndex = start
  const value = text.read(end + segmenterContextLength).slice(0, end + segmenterContextLength)
  for (const {0: match, index} of value.matchAll(pattern)) {
    if (match || !skipsEmptyMatches) offsets.push(index)
    if (match && edges === 'starts and ends') offsets.push(index + match.length)
  }

  return offsets.filter((offset) => offset < end)
}

/** The number of code units after a cut that a RegExp in `protect` is matched against. */
const protectLookahead = 1024

/** Find the matches of `patterns` (the `protect` option) that can affect a cut at `offset`. */
export function findProtectedSpans(
  text: VisibleText,
  patterns: ReadonlyArray<string | RegExp>,
  offset: number,
  side: Side
): readonly Span[] {
  const spans: Span[] = []

  for (const pattern of patterns) {
    const isString = typeof pattern === 'string'
    const end = side === HEAD ? offset + (isString ? pattern.length : protectLookahead) : Infinity
    const value = text.read(end).slice(0, end)

    if (!isString) {
      for (const {0: match, index} of value.matchAll(toGlobalRegExp(pattern))) {
        if (match) spans.push({start: index, end: index + match.length})
      }
    } else if (pattern) {
      for (
        let index = value.indexOf(pattern);
        index >= 0;
        index = value.indexOf(pattern, index + 1)
      )
        spans.push({start: index, end: index + pattern.length})
    }
  }

  // Sort in the search direction, so that one pass moves a cut out of any chain of overlapping
  // matches.
  return spans.sort((left, right) =>
    side === HEAD ? right.end - left.end : left.start - right.start
  )
}

/**
 * Copy a RegExp with the `g` flag and without `y`, to find every match without changing the
 * original's `lastIndex`.
 */
function toGlobalRegExp({source, flags}: RegExp): RegExp {
  return new RegExp(source, `${flags.replace(/[gy]/g, '')}g`)
}
