import fc from 'fast-check'
import {chunkHtml, excerptHtml, truncateHtml} from 'rehype-abridge/html'
import {fitLines} from 'rehype-abridge/lines'
import {describe, expect, test} from 'vitest'
import {posts} from '../support/html.js'
import * as random from '../support/random.js'

describe('`maxBytes` adds no ellipsis if it removes no text', () => {
  const script = `<script>${'x'.repeat(200)}</script>`

  test.each([
    [`<p>Hello world.</p>${script}`, {}, '<p>Hello world.</p>'],
    [`<p>Hello world.</p>${script}`, {maxBytes: 19, readMore: ' more'}, '<p>Hello world.</p>'],
    [`<div><p>Hello.<!--${'x'.repeat(200)}--></p>\n</div>`, {size: 50}, '<div><p>Hello.</p></div>'],
    [`<p>Hello.</p><img src="a">${script}`, {position: 'start'}, '<p>Hello.</p><img src="a">'],
    [`<pre>\n\nx</pre>${script}`, {}, '<pre>\n\nx</pre>']
  ])('with an oversized script or comment: %#', (html, options, expected) => {
    const result = excerptHtml(html, {maxBytes: 100, ...options})
    expect(result).toMatchObject({html: expected, truncated: false})
  })

  test('with an oversized script before a marker', () => {
    const html = `<p>Hello.</p>${script}<!--more--><p>The rest.</p>`
    expect(truncateHtml(html, {maxBytes: 100, marker: true})).toBe('<p>Hello.</p>')
  })
})

