import {HEAD, TAIL} from '../../core/break/cut.js'
import {
  breakAtWord,
  excludeTrailingHeadings,
  findNearestBreak
} from '../../core/break/find-break.js'
import {type BreakSearch, snapToBreakableOffset} from '../../core/break/search.js'
import type {TextContext} from '../../core/options/settings.js'
import type {CoreOptions} from '../../core/options/types.js'
import {
  findLineStarts,
  hasTextAfter,
  mergeOffsets,
  type Span,
  skipSpaceBackward,
  snapToNextBoundary
} from '../../core/read/visible-text.js'
import {countGraphemeClusters} from '../../core/unicode/graphemes.js'
import {
  avoidPunctuationBreak,
  type BreakContext,
  createProtectedSearch,
  findBreak,
  findSeparatorBreak
} from '../breaks/index.js'
import {findSegmentStarts} from '../segments/index.js'

export type ChunkContext = BreakContext & TextContext<Pick<CoreOptions, 'maxCharacterStrip'>>

/** The default maximum distance of a break from `limit`, as a fraction of the chunk length. */
const breakSearchRatio = 1 / 4

/**
 * Find the end offset, at most `limit`, of the chunk that starts at offset 0 of `context.text`.
 * Returns 0 if there is no break within `limit`.
 */
export function findChunkEnd(context: ChunkContext, limit: number): number {
  const {text, options, settings} = context
  // The last chunk retains its trailing white space only if all of it fits within `limit`.
  if (!hasTextAfter(text, limit))
    return text.read(limit + 1).length > limit ? skipSpaceBackward(text, limit) : limit
  const createSearchContext = (maxDistance: number): ChunkContext => ({
    text,
    options,
    settings: {...settings, maxCharacterStrip: options.maxCharacterStrip ?? maxDistance}
  })

  // `maxCharacterStrip` defaults to `Infinity` here, so that a word or a heading of any length
  // moves to the next chunk unsplit.
  const unboundedContext = createSearchContext(Infinity)
  if (options.unit === 'sentence' || options.unit === 'block')
    return findBreak(unboundedContext, HEAD, limit, {hasEllipsis: false}).offset

  const maxDistance = countGraphemeClusters(text.read(limit), 0, limit) * breakSearchRatio
  const boundedSearch = createProtectedSearch(createSearchContext(maxDistance), HEAD, limit)
  const unboundedSearch = {...boundedSearch, settings: unboundedContext.settings}

  const findBreakBeforeHeadings = (end: number): number | undefined => {
    const offset = excludeTrailingHeadings(unboundedSearch, end)
    return text.findHeadingStart(offset - 1) === undefined ? offset : undefined
  }
  const bestOffset =
    findPreferredBreak(boundedSearch, context) ?? breakAtWord(unboundedSearch, false)
  // If the chunk would contain only a heading at `bestOffset`, use a word break after the heading.
  return (
    findBreakBeforeHeadings(bestOffset) ??
    findBreakBeforeHeadings(breakAtWord(unboundedSearch, false)) ??
    bestOffset
  )
}

/**
 * Find a break near `search.limit`, in order of priority: a block, a sentence or a line of code,
 * any line. `breakAt` sets the first kind to try. Returns `undefined` if the caller should fall
 * back to a word break.
 */
function findPreferredBreak(
  search: BreakSearch,
  {options: {breakAt, unit}}: ChunkContext
): number | undefined {
  const {text, settings} = search
  const findBlockStarts = (span: Span): number[] =>
    findSegmentStarts(text, 'block', span, settings.locale)
  const findLineBreaks = (span: Span): number[] => findLineStarts(text, span)
  const isCode = (offset: number): boolean => text.isCodeAt(offset - 1)
  function findSentencesAndCodeLines(span: Span): number[] {
    const sentences = findSegmentStarts(text, 'sentence', span, settings.locale)
    const proseOffsets = sentences.filter((offset) => !isCode(offset))
    return mergeOffsets(proseOffsets, findLineBreaks(span).filter(isCode))
  }

  if (breakAt === 'word' || settings.maxCharacterStrip === 0) return
  if (breakAt instanceof RegExp) return findSeparatorBreak(search, breakAt, {unit})
  const blockBreak = breakAt === 'sentence' ? undefined : findNearestBreak(search, findBlockStarts)
  return (
    blockBreak ??
    findNearestBreak(search, findSentencesAndCodeLines) ??
    findNearestBreak(search, findLineBreaks)
  )
}

/**
 * Find the end offset of the first grapheme cluster. If it is inside an atom or a `protect` match,
 * returns the end of that span, including trailing punctuation.
 */
export function findMinimalChunkEnd(context: ChunkContext): number {
  const {text} = context
  const clusterEnd = snapToNextBoundary(text, Math.min(1, text.read(1).length))
  const {protectedSpans} = createProtectedSearch(context, HEAD, clusterEnd)
  const spanEnd = snapToBreakableOffset(text, protectedSpans, clusterEnd, TAIL)
  if (spanEnd <= clusterEnd) return skipSpaceBackward(text, spanEnd)
  return skipSpaceBackward(
    text,
    snapToBreakableOffset(text, protectedSpans, avoidPunctuationBreak(text, spanEnd, TAIL), TAIL)
  )
}
