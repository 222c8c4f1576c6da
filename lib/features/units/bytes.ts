import {assertDefined} from '../../core/check/errors.js'

/**
 * Count the UTF-8 bytes of `text` in `[start, end)`. A lone surrogate counts as U+FFFD: 3 bytes.
 *
 * `TextEncoder` would return the same count, but it is missing in jsdom, where many apps test their
 * React components.
 */
export function countBytes(text: string, start = 0, end = text.length): number {
  const substring = text.slice(start, end)
  let byteCount = substring.length

  // Skip the leading ASCII with a RegExp, which is much faster than the loop.
  for (
    let index = substring.search(/[^\0-\x7f]/);
    index >= 0 && index < substring.length;
    index++
  ) {
    const code = assertDefined(substring.codePointAt(index), 'a character')
    byteCount += code < 0x80 ? 0 : code < 0x800 ? 1 : 2
    if (code > 0xffff) index++
  }

  return byteCount
}
