import {getStringProperty} from '../../core/tree/attributes.js'
import {
  ATOM,
  CLOSED_DETAILS,
  createNameSet,
  getNodeFlags,
  HIDDEN,
  hasAnyFlag,
  hasVisibleContent,
  isBlock,
  isRetainedWhenEmpty,
  OPAQUE,
  PRE
} from '../../core/tree/node-flags.js'
import {isBlankText, isParent, isText, type Node, type Parent} from '../../core/tree/nodes.js'
import {countBytes} from '../../features/units/index.js'
import {type SerializationContext, serializeTree} from './serialize.js'

/** The non-rendered elements that do not have the `HIDDEN` flag. */
const metadataTagNames = createNameSet('base link meta')

/** The children of an `svg` that are never rendered directly. */
const svgDefinitionTagNames = createNameSet(
  'clipPath defs desc filter linearGradient metadata radialGradient style symbol title'
)

/** The fraction of `maxBytes` reserved for text, beside non-rendered nodes and ancestor tags. */
const reservedTextRatio = 1 / 8

/**
 * Find the scripts, styles, comments and hidden elements that fit in no chunk of `maxBytes`. A
 * chunk can end only at visible content, so a run of non-rendered nodes must fit in a single chunk.
 * From an oversized run, the largest nodes are selected until the remainder fits.
 */
export function findOversizedNonRenderedNodes(
  tree: Parent,
  context: SerializationContext,
  maxBytes: number
): Set<Node> {
  const oversizedNodes = new Set<Node>()
  const ancestors: Parent[] = []
  let run: Array<{node: Node; bytes: number}> = []
  /** The elements whose tags a chunk must include in order to contain `run`. */
  let enclosingElements = new Set<Parent>()

  function countSerializedBytes(children: Node[]): number {
    return countBytes(serializeTree({type: 'root', children}, context))
  }

  function endRun(nextNode?: Node): void {
    if (run.length === 0) return
    for (const parent of ancestors) enclosingElements.add(parent)
    const emptyAncestors: Node[] = Array.from(enclosingElements, (parent) => ({
      ...parent,
      children: []
    }))
    // A text node can be truncated to the remaining bytes, but an image cannot.
    const tagBytes = countSerializedBytes(
      nextNode && !isText(nextNode) ? [...emptyAncestors, nextNode] : emptyAncestors
    )
    let excessBytes =
      run.reduce((sum, {bytes}) => sum + bytes, tagBytes) - maxBytes * (1 - reservedTextRatio)

    for (const {node, bytes} of run.sort((left, right) => right.bytes - left.bytes)) {
      if (excessBytes <= 0) break
      oversizedNodes.add(node)
      excessBytes -= bytes
    }
    run = []
    enclosingElements = new Set()
  }

  function visitNode(node: Node): void {
    if (isNonRendered(node)) {
      if (run.length === 0) enclosingElements = new Set(ancestors)
      run.push({node, bytes: countSerializedBytes([node])})
    } else if (isParent(node) && !hasAnyFlag(node, ATOM | OPAQUE)) {
      ancestors.push(node)
      if (run.length > 0) enclosingElements.add(node)
      node.children.forEach(visitNode)
      ancestors.pop()
    } else if (!isBlankText(node) && node.type !== 'doctype') endRun(node)
  }

  tree.children.forEach(visitNode)
  endRun()
  return oversizedNodes
}

/**
 * Remove all non-rendered nodes and empty elements from `parent`, in place. This is the final
 * fallback for a chunk that exceeds `maxBytes` and cannot be cut.
 */
export function removeNonRenderedNodes(parent: Parent): void {
  const isRemovable = (child: Node): boolean =>
    isNonRendered(child) ||
    (isParent(child) && !hasVisibleContent(child) && !isRetainedWhenEmpty(child))
  parent.children = parent.children.filter((child) => !isRemovable(child))
  for (const child of parent.children)
    if (isParent(child) && !hasAnyFlag(child, ATOM | OPAQUE)) removeNonRenderedNodes(child)
}

/**
 * Whether `node` is not rendered. `head` is excluded, so that its styles can be removed while its
 * `title` is retained.
 */
function isNonRendered(node: Node): boolean {
  const {type, tagName, children = []} = node
  if (type === 'doctype' || tagName === 'head') return false
  if (hasAnyFlag(node, HIDDEN) || metadataTagNames.has(tagName)) return true
  if (tagName === 'input') return getStringProperty(node, 'type').toLowerCase() === 'hidden'
  // Two common non-rendered cases: an `svg` icon sprite, and an empty `div` with data attributes.
  const isNonGraphical = (child: Node): boolean =>
    !isParent(child) || svgDefinitionTagNames.has(child.tagName)
  return tagName === 'svg'
    ? children.every(isNonGraphical)
    : tagName === 'div' && children.every(isBlankText)
}

/**
 * Remove the scripts, comments and other non-rendered nodes after the last visible content of
 * `parent`. Returns `true` if any node was removed.
 */
export function trimTrailingNonRenderedNodes(parent: Parent): boolean {
  const {children} = parent
  const end =
    children.findLastIndex((child) => hasVisibleContent(child) || isRetainedWhenEmpty(child)) + 1
  const lastChild = children[end - 1]
  const shouldDescend =
    lastChild &&
    isParent(lastChild) &&
    !(getNodeFlags(lastChild) & (ATOM | CLOSED_DETAILS | OPAQUE))
  const hasRemovedDescendants = shouldDescend ? trimTrailingNonRenderedNodes(lastChild) : false
  return children.splice(end).length > 0 || hasRemovedDescendants
}

/**
 * Remove white space, comments and empty elements from the start and end of `parent`. Returns
 * `true` if any node was removed.
 */
export function trimEmptyNodes(parent: Parent, hasContent = createContentTest()): boolean {
  const {children} = parent
  const {length} = children
  const end = children.findLastIndex(hasContent) + 1
  parent.children = children.slice(Math.max(0, children.findIndex(hasContent)), end)
  const blocks = new Set([parent.children[0], parent.children.at(-1)].filter(isBlock))
  const blockResults = [...blocks].map(
    (block) =>
      block && isParent(block) && !hasAnyFlag(block, PRE) && trimEmptyNodes(block, hasContent)
  )
  return parent.children.length < length || blockResults.includes(true)
}

/**
 * Create a predicate for whether a node has content. It is memoized, because `trimEmptyNodes` tests
 * the same descendants at each depth.
 */
function createContentTest(): (node: Node) => boolean {
  const cache = new Map<Node, boolean>()

  return function hasContent(node) {
    if (node.type === 'comment' || isBlankText(node)) return false
    if (!node.children || hasAnyFlag(node, HIDDEN | OPAQUE) || isRetainedWhenEmpty(node))
      return true
    // An empty cell is retained in its row, but a row with only empty cells has no content.
    const content =
      node.tagName === 'tr' ? node.children.flatMap((cell) => cell.children ?? cell) : node.children
    const result = cache.get(node) ?? content.some(hasContent)
    cache.set(node, result)
    return result
  }
}
