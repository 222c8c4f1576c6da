import {detachString} from './cut/detach.js'

/** Size limits for a cache. The keys come from input documents, so the cache must be bounded. */
export interface CacheLimits {
  /** The maximum entry count. The cache is cleared when it is full. */
  maxEntries?: number
  /** The maximum length of a cached key. Longer keys rarely recur. */
  maxKeyLength?: number
}

/** Memoize `computeValue` by its string argument. */
export function memoizeByKey<Value>(
  computeValue: (key: string) => Value,
  {maxEntries = 1000, maxKeyLength = 400}: CacheLimits = {}
): (key: string) => Value {
  const values = new Map<string, Value>()

  return (key) => {
    const cachedValue = values.get(key)
    if (cachedValue !== undefined) return cachedValue
    if (key.length > maxKeyLength) return computeValue(key)

    // In V8, a substring retains its whole source string. So `key` is copied, and the value is
    // computed from the copy.
    const detachedKey = detachString(key)
    const value = computeValue(detachedKey)
    if (values.size >= maxEntries) values.clear()
    values.set(detachedKey, value)
    return value
  }
}
