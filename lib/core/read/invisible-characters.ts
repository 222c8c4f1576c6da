import {matchesAt} from '../unicode/character-classes.js'

/**
 * Matches the characters that `TreeText` cannot copy verbatim to the visible text:
 * - a soft hyphen or a zero-width space, which is omitted;
 * - a joiner after white space, which is omitted too (e-mails pad their previews with these);
 * - group 1: a joiner at the start of a node, which is omitted unless it continues earlier text;
 * - group 2: a no-break space in such padding, which is read as collapsible white space;
 * - group 3: a wide character before a newline, because that newline may not render as a space.
 */
const invisibleCharacterPattern =
  /[\xad\u200b\u2060\ufeff]|[\u034f\u200c\u200d](?:(?<=[\s\xad\u200b][\u034f\u200c\u200d]{1,3})|(?<=^[\u034f\u200c\u200d]{1,3})())|([\xa0\u2007])(?:(?=[\u034f\u200b-\u200d\ufeff])|(?<=[\u034f\u200b-\u200d].))|([\u2e80-\uffef])(?=[\t\r ]{0,8}\n)/g

const cjkPattern = /[\p{scx=Han}\p{scx=Hira}\p{scx=Kana}\uff01-\uff60]/uy

/** The end index of one segment of ordinary text, and the start index of the next. */
export interface SegmentBoundary {
  end: number
  nextStart: number
  /** Whether the skipped character between `end` and `nextStart` is read as white space. */
  isSpace?: boolean
}

/**
 * Find the first match of `invisibleCharacterPattern` in `[from, to)` of `value`. `hasBase` is true
 * if text directly precedes this node, so that a joiner at index 0 has a base character.
 */
export function findInvisibleCharacter(
  value: string,
  from: number,
  to: number,
  hasBase: boolean
): SegmentBoundary | undefined {
  // Fast path: most text has none of these characters, and this pattern is several times faster.
  if (!/[\xad\u200b-\u200d\u2060\u2e80-\uffef]|\u034f/.test(value.slice(from && from - 1, to + 1)))
    return

  // Slice `value`, or the RegExp would scan beyond `to` to the end of a long text.
  const searchText = value.length > to + 10 ? value.slice(0, to + 10) : value
  invisibleCharacterPattern.lastIndex = from

  for (
    let match = invisibleCharacterPattern.exec(searchText);
    match && match.index < to;
    match = invisibleCharacterPattern.exec(searchText)
  ) {
    const {index} = match
    if (match[1] !== undefined && hasBase) continue
    return {end: match[3] ? index + 1 : index, nextStart: index + 1, isSpace: Boolean(match[2])}
  }
}

/**
 * Whether the character at `index` is Chinese or Japanese. The index may point at either half of a
 * surrogate pair.
 */
export function isCjkAt(value: string, index: number): boolean {
  const code = value.charCodeAt(index)
  return (
    code >= 0x2e80 && matchesAt(cjkPattern, value, (code & 0xfc00) === 0xdc00 ? index - 1 : index)
  )
}
