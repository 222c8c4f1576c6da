import type {Nodes} from 'hast'
import {
  checkOptions,
  checkValue,
  omitValidators,
  type ValidatorsFor
} from '../core/check/options.js'
import {positiveNumberValidator} from '../core/check/validators.js'
import {detachString} from '../core/cut/detach.js'
import {fromParent} from '../core/cut/root.js'
import type {Defaults} from '../core/options/settings.js'
import {TreeText} from '../core/read/tree-text.js'
import {hasTextAfter} from '../core/read/visible-text.js'
import {hasVisibleContent} from '../core/tree/node-flags.js'
import {containsNode, type Parent} from '../core/tree/nodes.js'
import {losslessDefaults} from '../features/breaks/index.js'
import {
  type ChunkFactory,
  type ChunkLimit,
  splitIntoChunks,
  TreeChunkCopier
} from '../features/chunk/index.js'
import {SourceCursor, StringText, sliceSpan} from '../features/terminal.js'
import {toUnwrapTest} from '../features/unwrap.js'
import {resolveSettings, type TextOptions, textValidators} from './common-options.js'
import {type Input, runWithRetry} from './input.js'
import {type Options, treeValidators} from './options.js'
import {finalizeTree} from './pipeline/finalize-tree.js'
import {prepareDocument} from './pipeline/prepare-document.js'

/** The options that `chunk` rejects: they position a single cut or indicate omitted text. */
const unsupportedOptions = [
  'position',
  'marker',
  'fit',
  'threshold',
  'maxCharacterAdd',
  'ellipsis',
  'countEllipsis',
  'readMore'
] as const

/**
 * Options for `chunk`. `size` is the maximum size of each chunk, and has no default. Options that
 * apply only to a single cut, such as `ellipsis` and `position`, are not accepted.
 */
export type ChunkOptions<Base extends Options = Options> = Omit<
  Base,
  (typeof unsupportedOptions)[number]
>

export const chunkValidators = {
  ...omitValidators(treeValidators, unsupportedOptions),
  size: positiveNumberValidator
} satisfies ValidatorsFor<ChunkOptions>
const stringValidators = {
  ...omitValidators(textValidators, unsupportedOptions),
  size: positiveNumberValidator
} satisfies ValidatorsFor<ChunkOptions<TextOptions>>

const defaults: Defaults = {...losslessDefaults, size: Infinity}

/**
 * Split a tree or a string into chunks of at most `size`, such as chat messages.
 *
 * Together the chunks contain all content except the white space at the cuts. Each chunk is
 * well-formed: elements and terminal colours are closed at a cut and reopened in the next chunk.
 * Atomic content, such as a formula, gets a separate chunk if it exceeds `size`.
 *
 * `chunk('Warm the pot first', {size: 10})` returns `['Warm the', 'pot first']`.
 *
 * @param value A hast tree, which is not mutated, or plain text.
 * @param options `size` is required.
 * @returns The chunks, in order. No chunk is empty.
 */
export function chunk(value: string, options: ChunkOptions<TextOptions> & {size: number}): string[]
export function chunk<Tree extends Nodes>(
  value: Tree,
  options: ChunkOptions & {size: number}
): Tree[]
export function chunk(value: Nodes | string, options: ChunkOptions): Array<Nodes | string> {
  checkOptions(options, typeof value === 'string' ? stringValidators : chunkValidators)
  checkValue('size', options?.size, positiveNumberValidator)
  if (typeof value === 'string') return chunkString(value, options)
  return chunkTree({tree: value, options}, (chunkValue) => fromParent(value, chunkValue))
}

/**
 * Split `initialInput`, whose options must be validated, into chunks. `renderChunk` converts each
 * chunk to its output format, such as HTML, and `limit` is checked on that output.
 */
export function chunkTree<Chunk>(
  initialInput: Input,
  renderChunk: (tree: Parent) => Chunk,
  limit?: ChunkLimit<Chunk>
): Chunk[] {
  return runWithRetry(initialInput, (input) => {
    const context = prepareDocument(input, defaults, {
      // Give images an offset in the text if they can make a chunk too large: with `mediaSize`,
      // with a byte `limit`, or if unwrapping the block around an image inserts a newline.
      includesObjects: Boolean(input.options.mediaSize || limit || mayInsertNewlines(input)),
      expandsDetails: true
    })
    const chunker = new TreeChunkCopier(context)
    const chunkFactory: ChunkFactory<{isEmpty: boolean; chunkValue: Chunk}> = {
      measureRepeatedHeaders: (previousEnd) => chunker.measureRepeatedHeaders(previousEnd),
      createChunk(chunkStart, end) {
        const tree = chunker.copyChunk(chunkStart, end)
        return {
          isEmpty: !hasVisibleContent(tree),
          chunkValue: renderChunk(finalizeTree({tree}, context, {truncated: true}))
        }
      }
    }
    const chunks = splitIntoChunks(
      context,
      chunkFactory,
      limit && {
        maxLength: limit.maxLength,
        acceptsChunk: ({isEmpty, chunkValue}) => isEmpty || limit.acceptsChunk(chunkValue),
        shrinkChunk: ({isEmpty, chunkValue}) => ({
          isEmpty,
          chunkValue: limit.shrinkChunk(chunkValue)
        })
      }
    )
    return chunks.flatMap(({isEmpty, chunkValue}) => (isEmpty ? [] : [chunkValue]))
  })
}

/** Whether `unwrap` matches an element under `preserveWhitespace`, which may insert a newline. */
function mayInsertNewlines({tree, options: {unwrap, preserveWhitespace}}: Input): boolean {
  if (!unwrap || !preserveWhitespace) return false
  return containsNode(tree, toUnwrapTest(unwrap))
}

/** Get the plain text of `chunkValue`, with the reader configuration that measured it. */
export function getChunkText(chunkValue: Parent, {preserveWhitespace}: ChunkOptions): string {
  return new TreeText(chunkValue, {
    isVerbatim: preserveWhitespace ?? false,
    expandsDetails: true
  }).read(Infinity)
}

function chunkString(value: string, options: ChunkOptions): string[] {
  const text = new StringText(value)
  if (!hasTextAfter(text, 0)) return []
  const context = {
    text,
    options,
    settings: resolveSettings(options, {...defaults, isVerbatim: true})
  }
  const spans = splitIntoChunks(context, {createChunk: ({start}, end) => ({start, end})})
  const cursor = new SourceCursor(text)
  return spans.map((span) => detachString(sliceSpan(value, cursor, span)))
}
