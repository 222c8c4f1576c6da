import {isValidElement} from 'react'
import {getField} from '../../../core/check/errors.js'

/**
 * Whether `left` and `right` are deeply equal, where any two functions count as equal. A parent
 * creates new elements, arrays, objects and callbacks at each render, which must not trigger a
 * refit.
 */
export function arePropsEqual(
  left: unknown,
  right: unknown,
  visitedPairs = new Map<unknown, unknown>()
): boolean {
  if (Object.is(left, right)) return true
  if (typeof left === 'function') return typeof right === 'function'
  if (typeof left !== 'object' || typeof right !== 'object' || !left || !right) return false
  if (Object.getPrototypeOf(left) !== Object.getPrototypeOf(right)) return false
  // Props may be cyclic, so each pair is compared only once.
  if (visitedPairs.get(left) === right) return true
  visitedPairs.set(left, right)

  if (isValidElement(left) && isValidElement(right)) {
    if (left.type !== right.type || left.key !== right.key) return false
    return arePropsEqual(left.props, right.props, visitedPairs)
  }
  if (left instanceof Date) return Number(left) === Number(right)
  if (left instanceof RegExp) return String(left) === String(right)
  if (!isPlainData(left)) return false

  const keys = Object.keys(left)
  if (keys.length !== Object.keys(right).length) return false
  return keys.every((key) => arePropsEqual(getField(left, key), getField(right, key), visitedPairs))
}

/** Whether `value` is an array or a plain object, and not one of React's internal objects. */
function isPlainData(value: object): boolean {
  return Array.isArray(value) || (value.constructor === Object && !('$$typeof' in value))
}
