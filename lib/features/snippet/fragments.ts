import {HEAD, TAIL} from '../../core/break/cut.js'
import {trimPunctuationAtBreak} from '../../core/break/find-break.js'
import {readWithBreakableSpaces} from '../../core/break/word-break.js'
import {findSpanAt, type Span, skipSpace, skipSpaceBackward} from '../../core/read/visible-text.js'
import {type BreakContext, createProtectedSearch} from '../breaks/index.js'
import {findWordStarts} from '../segments/index.js'
import type {TextMeasurer} from '../units/index.js'
import {createTermScorer, findBestHitSpan, SpanScore, type TermScorer} from './hit-spans.js'
import {getHitRank, type Hit, mergeSpans} from './hits.js'
import {expandToWindow, type Window} from './window.js'

/**
 * The minimum word count of each window in a multi-window snippet. It is lower if the extra windows
 * increase the score (`improved`) than if they only repeat terms (`repeated`).
 */
const minWordCounts = {improved: 3, repeated: 5}

/**
 * The upper bound for `fragments`, because each window requires a pass over the hits and a copy.
 */
const maxWindowCount = 16

/** The maximum number of terms that are tried as `seedTerm`. */
const maxSeedTermCount = 6

/** An assumed maximum word length, in code units. It bounds the text that `countWords` reads. */
const maxWordLength = 64

interface WindowOptions {
  hits: readonly Hit[]
  /** The maximum number of windows. */
  maxCount: number
  /** The size of each ellipsis in `unit`, which counts towards `size`. */
  indicatorSize: number
}

/**
 * Choose the windows (text fragments) of a snippet, in text order. Their total size is at most
 * `size`. Returns `[]` if no window within `size` overlaps a hit.
 *
 * A window is expanded from a hit span, which extends from one hit to another. The first candidate
 * is a single window: the hit span with the most distinct terms that fits, expanded on both sides.
 * Then `count` increases from 2. Each iteration greedily selects hit spans for the terms not yet
 * included, and distributes the remaining budget among them. A candidate replaces `best` if it has
 * a higher score, or the same score with more windows, provided that each window satisfies
 * `minWordCounts`.
 *
 * Example: the query `tea milk` with `size: 36` in “We drink green tea at noon. The shop is shut on
 * Sundays. Add some cold milk to it.” No hit span with both terms fits, so the single window is “We
 * drink green tea at noon. The shop…”. With `fragments: 2`, a second hit span adds `milk`, and the
 * result is “…green tea at noon… cold milk to it.”
 */
