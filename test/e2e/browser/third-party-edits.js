// Simulates the DOM mutations of translators and extensions. Translated text is uppercase.

function findTextNodes(root) {
  const walker = document.createTreeWalker(root, NodeFilter.SHOW_TEXT)
  const textNodes = []
  while (walker.nextNode()) textNodes.push(walker.currentNode)
  return textNodes.filter((text) => text.data.trim() && !text.parentElement.closest('font, mark'))
}

function wrapInElement(tagName, content) {
  const element = document.createElement(tagName)
  element.append(content)
  return element
}

const edits = {
  /** Simulates Chrome's translator. */
  translateText: (text) =>
    text.replaceWith(wrapInElement('font', wrapInElement('font', `${text.data.toUpperCase()}`))),
  /** Simulates a translation that is twice as long as the original. */
  translateToLongerText: (text) =>
    text.replaceWith(wrapInElement('font', `${text.data} ${text.data}`.toUpperCase())),
  /** Simulates an extension that wraps one word in an element with a larger `line-height`. */
  wrapOneWord(text) {
    const word = /(?<= )\w+/.exec(text.data)
    if (!word) return
    const range = new Range()
    range.setStart(text, word.index)
    range.setEnd(text, word.index + word[0].length)
    const mark = document.createElement('mark')
    mark.style.lineHeight = '24px'
    range.surroundContents(mark)
  },
  /** Simulates an extension that replaces a text node with one element per word. */
  wrapEveryWord: (text) =>
    text.replaceWith(
      ...text.data
        .split(/( )/)
        .map((token) => (token.trim() ? wrapInElement('mark', token) : token))
    )
}

export function applyEdit(kind, root = box) {
  findTextNodes(root).forEach(edits[kind])
}

/** Apply the edit `kind` now and after each mutation, as a page translator does. */
export function applyEditContinuously(kind) {
  const observer = new MutationObserver(() => applyEdit(kind))
  observer.observe(box, {childList: true, characterData: true, subtree: true})
  addEventListener('reset', () => observer.disconnect(), {once: true})
  applyEdit(kind)
}
