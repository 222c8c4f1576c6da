/** Format `value` for an error message, truncating long strings, arrays and key lists. */
export function formatValue(value: unknown): string {
  if (typeof value === 'string') return JSON.stringify(value.slice(0, 200))
  if (typeof value === 'function') return 'a function'
  if (Array.isArray(value))
    return `[${value.slice(0, 9).map((item) => (Array.isArray(item) ? '[…]' : formatValue(item)))}]`
  return value && typeof value === 'object' && !(value instanceof RegExp)
    ? `an object {${Object.keys(value).slice(0, 9)}}`
    : String(value)
}

/** The maximum nesting depth. The limit prevents stack overflows and detects cycles. */
const maxDepth = 1000

/** Throw a `RangeError` if `depth` exceeds `maxDepth`. */
export function checkDepth(depth: number): void {
  if (depth > maxDepth)
    throw new RangeError(`Nesting is deeper than the limit of ${maxDepth} levels, or has a cycle`)
}

/** Create the error for a `value` that is not a string. `expected` describes the valid input. */
export function createNonStringError(expected: string, value: unknown): TypeError {
  if (ArrayBuffer.isView(value))
    return new TypeError(`Expected ${expected}, got bytes: decode them first`)
  const hint = getField(value, 'type') ? ': use `truncate` for a tree' : ''
  return new TypeError(`Expected ${expected}, got ${formatValue(value)}${hint}`)
}

/**
 * Return `value`, which an internal invariant guarantees to be defined. Throws if it is nullish,
 * which indicates a bug in this package.
 */
export function assertDefined<Value>(value: Value | null | undefined, description: string): Value {
  if (value === undefined || value === null)
    throw new Error(`Expected ${description}: this is a bug in \`rehype-abridge\``)
  return value
}

/** Get the field `name` of `value`, or `undefined` if `value` is not an object. */
export function getField(value: unknown, name: string): unknown {
  return typeof value === 'object' && value !== null ? Reflect.get(value, name) : undefined
}

/** Get the message of a caught `error`, which may not be an `Error` instance. */
export function getErrorMessage(error: unknown): string {
  return error instanceof Error ? error.message : String(error)
}
