import {getRunNode} from '../../core/read/locate.js'
import type {CutRequest, RenderedContent} from './content.js'
import {LayoutSnapshot} from './layout-snapshot.js'
import type {FitSteps, FitTarget} from './view.js'
import {getAncestors, type VirtualNode} from './virtual-tree.js'

/** A cut that was measured and fits in `target.lines`, or the cut with `length: 0`. */
export interface Candidate {
  cut: CutRequest
  keptLength: number
  /** The number of lines that the cut uses. */
  lineCount: number
}

/** Search hints derived from the layout of the uncut content. */
export interface SearchHints {
  /** The lengths to try first, in descending order. */
  estimates: number[]
  /** Whether `layout` fills the available lines, so the search can skip longer cuts. */
  fillsLines(layout: LayoutSnapshot): boolean
}

/**
 * The maximum number of cuts to measure. React treats more than 50 nested updates as an infinite
 * loop.
 */
const maxTrials = 36

/**
 * The number of initial trials in which `#getMinTrialLength` limits the backward step, to avoid
 * unmounting a stateful child.
 */
const maxShortStepTrials = 8

/**
 * The length of a short word, in code units. A cut counts as near the estimate while `step` is at
 * most this value.
 */
const nearStep = 4

/**
 * Finds the longest cut that fits in `target.lines`. Each trial forces a layout, so the search
 * starts from an estimate and minimizes the number of trials.
 *
 * If the estimate overflows, the search steps back by 1, 4, 16… code units until a cut fits. A cut
 * that fits, is near the estimate (see `nearStep`) and passes `fillsLines` is accepted immediately.
 * Otherwise an exponential search goes upward, followed by a binary search between the longest
 * length that fits and the shortest length that overflows.
 *
 * Take `The boats lay on their sides until the water came` and an estimate of 40. That cut moves
 * back to a word break and keeps 38 code units, up to `until the`. If that overflows, the next
 * length is 37, which keeps the text up to `until`. If that fits and uses all lines, the search
 * ends after two trials.
 */
export class CutSearch {
  readonly #target: FitTarget
  readonly #content: RenderedContent
  #trialCount = 0

  constructor(target: FitTarget, content: RenderedContent) {
    this.#target = target
    this.#content = content
  }

  /** Find the longest cut that fits, among the cuts that have the settings of `baseRequest`. */
  *findLongestCut(
    baseRequest: Omit<CutRequest, 'length'>,
    {estimates, fillsLines}: SearchHints
  ): FitSteps<Candidate> {
    const totalLength = this.#content.text.read(Infinity).length
    let best: Candidate = {cut: {...baseRequest, length: 0}, keptLength: 0, lineCount: 0}
    let minOverflowLength = totalLength
    let length = Math.min(estimates[0] ?? 0, totalLength - 1)

    // The estimate is usually exact or close, so search backward from it with exponential steps.
    for (let step = 1; length > 0 && this.#trialCount < maxTrials / 2; ) {
      const cut = {...baseRequest, length}
      const {keptLength} = this.#content.createCut(cut)
      const layout = yield* this.#measureCut(cut)
      if (!layout.overflows) {
        best = {cut, keptLength, lineCount: layout.lineCount}
        if (step <= nearStep && fillsLines(layout)) return best
        break
      }

      minOverflowLength = Math.min(length, keptLength)
      const estimate = estimates.find((other) => other < minOverflowLength)
      length =
        estimate ?? Math.max(minOverflowLength - step, this.#getMinTrialLength(minOverflowLength))
      if (length === minOverflowLength - step) step *= nearStep
    }

    // If no trial has overflowed yet, search upward with exponential steps. Otherwise bisect.
    let step = minOverflowLength === totalLength && best.cut.length > 0 ? nearStep : Infinity
    for (; minOverflowLength - best.cut.length > 1; step *= 2) {
      const bestLength = best.cut.length
      const cut = {
        ...baseRequest,
        length: Math.min(bestLength + step, (bestLength + minOverflowLength) >> 1)
      }
      const {keptLength} = this.#content.createCut(cut)
      // Cuts move to word breaks, so many lengths give the same `keptLength`, which is measured
      // only once.
      const candidate = keptLength === best.keptLength ? {...best, cut} : yield* this.tryCut(cut)
      if (candidate) best = candidate
      else minOverflowLength = Math.min(cut.length, keptLength)
    }

    return best
  }

  /** Measure `cut`. Returns `undefined` if `cut` overflows, or if `maxTrials` is reached. */
  *tryCut(cut: CutRequest): FitSteps<Candidate | undefined> {
    if (this.#trialCount >= maxTrials) return
    const {overflows, lineCount} = yield* this.#measureCut(cut)
    return overflows
      ? undefined
      : {cut, keptLength: this.#content.createCut(cut).keptLength, lineCount}
  }

  *#measureCut(cut: CutRequest): FitSteps<LayoutSnapshot> {
    this.#trialCount++
    yield cut
    return new LayoutSnapshot(this.#target.element, this.#target.lines)
  }

  /**
   * Get the minimum length for a backward step from `minOverflowLength`. A longer step could
   * unmount a child that the final cut keeps, and that child would lose its state.
   */
  #getMinTrialLength(minOverflowLength: number): number {
    if (this.#target.position !== 'end' || this.#trialCount > maxShortStepTrials) return 0
    const isStateful = (node: VirtualNode) => node.isStateful
    const lastStatefulRun = this.#content.text.runs.findLast(
      (run) =>
        run.start < minOverflowLength - 1 &&
        [getRunNode(run), ...getAncestors(run)].some(isStateful)
    )
    return lastStatefulRun ? (lastStatefulRun.start + minOverflowLength) >> 1 : 0
  }
}
