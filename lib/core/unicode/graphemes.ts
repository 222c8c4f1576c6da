import {countGraphemes, splitGraphemes} from 'unicode-segmenter/grapheme'
import {assertDefined} from '../check/errors.js'
import {CARRIAGE_RETURN, isSurrogate} from './character-classes.js'

/**
 * Matches a character that might share a grapheme cluster with an adjacent character. Latin letters
 * and common punctuation never do, so in text without a match each code unit is one cluster.
 */
const clusteringCharacter = /[^\0-\f\x0e-\u02ff\u2010-\u2027]/

const STANDALONE = 1
const CLUSTERING = 2

/** The class of each code point: `STANDALONE`, `CLUSTERING`, or 0 if not yet classified. */
const codePointClasses = new Uint8Array(0x20000)

/** Count the grapheme clusters of `text` in `[start, end)`. */
export function countGraphemeClusters(text: string, start: number, end: number): number {
  const substring = text.slice(start, end)
  return clusteringCharacter.test(substring) ? countGraphemes(substring) : substring.length
}

/**
 * Whether `code` never forms a cluster with an adjacent code point, unlike a combining mark. There
 * is always a grapheme boundary between two standalone code points.
 */
export function isStandaloneCodePoint(code: number): boolean {
  return (codePointClasses[code] || classifyCodePoint(code)) === STANDALONE
}

function classifyCodePoint(code: number): number {
  const character = String.fromCodePoint(code)
  const isPairMember = code === CARRIAGE_RETURN || isSurrogate(code)
  const codePointClass =
    !isPairMember && countGraphemes(`a${character}${character}a`) === 4 ? STANDALONE : CLUSTERING
  codePointClasses[code] = codePointClass
  return codePointClass
}

/** Find the last grapheme boundary at or before `offset`. */
export function findGraphemeBoundaryBefore(text: string, offset: number): number {
  while (!isTrivialBoundary(text, offset)) {
    const start = findSegmentationStart(text, offset)
    let last = start
    for (const {length} of splitGraphemes(text.slice(start, offset + 2))) {
      if (last + length > offset) break
      last += length
    }
    if (last > start) return last
    offset = start
  }
  return Math.min(offset, text.length)
}

/** Find the first grapheme boundary at or after `offset`. */
export function findGraphemeBoundaryAfter(text: string, offset: number): number {
  if (isTrivialBoundary(text, offset)) return Math.min(offset, text.length)
  let end = findSegmentationStart(text, offset)
  while (end < offset) end = findClusterEnd(text, end)
  return end
}

/** Find the end offset of the grapheme cluster that begins at `start`. */
export function findClusterEnd(text: string, start: number): number {
  return start + splitGraphemes(text.slice(start)).next().value.length
}

function isTrivialBoundary(text: string, offset: number): boolean {
  if (offset <= 0 || offset >= text.length) return true
  return (
    isStandaloneCodePoint(text.charCodeAt(offset - 1)) &&
    isStandaloneCodePoint(text.charCodeAt(offset))
  )
}

/**
 * Find an offset before `offset` from which segmentation is correct. No grapheme cluster rule
 * (UAX #29) has a lookbehind past a standalone code point.
 */
function findSegmentationStart(text: string, offset: number): number {
  let start = offset - 1
  while (
    start > 0 &&
    !isStandaloneCodePoint(assertDefined(text.codePointAt(start), 'a code point'))
  )
    start--
  return start
}
