import {snapToNextBoundary, type VisibleText} from '../read/visible-text.js'
import {countGraphemeClusters, findGraphemeBoundaryBefore} from '../unicode/graphemes.js'

/**
 * Measures `text` in `[start, end)`. The measure must be additive over adjacent ranges, as grapheme
 * cluster and byte counts are. Word counts are not.
 */
export type RangeMeasurer = (text: string, start: number, end: number) => number

/** Returns the limit: the maximum offset up to which the text fits in `budget`. */
export type LimitFinder = (budget: number) => number

/**
 * Create a function that finds the limit for a budget, reading only about one `stride` beyond that
 * limit.
 *
 * A budget is in units such as grapheme clusters, but an offset is in UTF-16 code units, so the
 * text must be measured. The finder advances until `usedSize` exceeds `budget`, and extrapolates
 * each stride from the text measured so far. Then it steps back one grapheme cluster at a time
 * until the text fits.
 *
 * For example, take `👍👍 tea time` and a budget of 4 clusters. The first stride ends at offset 5
 * with only 3 clusters, because each emoji has two code units. The second ends at offset 7 with 5
 * clusters. One step back gives the limit: offset 6, after `👍👍 t`.
 *
 * @param maxSizePerCodeUnit The maximum size of one code unit, such as 3 for UTF-8 bytes.
 */
export function createLimitFinder(
  text: VisibleText,
  measureRange: RangeMeasurer = countGraphemeClusters,
  maxSizePerCodeUnit = 1
): LimitFinder {
  // The previous limit, and the size of the text up to it. The next search starts there, because
  // the next budget is usually similar.
  let offset = 0
  let usedSize = 0

  return (budget) => {
    if (budget === Infinity) return text.read(Infinity).length

    // Advance until `usedSize` exceeds `budget` or the text ends. `stride` is capped at
    // `budget + offset`, so that one very long cluster cannot inflate the estimate.
    while (usedSize <= budget) {
      const stride =
        usedSize > 0
          ? ((budget - usedSize) * offset) / usedSize
          : budget / maxSizePerCodeUnit + offset
      const next = snapToNextBoundary(
        text,
        offset + Math.floor(Math.min(stride, budget + offset)) + 1
      )
      if (next === offset) break
      usedSize += measureRange(text.read(next), offset, next)
      offset = next
    }

    while (usedSize > budget && offset > 0) {
      const value = text.read(offset)
      const previous = findGraphemeBoundaryBefore(value, offset - 1)
      usedSize -= measureRange(value, previous, offset)
      offset = previous
    }

    return offset
  }
}
