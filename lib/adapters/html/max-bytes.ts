import type {Options} from '../../api/options.js'
import {createLengthFit} from '../../features/fit.js'
import {countBytes} from '../../features/units/index.js'

/**
 * A serialized excerpt. `length` is its text length in code units, or `undefined` if the excerpt
 * has a tail, as with `position: 'start'`.
 */
export interface RenderedExcerpt {
  html: string
  truncated: boolean
  length: number | undefined
}

/**
 * An upper bound on the bytes that a cut itself adds: the default ellipsis, bidi controls, and the
 * `start` attribute of a list.
 */
const maxCutOverhead = 24

/**
 * The typical distance between breaks, in code units. A search range of at most this length is
 * scanned downward from its upper bound.
 */
const typicalBreakDistance = 16

/**
 * The minimum distance of a trial length from both bounds, as a fraction of the search range.
 * Without it, one long tag could skew the interpolation, and the search would converge slowly.
 */
const minStepRatio = 0.15

/**
 * Find the longest excerpt whose HTML fits in `maxBytes`, or `undefined` if no excerpt fits.
 *
 * The byte count of an excerpt is known only after serialization, because tags and entities count.
 * So this runs an interpolation search over the text length, starting near `estimatedLength`. It
 * narrows the range between a length that fits and one that does not, and interpolates each trial
 * length from the excess or unused bytes. An oversized excerpt sets the upper bound to its actual
 * length, which is often less than the trial length.
 *
 * Example, with `maxBytes: 60`:
 * `<p>Warm the pot, then add <a href="/tea">two spoons of tea</a> and wait for five minutes.</p>`
 * The trial lengths 60, 40 and 34 exceed the limit by 27, 9 and 2 bytes. Length 28 keeps 26 code
 * units, up to `two`, with 5 bytes unused. So 32 code units cannot fit. Length 31 gives the same
 * excerpt, which ends the search: `<p>Warm the pot, then add <a href="/tea">two…</a></p>`.
 */
export function renderWithinMaxBytes<Result extends RenderedExcerpt>(
  maxBytes: number,
  estimatedLength: number,
  options: Options,
  renderExcerpt: (overrides?: Options) => Result
): Result | undefined {
  const result = findLongestExcerpt(maxBytes, estimatedLength, options, renderExcerpt)
  if (!options.pictures || result?.truncated === false) return result

  // A long `srcset` or a `data:` URL can consume most of `maxBytes`. So search again with
  // `pictures: 0`, and prefer that excerpt if it has more than twice as much text.
  const renderTextOnly = (overrides?: Options): Result => renderExcerpt({...overrides, pictures: 0})
  const textOnlyResult = findLongestExcerpt(maxBytes, estimatedLength, options, renderTextOnly)
  return (result?.length ?? 0) * 2 < (textOnlyResult?.length ?? 0)
    ? textOnlyResult
    : (result ?? textOnlyResult)
}

function findLongestExcerpt<Result extends RenderedExcerpt>(
  maxBytes: number,
  estimatedLength: number,
  options: Options,
  renderExcerpt: (overrides?: Options) => Result
): Result | undefined {
  const countExcessBytes = ({html}: Result): number => countBytes(html) - maxBytes
  const outerFit = options.fit ?? undefined
  // `forcesCut` cuts even if all text fits, which removes the images and tags after the text.
  const renderWithMaxLength = (length: number, {forcesCut}: {forcesCut: boolean}): Result =>
    renderExcerpt({
      threshold: undefined,
      fit: createLengthFit(length, {outerFit, forcesCut})
    })

  // `lowerBound` is the longest length known to fit, and `upperBound` the shortest known not to. A
  // code unit takes at least one byte, so at most `maxBytes` code units can fit.
  let lowerBound = -1
  let upperBound = Math.floor(maxBytes) + 1
  let bestResult: Result | undefined
  const isSizeUnlimited = options.size === Infinity
  if (!isSizeUnlimited) {
    const sizedResult = renderExcerpt()
    if (countExcessBytes(sizedResult) <= 0) return sizedResult
    upperBound = Math.min(upperBound, sizedResult.html.length + 1)
  }

  // With these options, a longer excerpt can have a shorter ellipsis or `readMore`. For example,
  // the default ellipsis is omitted at the end of a sentence.
  const {ellipsis, readMore, breakAt, unit, marker} = options
  const margin = ellipsis || readMore || breakAt || unit || marker ? maxCutOverhead : 0
  // The last oversized excerpt had the length `lastExcessLength`, and exceeded `maxBytes` by
  // `lastExcessBytes`. The excerpt at `lowerBound` leaves `unusedBytes`.
  let lastExcessBytes = 0
  let lastExcessLength = upperBound
  let unusedBytes = maxBytes
  let maxExcessBytes = 0

  for (
    let trialLength = Math.min(estimatedLength + maxCutOverhead * 2, upperBound - 1);
    upperBound - lowerBound > 1;
  ) {
    const result = renderWithMaxLength(trialLength, {forcesCut: true})
    const excessBytes = countExcessBytes(result)
    const {length} = result

    if (excessBytes > 0) {
      lastExcessBytes = excessBytes
      maxExcessBytes = Math.max(maxExcessBytes, lastExcessBytes)
      upperBound = Math.max(lowerBound + 1, Math.min(trialLength, length ?? trialLength))
      lastExcessLength = upperBound
    } else {
      bestResult = result
      lowerBound = trialLength
      unusedBytes = -excessBytes
      // Each further code unit takes at least one of `unusedBytes`, which lowers `upperBound`.
      if (length !== undefined) upperBound = Math.min(upperBound, length + unusedBytes + margin + 1)
    }

    // Interpolate the next length linearly between `lowerBound` and `lastExcessLength`.
    const step = ((lastExcessLength - lowerBound) * unusedBytes) / (unusedBytes + lastExcessBytes)
    const stepRatio = Math.min(
      Math.max(lastExcessBytes ? step / (upperBound - lowerBound) : 1, minStepRatio),
      1 - minStepRatio
    )
    trialLength =
      upperBound - lowerBound <= typicalBreakDistance
        ? upperBound - 1
        : lowerBound + Math.ceil((upperBound - lowerBound) * stepRatio)
  }

  // The uncut input needs no ellipsis or `readMore`, so it may fit although a cut version did not.
  const mayFitUncut = isSizeUnlimited && (maxExcessBytes <= maxCutOverhead || ellipsis || readMore)
  const uncutResult = mayFitUncut
    ? renderWithMaxLength(Math.floor(maxBytes), {forcesCut: false})
    : undefined
  return uncutResult && countExcessBytes(uncutResult) <= 0 ? uncutResult : bestResult
}

/**
 * Estimate the text length, in code units, that fits in `maxBytes`, by stripping the tags from a
 * prefix of `html`. The search result can depend on this estimate, so it is computed from the
 * source and not from the partially parsed tree.
 */
export function estimateTextLength(html: string, maxBytes: number): number {
  return html.slice(0, maxBytes).replace(/<[^<>]*>?\s*/g, '').length
}

/** Whether `html` takes more than `maxBytes` bytes in UTF-8. */
export function exceedsMaxBytes(html: string, maxBytes: number): boolean {
  // A code unit takes one to three bytes, so `html.length` often avoids the slower `countBytes`.
  return html.length > maxBytes || (html.length * 3 > maxBytes && countBytes(html) > maxBytes)
}
