import type {Span} from '../../core/read/visible-text.js'
import {type Hit, type Rank, ranks} from './hits.js'

/** Returns the score of `term` for a hit of `rank`. It must be non-decreasing in `rank`. */
export type TermScorer = (term: string, rank: Rank) => number

export interface HitCandidates {
  hits: readonly Hit[]
  getRank(hit: Hit): Rank
  /** The distinct terms that have a hit. */
  terms: readonly string[]
}

/**
 * Create the scorer for `terms`. Totals are ordered by the number of distinct terms, then by the
 * number with `ranks.word`, then by the number with `ranks.prefix`.
 */
export function createTermScorer(terms: readonly string[]): TermScorer {
  const step = terms.length + 1
  return (_, rank) => step * step + (rank === ranks.word ? step : rank)
}

/**
 * Find the highest-scoring span from one hit to another that satisfies `isWithinBudget`. Each term
 * is scored once, for its highest-ranked hit. Returns the earliest span on a tie.
 */
export function findBestHitSpan(
  {hits, getRank, terms}: HitCandidates,
  scoreTerm: TermScorer,
  isWithinBudget: (start: number, end: number) => boolean
): Span | undefined {
  const maxScore = terms.reduce((sum, term) => sum + scoreTerm(term, ranks.word), 0)
  const score = new SpanScore(scoreTerm)
  let best: Span | undefined
  let bestScore = 0
  let leftIndex = 0
  let end = 0

  for (const hit of hits) {
    score.updateHitCount(hit.term, getRank(hit), 1)
    end = Math.max(end, hit.end)

    // Advance `leftIndex` while `score.total` exceeds `bestScore`. Measuring only those spans keeps
    // the time linear in the number of hits.
    for (let first = hits[leftIndex]; first && score.total > bestScore; first = hits[++leftIndex]) {
      const {total} = score
      score.updateHitCount(first.term, getRank(first), -1)
      if (score.total === total || !isWithinBudget(first.start, end)) continue
      best = {start: first.start, end}
      bestScore = total
      score.updateHitCount(first.term, getRank(first), 1)
      break
    }

    if (bestScore === maxScore) break
  }

  return best
}

/** The total score of the hits in a span, updated incrementally as hits are added and removed. */
export class SpanScore {
  total = 0
  readonly #scoreTerm: TermScorer
  /** For each term, its number of hits of each rank. */
  readonly #counts = new Map<string, [number, number, number]>()

  constructor(scoreTerm: TermScorer) {
    this.#scoreTerm = scoreTerm
  }

  updateHitCount(term: string, rank: Rank, delta: 1 | -1): void {
    const counts = this.#counts.get(term) ?? [0, 0, 0]
    this.#counts.set(term, counts)
    this.total -= this.getTermScore(term)
    counts[rank] += delta
    this.total += this.getTermScore(term)
  }

  /** Get the score of the highest-ranked hit of `term`, or 0 if it has no hit. */
  getTermScore(term: string): number {
    const [infixCount = 0, prefixCount = 0, wordCount = 0] = this.#counts.get(term) ?? []
    if (infixCount + prefixCount + wordCount === 0) return 0
    return this.#scoreTerm(
      term,
      wordCount ? ranks.word : prefixCount ? ranks.prefix : ranks.anywhere
    )
  }
}
