import type {Properties} from 'hast'
import {checkDepth} from '../core/check/errors.js'
import {cloneNode} from '../core/cut/clone.js'
import {
  BLOCK,
  getDelimitedText,
  getTagFlags,
  HIDDEN,
  INTERACTIVE,
  OPAQUE
} from '../core/tree/node-flags.js'
import {isMdxNode, isNode, isParent, type Node, type Parent} from '../core/tree/nodes.js'

/**
 * The hast equivalent of an input node. `originalIndex` is the index of that node in `originals`.
 * Unlike object identity, an index is preserved by cloning.
 */
interface LoweredNode extends Node {
  originalIndex?: number
}

/**
 * Convert `tree` from MDX to plain hast, and adapt `options` to the result. The returned
 * `restoreMdx` converts a truncated copy back to MDX. This runs only after the core has encountered
 * an MDX node, so it adds no overhead for trees without MDX.
 */
export function lowerMdxToHast<Options extends object>(
  tree: Node,
  options: Options
): {tree: Node; options: Options; restoreMdx(copy: Parent): Parent} {
  const originals: Node[] = []
  const loweredNodes = new Map<Node, Node>()
  let hasMdxNodes = false

  function lowerNode(node: Node, depth = 0): Node {
    if (!isNode(node)) return node
    checkDepth(depth)
    const children = node.children?.map((child) => lowerNode(child, depth + 1))
    const loweredNode: LoweredNode = {...toPlainHast(node)}
    if (children) loweredNode.children = children
    if (loweredNode.type === 'text') return node
    loweredNode.originalIndex = originals.push(node) - 1
    loweredNodes.set(node, loweredNode)
    return loweredNode
  }

  function restoreNode(node: LoweredNode): Node | Node[] {
    const original = originals[node.originalIndex ?? -1]
    delete node.originalIndex
    node.children &&= node.children.flatMap(restoreNode)
    if (!original || !isMdxNode(original)) return node
    hasMdxNodes = true
    if (!isJsx(original) && node.children) {
      // A string in braces, such as `{'Tea time'}`, becomes plain text if it was cut.
      const isUncut =
        node.children.length === 1 && node.children[0]?.value === parseLiteral(original.value ?? '')
      return isUncut ? cloneNode(original, undefined) : node.children
    }
    const copy = cloneNode(original, node.children)
    if (isJsx(original)) updateAttributes(copy, node.properties ?? {})
    return copy
  }

  /**
   * Lower the option `value`. Nodes are converted to hast. A function is wrapped so that it
   * receives the original nodes and its result is lowered too.
   */
  function lowerOption(value: unknown): unknown {
    if (Array.isArray(value)) return value.map(lowerOption)
    if (typeof value === 'function')
      return (input: LoweredNode) =>
        lowerOption(value(originals[input.originalIndex ?? -1] ?? input))
    return isNode(value) ? (loweredNodes.get(value) ?? lowerNode(value)) : value
  }

  const loweredTree = lowerNode(tree)
  const loweredOptions = Object.fromEntries(
    Object.entries(options).map(([name, value]) => [name, lowerOption(value)])
  )
  return {
    tree: loweredTree,
    options: loweredOptions as Options,
    restoreMdx(copy) {
      const restored = restoreNode(copy)
      const isSingleParent = !Array.isArray(restored) && isParent(restored)
      const result = isSingleParent ? restored : {type: 'root', children: [restored].flat()}
      if (hasMdxNodes) restoreModules(tree, result)
      return result
    }
  }
}

