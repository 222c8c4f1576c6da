const baselineCharacters = '0123456789+-−–=()n'
const superscriptCharacters = '⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻⁻⁻⁼⁽⁾ⁿ'

/**
 * Matches text that can be converted entirely to superscript characters, such as `-3` or `n+1`.
 * `1st` does not match, because converting only its digit would be less legible.
 */
export const superscriptablePattern = /^[\d+\-−–=()n\s.,…]*$/

/** Convert the digits and operators in `value` to superscript: `-3` to `⁻³`. Preserves length. */
export function toSuperscript(value: string): string {
  return value.replace(
    /./g,
    (character) => superscriptCharacters[baselineCharacters.indexOf(character)] ?? character
  )
}
