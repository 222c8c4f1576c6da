// An oracle for `prose`, which does not use the library: the words that a browser renders.
const blockTags =
  /^(?:address|article|aside|blockquote|body|br|caption|d[dlt]|details|div|fig\w+|footer|form|h[1-6r]|header|li|main|nav|[ou]l|p|pre|section|summary|table|t[dhr])$/
const nonRenderedTags =
  /^(?:annotation|head|noscript|r[pt]|script|select|style|svg|template|textarea)$/

/** The removals that the manual lists: non-rendered nodes, footnote references and spoilers. */
function isRemoved({tagName = '', properties = {}, children}) {
  const classNames = properties.className ?? []
  const isFootnoteLink = tagName === 'sup' && children[0]?.properties?.href?.startsWith('#')
  return (
    nonRenderedTags.test(tagName) ||
    properties.hidden ||
    properties.ariaHidden === 'true' ||
    /display:\s*none/.test(properties.style) ||
    isFootnoteLink ||
    ['spoiler', 'sr-only', 'screen-reader-text'].some((name) => classNames.includes(name))
  )
}

/** Split `text` into its runs of letters and digits. Superscripts are read as plain digits. */
export const splitWords = (text) =>
  text
    .normalize('NFKC')
    .replace(/\p{Cf}/gu, '')
    .match(/[\p{L}\p{N}]+/gu) ?? []

/** Get the rendered text of `node` with a newline between lines, optionally without struck text. */
export function getRenderedText(node, omitsStruckText) {
  if (node.type === 'text') return node.value.replace(/\s/g, ' ')
  const isStruck = /^(?:del|s|strike)$/.test(node.tagName)
  if (!node.children || isRemoved(node) || (omitsStruckText && isStruck)) return ''
  const text = node.children.map((child) => getRenderedText(child, omitsStruckText)).join('')
  return blockTags.test(node.tagName) ? `\n${text}\n` : text
}

/**
 * Find the sentences of `result` that do not occur in `renderedText`. A sentence ends at a
 * terminator or an ellipsis. It may span lines of the input, if each is whole at the junction.
 */
export function findChangedSentences(result, renderedText) {
  const lines = renderedText.split('\n').map((line) => splitWords(line).join(''))
  return result.split(/…|(?<=[.!?。])\s/).filter((sentence) => {
    const letters = splitWords(sentence).join('')
    return (
      letters && !lines.some((line) => line.includes(letters)) && !spansLines(letters, lines, true)
    )
  })
}

/** Whether `letters` is the end of one line, then whole lines, then the start of a last line. */
function spansLines(letters, lines, isFirst) {
  return lines.some((line, index) => {
    if (!isFirst && line.startsWith(letters)) return true
    const maxStart = isFirst ? line.length - 1 : 0
    for (let start = 0; line && start <= maxStart; start++) {
      const isPrefix = line[start] === letters[0] && letters.startsWith(line.slice(start))
      if (isPrefix && spansLines(letters.slice(line.length - start), lines.slice(index + 1), false))
        return true
    }
    return false
  })
}
