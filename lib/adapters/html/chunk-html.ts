import {chunkTree} from '../../api/chunk.js'
import {toParent} from '../../core/cut/root.js'
import {ATOM, hasAnyFlag, OPAQUE} from '../../core/tree/node-flags.js'
import {isParent, isText, type Node, type Parent} from '../../core/tree/nodes.js'
import type {ChunkLimit} from '../../features/chunk/index.js'
import {countBytes} from '../../features/units/index.js'
import type {OutputOptions} from './abridge-html.js'
import {checkInput} from './check-input.js'
import {parseAllHtml} from './initial-parse.js'
import {exceedsMaxBytes} from './max-bytes.js'
import {
  findOversizedNonRenderedNodes,
  removeNonRenderedNodes,
  trimEmptyNodes
} from './non-rendered-nodes.js'
import type {HtmlChunkOptions} from './options.js'
import {type SerializationContext, serializeTree, serializeWithinMaxBytes} from './serialize.js'
import {HtmlSource} from './source.js'

/** A chunk, as a tree and as serialized HTML. */
export interface HtmlChunk {
  tree: Parent
  html: string
}

/** Split `userHtml` into chunks. `options` must be validated. */
export function createHtmlChunks(
  userHtml: string,
  options: HtmlChunkOptions,
  transformTree?: OutputOptions['transformTree']
): HtmlChunk[] {
  const html = checkInput(userHtml)
  const source = new HtmlSource(html, options, parseAllHtml(html), 'full')
  const {serializationContext} = source
  const maxBytes = options.maxBytes ?? Infinity

  function renderChunk(tree: Parent): HtmlChunk {
    transformTree?.(tree)
    return {
      tree,
      html: serializeWithinMaxBytes(tree, serializationContext, maxBytes, trimEmptyNodes)
    }
  }

  // Scripts, styles and comments that are too large for any chunk are added to `ignore`.
  const input = source.getInput()
  const oversizedNodes = exceedsMaxBytes(html, maxBytes / 2)
    ? findOversizedNonRenderedNodes(toParent(input.tree), serializationContext, maxBytes)
    : undefined
  const ignore = [input.options.ignore ?? [], (node: Node) => oversizedNodes?.has(node)].flat()

  const acceptsChunk = (chunk: HtmlChunk): boolean => !exceedsMaxBytes(chunk.html, maxBytes)

  function shrinkChunk({tree}: HtmlChunk): HtmlChunk {
    removeNonRenderedNodes(tree)
    const chunk = renderChunk(tree)
    if (acceptsChunk(chunk)) return chunk
    const largestNode = describeLargestNode(tree, serializationContext)
    throw new RangeError(
      `A chunk of ${countBytes(chunk.html)} bytes exceeds \`maxBytes\` (${maxBytes}): ` +
        `${largestNode} cannot be cut. Use \`ignore\` to remove it`
    )
  }

  const limit: ChunkLimit<HtmlChunk> | undefined =
    maxBytes === Infinity ? undefined : {maxLength: Math.floor(maxBytes), acceptsChunk, shrinkChunk}
  return chunkTree(oversizedNodes?.size ? source.getInput({ignore}) : input, renderChunk, limit)
}

/**
 * Describe the node of `chunk` with the longest serialization, for the error message. Child
 * elements count toward that length only if the node is atomic.
 */
function describeLargestNode(chunk: Parent, context: SerializationContext): string {
  let largest = {name: 'a character', length: 0}

  function visitNode(node: Node): void {
    const isAtomic = hasAnyFlag(node, ATOM | OPAQUE)
    const measuredNode =
      isAtomic || !isParent(node) ? node : {...node, children: node.children.filter(isText)}
    const {length} = serializeTree({type: 'root', children: [measuredNode]}, context)
    if (!isText(node) && length > largest.length)
      largest = {name: node.tagName ? `the \`${node.tagName}\` element` : `a ${node.type}`, length}
    if (!isAtomic) node.children?.forEach(visitNode)
  }

  chunk.children.forEach(visitNode)
  return largest.name
}
