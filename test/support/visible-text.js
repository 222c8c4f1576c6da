// A naive reference implementation of visible text extraction, independent of the library.
const blockTags =
  /^(blockquote|body|br|div|h[1-6]|header|article|hr|li|ol|p|pre|table|tbody|td|th|tr|ul)$/
const nonRenderedTags = /^(head|rt|script|style|svg)$/
const cjk = '[\\p{scx=Han}\\p{scx=Hira}\\p{scx=Kana}\\uff01-\\uff60]'
const cjkLineWrap = new RegExp(`(?<=${cjk}) *\\n[ \\n]*(?=${cjk})`, 'gu')
const segmenter = new Intl.Segmenter('en')

export function getVisibleText(tree) {
  function readNodeText(node, isPre) {
    if (node.type === 'text') return isPre ? node.value.replace(/[\n ]/g, '\u2002') : node.value
    if (nonRenderedTags.test(node.tagName) || node.properties?.hidden || !node.children) return ''
    const text = node.children
      .map((child) => readNodeText(child, isPre || node.tagName === 'pre'))
      .join('')
    return blockTags.test(node.tagName) ? `\f${text}\f` : text
  }

  return readNodeText(tree, false)
    .replace(/[\xad\u200b\u200e\u200f\u2060\ufeff]|(?<=\s)[\u200c\u200d]/g, '')
    .replace(cjkLineWrap, '')
    .replace(/[\t\n\f\r ]+/g, ' ')
    .replace(/^ | $/g, '')
    .replaceAll('\u2002', ' ')
}

export const splitGraphemes = (text) => Array.from(segmenter.segment(text), ({segment}) => segment)
export const stripWhitespace = (text) => text.replace(/\s/g, '')

export function isGraphemeBoundary(text, offset) {
  return (
    offset >= text.length ||
    segmenter.segment(text.slice(0, offset + 4)).containing(offset).index === offset
  )
}
