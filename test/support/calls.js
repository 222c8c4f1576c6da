import {toString as getTextContent} from 'hast-util-to-string'
import {chunk, split, truncateText} from 'rehype-abridge'
// As a namespace, so that a missing function fails only the cases that call it.
import * as html from 'rehype-abridge/html'
import {visit} from 'unist-util-visit'
import {getExcerptText, parse, stringify} from './html.js'

/** The texts of the `mark` elements that start a word, without zero-width non-joiners. */
function findHighlights(source) {
  const texts = []
  visit(parse(source), {tagName: 'mark'}, (node, index, parent) => {
    const isInWord = /[a-z]$/.test(parent.children[index - 1]?.value ?? '')
    if (!isInWord) texts.push(getTextContent(node).replaceAll('\u200c', ''))
  })
  return texts
}

/**
 * The valid values of `call` in `fixtures/cases/`. Each function takes a case and returns the value
 * that is compared with its `output`.
 */
export const calls = {
  truncateText: ({input, options}) => truncateText(input, options),
  truncateHtml: ({input, options}) => html.truncateHtml(input, options),
  snippetHtml: ({input, query, options}) => html.snippetHtml(input, query, options).html,
  chunk: ({input, options}) => chunk(input, options),
  chunkHtml: ({input, options}) => html.chunkHtml(input, options),
  /** Returns `null` for no description, because JSON has no `undefined`. */
  getDescription: ({input, options}) => html.describeHtml(input, options) ?? null,
  getExcerptText: ({input, options}) => getExcerptText(input, options),
  /** The visible text of the truncated HTML after it is parsed again. */
  getReparsedText: ({input, options}) =>
    getExcerptText(html.truncateHtml(input, options), {size: Infinity}),
  /** The `src` of each retained image. */
  getImageUrls: ({input, options}) =>
    Array.from(
      html.truncateHtml(input, options).matchAll(/<img[^>]* src="(.*?)"/g),
      ([, src]) => src
    ),
  /** Whether the truncated HTML matches the regular expression `query`. */
  matchesPattern: ({input, query, options}) =>
    new RegExp(query).test(html.truncateHtml(input, options)),
  matchesPatternInChunks: ({input, query, options}) =>
    new RegExp(query).test(html.chunkHtml(input, options).join('')),
  /** The `id` of each retained element. */
  getIds: ({input, options}) =>
    Array.from(html.truncateHtml(input, options).matchAll(/ id="(.*?)"/g), ([, id]) => id),
  getHighlights: ({input, query, options}) =>
    findHighlights(html.snippetHtml(input, query, options).html),
  /** `head` and, if it is defined, `rest`, as HTML. */
  split({input, options}) {
    const {head, rest} = split(parse(input), options)
    return (rest ? [head, rest] : [head]).map(stringify)
  }
}

/** The public function under test, for each key of `calls` that is not itself its name. */
export const publicFunctionNames = {
  getDescription: 'describeHtml',
  getExcerptText: 'excerptHtml',
  getHighlights: 'snippetHtml',
  getIds: 'truncateHtml',
  getImageUrls: 'truncateHtml',
  getReparsedText: 'truncateHtml',
  matchesPattern: 'truncateHtml',
  matchesPatternInChunks: 'chunkHtml'
}
