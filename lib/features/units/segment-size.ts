import {findPartitionPoint} from '../../core/read/binary-search.js'
import {
  findAtomAt,
  hasTextAfter,
  skipSpace,
  type VisibleText
} from '../../core/read/visible-text.js'
import {isAlphanumeric} from '../../core/unicode/character-classes.js'
import {findSegmentStarts, type SegmentKind} from '../segments/index.js'
import type {SizeFunctions} from './text-size.js'

/**
 * The number of code units to segment per call, because `Intl.Segmenter` is slow on long strings.
 */
const batchLength = 128

/** Create size functions that count words, sentences or blocks. A partial segment counts as 1. */
export function createSegmentSizes(
  text: VisibleText,
  kind: SegmentKind,
  locale: string | undefined
): SizeFunctions {
  const starts: number[] = []
  let scannedOffset = 0
  // The offset that `addSegmentStart` last skipped to. A `from` at or before it would yield the
  // same segment.
  let skippedOffset = -1

  /** Record the segment starts in the next batch. Returns `false` at the end of `text`. */
  function scanNextBatch(): boolean {
    if (scannedOffset >= text.read(scannedOffset + 1).length) return false
    if (scannedOffset === 0 && kind !== 'word') addSegmentStart(0)
    findSegmentStarts(
      text,
      kind,
      {start: scannedOffset, end: scannedOffset + batchLength},
      locale
    ).forEach(addSegmentStart)
    scannedOffset += batchLength
    return true
  }

  function countSegmentsBefore(offset: number): number {
    while (scannedOffset < offset && scanNextBatch());
    return findPartitionPoint(starts, (start) => start < offset)
  }

  function findLimit(budget: number): number {
    while (starts.length <= budget && scanNextBatch());
    return starts[Math.floor(budget)] ?? text.read(Infinity).length
  }

  /**
   * Record a segment start at the first counted character at or after `from`. White space, media or
   * an ellipsis alone is not a segment.
   */
  function addSegmentStart(from: number): void {
    if (from <= skippedOffset) return
    // Fast path for the common case. The loop below has the same result.
    if (isAlphanumeric(text.read(from + 1).charCodeAt(from)) && !findAtomAt(text, from)) {
      skippedOffset = from
      starts.push(from)
      return
    }

    for (
      skippedOffset = skipSpace(text, from);
      hasTextAfter(text, skippedOffset);
      skippedOffset = skipSpace(text, skippedOffset)
    ) {
      const atom = findAtomAt(text, skippedOffset)
      if (atom && !atom.isText) skippedOffset = atom.end
      else if (/[…\p{Bidi_C}]/u.test(text.read(skippedOffset + 1).charAt(skippedOffset)))
        skippedOffset++
      else {
        starts.push(skippedOffset)
        break
      }
    }
  }

  const measureSpan = (start: number, end: number): number =>
    start < end && hasTextAfter(text, start)
      ? countSegmentsBefore(end) - Math.max(0, countSegmentsBefore(start + 1) - 1)
      : 0

  return {
    measureSpan,
    findLimit,
    measureKeptText: (headEnd, tailStart) =>
      countSegmentsBefore(headEnd) +
      (tailStart === undefined ? 0 : measureSpan(tailStart, Infinity))
  }
}
