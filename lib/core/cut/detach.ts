/**
 * V8 copies a slice with fewer code units than this, so such a slice does not reference its source.
 */
const minSlicedStringLength = 13

/**
 * Copy `value` so that it references no other string. In V8, a slice retains its whole source, so a
 * short excerpt would prevent garbage collection of a large document.
 */
export function detachString(value: string): string {
  // V8 flattens a concatenation into new memory before slicing it.
  return value.length < minSlicedStringLength ? value : ` ${value}`.slice(1)
}