export function chooseWindows(
  context: BreakContext,
  measurer: TextMeasurer,
  {hits, maxCount, indicatorSize}: WindowOptions
): Window[] {
  const {text, settings} = context
  const {size} = settings
  const terms = [...new Set(hits.map(({term}) => term))]
  const scoreTerm = createTermScorer(terms)
  const textSpan = {
    start: skipSpace(text, 0),
    end: skipSpaceBackward(text, text.read(Infinity).length)
  }
  /** The atoms and `protect` matches. A window must include each either fully or not at all. */
  const protectedSpans = mergeSpans([
    ...text.atoms,
    ...createProtectedSearch(context, TAIL, 0).protectedSpans
  ])

  // If no hit fits in `size`, truncate the first hit that is outside `protectedSpans`.
  const primarySpan =
    findHitSpan(hits, scoreTerm, size) ??
    hits.find(
      ({start, end}) => !findSpanAt(protectedSpans, start) && !findSpanAt(protectedSpans, end - 1)
    )
  if (!primarySpan) return []
  const singleWindow = expandToWindow(context, primarySpan, {
    textSpan,
    size,
    measureWindow: measureWithIndicators
  })
  // If `size` is too small, `singleWindow` does not overlap `primarySpan`.
  if (
    Math.min(singleWindow.end, primarySpan.end) <= Math.max(singleWindow.start, primarySpan.start)
  )
    return []
  if (maxCount === 1 || !(singleWindow.before || singleWindow.after)) return [singleWindow]

  let best = [singleWindow]
  // Stop after two consecutive values of `count` without improvement, because more windows would
  // only be smaller.
  for (
    let count = 2;
    count <= Math.min(maxCount, maxWindowCount) && count <= best.length + 2;
    count++
  ) {
    // A repeated hit within `minDistance` of a hit span would already be inside its window.
    const minDistance = (singleWindow.end - singleWindow.start) / count
    const evenBudget = size / count
    // Greedy selection can omit terms whose distance exceeds the budget of a second hit span. So
    // also try each term as the `seedTerm` of the first hit span.
    for (const seedTerm of [
      undefined,
      ...terms.slice(0, terms.length > 2 ? maxSeedTermCount : 0)
    ]) {
      // `firstBudget` is `evenBudget`, or the remainder when each other hit span gets half of
      // `evenBudget`.
      for (const firstBudget of [evenBudget, size - ((count - 1) * evenBudget) / 2]) {
        const windows = expandHitSpans(selectHitSpans(count, {seedTerm, firstBudget, minDistance}))
        if (windows && isBetterCandidate(windows, best)) best = windows
      }
    }
  }
  return best

  /**
   * Select up to `count` hit spans, each for the terms that are not in the earlier spans. If no
   * term can be added, select a repeated hit more than `minDistance` from every span. The first
   * span prioritizes `seedTerm` and has the budget `firstBudget`.
   */
  function selectHitSpans(
    count: number,
    {
      seedTerm,
      firstBudget,
      minDistance
    }: {seedTerm: string | undefined; firstBudget: number; minDistance: number}
  ): Span[] {
    const hitSpans: Span[] = []

    while (hitSpans.length < count) {
      const currentScore = scoreSpans(hitSpans)
      const getTermWeight = (term: string): number =>
        hitSpans.length === 0 && term === seedTerm ? hits.length : 1
      const scoreTermGain: TermScorer = (term, rank) =>
        Math.max(0, scoreTerm(term, rank) - currentScore.getTermScore(term)) * getTermWeight(term)
      const isDistantRepeat = (hit: Hit): boolean =>
        hitSpans.every(
          (hitSpan) =>
            hit.start > hitSpan.end + minDistance || hit.end < hitSpan.start - minDistance
        ) && scoreTerm(hit.term, getHitRank(hit, context)) >= currentScore.getTermScore(hit.term)
      const budget = hitSpans.length === 0 ? firstBudget : size / count
      const hitSpan =
        findHitSpan(hits, scoreTermGain, budget) ??
        findHitSpan(hits.filter(isDistantRepeat), scoreTerm, budget)
      if (!hitSpan) break
      hitSpans.push(hitSpan)
    }

    return mergeSpans(hitSpans)
  }

  /**
   * Find the highest-scoring hit span among `candidates` whose size is at most `budget`. A hit
   * inside an atom or a `protect` match is expanded to that whole span.
   */
  function findHitSpan(
    candidates: readonly Hit[],
    scoreCandidate: TermScorer,
    budget: number
  ): Span | undefined {
    const expandToProtectedSpans = (start: number, end: number): [start: number, end: number] => [
      findSpanAt(protectedSpans, start)?.start ?? start,
      findSpanAt(protectedSpans, end - 1)?.end ?? end
    ]
    // Cache the last span that exceeded `budget`, because one large atom can contain many hits.
    let oversizedSpan: Span | undefined
    const isWithinBudget = (from: number, to: number): boolean => {
      const [start, end] = expandToProtectedSpans(from, to)
      if (oversizedSpan && start <= oversizedSpan.start && end >= oversizedSpan.end) return false
      if (measureWithIndicators(start, end) <= budget) return true
      oversizedSpan = {start, end}
      return false
    }

    const hitSpan = findBestHitSpan(
      {hits: candidates, terms, getRank: (hit) => getHitRank(hit, context)},
      scoreCandidate,
      isWithinBudget
    )
    if (!hitSpan) return
    const [start, end] = expandToProtectedSpans(hitSpan.start, hitSpan.end)
    return {start, end}
  }

  /**
   * Expand `hitSpans` to windows, distributing the remaining budget among them. Merges two spans if
   * no word separates their windows. Returns `undefined` if `hitSpans` alone exceed `size`.
   */
  function expandHitSpans(hitSpans: readonly Span[]): Window[] | undefined {
    // Consecutive windows share one ellipsis, so if `index > 0`, count `spaceSize` instead of the
    // leading `indicatorSize`.
    const spaceSize = measurer.measureIndicator(' ')
    const measureWindowAtIndex = (index: number, start: number, end: number): number =>
      measureWithIndicators(start, end) + (index > 0 ? spaceSize - indicatorSize : 0)
    let remainingBudget = size
    for (const [index, {start, end}] of hitSpans.entries())
      remainingBudget -= measureWindowAtIndex(index, start, end)
    if (remainingBudget < 0 || hitSpans.length === 0) return
    const trimEndPunctuation = (end: number): number =>
      trimPunctuationAtBreak(createProtectedSearch(context, HEAD, end), end)
    const windows: Window[] = []

    for (const [index, hitSpan] of hitSpans.entries()) {
      const measureWindow = (start: number, end: number): number =>
        measureWindowAtIndex(index, start, end)
      const hitSpanSize = measureWindow(hitSpan.start, hitSpan.end)
      const window = expandToWindow(context, hitSpan, {
        textSpan,
        size: hitSpanSize + remainingBudget / (hitSpans.length - index),
        measureWindow
      })
      const [previousSpan, previousWindow] = [hitSpans[index - 1], windows.at(-1)]
      if (
        previousSpan &&
        previousWindow &&
        countWords({start: previousWindow.end, end: window.start}, 1) === 0
      )
        return expandHitSpans(
          mergeSpans([...hitSpans, {start: previousSpan.start, end: hitSpan.end}])
        )
      // An ellipsis follows every window but the last, so trim a full stop before it.
      if (window.after?.isComplete && index < hitSpans.length - 1)
        window.end = Math.max(hitSpan.end, trimEndPunctuation(window.end))
      remainingBudget -= measureWindow(window.start, window.end) - hitSpanSize
      windows.push(window)
    }

    return windows
  }

  function isBetterCandidate(windows: readonly Window[], best: readonly Window[]): boolean {
    const gain = scoreSpans(windows).total - scoreSpans(best).total
    const minWordCount = gain > 0 ? minWordCounts.improved : minWordCounts.repeated
    const isPreferred = gain > 0 || (gain === 0 && windows.length > best.length)
    return (
      isPreferred && windows.every((window) => countWords(window, minWordCount) >= minWordCount)
    )
  }

  /** Score the hits that are fully inside `spans`. */
  function scoreSpans(spans: readonly Span[]): SpanScore {
    const score = new SpanScore(scoreTerm)
    const merged = mergeSpans(spans)
    for (const hit of hits) {
      const span = findSpanAt(merged, hit.start)
      if (span && hit.end <= span.end) score.updateHitCount(hit.term, getHitRank(hit, context), 1)
    }
    return score
  }

  /** Count the words in a span. As an optimization, the count may stop after `maxWordCount`. */
  function countWords({start, end}: Span, maxWordCount: number): number {
    const sample = readWithBreakableSpaces(
      text,
      start,
      Math.min(end, start + maxWordCount * maxWordLength)
    )
    return findWordStarts(sample, settings.locale).length
  }

  function measureWithIndicators(start: number, end: number): number {
    const before = start > textSpan.start ? indicatorSize : 0
    return measurer.measureSpan(start, end) + before + (end < textSpan.end ? indicatorSize : 0)
  }
}
