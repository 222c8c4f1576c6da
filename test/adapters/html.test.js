import {tests as examples} from 'commonmark-spec'
import fc from 'fast-check'
import {excerpt} from 'rehype-abridge'
import {excerptHtml, truncateHtml} from 'rehype-abridge/html'
import {fitLines} from 'rehype-abridge/lines'
import {visit} from 'unist-util-visit'
import {describe, expect, test} from 'vitest'
import {parse, posts, readUdhrHtml, stringify} from '../support/html.js'
import * as random from '../support/random.js'

/** The last input and its tree, because most inputs are cut many times in succession. */
let cachedParse

function expectSameAsTree(html, options) {
  if (cachedParse?.html !== html) cachedParse = {html, tree: parse(html)}
  const {tree, ...metadata} = excerpt(cachedParse.tree, options)
  // `rehype-stringify` renames an attribute with markup in its name, and drops the leading newline
  // of `pre` and `textarea`.
  visit(
    tree,
    'element',
    function normalizeElement({tagName, properties, content, children: [firstChild]}) {
      if (content) visit(content, 'element', normalizeElement)
      for (const key in properties) if (/["&'<=`]/.test(key)) delete properties[key]
      if (
        /^(pre|textarea)$/.test(tagName) &&
        firstChild?.type === 'text' &&
        firstChild.value[0] === '\n'
      )
        firstChild.value = `\n${firstChild.value}`
    }
  )
  const expected = {html: stringify(tree), ...metadata}
  expect(excerptHtml(html, options)).toEqual(expected)
  expect(truncateHtml(html, options)).toBe(expected.html)
}

describe('incremental parsing in truncateHtml equals a complete parse', () => {
  const padding = '<p>And so it goes on.</p>'.repeat(40)

  test.skipIf(random.isReducedRun)('on posts and documents', () => {
    for (const html of [...posts, readUdhrHtml('tha'), readUdhrHtml('jpn')]) {
      for (let size = 0; size < 900; size += 13) expectSameAsTree(html, {size})
      expectSameAsTree(html, {unit: 'word', size: 20, readMore: ({omitted}) => `+${omitted}`})
      expectSameAsTree(html, {fit: fitLines({lines: 4, width: 40})})
      expectSameAsTree(html, {ignore: (node) => node.children?.length > 3})
    }
  })

  test.skipIf(random.isReducedRun)('on the CommonMark examples', () => {
    for (const {html} of examples) {
      for (const size of [1, 5, 12, 30]) expectSameAsTree(`<div>${html}${padding}`, {size})
    }
  })

  test('on random HTML', () => {
    const options = fc.record({size: random.size, unit: random.unit, marker: fc.boolean()})
    random.checkProperty(
      [random.htmlWithMarker, options, random.breakOptions],
      (html, sizeOptions, breakOptions) => {
        expectSameAsTree(html + padding, random.scaleSizeToUnit({...sizeOptions, ...breakOptions}))
      }
    )
  })

  test('on tag soup, for any prefix length', () => {
    const tags =
      'p b a span div table tr td li pre svg math select textarea script template button h1'.split(
        ' '
      )
    const fragment = fc.oneof(
      fc.constantFrom(...tags.flatMap((name) => [`<${name}>`, `</${name}>`])),
      fc.constantFrom(
        '&amp;',
        '&notin;',
        '&not',
        '&#x1F600;',
        `&#${'0'.repeat(70)}65;`,
        '😀',
        '<',
        '</',
        '\r\n'
      ),
      fc.constantFrom(
        '<!-- a > b -->',
        '<i title="a > b">',
        'word ',
        'longer words here ',
        '\u0301',
        '\0',
        '<style>a > b\r\n\0 😀</style>',
        '<img alt="a &amp; \r\n\0😀 \'b\'" width="1" class=" a  b" id="">'
      )
    )
    random.checkProperty(
      [
        fc.array(fragment, {maxLength: 60, size: 'max'}),
        fc.nat(40),
        fc.constantFrom(0, 0, 58, 62, 90)
      ],
      (fragments, size, depth) => {
        // In foreign content, `rehype-parse` and `rehype-stringify` turn text into markup, rename a
        // `textarea`, and replace several NULs by one U+FFFD.
        const joined = fragments.join()
        fc.pre(!(/<svg>|<math>/.test(joined) && /<script>|<textarea>|\0,\0/.test(joined)))
        fc.pre(!(joined.includes('<math>') && joined.includes('<style>')))
        // The stack of open elements changes its implementation at depth 64.
        expectSameAsTree('<div>'.repeat(depth) + fragments.join('') + padding, {size})
      },
      1500
    )
  })

  test('after long markup without text, and in a long table row', () => {
    const base64Data = 'QUJD'.repeat(50_000)
    expectSameAsTree(
      `<script>${base64Data}</script><img src="data:,${base64Data}"><p>One two three</p>${padding}`,
      {size: 9}
    )
    expectSameAsTree(`<table><tr><td>One two three<td>${base64Data}<td>x</table>${padding}`, {
      size: 9
    })
  })

  test('with markup that the parser later reparents', () => {
    expectSameAsTree(`<a><button><!-- a > b -->some long text in here <a>${padding}`, {size: 0})
    expectSameAsTree(`<tr>stray text that is long enough<td>${padding}`, {size: 0})
  })

  test('with misnested tags at depth 70', () => {
    const html = `${'<div>'.repeat(70)}<b><span><p>x</b> ${'word '.repeat(60)}`
    for (const prose of [false, true]) expectSameAsTree(html, {size: 11, prose})
  })

  test('with an element that matches a formula only while partially parsed', () => {
    expectSameAsTree(`<div class="math">${'<i>One two</i> '.repeat(40)}<p>x</p></div>${padding}`, {
      size: 9
    })
  })

  test('with selectors that need lookahead or match late in the input', () => {
    const html = `<div><p>One two</p>${padding}<hr></div><main><p>Three four five</p></main>${padding}`
    expect(truncateHtml(html, {size: 6, ignore: 'div:has(hr)'})).toBe('<main><p>Three…</p></main>')
    expect(truncateHtml(html, {size: 99, within: 'main'})).toBe('<p>Three four five</p>')
  })

  test('with an `ellipsis` function, which receives only the final `omitted` count', () => {
    const omittedCounts = []
    truncateHtml(padding, {size: 6, ellipsis: ({omitted}) => `${omittedCounts.push(omitted)}`})
    expect(omittedCounts).toEqual([753])
  })
})

test('truncateHtml returns a document for a document and a fragment for a fragment', () => {
  expect(truncateHtml('\ufeff<!-- c --> <HTML><p>x')).toBe(
    '<!-- c --><html><head></head><body><p>x</p></body></html>'
  )
  expect(truncateHtml('<header>x</header>')).toBe('<header>x</header>')
  expect(truncateHtml('<td>&#38; &#60;</td>')).toBe('<td>&amp; &lt;</td>')
  expect(excerptHtml('')).toEqual({html: '', text: '', truncated: false, kept: 0})
})

describe('HTML input validation', () => {
  test('excerptHtml accepts a nesting depth of 1,000', () => {
    expect(excerptHtml(`${'<div>'.repeat(1000)}deep down`, {size: 5}).text).toBe('deep…')
  })

  test('truncateHtml rejects non-string input and a negative `maxBytes`', () => {
    expect(() => truncateHtml(parse('x'))).toThrow(/string of HTML.*`truncate`/)
    expect(() => truncateHtml('x', {maxBytes: -1})).toThrow(RangeError)
  })
})

test('truncateHtml preserves a legacy doctype and the leading newline of a `textarea`', () => {
  const doctype = '<!DOCTYPE HTML PUBLIC "-//W3C//DTD HTML 4.01 Transitional//EN">'
  expect(truncateHtml(`${doctype}<textarea>\n\na</textarea>`)).toBe(
    `${doctype}<html><head></head><body><textarea>\n\na</textarea></body></html>`
  )
})

test('truncateHtml applies a `marker` function to the entire input', () => {
  const html = `${'<p>one</p>'.repeat(99)}<hr><p>two</p>`
  expect(truncateHtml(html, {marker: (node) => node.tagName === 'hr'})).toBe(
    '<p>one</p>'.repeat(99)
  )
})
