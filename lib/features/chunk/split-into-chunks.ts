import {firstSpacelessCodeUnit} from '../../core/break/word-break.js'
import {hasTextAfter, skipSpace, snapToPreviousBoundary} from '../../core/read/visible-text.js'
import {createMeasurer} from '../units/index.js'
import {type ChunkContext, findChunkEnd, findMinimalChunkEnd} from './find-end.js'
import {SuffixText} from './suffix-text.js'

/** The start offset of a chunk and the size of its repeated headers. */
export interface ChunkStart {
  /** The end offset of the previous chunk, or `undefined` for the first chunk. */
  previousEnd: number | undefined
  /** The offset of the first character of the chunk, or of the indent before it. */
  start: number
  /** The size of the table headers and summaries that the chunk repeats, if any. */
  repeatedSize?: number | undefined
}

/** Creates the chunks for one input type: a tree or a string. */
export interface ChunkFactory<Chunk> {
  /** Create the chunk that ends at `end`. If no text follows, it includes all remaining nodes. */
  createChunk(chunkStart: ChunkStart, end: number): Chunk
  /** Measure the headers and summaries that a chunk starting at `previousEnd` would repeat. */
  measureRepeatedHeaders?(previousEnd: number): number | undefined
}

/** A limit that can only be checked after a chunk is created, such as `maxBytes`. */
export interface ChunkLimit<Chunk> {
  /** An upper bound for the text length of an accepted chunk, in code units. */
  maxLength: number
  acceptsChunk(chunk: Chunk): boolean
  /**
   * Shrink a `chunk` that `acceptsChunk` rejects although its text is minimal. Throws if the result
   * is still rejected.
   */
  shrinkChunk(chunk: Chunk): Chunk
}

/** A chunk and its end offset in the text. */
interface ChunkResult<Chunk> {
  chunk: Chunk
  end: number
}

/** The maximum size of repeated headers and summaries, as a fraction of `size`. */
const maxRepeatedRatio = 3 / 4

/** The relative error at which `findLongestAcceptedChunk` stops. */
const searchTolerance = 1 / 32

/** The estimated length of the first chunk, in code units. Later searches use `lastLength`. */
const initialChunkLength = 256

/**
 * The maximum length, in code units, of the prefix that `findFirstWordEnd` treats as a chunk's
 * first word. If that prefix exceeds the budget, the chunk omits its repeated headers or its indent
 * to avoid splitting the word.
 */
const maxFirstWordLength = 30

/**
 * Split `sourceContext.text` into chunks. An input without text yields one chunk with all its
 * nodes.
 *
 * Each chunk starts at the first text after the previous chunk. Its budget is `size` minus any
 * repeated table header or `summary`. `findChunkEnd` selects the best break near the end of that
 * budget, and `factory` copies the content up to it. With a `limit` such as `maxBytes`, chunks of
 * several lengths are created to approximate the longest accepted one. If no text fits, the chunk
 * contains one grapheme cluster or atom, which guarantees progress.
 *
 * Example: `<p>Boil the water now. Add <b>two spoons of green tea</b>.</p>` with `size: 22`. The
 * first budget ends inside “Add”, and a sentence ends in its last quarter. The second has no such
 * break, so that chunk ends after a word. The third chunk reopens `p` and `b`:
 *
 *     <p>Boil the water now.</p>
 *     <p>Add <b>two spoons of</b></p>
 *     <p><b>green tea</b>.</p>
 */
