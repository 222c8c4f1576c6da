import type {Nodes, Properties, Root} from 'hast'
import {checkDepth, formatValue} from '../check/errors.js'

/** The key of a variant's reference to its original node. `cloneNode` does not copy symbol keys. */
export const originalNodeKey = Symbol('original')

/** Any input node: a hast node, a `raw` node, or a node of an unknown type. */
export interface Node {
  type: string
  tagName?: string
  properties?: Properties
  children?: Node[]
  /** The content of a `template`. */
  content?: Node
  value?: string
  position?: Nodes['position']
  /** Node flags in addition to those of `tagName`, on a node that represents another node. */
  extraFlags?: number
  [originalNodeKey]?: Node
}

export interface Parent extends Node {
  children: Node[]
}

export interface Text extends Node {
  type: 'text'
  value: string
}

/** Returns a truthy value for the nodes that match. */
export type NodeTest = (node: Node) => unknown

/** Whether `value` has a `type`, and the required fields for that node type. */
export function isNode(value: unknown): value is Node {
  return typeof value === 'object' && value !== null && !findNodeError(value)
}

/** Whether `node` has a `children` array, which may be empty. */
export function isParent(node: Node): node is Parent {
  return Array.isArray(node.children)
}

export function isText(node: Node | undefined): node is Text {
  return node?.type === 'text' && typeof node.value === 'string'
}

export function isCodeElement({tagName}: Node): boolean {
  return tagName === 'pre' || tagName === 'code'
}

export function isMdxNode({type}: Node): boolean {
  return type.startsWith('mdx')
}

/**
 * Whether a node is a placeholder in an `EditedTree`, which is neither read nor copied. A
 * `markerPlaceholder` records the position of the marker, a `rowPlaceholder` allows `rowspan`
 * repair after the cut, and a `whitespacePlaceholder` preserves the indices of its siblings.
 */
export function isPlaceholder({type}: Node): boolean {
  return (
    type === 'markerPlaceholder' || type === 'rowPlaceholder' || type === 'whitespacePlaceholder'
  )
}

/**
 * Cast `node` to a hast type, to pass it to a caller or a library. `Node` is wider than hast, but
 * the output contains only node types that occur in the input.
 */
export function asHast<Hast extends Nodes = Root>(node: Node): Hast {
  return node as Hast
}

/**
 * Thrown for an MDX node, which the core does not support. In the main entry point, `runWithRetry`
 * catches this error, lowers the MDX to hast and retries.
 */
export class MdxError extends TypeError {}

/** Throw if `node` is not a valid node, or is an MDX node. */
export function assertNode(node: Partial<Node> | undefined): asserts node is Node {
  if (!node || findNodeError(node)) throw createInvalidNodeError(node)
  const {type = ''} = node
  if (type !== 'text' && type !== 'element' && type.startsWith('mdx')) {
    throw new MdxError(
      `Expected a hast node, got \`${type}\`: for MDX, import from \`rehype-abridge\``
    )
  }
}

/** Get the reason why `node` is invalid, for an error message, or `undefined` if it is valid. */
function findNodeError(node: Partial<Record<keyof Node, unknown>>): string | undefined {
  const {type} = node
  if (type === 'text')
    return typeof node.value === 'string' ? undefined : 'a `value` that is not a string'
  if (typeof type !== 'string') return 'no `type`'
  if (type === 'element' && typeof node.tagName !== 'string') return 'no `tagName`'
  if (node.children !== undefined && !Array.isArray(node.children))
    return '`children` that are not an array'
}

/** Create the error for a `value` that is not a valid node. */
export function createInvalidNodeError(value: unknown): TypeError {
  const reason =
    typeof value === 'object' && value !== null && 'type' in value && findNodeError(value)
  const hint =
    typeof value === 'string'
      ? 'use `truncateHtml` from `rehype-abridge/html` for HTML, or `truncateText` for plain text'
      : 'pass a tree from `rehype-parse` or `remark-rehype`'
  return new TypeError(
    `Expected a hast node, got ${formatValue(value)}${reason ? ` with ${reason}` : ''}: ${hint}`
  )
}

/** Whether `node` is a text node that contains only white space. */
export function isBlankText(node: Node): boolean {
  return isText(node) && !/\S/.test(node.value)
}

/** Concatenate the values of `node` and its descendants, except comments. Includes hidden text. */
export function getTextContent(node: Node): string {
  if (node.type === 'comment') return ''
  return node.children?.map(getTextContent).join('') ?? node.value ?? ''
}

export function createElement(tagName: string, children: Node[] = []): Parent {
  return {type: 'element', tagName, properties: {}, children}
}

/**
 * Create a shallow copy of `node` with `changes`. A node test that matches `node` also matches the
 * copy.
 */
export function createNodeVariant<Kind extends Node>(node: Kind, changes: Partial<Kind>): Kind {
  return {...node, ...changes, [originalNodeKey]: node}
}

/** Get the child of `parent` at `index`. Throws if there is none. */
export function getChildAt(parent: Parent, index: number): Node {
  const child = parent.children[index]
  if (!child) throw createInvalidNodeError(child)
  return child
}

/**
 * Append `node` to `children`, merging adjacent text nodes. Merging mutates the last child, so
 * `children` must contain only copies.
 */
export function appendNode(children: Node[], node: Node): void {
  const last = children.at(-1)
  if (!isText(node) || !isText(last)) {
    children.push(node)
    return
  }
  last.value += node.value
  if (last.position && node.position) last.position.end = node.position.end
}

/** Insert `nodes` at `index`, merging adjacent text nodes. Mutates them, as `appendNode` does. */
export function insertNodes(parent: Parent, index: number, nodes: readonly Node[]): void {
  for (const node of [...nodes, ...parent.children.splice(index)]) appendNode(parent.children, node)
}

/** Visit `node` and its descendants. Unlike `unist-util-visit`, this enforces the depth limit. */
export function visitTree(node: Node, visitNode: (node: Node) => void, depth = 0): void {
  visitNode(node)
  if (!node.children) return
  checkDepth(depth)
  for (const child of node.children) visitTree(child, visitNode, depth + 1)
}

/** Whether `isMatch` is truthy for `node` or any of its descendants. */
export function containsNode(node: Node, isMatch: NodeTest, depth = 0): boolean {
  checkDepth(depth)
  return Boolean(
    isMatch(node) || node.children?.some((child) => containsNode(child, isMatch, depth + 1))
  )
}
