import {firstSpacelessCodeUnit, segmenterContextLength} from '../../core/break/word-break.js'
import {checkValue} from '../../core/check/options.js'
import {createItemOrArrayPredicate, isString} from '../../core/check/validators.js'
import type {TextContext} from '../../core/options/settings.js'
import type {Span, VisibleText} from '../../core/read/visible-text.js'
import {findOverlappingSpans} from '../../core/tree/spans.js'
import {matchesAt} from '../../core/unicode/character-classes.js'
import {findGraphemeBoundaryBefore} from '../../core/unicode/graphemes.js'
import {segmentText} from '../../core/unicode/segmenter.js'
import {type FoldedText, foldText} from './fold.js'

/**
 * The search query: a string of terms separated by white space, or a list of terms that may contain
 * spaces. A term is always literal text, never a pattern.
 */
export type Query = string | readonly string[]

/** The rank of a hit by its position: inside a word, at the start of a word, or as a whole word. */
export const ranks = {anywhere: 0, prefix: 1, word: 2} as const

export type Match = keyof typeof ranks
export type Rank = (typeof ranks)[Match]

/** An occurrence of a term that the `match` option accepts. */
export interface Hit extends Span {
  term: string
  /** The cached result of `getHitRank`. */
  rank?: Rank
}

/** Validate `query` and return its terms, case-folded and without accents. */
export function parseQuery(query: Query): string[] {
  checkValue('query', query, {
    expected: 'a string or a list of strings',
    isValid: createItemOrArrayPredicate(isString)
  })
  const terms = typeof query === 'string' ? query.split(/\s+/) : query
  return terms.map((term) => foldText(term).value.trim()).filter(Boolean)
}

/** The hits of a query in one text. */
export interface HitSearch {
  /** The hits around which a window may be chosen, sorted by start. Their number is bounded. */
  candidates: Hit[]
  /** Find all hits that overlap one of the sorted `windows`. */
  findHitsInWindows(windows: readonly Span[]): Hit[]
}

/** About how many hits of all terms are candidates merely because they come first. */
const maxLeadingHits = 100_000

/** The distance, in code units, within which two hits may share a window of the usual size. */
const neighborDistance = 200

/**
 * Search the text of `context` for `terms`. A frequent term has too many hits to store. After its
 * leading hits, only those that could improve a window are candidates: a hit with a higher rank
 * than all before it, and the neighbors of an infrequent term's hits.
 */
export function searchHits(context: HitContext, terms: readonly string[]): HitSearch {
  const foldedText = foldText(context.text.read(Infinity))
  const maxCount = Math.ceil(maxLeadingHits / terms.length)
  const infrequentHitLists: Hit[][] = []
  const frequentTerms: string[] = []

  for (const term of new Set(terms)) {
    const hits: Hit[] = []
    for (const hit of iterateHits(context, foldedText, term)) if (hits.push(hit) > maxCount) break
    if (hits.length > maxCount) frequentTerms.push(term)
    else infrequentHitLists.push(hits)
  }

  const infrequentHits = infrequentHitLists.flat()
  const neighborhoods = mergeSpans(
    (frequentTerms.length > 0 ? infrequentHits : []).map(({start, end}) => ({
      start: start - neighborDistance,
      end: end + neighborDistance
    }))
  )

  function selectCandidates(term: string): Hit[] {
    const hits: Hit[] = []
    let maxRank: Rank = ranks.anywhere
    for (const hit of iterateHits(context, foldedText, term)) {
      const rank: Rank = maxRank === ranks.word ? maxRank : getHitRank(hit, context)
      const isNeighbor = hits.length < maxCount * 2 && overlapsAnySpan(hit, neighborhoods)
      if (hits.length < maxCount || rank > maxRank || isNeighbor) hits.push(hit)
      if (rank > maxRank) maxRank = rank
    }
    return hits
  }

  function* iterateHitsInWindows(term: string, windows: readonly Span[]): Generator<Hit> {
    for (const hit of iterateHits(context, foldedText, term)) {
      if (hit.start >= (windows.at(-1)?.end ?? 0)) return
      if (overlapsAnySpan(hit, windows)) yield hit
    }
  }

  return {
    candidates: [...infrequentHits, ...frequentTerms.flatMap(selectCandidates)].sort(
      (left, right) => left.start - right.start || left.end - right.end
    ),
    findHitsInWindows: (windows) => [
      ...infrequentHits.filter((hit) => overlapsAnySpan(hit, windows)),
      ...frequentTerms.flatMap((term) => [...iterateHitsInWindows(term, windows)])
    ]
  }
}

