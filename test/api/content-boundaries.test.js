// The measured text equals the output text under every option that removes nodes.
import fc from 'fast-check'
import {split} from 'rehype-abridge'
import {chunkHtml, excerptHtml, snippetHtml} from 'rehype-abridge/html'
import {expect, test} from 'vitest'
import {parse, stringify} from '../support/html.js'
import {html as anyHtml, checkProperty, position} from '../support/random.js'
import {
  findLineBreakPairs,
  getLines,
  getRenderedTextLength,
  getSourceTextLength,
  getWords,
  uniqueWordHtml
} from '../support/words.js'

const ignore = fc.subarray(['img', 'figure', 'h2', 'br', 'i', 'ul'])
const unwrap = fc.oneof(
  fc.subarray(['p', 'div', 'ul', 'li', 'td', 'br', 'img', 'pre', 'h2', 'blockquote', 'b', 'span']),
  fc.constantFrom('*', ':not(b, i)')
)
const removalOptions = fc.record(
  {ignore, unwrap, prose: fc.boolean(), preserveWhitespace: fc.boolean()},
  {requiredKeys: []}
)
const breakAt = fc.constantFrom('word', 'sentence', 'block')
// The minimum of 30 fits any word, even one formed by several adjacent words.
const size = fc.integer({min: 30, max: 70})
const chatOptions = {preserveWhitespace: true, unwrap: ':not(b, i)'}
const runCount = 500

const stripHighlightsAndEllipses = (html) => html.replace(/<\/?mark>|…/g, '')
const getTextLength = (html, options) =>
  (options.preserveWhitespace ? getSourceTextLength : getRenderedTextLength)(html)

/**
 * Assert that `result` is valid HTML and contains only words of `html`. A word longer than 12
 * characters, formed by adjacent words, may be cut.
 */
function expectOnlyInputWords(result, html, options) {
  const inputWords = getWords(html, options.ignore)
  const isInputWord = (word) =>
    inputWords.some(
      (inputWord) => inputWord === word || (inputWord.length > 12 && inputWord.includes(word))
    )
  expect(getWords(result).filter((word) => !isInputWord(word))).toEqual([])
  expect(stringify(parse(result))).toBe(result)
}

test('excerptHtml with infinite `size` returns all retained words, with matching `text` and `kept`', () => {
  checkProperty(
    [uniqueWordHtml, removalOptions],
    (html, options) => {
      const result = excerptHtml(html, {...options, size: Infinity})
      expectOnlyInputWords(result.html, html, options)
      if (!options.prose) expect(getWords(result.html)).toEqual(getWords(html, options.ignore))
      expect(getWords(result.text)).toEqual(getWords(result.html))
      if (!options.prose) expect(result.kept).toBe(result.text.length)
    },
    runCount
  )
})

test('excerptHtml merges no words and stays within `size` at every `position`', () => {
  checkProperty(
    [uniqueWordHtml, removalOptions, size, position, breakAt],
    (html, options, size, position, breakAt) => {
      const result = excerptHtml(html, {...options, size, position, breakAt})
      expectOnlyInputWords(result.html, html, options)
      expect(getWords(result.text)).toEqual(getWords(result.html))
      expect(getTextLength(stripHighlightsAndEllipses(result.html), options)).toBeLessThanOrEqual(
        size
      )
    },
    runCount
  )
})

test('snippetHtml highlights only hits, merges no words and stays within `size`', () => {
  checkProperty(
    [uniqueWordHtml, removalOptions, size, fc.nat(), fc.nat()],
    (html, options, size, first, second) => {
      const words = getWords(excerptHtml(html, {...options, size: Infinity}).html).filter(
        ({length}) => length === 4
      )
      fc.pre(words.length > 0)
      const terms = [first, second].map((index) => words[index % words.length])
      const result = snippetHtml(html, terms, {...options, size, fragments: 2}).html
      const highlightedWords = Array.from(
        result.matchAll(/<mark>(.*?)<\/mark>/gs),
        ([, word]) => word
      )

      expect(highlightedWords).not.toEqual([])
      expect(terms).toEqual(expect.arrayContaining(highlightedWords))
      expectOnlyInputWords(result, html, options)
      expect(getTextLength(stripHighlightsAndEllipses(result), options)).toBeLessThanOrEqual(size)
    },
    runCount
  )
})