export function splitIntoChunks<Chunk>(
  sourceContext: ChunkContext,
  factory: ChunkFactory<Chunk>,
  limit?: ChunkLimit<Chunk>
): Chunk[] {
  const {text, options, settings} = sourceContext
  const chunks: Chunk[] = []
  let lastLength = initialChunkLength
  let lastEnd: number | undefined
  text.read(Infinity)

  do {
    const {chunk, end} = createNextChunk(lastEnd)
    chunks.push(chunk)
    lastLength = Math.max(1, end - (lastEnd ?? 0))
    lastEnd = end
  } while (hasTextAfter(text, lastEnd))
  return chunks

  function createNextChunk(previousEnd: number | undefined): ChunkResult<Chunk> {
    const textStart = skipSpace(text, previousEnd ?? 0)
    const start = previousEnd === undefined ? 0 : findIndentStart(previousEnd, textStart)
    const repeatedSize =
      previousEnd === undefined ? undefined : factory.measureRepeatedHeaders?.(previousEnd)
    const plainStart: ChunkStart = {previousEnd, start: textStart}

    // If the chunk would end before `findFirstWordEnd(textStart)`, retry without the repeated
    // headers, and then without the indent.
    const candidates: ChunkStart[] = []
    if (repeatedSize !== undefined && repeatedSize <= settings.size * maxRepeatedRatio)
      candidates.push({previousEnd, start, repeatedSize})
    if (start < textStart) candidates.push({previousEnd, start})
    for (const chunkStart of candidates) {
      const result = findLongestChunk(chunkStart)
      if (result && result.end >= findFirstWordEnd(textStart)) return result
    }

    return findLongestChunk(plainStart) ?? createMinimalChunk(plainStart)
  }

  /**
   * Find the longest chunk from `chunkStart` that satisfies `size` and `limit`. Returns `undefined`
   * if that chunk would have no text.
   */
  function findLongestChunk(chunkStart: ChunkStart): ChunkResult<Chunk> | undefined {
    const context = createSuffixContext(chunkStart.start)
    const budget = context.settings.size - (chunkStart.repeatedSize ?? 0)
    // If `budget` is `Infinity`, skip `findMaxOffset`, which would read all remaining text for each
    // chunk.
    const measurer = createMeasurer(context, {trustsSums: true})
    const sizeLimit = budget === Infinity && limit ? Infinity : measurer.findMaxOffset(budget)
    // A tokenizer is not monotonic: “tea” may have two tokens while “team” has one.
    const mayBeNonMonotonic = typeof context.options.unit === 'function' && budget !== Infinity
    const exceedsBudget = (length: number): boolean =>
      mayBeNonMonotonic && length < sizeLimit && measurer.measureKeptText(length) > budget

    const createChunkWithin = (lengthLimit: number): ChunkResult<Chunk> | undefined => {
      let length = findChunkEnd(context, snapToPreviousBoundary(context.text, lengthLimit))
      while (length > 0 && exceedsBudget(length))
        length = findChunkEnd(context, snapToPreviousBoundary(context.text, length - 1))
      const end = chunkStart.start + length
      if (length > skipSpace(context.text, 0))
        return {chunk: factory.createChunk(chunkStart, end), end}
    }

    if (!limit) return createChunkWithin(sizeLimit)
    const maxLength = snapToPreviousBoundary(context.text, Math.min(sizeLimit, limit.maxLength))
    return findLongestAcceptedChunk(createChunkWithin, limit, {
      initialLength: lastLength * 2,
      maxLength
    })
  }

  /** Create a chunk of one grapheme cluster, atom or `protect` match, even if it exceeds `size`. */
  function createMinimalChunk(chunkStart: ChunkStart): ChunkResult<Chunk> {
    const end = chunkStart.start + findMinimalChunkEnd(createSuffixContext(chunkStart.start))
    const chunk = factory.createChunk(chunkStart, end)
    return {chunk: !limit || limit.acceptsChunk(chunk) ? chunk : limit.shrinkChunk(chunk), end}
  }

  /**
   * Find the start offset of the indent before `textStart`. In code, or if `isVerbatim` is true, a
   * chunk retains the indent of its first line. Otherwise returns `textStart`.
   */
  function findIndentStart(previousEnd: number, textStart: number): number {
    if (!settings.isVerbatim && !text.isCodeAt(textStart)) return textStart
    const newline = text.read(textStart).slice(previousEnd, textStart).lastIndexOf('\n')
    if (newline >= 0) return previousEnd + newline + 1
    return text.hasBlockBoundary(previousEnd, textStart) ? previousEnd + 1 : textStart
  }

  /**
   * Find the end offset of the word at `textStart`, which a chunk must include to retain its
   * repeated headers or its indent. In a script without spaces, returns `textStart + 1`.
   */
  function findFirstWordEnd(textStart: number): number {
    const prefix = text.read(Infinity).slice(textStart, textStart + maxFirstWordLength)
    return textStart + (prefix.charCodeAt(0) >= firstSpacelessCodeUnit ? 1 : prefix.search(/\s|$/))
  }

  function createSuffixContext(start: number): ChunkContext {
    return {text: new SuffixText(text, start), options, settings}
  }
}

/**
 * Find the longest chunk that `limit` accepts. Doubles `lengthLimit` from `initialLength` up to
 * `maxLength` until a chunk is rejected, then bisects.
 */
function findLongestAcceptedChunk<Chunk>(
  createChunkWithin: (lengthLimit: number) => ChunkResult<Chunk> | undefined,
  limit: ChunkLimit<Chunk>,
  {initialLength, maxLength}: {initialLength: number; maxLength: number}
): ChunkResult<Chunk> | undefined {
  let best: ChunkResult<Chunk> | undefined
  // `low` is the largest `lengthLimit` that was not rejected, and `high` the smallest that was.
  let low = 0
  let high = Infinity

  while (low < maxLength && high - low > Math.max(1, low * searchTolerance)) {
    const lengthLimit =
      high === Infinity ? Math.min(maxLength, low * 2 || initialLength) : (low + high) >> 1
    const result = createChunkWithin(lengthLimit)
    if (result && !limit.acceptsChunk(result.chunk)) high = lengthLimit
    else [best, low] = [result ?? best, lengthLimit]
  }

  return best
}
