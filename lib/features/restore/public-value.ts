import type {Span} from '../../core/read/visible-text.js'

/** Matches source that is absent from a text value: a tag, a comment, or one markup character. */
const markupPattern = /<[^<>]*>|[^\p{L}\p{N}]/uy
const characterReference = /&#?\w+;/y

/**
 * Get the characters of `value` whose source, within `span` of `text`, is outside `paidRanges`. One
 * node spans a delimiter if it is raw text, or if a parser has merged the text on both sides.
 *
 * `value` is aligned with its source from the start. The rest is omitted if that fails.
 */
export function getPublicValue(
  value: string,
  text: string,
  span: Span,
  paidRanges: readonly Span[]
): string {
  let publicValue = ''
  let rangeIndex = 0

  function matchSource(pattern: RegExp, offset: number): string | undefined {
    pattern.lastIndex = offset
    return pattern.exec(text)?.[0]
  }

  for (let index = 0, offset = span.start; index < value.length && offset < span.end; ) {
    while ((paidRanges[rangeIndex]?.end ?? Infinity) <= offset) rangeIndex++
    const character = String.fromCodePoint(value.codePointAt(index) ?? 0)
    const reference = matchSource(characterReference, offset)
    const source = reference && !value.startsWith(reference, index) ? reference : character
    const isMatch = text.startsWith(source, offset)

    // A parser normalizes line endings, and a plugin may add white space.
    if (isMatch || /\s/.test(character)) {
      if (offset < (paidRanges[rangeIndex]?.start ?? Infinity)) publicValue += character
      index += character.length
      if (isMatch) offset += source.length
    } else offset += matchSource(markupPattern, offset)?.length ?? Infinity
  }
  return publicValue
}
