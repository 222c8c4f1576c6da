import {checkDepth} from '../../core/check/errors.js'
import {markerPlaceholder} from '../../core/edit/edited-tree.js'
import {resolveNodeFlags} from '../../core/read/resolve-flags.js'
import type {ReaderConfig} from '../../core/read/types.js'
import type {Span} from '../../core/read/visible-text.js'
import {loadChildAt} from '../../core/tree/lazy-tree.js'
import {
  ATOM,
  CLOSED_DETAILS,
  HIDDEN,
  hasVisibleContent,
  OPAQUE
} from '../../core/tree/node-flags.js'
import {
  getChildAt,
  isBlankText,
  isParent,
  isText,
  type Node,
  type NodeTest,
  type Parent
} from '../../core/tree/nodes.js'
import {tokenizeRaw} from '../../core/tree/raw-tokens.js'
import type {PathStep, TreePosition} from '../../core/tree/tree-position.js'

/** The first marker in the input. */
export interface FoundMarker {
  /** The node to remove, or `undefined` if the marker is a substring of a raw node. */
  node: Node | undefined
  /** The node that is or contains the marker, and all its ancestors. */
  path: Set<Node>
}

/** The position of a marker in the tree that the visible text is read from. */
export interface MarkerRange {
  /** `start` and `end` differ if the marker remains in the tree, such as inside a raw node. */
  start: TreePosition
  end: TreePosition
  /** Whether text immediately precedes the marker. */
  followsText: boolean
}

/**
 * Find the first marker in `tree`. Subtrees that match `isSkipped` are not searched. With `prose`,
 * those are the title, the date and the byline.
 */
export function findMarker(
  tree: Parent,
  isMarker: NodeTest,
  config: ReaderConfig,
  isSkipped?: NodeTest
): FoundMarker | undefined {
  const containsMarker: NodeTest = (node) => isMarker(node) || findMarkerInRaw(node, isMarker)
  const steps = findPath(tree, containsMarker, config, isSkipped)
  if (!steps) return
  const path = steps.map(({parent, index}) => getChildAt(parent, index))
  return {node: path.findLast(isMarker), path: new Set(path)}
}

/**
 * Find the position of the marker in `editedTree`. If it is inside a node that cannot be cut, such
 * as an atom or a hidden element, returns the position before that node.
 */
export function locateMarker(
  editedTree: Parent,
  isMarker: NodeTest,
  config: ReaderConfig,
  foundMarker: FoundMarker
): MarkerRange | undefined {
  const findMarkerSpan = (node: Node): Span | undefined =>
    foundMarker.node ? undefined : findMarkerInRaw(node, isMarker)
  const steps =
    findPath(editedTree, (node) => node === markerPlaceholder || findMarkerSpan(node), config) ?? []

  for (const [depth, {parent, index}] of steps.entries()) {
    const node = getChildAt(parent, index)
    const span = findMarkerSpan(node)
    const createRawPosition = (offset: number): TreePosition => ({steps, leaf: {node, offset}})
    if (span)
      return {
        start: createRawPosition(span.start),
        end: createRawPosition(span.end),
        followsText: false
      }
    if (canCut(node, config)) continue
    const position = {steps: steps.slice(0, depth + 1)}
    return {
      start: position,
      end: position,
      followsText: endsInText(parent.children[index - 1], config)
    }
  }
}

/**
 * Fast path for the common marker: a top-level comment followed by visible content. Removing it
 * creates no gap and no empty element, and the cut removes it, so no edited tree is needed.
 */
export function locateTopLevelMarker(
  tree: Parent,
  {node, path}: FoundMarker,
  config: ReaderConfig
): MarkerRange | undefined {
  if (node?.type !== 'comment' || path.size > 1) return
  const {children} = tree
  const index = children.indexOf(node)
  if (!children.some((child, childIndex) => childIndex > index && hasVisibleContent(child))) return
  const createPosition = (index: number): TreePosition => ({steps: [{parent: tree, index}]})
  const followsText = endsInText(children[index - 1], config)
  return {start: createPosition(index), end: createPosition(index + 1), followsText}
}

/** Find the path to the first node that satisfies `isMatch`, excluding `isSkipped` subtrees. */
function findPath(
  tree: Parent,
  isMatch: NodeTest,
  config: ReaderConfig,
  isSkipped?: NodeTest
): PathStep[] | undefined {
  const steps: PathStep[] = []

  function searchChildren(parent: Parent): boolean {
    checkDepth(steps.length)
    const step = {parent, index: 0}
    steps.push(step)

    for (
      let node = loadChildAt(parent, 0, config);
      node;
      node = loadChildAt(parent, ++step.index, config)
    ) {
      if (isSkipped?.(node)) continue
      if (isMatch(node) || (isParent(node) && searchChildren(node))) return true
    }

    steps.pop()
    return false
  }

  return searchChildren(tree) ? steps : undefined
}

function endsInText(node: Node | undefined, config: ReaderConfig): boolean {
  if (node?.children && canCut(node, config)) return endsInText(node.children.at(-1), config)
  return isText(node) && !isBlankText(node)
}

function canCut(node: Node, config: ReaderConfig): boolean {
  const isIndivisible =
    resolveNodeFlags(node, 0, config) & (ATOM | CLOSED_DETAILS | HIDDEN | OPAQUE)
  return !(isIndivisible || config.keep?.(node) || config.atomic?.(node))
}

/** Find a marker inside a raw node. Markdown puts adjacent lines of HTML into one such node. */
function findMarkerInRaw({type, value = ''}: Node, isMarker: NodeTest): Span | undefined {
  if (type !== 'raw') return

  for (const {name, source, index} of tokenizeRaw(value)) {
    if (!name && isMarker({type: 'comment', value: source.replace(/^<!--|--!?>$/g, '')}))
      return {start: index, end: index + source.length}
  }
}
