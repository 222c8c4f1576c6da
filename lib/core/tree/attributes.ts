import {memoizeByKey} from '../cache.js'
import type {Node} from './nodes.js'

/**
 * Get the property `name` as a string. Returns `''` if it is missing, and joins an array with
 * spaces.
 */
export function getStringProperty(node: Node | undefined, name: string): string {
  const value = node?.properties?.[name]
  if (value === undefined) return ''
  if (typeof value === 'string') return value
  if (Array.isArray(value)) return value.join(' ')
  return value === null || value === false ? '' : String(value)
}

/**
 * Parse the leading integer of the property `name`, if any: `'2px'` returns 2.
 * See: <https://html.spec.whatwg.org/#rules-for-parsing-integers>.
 */
export function getIntegerProperty(node: Node, name: string): number | undefined {
  const number = Number.parseInt(getStringProperty(node, name), 10)
  return Number.isNaN(number) ? undefined : number
}

/** Whether JSX treats `name` as a component, such as `Video` or `motion.div`. */
export function isComponentName(name: string | undefined): boolean {
  return name !== undefined && /^[^a-z]|\./.test(name)
}

// Memoized because a page repeats a few `className` values many times.
const splitClassNames = /* @__PURE__ */ memoizeByKey((className) => className.match(/\S+/g) ?? [])

export function getClassNames(node: Node): readonly string[] {
  return splitClassNames(getStringProperty(node, 'className'))
}

export function hasClass(node: Node, names: ReadonlySet<string>): boolean {
  return getClassNames(node).some((name) => names.has(name))
}
