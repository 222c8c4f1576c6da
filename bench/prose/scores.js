// Each scorer counts per page the items in the text (`extracted`), in the label (`expected`) and in
// both (`matched`). `computeRatio` returns precision if `denominatorKey` is `extracted`, and recall
// if it is `expected`.

const sumNumbers = (numbers) => numbers.reduce((total, number) => total + number, 0)

/** Zyte's dataset has each article's full text. Compares word 4-grams, averaged over pages. */
export const ngramScorer = {
  countMatches(text, {articleBody}) {
    const [extracted, expected] = [text, articleBody ?? ''].map(extractNgrams)
    const remainingCounts = new Map()
    for (const ngram of expected) remainingCounts.set(ngram, (remainingCounts.get(ngram) ?? 0) + 1)
    let matched = 0
    for (const ngram of extracted) {
      if (!remainingCounts.get(ngram)) continue
      remainingCounts.set(ngram, remainingCounts.get(ngram) - 1)
      matched++
    }
    return {matched, extracted: extracted.length, expected: expected.length}
  },
  hasLowRecall: ({matched, expected}) => matched < expected / 2,
  computeRatio(counts, denominatorKey) {
    const ratios = counts
      .filter((count) => count[denominatorKey] > 0)
      .map((count) => count.matched / count[denominatorKey])
    return sumNumbers(ratios) / ratios.length
  }
}

/**
 * Trafilatura's dataset lists strings that each article must and must not contain. All strings have
 * equal weight.
 */
export const substringScorer = {
  countMatches(text, {with: requiredStrings = [], without: forbiddenStrings = []}) {
    const collapseWhitespace = (value) => value.replace(/\s+/g, ' ').trim()
    const collapsedText = collapseWhitespace(text)
    const countContainedStrings = (strings) =>
      strings.filter((string) => collapsedText.includes(collapseWhitespace(string))).length
    const matched = countContainedStrings(requiredStrings)
    return {
      matched,
      extracted: matched + countContainedStrings(forbiddenStrings),
      expected: requiredStrings.length
    }
  },
  hasLowRecall: ({matched, expected}) => matched === 0 && expected > 0,
  computeRatio: (counts, denominatorKey) =>
    sumNumbers(counts.map(({matched}) => matched)) /
    sumNumbers(counts.map((count) => count[denominatorKey]))
}

/** Return the word 4-grams of `text`. A text of fewer than four words is one n-gram. */
function extractNgrams(text) {
  const words = text.match(/[\p{L}\p{N}_]+/gu) ?? []
  return words
    .slice(0, Math.max(1, words.length - 3))
    .map((_, index) => words.slice(index, index + 4).join(' '))
}
