import type {ValidatorsFor} from '../../core/check/options.js'
import {nonNegativeNumberValidator} from '../../core/check/validators.js'
import type {LimitFinder, RangeMeasurer} from '../../core/fit/limit.js'
import {findPartitionPoint} from '../../core/read/binary-search.js'
import {type AtomSpan, OBJECT, type VisibleText} from '../../core/read/visible-text.js'

/** Functions that measure spans of one text in one unit. */
export interface SizeFunctions {
  /** Measure the head up to `headEnd` and the tail from `tailStart`, joined by `indicator`. */
  measureKeptText(headEnd: number, tailStart?: number, indicator?: string): number
  /** Measure the text in `[start, end)`. */
  measureSpan(start: number, end: number): number
  /** Computes a limit directly. If it is undefined, `findMaxOffset` searches for the limit. */
  findLimit?: LimitFinder
}

/**
 * Create size functions for a unit that can measure any string: grapheme clusters, columns, bytes
 * or a `unit` function.
 */
export function createTextSizes(
  text: VisibleText,
  countSize: RangeMeasurer,
  blockSeparator: string
): SizeFunctions {
  const measureString = (value: string): number => countSize(value, 0, value.length)

  function measureKeptText(headEnd: number, tailStart?: number, indicator = ''): number {
    let value = getCountedText(text, 0, headEnd) + indicator

    if (tailStart !== undefined) {
      const tail = getCountedText(text, tailStart, Infinity)
      // A head and a tail in different blocks are joined by `blockSeparator`, which is counted too.
      if (headEnd > 0 && tail && text.hasBlockBoundary(headEnd, tailStart)) value += blockSeparator
      value += tail
    }

    return measureString(value)
  }

  return {
    measureKeptText,
    measureSpan: (start, end) => measureString(getCountedText(text, start, end))
  }
}

/** Get `text` in `[start, end)` without uncounted content, such as image placeholders. */
function getCountedText(text: VisibleText, start: number, end: number): string {
  const value = text.read(end)
  let result = ''

  for (const atom of findOverlappingAtoms(text, start, end)) {
    if (atom.isText && !atom.objectCount) continue
    result += value.slice(start, atom.start)
    start = Math.max(start, atom.start)
    if (atom.isText) result += value.slice(start, Math.min(end, atom.end)).replaceAll(OBJECT, '')
    start = atom.end
  }

  return result + value.slice(start, end)
}

/** Find the atoms that overlap `[from, to)`. The text must have been read up to `to`. */
function findOverlappingAtoms({atoms}: VisibleText, from: number, to: number): readonly AtomSpan[] {
  if (atoms.length === 0) return atoms
  return atoms.slice(
    findPartitionPoint(atoms, ({end}) => end <= from),
    findPartitionPoint(atoms, ({start}) => start < to)
  )
}

/** Options for how images and other media are counted. */
export interface MediaOptions {
  /**
   * The size of each image, video, audio player, iframe or SVG, in `unit`, which counts towards
   * `size` (default: `0`).
   */
  mediaSize?: number | null | undefined
}

export const mediaValidators = {
  mediaSize: nonNegativeNumberValidator
} satisfies ValidatorsFor<MediaOptions>

/** Wrap `sizes` so that each image or other media element adds `mediaSize`. */
export function addMediaSizes(
  text: VisibleText,
  sizes: SizeFunctions,
  mediaSize: MediaOptions['mediaSize']
): SizeFunctions {
  if (!mediaSize) return sizes
  const {measureKeptText, measureSpan} = sizes
  const measureMedia = (start: number, end: number): number =>
    findOverlappingAtoms(text, start, end)
      .filter(({objectCount}) => objectCount > 0)
      .reduce((sum, {objectCount}) => sum + objectCount * mediaSize, 0)

  return {
    measureKeptText: (headEnd, tailStart, indicator) =>
      measureKeptText(headEnd, tailStart, indicator) +
      measureMedia(0, headEnd) +
      (tailStart === undefined ? 0 : measureMedia(tailStart, Infinity)),
    measureSpan: (start, end) => measureSpan(start, end) + measureMedia(start, end)
  }
}
