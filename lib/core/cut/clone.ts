import type {Properties} from 'hast'
import {checkDepth} from '../check/errors.js'
import {isString} from '../check/validators.js'
import type {Node, Parent} from '../tree/nodes.js'
import {detachString} from './detach.js'

type Position = NonNullable<Node['position']>

/**
 * Copy `node`, replacing its children with `children`. The known fields are assigned explicitly, so
 * that all copies of a type have the same hidden class in V8. That is much faster than
 * `structuredClone`.
 */
export function cloneNode(node: Node, children: Node[]): Parent
export function cloneNode(node: Node, children: Node[] | undefined): Node
export function cloneNode(node: Node, children: Node[] | undefined): Node {
  const {type} = node
  const position = isPlainPosition(node.position) ? clonePosition(node.position) : undefined
  let copy: Node

  if (type === 'text') {
    const value = node.value && detachString(node.value)
    copy = position ? {type, value, position} : {type, value}
  } else if (type === 'element') {
    const {tagName} = node
    const properties = cloneProperties(node.properties)
    copy = position
      ? {type, tagName, properties, children, position}
      : {type, tagName, properties, children}
  } else {
    copy = children ? {type, children} : {type}
    if (position) copy.position = position
  }

  // Copy the remaining fields, such as `data` and the `content` of a `template`.
  for (const key in node) {
    if (isStandardKey(key, type) || (key === 'position' && position)) continue
    Reflect.set(copy, key, cloneData(Reflect.get(node, key)))
  }

  return copy
}

/** Whether `cloneNode` sets `key` by name. Comparing keys is faster than `Object.hasOwn`. */
function isStandardKey(key: string, type: string): boolean {
  if (key === 'type' || key === 'children') return true
  if (type === 'text') return key === 'value'
  return type === 'element' && (key === 'tagName' || key === 'properties')
}

/** Deep-copy `node` without validation or a depth check. The caller must have validated it. */
export function cloneTree(node: Node): Node {
  return cloneNode(node, node.children?.map(cloneTree))
}

function isPlainPosition(position: Position | undefined): position is Position {
  return position?.start?.offset !== undefined && position.end?.offset !== undefined
}

function clonePosition({start, end}: Position): Position {
  return {
    start: {line: start.line, column: start.column, offset: start.offset},
    end: {line: end.line, column: end.column, offset: end.offset}
  }
}

function cloneProperties(properties: Properties | undefined): Properties {
  const copy: Record<string, unknown> = {...properties}
  for (const key in copy) copy[key] = cloneData(copy[key])
  return copy as Properties
}

/**
 * The depth limit of `cloneData`, as a multiple of the `maxDepth` for trees. The ESTree of an MDX
 * node is deep.
 */
const dataDepthFactor = 3

/** Deep-copy a `value` that a plugin has set on a node, preserving cycles and prototypes. */
function cloneData(value: unknown, visited?: Map<unknown, unknown>, depth = 0): unknown {
  if (typeof value === 'string') return detachString(value)
  if (typeof value !== 'object' || value === null) return value
  // Fast path: arrays of class names are very common, and cannot contain a cycle.
  if (Array.isArray(value) && value.every(isString)) return value.map(detachString)
  const copies = visited ?? new Map()
  if (copies.has(value)) return copies.get(value)
  checkDepth(depth / dataDepthFactor)

  const isArray = Array.isArray(value)
  if (!isArray && Object.prototype.toString.call(value) !== '[object Object]')
    return cloneBuiltIn(value)

  const copy = isArray
    ? [...value]
    : Object.setPrototypeOf({...value}, Object.getPrototypeOf(value))
  copies.set(value, copy)
  for (const key of Object.keys(copy)) copy[key] = cloneData(copy[key], copies, depth + 1)
  return copy
}

/**
 * Copy a built-in such as a `Date` or `Map`. An uncloneable `value`, such as a promise, is shared.
 */
function cloneBuiltIn(value: object): unknown {
  try {
    return value instanceof URL ? new URL(value) : structuredClone(value)
  } catch {
    return value
  }
}
