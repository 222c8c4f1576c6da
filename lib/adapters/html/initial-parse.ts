// This file estimates how much HTML to parse before the first cut attempt. An underestimate only
// costs a retry (see `runWithRetry` in `api/input.ts`), so these constants affect only performance.
import {getBudget, treeDefaults} from '../../api/common-options.js'
import {findMarkerInSource} from '../../features/marker/index.js'
import {needsLookahead, needsWholeTree} from '../../features/selectors.js'
import {IncrementalHtmlTree} from './incremental-tree.js'
import {estimateTextLength} from './max-bytes.js'
import type {HtmlOptions} from './options.js'

/** The typical length of a word, a sentence and a block, in code units. */
const unitLengths = new Map<unknown, number>([
  ['word', 6],
  ['sentence', 160],
  ['block', 400]
])

/** The number of code units beyond the budget that the break search reads. */
const lookahead = {characters: 16, segments: 176, maxBytes: 112}

/** The estimated text length, in code units, that fills the lines of `fit`. */
const fitTextLength = 512
/** The estimated extra text, in code units, that `prose` reads to find a page's article. */
const articleSearchLength = 1280

/**
 * Parse the prefix of `html` that the cut is estimated to need. The returned `options` have
 * `marker: false` if `html` contains no marker.
 */
export function parseForCut(
  html: string,
  userOptions: HtmlOptions
): {parsed: IncrementalHtmlTree; options: HtmlOptions} {
  const markerOffset = userOptions.marker ? findMarkerInSource(html, userOptions.marker) : -1
  // Searching the tree for a missing marker would parse all of the HTML.
  const options =
    userOptions.marker && markerOffset < 0 ? {...userOptions, marker: false} : userOptions
  if (markerOffset === Infinity || needsWholeTree(options) || needsLookahead(options.within))
    return {parsed: parseAllHtml(html), options}

  const {position, size, maxBytes, prose} = options
  const parsed = new IncrementalHtmlTree(html, prose ? 'prose' : 'text')
  if (markerOffset >= 0) parsed.parseToTextAfter(markerOffset)
  else if (position && position !== 'end') parsed.parseToOffset(Infinity)
  else if (size === Infinity && typeof maxBytes === 'number')
    parsed.parseToOffset(maxBytes, estimateTextLength(html, maxBytes) + lookahead.maxBytes)
  else
    parsed.parseToOffset(
      0,
      estimateRequiredTextLength(options) + (prose && parsed.isDocument ? articleSearchLength : 0)
    )
  return {parsed, options}
}

/** Parse all of `html`. Throws a `RangeError` if it exceeds the node count or depth limit. */
export function parseAllHtml(html: string): IncrementalHtmlTree {
  const parsed = new IncrementalHtmlTree(html)
  parsed.parseToOffset(Infinity)
  if (parsed.limitError) throw parsed.limitError
  return parsed
}

function estimateRequiredTextLength(options: HtmlOptions): number {
  const {threshold, unit, fit} = options
  const budget = Math.max(getBudget(options, treeDefaults), threshold ?? 0)
  if (budget === Infinity) return fit ? fitTextLength : Infinity
  const unitLength = unitLengths.get(unit)
  return unitLength ? budget * unitLength + lookahead.segments : budget + lookahead.characters
}