describe('truncateHtml with `maxBytes`', () => {
  test('retains all text if only the trailing markup exceeds the limit', () => {
    expect(truncateHtml(`<p>Hello there</p><img src="${'x'.repeat(99)}">`, {maxBytes: 50})).toBe(
      '<p>Hello there…</p>'
    )
  })

  test('returns the longest excerpt within the limit', () => {
    for (const html of posts) {
      const results = Array.from({length: 700}, (_, size) => truncateHtml(html, {size}))
      for (let maxBytes = 40; maxBytes < 700; maxBytes += 23) {
        const resultsWithinLimit = results.filter((result) => Buffer.byteLength(result) <= maxBytes)
        // A larger `size` can end in a heading that `maxCharacterStrip` is too small to remove.
        // That excerpt is no better, so both results are accepted.
        const longest = [
          resultsWithinLimit.at(-1),
          resultsWithinLimit.findLast((result) => !result.endsWith('…</h2>'))
        ]
        expect(longest).toContain(truncateHtml(html, {maxBytes}))
      }
    }
  })

  test('stays within the limit for any other options', () => {
    const options = fc.record(
      {
        size: random.size,
        position: random.position,
        marker: fc.boolean(),
        threshold: fc.nat(999),
        readMore: fc.constant(' →')
      },
      {requiredKeys: []}
    )
    random.checkProperty(
      [random.htmlWithMarker, fc.nat(300), options],
      (html, maxBytes, otherOptions) => {
        expect(
          Buffer.byteLength(truncateHtml(html, {...otherOptions, maxBytes}))
        ).toBeLessThanOrEqual(maxBytes)
      }
    )
  })

  test('returns the same result for a partial and a complete parse', () => {
    // An `ignore` predicate forces a complete parse.
    const ignore = () => false
    for (const html of posts) {
      for (let maxBytes = 60; maxBytes < 900; maxBytes += 7) {
        const options = {
          maxBytes,
          maxCharacterAdd: 40,
          breakAt: maxBytes % 2 ? 'sentence' : 'word',
          size: maxBytes >> 1
        }
        expect(truncateHtml(html, options)).toBe(truncateHtml(html, {...options, ignore}))
      }
    }
  })

  test.each([
    [{}],
    [{size: 30}],
    [{ellipsis: ' [and so on]'}],
    [{readMore: ' and there is more to read about this'}],
    [{breakAt: 'sentence', maxCharacterStrip: 0}],
    [{breakAt: 'sentence', maxCharacterStrip: 2}],
    [{ellipsis: ({kept}) => (kept < 12 ? '.....' : '.'), maxCharacterStrip: 0}],
    [{readMore: ({kept}) => (kept < 12 ? '>>>>>' : '>'), maxCharacterStrip: 0}],
    [{marker: true}],
    [{position: 'start'}],
    [{maxCharacterStrip: 0, ellipsis: ''}]
  ])('returns the longest excerpt at every byte limit with %j', (options) => {
    const html = '<p>A b. <b>Tea</b> &amp; 茶 is up. Go, do it. I am</p>'
    const results = Array.from({length: (options.size ?? 40) + 1}, (_, size) =>
      truncateHtml(html, {...options, size})
    )
    for (let maxBytes = 1; maxBytes < 70; maxBytes++) {
      const longest = results.findLast((result) => Buffer.byteLength(result) <= maxBytes)
      expect(truncateHtml(html, {...options, maxBytes}), `${maxBytes} bytes`).toBe(longest ?? '')
    }
  })

  test('fills the limit exactly with plain text', () => {
    const options = {maxCharacterStrip: 0, ellipsis: '', maxBytes: 7}
    for (const size of [8, Infinity])
      expect(truncateHtml('Rain falls', {...options, size})).toBe('Rain fa')
  })

  test('also applies the line limit of `fit`', () => {
    const fit = fitLines({lines: 1})
    expect(truncateHtml('Ebb<br>Flow', {fit, maxBytes: 99})).toBe('Ebb…')
  })

  /** Return the number of excerpts that the `maxBytes` search creates for `html`. */
  function countAttempts(html, options) {
    let attempts = 0
    // Each attempt visits the `main` element once.
    const ignore = ({tagName}) => {
      if (tagName === 'main') attempts++
      return false
    }
    truncateHtml(`<main>${html}</main>`, {...options, ignore})
    return attempts
  }

  const sentence = 'A kettle, like this one, keeps the water warm. '
  const link = '<a href="https://example.org/kettles">'
  test.each([
    ['text', sentence, {}, 38],
    ['text with `size`', sentence, {size: 9000}, 38],
    ['paragraphs', `<p>${sentence}</p>\n      `, {}, 29],
    ['links', `${link}A kettle</a> is warm. `, {}, 31],
    ['Chinese', '今天天气很好。', {}, 33],
    ['sentences', sentence, {breakAt: 'sentence'}, 32],
    ['text with `position: start`', sentence, {position: 'start'}, 84]
  ])('needs a bounded number of attempts for %s', (_, fragment, options, maxAttempts) => {
    const limits = [60, 150, 280, 500, 1000, 2000, 4096]
    const attempts = limits.map((maxBytes) =>
      countAttempts(fragment.repeat(250), {...options, maxBytes})
    )
    expect(Math.min(...attempts)).toBeGreaterThan(0)
    expect(attempts.reduce((sum, count) => sum + count)).toBeLessThanOrEqual(maxAttempts)
  })

  test('needs one attempt if the cut at `size` is within the limit', () => {
    expect(countAttempts(sentence, {size: 8, maxBytes: 24})).toBe(1)
    expect(countAttempts(sentence, {size: 99, maxBytes: 99, prose: true, pictures: 1})).toBe(
      countAttempts(sentence, {size: 99, prose: true, pictures: 1})
    )
  })

  test('removes a picture only if it would displace more than half of the text', () => {
    const createPostWithUrlLength = (length) =>
      `<img src="${'a'.repeat(length)}.jpg"><p>${sentence.repeat(9)}</p>`
    const options = {prose: true, pictures: 1, maxBytes: 200}
    expect(truncateHtml(createPostWithUrlLength(50), options)).toMatch(/^<img.*….*$/)
    for (const length of [120, 300])
      expect(truncateHtml(createPostWithUrlLength(length), options)).toBe(
        truncateHtml(createPostWithUrlLength(length), {...options, pictures: 0})
      )
    expect(truncateHtml(createPostWithUrlLength(50), {...options, maxBytes: 2})).toBe('')
  })

  test.each(['tea', '茶很好喝', 'чай'])(
    'counts the UTF-8 bytes of %s before removing a comment',
    (words) => {
      const text = words.repeat(9)
      const html = `${text}<!--x-->`
      const maxBytes = Buffer.byteLength(html)
      expect(truncateHtml(html, {maxBytes})).toBe(html)
      expect(truncateHtml(html, {maxBytes: maxBytes - 1})).toBe(text)
    }
  )

  test('returns an empty result if no content fits', () => {
    expect(excerptHtml('<p>Rain</p>', {maxBytes: 6})).toEqual({
      html: '',
      text: '',
      truncated: true,
      kept: 0
    })
  })
})

test.each([
  ['rows', `<table>${'<tr><td></td><td> </td></tr>'.repeat(100)}</table>`],
  [
    'rows under a header',
    `<table><tr><th>Pot</th></tr>${'<tr><td></td></tr>'.repeat(300)}</table>`
  ],
  ['items', `<ul>${'<li><b></b></li>'.repeat(300)}</ul>`],
  ['inline elements', `<p><i>Pot${'<b></b>'.repeat(600)}s</i></p>`]
])('chunkHtml omits empty %s that exceed `maxBytes` and loses no text', (_, emptyMarkup) => {
  for (const html of [emptyMarkup, `<p>Warm it.</p>${emptyMarkup}<p>Pour it.</p>`]) {
    const chunks = chunkHtml(html, {maxBytes: 2000})
    const extractText = (source) => source.replace(/<.*?>|\s/g, '')
    expect(chunks.filter((chunk) => chunk.length > 2000)).toEqual([])
    expect(extractText(chunks.join(''))).toBe(extractText(html))
  }
})

test.each(['茶很好喝', 'чай тут', '🍵🍵 '])(
  'chunkHtml keeps every chunk of repeated %s within `maxBytes`',
  (words) => {
    for (let count = 1; count < 12; count++) {
      for (const chunk of chunkHtml(`<p>${words.repeat(count)}</p>`, {maxBytes: 50}))
        expect(new TextEncoder().encode(chunk).length, chunk).toBeLessThanOrEqual(50)
    }
  }
)