function overlapsAnySpan(hit: Hit, spans: readonly Span[]): boolean {
  return findOverlappingSpans(spans, hit).length > 0
}

type HitContext = TextContext<{match?: Match | null | undefined}>

/** Yield the hits of `term` that `match` accepts, in order. They do not overlap. */
function* iterateHits(
  context: HitContext,
  {value, toSourceOffset}: FoldedText,
  term: string
): Generator<Hit> {
  const text = context.text.read(Infinity)
  const minRank = ranks[context.options.match ?? 'anywhere']
  // A hit must start and end on a grapheme cluster boundary. Searching from `lastBoundary` avoids
  // rescanning a long run of flag emoji for each hit.
  let lastBoundary = 0
  const findBoundary = (offset: number): number =>
    lastBoundary + findGraphemeBoundaryBefore(text.slice(lastBoundary), offset - lastBoundary)
  let lastEnd = 0

  for (let from = value.indexOf(term); from >= 0; from = value.indexOf(term, from + 1)) {
    const [start, end] = [toSourceOffset(from), toSourceOffset(from + term.length)]
    if (start === undefined || end === undefined || start < lastEnd) continue
    lastBoundary = findBoundary(start)
    if (lastBoundary !== start || findBoundary(end) !== end) continue
    const hit = {start, end, term}
    if (minRank > 0 && getHitRank(hit, context) < minRank) continue
    yield hit
    lastEnd = end
  }
}

/**
 * Get the rank of `hit`. It is computed lazily, because `Intl.Segmenter` is slow and most hits are
 * not in the snippet.
 */
export function getHitRank(hit: Hit, {text, settings: {locale}}: TextContext<unknown>): Rank {
  if (hit.rank !== undefined) return hit.rank
  if (!isWordBoundary(text, hit.start, locale)) hit.rank = ranks.anywhere
  else hit.rank = isWordBoundary(text, hit.end, locale) ? ranks.word : ranks.prefix
  return hit.rank
}

/** Sort `spans` by `start`, merge those that overlap, and remove those that are empty. */
export function mergeSpans(spans: readonly Span[]): Span[] {
  const merged: Span[] = []

  for (const {start, end} of spans.toSorted((left, right) => left.start - right.start)) {
    const last = merged.at(-1)
    if (last && start < last.end) last.end = Math.max(last.end, end)
    else if (start < end) merged.push({start, end})
  }

  return merged
}

/** Matches between two letters or digits, or inside a number such as `3.14`. */
const insideWordPattern = /(?<=[\p{L}\p{N}\p{M}])[\p{L}\p{N}\p{M}]|(?<=\d)[.,]\d|(?<=\d[.,])\d/uy

/** Matches next to a symbol that is inside a word: `heron’|s`, `don|’t`, `C|++`, `C|#`. */
const beforeSuffixPattern =
  /(?<=\p{L}['’])(?:[stdm]|ll|re|ve)(?!\p{L})|(?<=\p{L})(?:['’]t|\+\+|#)(?!\p{L})|(?<=\p{L}\+)\+/iuy

/** A superscript number is not part of the word before it, so `Rust` is a whole word in `Rust¹`. */
const beforeSuperscriptPattern = /(?<![⁰¹²³⁴-⁹])[⁰¹²³⁴-⁹]/y

/**
 * Whether a word starts or ends at `offset`, as search engines tokenize text. So `heron` is a whole
 * word in `heron’s`, and `use` is a whole word in `re-use` and `use_case`. Scripts without spaces,
 * such as Chinese and Thai, are split by `Intl.Segmenter`.
 */
function isWordBoundary(text: VisibleText, offset: number, locale: string | undefined): boolean {
  const value = text.read(Infinity)
  if (!matchesAt(insideWordPattern, value, offset))
    return !matchesAt(beforeSuffixPattern, value, offset)
  if (matchesAt(beforeSuperscriptPattern, value, offset)) return true
  if (Math.max(value.charCodeAt(offset - 1), value.charCodeAt(offset)) < firstSpacelessCodeUnit)
    return false

  const start = Math.max(0, offset - segmenterContextLength)
  const substring = value.slice(start, offset + segmenterContextLength)
  const words = segmentText(substring, 'word', locale ?? text.getInheritedAttribute(offset, 'lang'))
  return words.containing(offset - start)?.index === offset - start
}