test('chunkHtml returns all words in order, in chunks within `size`', () => {
  checkProperty(
    [uniqueWordHtml, removalOptions, size],
    (html, options, size) => {
      const chunks = chunkHtml(html, {...options, size})
      const fullHtml = excerptHtml(html, {...options, size: Infinity}).html
      // Deduplicate, because each chunk of a table repeats the header.
      const getUniqueWords = (source) => [...new Set(getWords(source).join('').match(/w..z/g))]
      expect(getUniqueWords(chunks.join(' '))).toEqual(getUniqueWords(fullHtml))
      for (const chunk of chunks) {
        expectOnlyInputWords(chunk, html, options)
        expect(getTextLength(chunk, options)).toBeLessThanOrEqual(size)
      }
    },
    runCount
  )
})

test('split returns all words across `head` and `rest`', () => {
  checkProperty(
    [uniqueWordHtml, ignore, fc.subarray(['p', 'div', 'ul', 'td', 'br']), size],
    (html, ignore, unwrap, size) => {
      const {head, rest} = split(parse(html), {ignore, unwrap, size})
      const sides = [head, rest].filter(Boolean).map(stringify)
      for (const side of sides) expectOnlyInputWords(side, html, {ignore})
      expect(sides.flatMap((side) => getWords(side)).join('')).toBe(getWords(html, ignore).join(''))
    }
  )
})

test('excerptHtml with `preserveWhitespace` and `unwrap` preserves the source lines', () => {
  checkProperty(
    [uniqueWordHtml],
    (html) => {
      // With `chatOptions`, a source newline is a line break except at a cell boundary.
      const source = html
        .replaceAll('\n', ' ')
        .replace(/<td>.*?<\/td>/g, (cell) => cell.replaceAll('<br>', ' '))
      expect(getLines(excerptHtml(source, {...chatOptions, size: Infinity}).html)).toEqual(
        getLines(source)
      )
    },
    runCount
  )
})

test('chunkHtml passes the exact text of each chunk to a `unit` function', () => {
  const unit = (text) => text.length + text.replace(/[^\n\t]/g, '').length * 4
  checkProperty(
    [uniqueWordHtml, size],
    (html, size) => {
      for (const chunk of chunkHtml(html, {size, unit, preserveWhitespace: true, unwrap: '*'}))
        expect(unit(chunk.replaceAll('<!--note-->', ''))).toBeLessThanOrEqual(size)
    },
    runCount
  )
})

test('chunkHtml counts the newlines of unwrapped blocks inside links', () => {
  const chunks = chunkHtml('<a href="/"><div>Title</div></a>'.repeat(1500), {
    ...chatOptions,
    unwrap: 'div',
    size: 4096
  })
  expect(chunks.map(getSourceTextLength)).toEqual([4091, 4091, 815])
})

test('excerptHtml and chunkHtml are unaffected by options that match no node', () => {
  const footnoteHtml = fc.constantFrom(
    '',
    '<p>See<sup><a href="#n">1</a></sup> <sup><a href="#top">top</a></sup></p>'
  )
  const filterOptionNames = fc.subarray(['ignore', 'unwrap', 'keep', 'atomic'], {minLength: 1})
  const baseOptions = fc.record({
    size: fc.oneof(size, fc.constant(Infinity)),
    preserveWhitespace: fc.boolean()
  })
  checkProperty(
    [footnoteHtml, fc.oneof(uniqueWordHtml, anyHtml), filterOptionNames, baseOptions, position],
    (prefix, rest, names, options, position) => {
      const html = prefix + rest
      const unmatchedOptions = {
        ...options,
        ...Object.fromEntries(names.map((name) => [name, 'marquee']))
      }
      expect(excerptHtml(html, {...unmatchedOptions, position, marker: 'none'})).toEqual(
        excerptHtml(html, {...options, position})
      )
      expect(chunkHtml(html, unmatchedOptions)).toEqual(chunkHtml(html, options))
    },
    200
  )
})

test('excerptHtml preserves every line break that `ignore` and `unwrap` do not match', () => {
  checkProperty(
    [uniqueWordHtml, ignore, fc.subarray(['span', 'a', 'b', 'p', 'div', 'ul', 'td'])],
    (html, ignore, unwrap) => {
      const result = excerptHtml(html, {ignore, unwrap, size: Infinity}).html
      expect(findLineBreakPairs(result, {includeBlockBoundaries: true})).toEqual(
        expect.arrayContaining(findLineBreakPairs(html, {removedTags: ignore}))
      )
    },
    runCount
  )
})
