export const TAB = 0x09
export const LINE_FEED = 0x0a
export const VERTICAL_TAB = 0x0b
export const CARRIAGE_RETURN = 0x0d
export const SPACE = 0x20
export const LAST_ASCII = 0x7f
const NO_BREAK_SPACE = 0xa0

const whitespacePattern = /\s/
const noBreakSpaces = '\xa0\u2007\u202f\ufeff'

/** Whether the code unit `code` is white space, including a no-break space. */
export function isSpace(code: number): boolean {
  if (code < NO_BREAK_SPACE) return code === SPACE || (code >= TAB && code <= CARRIAGE_RETURN)
  return whitespacePattern.test(String.fromCharCode(code))
}

/** Whether the code unit `code` is one of `noBreakSpaces`, such as U+00A0 (`&nbsp;`). */
export function isNoBreakSpace(code: number): boolean {
  return code >= NO_BREAK_SPACE && noBreakSpaces.includes(String.fromCharCode(code))
}

/** Whether the code unit `code` is white space other than a no-break space. */
export function isBreakingSpace(code: number): boolean {
  return isSpace(code) && !isNoBreakSpace(code)
}

/** Whether `code` is a printable ASCII character other than a space. */
export function isVisibleAscii(code: number): boolean {
  return code > SPACE && code < LAST_ASCII
}

/** Whether the code unit `code` is an ASCII letter or digit. */
export function isAlphanumeric(code: number): boolean {
  // `a` to `z`, `A` to `Z`, `0` to `9`.
  const isLetter = (code >= 0x61 && code <= 0x7a) || (code >= 0x41 && code <= 0x5a)
  return isLetter || (code >= 0x30 && code <= 0x39)
}

/** Whether the code unit `code` is half of a surrogate pair. */
export function isSurrogate(code: number): boolean {
  return code >= 0xd800 && code <= 0xdfff
}

/** Whether the sticky `pattern` matches `value` at `offset`. */
export function matchesAt(pattern: RegExp, value: string, offset: number): boolean {
  pattern.lastIndex = offset
  return pattern.test(value)
}
