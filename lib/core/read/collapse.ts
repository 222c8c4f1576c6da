import {CARRIAGE_RETURN, SPACE, TAB, VERTICAL_TAB} from '../unicode/character-classes.js'

const collapsibleWhitespace = /[\t\n\f\r][\t\n\f\r ]*| [\t\n\f\r ]+/g

/** See: <https://infra.spec.whatwg.org/#ascii-whitespace>. */
export function isHtmlSpace(code: number): boolean {
  return code === SPACE || (code >= TAB && code <= CARRIAGE_RETURN && code !== VERTICAL_TAB)
}

/** Replace each sequence of HTML white space in `value` with one space. */
export function collapseWhitespace(value: string): string {
  return value.replace(collapsibleWhitespace, ' ')
}

/**
 * Advance from the index `from` by `count` code units, counting each white space sequence as one.
 * This maps an offset in collapsed text back to an index in `value`.
 */
export function advanceCollapsedOffset(value: string, from: number, count: number): number {
  let index = from
  for (; count > 0; count--) {
    if (!isHtmlSpace(value.charCodeAt(index++))) continue
    while (isHtmlSpace(value.charCodeAt(index))) index++
  }
  return index
}
