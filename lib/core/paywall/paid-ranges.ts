import type {Span} from '../read/visible-text.js'
import {type DelimiterToken, findDelimiterCandidates} from './delimiter-tokens.js'
import {PaywallState} from './paywall-delimiters.js'

/** A withheld range of a source text, with its delimiters. `end` may be `Infinity`. */
export interface PaidRange extends Span {
  /** The range without its delimiters. */
  content: Span
}

/** Get the sorted, disjoint ranges that `tokens`, which are in source order, withhold. */
export function getPaidRanges(tokens: readonly DelimiterToken[]): PaidRange[] {
  const state = new PaywallState()
  const ranges: PaidRange[] = []
  let first: Span | undefined

  for (const token of tokens) {
    if (!state.consumeDelimiter(token.delimiter)) continue
    if (!state.isPublic) first ??= token
    else if (first) {
      ranges.push({
        start: first.start,
        end: token.end,
        content: {start: first.end, end: token.start}
      })
      first = undefined
    }
  }

  if (first)
    ranges.push({start: first.start, end: Infinity, content: {start: first.end, end: Infinity}})
  return ranges
}

/** Whether `source` contains anything but white space, end tags and delimiters. */
export function hasSourceContent(source: string): boolean {
  let offset = 0
  const hasContentUntil = (end: number): boolean =>
    /\S/.test(source.slice(offset, end).replace(/<\/\w+>/g, ''))

  for (const {start, end} of findDelimiterCandidates(source)) {
    if (hasContentUntil(start)) return true
    offset = end
  }
  return hasContentUntil(source.length)
}