/** Convert an MDX `node` to hast, without its children. Returns any other node unchanged. */
export function toPlainHast(node: MdxNode): Node {
  if (!isMdxNode(node)) return node
  const {type, name, value = '', children} = node
  if (!isJsx(node)) {
    const comment = getDelimitedText(value.trim(), '/*', '*/')
    if (comment !== undefined) return {type: 'comment', value: comment}
    const literal = parseLiteral(value)
    if (typeof literal === 'string')
      return {type: 'element', tagName: '', children: [{type: 'text', value: literal}]}
    // The output of an expression is unknown, so it is `OPAQUE`. An import or an export renders
    // nothing, so it is `HIDDEN`.
    return {type: 'script', value, extraFlags: type.endsWith('Expression') ? OPAQUE : HIDDEN}
  }

  const element = jsxToElement(node)
  element.extraFlags = type === 'mdxJsxFlowElement' ? BLOCK : 0
  if (element.properties?.href || element.properties?.to) element.extraFlags |= INTERACTIVE
  // The output of a component without children is unknown, so it is `OPAQUE`.
  if (name && children?.length === 0 && !getTagFlags(name)) element.extraFlags |= OPAQUE
  return element
}

/** The fields of an MDX node that this file reads. */
export interface MdxNode extends Node {
  name?: string | null
  attributes?: Array<{type: string; name?: string; value?: string | {value: string} | null}>
}

export function isJsx(node: Node): boolean {
  return node.type.startsWith('mdxJsx')
}

/** Convert an MDX JSX element to hast, without children. Omits non-literal attributes. */
export function jsxToElement({name, attributes = []}: MdxNode): Parent {
  const properties: Properties = {}

  for (const {name: attribute, value = null} of attributes) {
    const parseValue = attribute === 'style' ? toCss : parseLiteral
    const staticValue =
      typeof value === 'object' && value ? parseValue(value.value) : (value ?? true)
    if (!attribute || staticValue === undefined) continue
    const key = toPropertyName(attribute)
    properties[key] = key === 'className' ? String(staticValue).split(' ') : staticValue
  }

  return {type: 'element', tagName: name ?? '', properties, children: []}
}

/** Update the JSX attributes of `copy` with the changes that were made to its hast `properties`. */
function updateAttributes(copy: MdxNode, properties: Properties): void {
  const originalProperties = jsxToElement(copy).properties ?? {}
  const attributes = copy.attributes ?? []

  for (const key of Object.keys({...originalProperties, ...properties})) {
    const value = String(properties[key])
    if (key in originalProperties && key in properties && value === String(originalProperties[key]))
      continue
    const attribute = attributes.find(({name = ''}) => toPropertyName(name) === key)
    if (!attribute) attributes.push({type: 'mdxJsxAttribute', name: key, value})
    else if (!(key in properties)) attributes.splice(attributes.indexOf(attribute), 1)
    // Do not overwrite a non-literal attribute, because its value is unknown.
    else if (key in originalProperties) attribute.value = value
  }
}

/** Parse `source` as a string, integer or boolean literal. Returns `undefined` otherwise. */
function parseLiteral(source: string): string | number | boolean | undefined {
  const [, , text, token] =
    /^\s*(?:(["'`])([^"'`\\$]*)\1|(true|false|-?\d+))\s*$/.exec(source) ?? []
  return token ? JSON.parse(token) : text
}

function toPropertyName(attribute: string): string {
  if (attribute === 'class') return 'className'
  return attribute.replace(/-./g, (dash) => dash.charAt(1).toUpperCase())
}

/** Convert a JSX style object to approximate CSS, sufficient to detect `{display: 'none'}`. */
function toCss(source: string): string {
  return source.replace(/["'{}]/g, '').replaceAll(',', ';')
}

/**
 * Add all imports and exports of `tree` to `copy`. In MDX, imports are hoisted, so retained content
 * may depend on an import after the cut.
 */
export function restoreModules(tree: Node, copy: Parent): void {
  const isModule = (node: Node): boolean => node.type === 'mdxjsEsm'
  const getModuleKey = (node: Node): unknown => node.position?.start?.offset ?? JSON.stringify(node)
  const presentKeys = new Set(copy.children.filter(isModule).map(getModuleKey))

  for (const node of tree.children ?? []) {
    if (isModule(node) && !presentKeys.has(getModuleKey(node)))
      copy.children.push(cloneNode(node, undefined))
  }
}
