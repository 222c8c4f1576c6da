// A generator of documents with unique words, and test oracles for the rendered text of HTML. Both
// are independent of the library.
import fc from 'fast-check'
import {parse} from './html.js'

const repeatArbitrary = (item, maxLength = 3) =>
  fc.array(item, {minLength: 1, maxLength}).map((parts) => parts.join(''))
const wrapInElement = (name, content) =>
  content.map((innerContent) => `<${name}>${innerContent}</${name.split(' ')[0]}>`)

// Each `W` is replaced by a unique word. Adjacent words without whitespace form one word.
const inline = fc.constantFrom(
  ...[
    'W',
    'W',
    ' W ',
    'W W. ',
    ' ',
    '\n',
    '<br>',
    '<img src="a.png">',
    '<b>W</b>',
    '<span>W </span>'
  ],
  ...['<a href="/"><img src="a.png"> </a>', '<span hidden>X</span>', '<!--note-->'],
  ...['<span><img src="a.png"><br></span>']
)
const {flow} = fc.letrec((tie) => {
  const flows = repeatArbitrary(tie('flow'))
  const row = wrapInElement(
    'tr',
    repeatArbitrary(wrapInElement('td', fc.oneof(fc.constant(''), repeatArbitrary(inline, 2))))
  )
  return {
    flow: fc.oneof(
      {maxDepth: 3},
      inline,
      inline,
      wrapInElement('p', repeatArbitrary(inline)),
      fc.constantFrom(
        ...[
          '<p><img src="a.png"></p>',
          '<h2>W</h2>',
          '<figure>W</figure>',
          '<i><div>W</div></i>',
          '<hr>'
        ],
        ...[
          '<pre>W\n  W\n</pre>',
          '<pre>W<span><img src="a.png">\n</span>W</pre>',
          '<div><img src="a.png"><br></div>',
          '<table><thead><tr><th>W</th></tr></thead><tbody><tr><td>W W</td></tr></tbody></table>'
        ]
      ),
      wrapInElement('div', flows),
      wrapInElement('blockquote', flows),
      wrapInElement('ul', repeatArbitrary(wrapInElement('li', flows))),
      wrapInElement('table', wrapInElement('tbody', repeatArbitrary(row, 2)))
    )
  }
})

/** Valid HTML in which each word, such as `wbaz`, identifies its source position. */
export const uniqueWordHtml = repeatArbitrary(flow, 5).map((html) => {
  let count = 0
  const toLetter = (index) => String.fromCharCode(97 + (index % 23))
  return html.replaceAll('W', () => `w${toLetter(count)}${toLetter(Math.floor(count++ / 23))}z`)
})

const blockTags = /^(?:blockquote|div|figure|h2|hr|li|ol|p|pre|table|tbody|thead|tr|ul)$/
const BLOCK_BOUNDARY = '\f'

/**
 * Return the source text of `node`, with `BLOCK_BOUNDARY` for each `br` and block boundary. An
 * element that matches `isRemoved` contributes only its boundaries.
 */
function getTextWithBoundaries(node, isRemoved) {
  if (node.type === 'text') return node.value
  if (node.properties?.hidden || !node.children) return ''
  const innerContent = node.children
    .map((child) => getTextWithBoundaries(child, isRemoved))
    .join('')
  const text = isRemoved(node.tagName) ? innerContent.replace(/[^\f]/g, '') : innerContent
  if (node.tagName === 'br') return BLOCK_BOUNDARY
  if (node.tagName === 'td' || node.tagName === 'th') return `\v${text}\v`
  return blockTags.test(node.tagName) ? BLOCK_BOUNDARY + text + BLOCK_BOUNDARY : text
}

const parseText = (html, removedTags = []) =>
  getTextWithBoundaries(parse(html), (name) => removedTags.includes(name))

/** Return the visible words of `html`, except those inside elements in `removedTags`. */
export const getWords = (html, removedTags) =>
  parseText(html, removedTags)
    .split(/[\s.…]+/)
    .filter(Boolean)

/** Return the non-empty lines of `html`, treating each newline as a line break. */
export const getLines = (html) =>
  parseText(html)
    .replace(/\v[^\v]*\v/g, (cell) => cell.replace(/^[\s]+|[\s]+$/g, ' '))
    .split(/[\n\f]/)
    .map((line) => line.trim().split(/\s+/).join(' '))
    .filter(Boolean)

/** Return the text length of `html` without collapsing whitespace, as a chat service counts it. */
export const getSourceTextLength = (html) => parseText(html).replace(/[\f\v]/g, '').length

/** Return the text length of `html` with collapsed whitespace. `html` must not contain `pre`. */
export const getRenderedTextLength = (html) => parseText(html).replace(/\s+/g, ' ').trim().length

/**
 * Return the pairs of words in `html` that are separated by a `br`, or by a newline in `pre`. Skips
 * the words and line breaks inside elements in `removedTags`. If `includeBlockBoundaries` is true,
 * a block boundary also separates two words.
 */
export function findLineBreakPairs(html, {removedTags = [], includeBlockBoundaries = false} = {}) {
  function readNodeText(node, isPre) {
    if (node.type === 'text') return isPre ? node.value : node.value.replaceAll('\n', ' ')
    if (node.properties?.hidden || removedTags.includes(node.tagName)) return ''
    if (node.tagName === 'br') return '\n'
    const innerContent = (node.children ?? []).map((child) =>
      readNodeText(child, isPre || node.tagName === 'pre')
    )
    const separator =
      includeBlockBoundaries && (blockTags.test(node.tagName) || /^t[dh]$/.test(node.tagName))
        ? '\n'
        : ''
    return separator + innerContent.join('') + separator
  }

  const pairs = readNodeText(parse(html), false).matchAll(/(w..z)[^w\n]*\n[^w]*(?=(w..z))/g)
  return Array.from(pairs, ([, before, after]) => `${before} ${after}`)
}
