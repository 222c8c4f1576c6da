/** Matches a final word that cannot end an English sentence. */
const englishNonFinalWord = / (?:an?|and|at|by|for|from|of|on|or|the|to|with)$/

/**
 * Matches a final particle that cannot end a Japanese sentence. Excludes two greetings and the noun
 * こと, which end in the same characters.
 */
const japaneseNonFinalParticle = /(?:[がでにもを]|(?<!こ)と|(?<!こんにち|こんばん)は)$/

/**
 * Whether the last word of `text` implies that the sentence continues, as in “We meet at”. A
 * missing full stop is not sufficient, because many authors omit it.
 */
export function endsMidSentence(text: string): boolean {
  return englishNonFinalWord.test(text) || japaneseNonFinalParticle.test(text)
}

export function endsInColon(text: string): boolean {
  return /[:：]$/.test(text)
}

/** Whether `text` starts with a lowercase word, except a name such as `iPhone` or `node.js`. */
export function startsInLowercase(text: string): boolean {
  return /^\s*[("'\p{Pi}]?\p{Ll}+(?![\p{L}\d]|[.:/]\S)/u.test(text)
}
