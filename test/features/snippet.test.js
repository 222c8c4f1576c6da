import fc from 'fast-check'
import {toString as getTextContent} from 'hast-util-to-string'
import {h} from 'hastscript'
import {excerpt, measure, snippet} from 'rehype-abridge'
import {excerptHtml, snippetHtml} from 'rehype-abridge/html'
import {visit} from 'unist-util-visit'
import {expect, test} from 'vitest'
import {deepFreeze, parse, readFixture, stringify, stripPositionAndData} from '../support/html.js'
import * as random from '../support/random.js'
import {getVisibleText, stripWhitespace} from '../support/visible-text.js'

const formatSnippet = (html, query, options) =>
  snippetHtml(html, query, options).html.replace(/<(\/?)mark>/g, (_, slash) => (slash ? ']' : '['))

test.each([
  ['Straße STRASSE Łódź İz ΟΔΟΣ', 'strasse lodz iz οδός', '[Straße] [STRASSE] [Łódź] [İz] [ΟΔΟΣ]'],
  ['cafe\u0301 café', 'CAFÉ', '[cafe\u0301] [café]'],
  ['👩‍💻 👩 がか 🇳🇴🇵🇪', '👩 か 🇴🇵', '👩‍💻 [👩] が[か] 🇳🇴🇵🇪'],
  ['แมวกินปลา กัน', 'กิน', 'แมว[กิน]ปลา กัน'],
  ['a.c abc a+', ['.', 'a+'], 'a[.]c abc [a+]'],
  ['low \n <i>tide</i> low', ['LOW  tide'], '[low \n ]<i>[tide]</i> low'],
  ['Gar&shy;ten rainbow', 'garten rain inbow', '[Gar\xadten] [rainbow]'],
  [
    '<i title="tea" hidden>tea</i><style>tea</style>tea',
    'tea',
    '<i title="tea" hidden>tea</i><style>tea</style>[tea]'
  ],
  ['Donau&shy;dampf العـــربية', 'donau\xaddampf العربية', '[Donau\xaddampf] [العـــربية]'],
  ['aaab abab', 'aab bab', 'a[aab] a[bab]'],
  ['<xmp>tea</xmp>', 'tea', '<xmp>tea</xmp>']
])('snippetHtml highlights the hits in %j', (html, query, expected) => {
  expect(formatSnippet(html, query)).toBe(expected)
})

test.each([
  [
    'owl owl owl aaa bbb ccc owl elk ddd eee fff elk owl',
    'owl elk',
    {size: 15},
    '…ccc [owl] [elk] ddd…'
  ],
  ['aaa bbb ccc ddd owl', 'owl', {size: 12}, '…ccc ddd [owl]'],
  ['aaa bbb owl ccc ddd', 'owl', {size: 3, unit: 'word'}, '…bbb [owl] ccc…'],
  ['One two. An owl sat. Six ten.', 'owl', {size: 1, unit: 'sentence'}, 'An [owl] sat.'],
  ['aaa bbb owl ccc ddd', 'owl', {size: 11, countEllipsis: true}, '…[owl] ccc…'],
  ['aaa extraordinary bbb', 'extraordinary', {size: 5}, '…[extra]…'],
  [
    '<p>aaa bbb</p><h2>Owl</h2><p>Internationalization</p>',
    'owl',
    {size: 9},
    '<p>…bbb</p><h2>[Owl]…</h2>'
  ],
  [
    '<p>aaa <a href="b">owl</a> ccc ddd</p>',
    'owl',
    {size: 4, baseUrl: '/p/', readMore: '>'},
    '<p>…<a href="/p/b">[owl]</a>…></p>'
  ],
  [
    '<p>aaa <a>owl</a> <i>b c</i> ddd</p>',
    'owl',
    {size: 3, unwrap: '*', ellipsis: h('a', '…')},
    '<a>…</a>[owl]<a>…</a>'
  ],
  [
    '<nav>owl</nav><main><s>owl</s> an owl</main>',
    'owl',
    {within: 'main', ignore: 's'},
    ' an [owl]'
  ]
])('snippetHtml cuts %j around %j with %o', (html, query, options, expected) => {
  expect(formatSnippet(html, query, options)).toBe(expected)
})

test('snippetHtml with `prose` searches only the article', () => {
  expect(
    snippetHtml(readFixture('pages/news.html'), 'tide noon', {prose: true, size: 30}).text
  ).toBe('…it before noon, most of them…')
})

test('snippet treats a string as plain text and returns a tree', () => {
  const {tree, ...metadata} = snippet('aaa <b> owl ccc ddd', 'owl', {size: 11})
  expect(stringify(tree)).toBe('…&lt;b> <mark>owl</mark> ccc…')
  expect(metadata).toEqual({text: '…<b> owl ccc…', truncated: true, kept: 11})
})

test('snippet rejects an invalid `query` and the `position` option', () => {
  expect(() => snippet('a', /a/)).toThrow(/`query`.*a string or a list/)
  expect(() => snippetHtml('a', 'a', {position: 'start'})).toThrow(/`position`/)
})

test('snippetHtml equals excerptHtml if there is no hit', () => {
  random.checkProperty(
    [random.html, random.size, fc.constantFrom('', ' ', [], 'zzz')],
    (html, size, query) => {
      expect(snippetHtml(html, query, {size})).toEqual(excerptHtml(html, {size}))
    },
    60
  )
})

test('snippet returns a valid HTML substring within `size` that contains a hit', () => {
  const options = fc.record(
    {size: random.size, unit: random.unit, keep: fc.constant('code'), ignore: fc.constant('h2')},
    {requiredKeys: ['size']}
  )
  const terms = fc.subarray(['rain', 'falls', '天气', 'ปลา', 'привет', 'known'], {minLength: 1})

  random.checkProperty(
    [random.html, terms, options, random.breakOptions],
    (html, query, sizeOptions, breakOptions) => {
      const input = deepFreeze(parse(html))
      const settings = random.scaleSizeToUnit({...sizeOptions, ...breakOptions, ellipsis: '⁂'})
      const {tree, kept, truncated} = snippet(input, query, settings)
      const fullText = stripWhitespace(
        getVisibleText(excerpt(input, {...settings, size: Infinity}).tree)
      )
      const text = stripWhitespace(getVisibleText(tree))
      const highlights = []
      visit(
        tree,
        {tagName: 'mark'},
        (node) => void highlights.push(getTextContent(node).toLowerCase())
      )

      expect(fullText).toContain(text.replaceAll('⁂', ''))
      expect(text.includes('⁂')).toBe(truncated)
      if (!text.startsWith('⁂')) expect(fullText.startsWith(text.replace('⁂', ''))).toBe(true)
      expect(kept).toBeLessThanOrEqual(settings.size)
      expect(stripPositionAndData(parse(stringify(tree)))).toEqual(stripPositionAndData(tree))
      if (settings.size > 20 && !settings.keep && !settings.unit && !breakOptions.protect) {
        const lowercaseText = excerpt(input, {...settings, size: Infinity}).text.toLowerCase()
        expect(highlights.length > 0).toBe(query.some((term) => lowercaseText.includes(term)))
        expect(measure(tree)).toBeLessThanOrEqual(settings.size + 4)
      }
    },
    600
  )
})

test.each([
  ['"high water"', 'At „high water“ now', ['„high water“']],
  ["l'eau", 'de l’eau', ['l’eau']],
  ['1-2', '1–2, 1—2, 1\u20112, 1−2', ['1–2', '1—2', '1\u20112', '1−2']],
  ['so...', 'and so… on', ['so…']],
  ['کتاب', 'کتاب\u200cها', ['کتاب\u200c']],
  ['کتابها', 'کتاب\u200cها', ['کتاب\u200cها']],
  ['мои', 'мой мои Мои\u0306', ['мои']],
  ['мой', 'МОЙ мои Мои\u0306', ['МОЙ', 'Мои\u0306']],
  ['еж', 'ёж', ['ёж']]
])('snippetHtml matches the typographic variants of %s', (term, text, expected) => {
  expect(findHighlights(text, [term])).toEqual(expected)
})

/** Return the text of each `mark` element in the snippet of `html`. */
function findHighlights(html, query, options) {
  return Array.from(
    snippetHtml(html, query, options).html.matchAll(/<mark>(.*?)<\/mark>/g),
    ([, text]) => text
  )
}

const createPadding = (count) => 'la '.repeat(count)

test.each([
  ['heron', 'The heron’s nest, two herons', ['heron']],
  ['s', 'The heron’s nest, size S', ['S']],
  ['don', 'Don’t ask Don', ['Don']],
  ['art', 'de l’art, smart', ['art']],
  ['c', 'C++ and C# and C, c', ['C', 'c']],
  ['c++', 'C++, C++17', ['C++', 'C++']],
  ['use', 're-use use_case <b>us</b>e <b>use</b>ful', ['use', 'use', 'us', 'e']],
  ['rust', 'Rust<sup>1</sup>, rust<sup><a href="/n">2</a></sup>, RUST3', ['Rust', 'rust']],
  ['m', 'M<sup>me</sup> and m<sup>2</sup>', ['m']],
  ['14', '3.14 or 14', ['14']],
  ['公园', '我们去公园散步', ['公园']],
  ['园', '我们去公园散步', []],
  ['กิน', 'แมวกินปลา', ['กิน']],
  ['کتاب', 'کتاب\u200cها کتابخانه', ['کتاب\u200c']]
])(
  'snippetHtml with `match: word` highlights only whole-word hits of %s in %s',
  (term, html, expected) => {
    expect(findHighlights(html, term, {match: 'word'})).toEqual(expected)
  }
)

test.each([
  [
    'a whole word to a prefix',
    `artist ${createPadding(30)}art ${createPadding(9)}`,
    'art',
    /\[art\] /
  ],
  [
    'a prefix to an infix',
    `smart ${createPadding(30)}artist ${createPadding(9)}`,
    'art',
    /\[art\]ist/
  ],
  [
    'more terms to a whole word',
    `art ${createPadding(30)}smart bowl ${createPadding(9)}`,
    'art owl',
    /sm\[art\] b\[owl\]/
  ],
  ['the earliest of equal hits', `one art ${createPadding(30)}two art`, 'art', /^one \[art\]/]
])('snippetHtml window selection prefers %s', (_, html, query, expected) => {
  expect(formatSnippet(html, query, {size: 20})).toMatch(expected)
})

test('snippetHtml skips a hit in an atom or `protect` match that exceeds `size`', () => {
  const html = `<code>(${createPadding(20)}art)</code> ${createPadding(20)}smart ${createPadding(9)}`
  for (const options of [{atomic: 'code'}, {protect: /\(.*?\)/}]) {
    expect(formatSnippet(html, 'art', {size: 20, ...options})).toContain('sm[art]')
  }
})

test('snippetHtml returns fragments in document order, separated by one ellipsis', () => {
  const html = `<p>${createPadding(20)}otter ${createPadding(20)}heron ${createPadding(20)}</p>`
  expect(formatSnippet(html, 'heron otter', {size: 36, fragments: 5})).toBe(
    '<p>…la la [otter] la la… la la [heron] la la…</p>'
  )
})

test('snippetHtml fragments cover all terms even if a greedy first window would not', () => {
  const html = ['bb cc', 'aa bb', 'cc dd'].join(` ${createPadding(30)}`)
  expect(findHighlights(html, 'aa bb cc dd', {size: 40, fragments: 2})).toEqual([
    'aa',
    'bb',
    'cc',
    'dd'
  ])
})

test('snippetHtml merges nearby hits into one window and creates no undersized fragment', () => {
  const createHtml = (gap) =>
    `${createPadding(20)}otter ${createPadding(gap)}heron ${createPadding(20)}`
  expect(formatSnippet(createHtml(2), 'otter heron', {size: 40, fragments: 2})).toContain(
    '[otter] la la [heron]'
  )
  expect(findHighlights(createHtml(20), 'otter heron', {size: 16, fragments: 2})).toEqual(['otter'])
})

test('snippetHtml fragments in lists and tables are valid and preserve list numbering', () => {
  const html = `<ol><li>${createPadding(20)}<li>${createPadding(9)}otter ${createPadding(9)}</ol><table><tr><td>${createPadding(20)}<td>${createPadding(9)}heron</table>`
  expect(formatSnippet(html, 'otter heron', {size: 36, fragments: 2})).toBe(
    '<ol start="2"><li>…la la [otter] la la…</li></ol><table><tbody><tr><td></td><td>la la la la [heron]</td></tr></tbody></table>'
  )
})

test('snippet stays within `size`, highlights only hits and includes a whole-word hit that fits', () => {
  const term = fc.constantFrom('a', 'the', 'rain', 'in', 'so', 'end', 'salt')
  const options = fc.record({
    size: fc.integer({min: 8, max: 90}),
    fragments: fc.integer({min: 1, max: 4}),
    match: fc.constantFrom('anywhere', 'prefix', 'word'),
    countEllipsis: fc.boolean()
  })

  random.checkProperty([random.html, term, options], (html, query, userOptions) => {
    const input = deepFreeze(parse(html))
    const {tree, kept} = snippet(input, query, userOptions)
    const text = getVisibleText(tree)
    expect(stripPositionAndData(parse(stringify(tree)))).toEqual(stripPositionAndData(tree))
    expect(kept).toBeLessThanOrEqual(userOptions.size)
    expect(
      measure(userOptions.countEllipsis ? text : text.replaceAll('…', '').trim())
    ).toBeLessThanOrEqual(userOptions.size)

    let highlights = ''
    visit(tree, {tagName: 'mark'}, (node) => {
      highlights += getTextContent(node)
    })
    expect(highlights.toLowerCase().replaceAll(query, '')).toBe('')

    if (getVisibleText(input).split(' ').includes(query))
      expect(text).toMatch(new RegExp(`(?<![a-z])${query}(?![a-z])`))
  })
})

test('snippetHtml equals excerptHtml if no hit fits within `size`', () => {
  const html = `<p>Hi.</p><pre><code>${createPadding(50)}alpha</code></pre>`
  const options = {size: 20, atomic: 'code'}
  expect(snippetHtml(html, 'alpha', options)).toEqual(excerptHtml(html, options))
})

test('snippetHtml replaces a full stop between fragments by the ellipsis', () => {
  const html = `The otter is here. Then ${createPadding(30)}la. The heron is here. ${createPadding(30)}`
  expect(formatSnippet(html, 'otter heron', {size: 40, fragments: 2, breakAt: 'sentence'})).toMatch(
    /^The \[otter\] is here… The \[heron\]/
  )
})

test('snippetHtml accepts an `ellipsis` function that returns nodes for fragments', () => {
  const html = `${createPadding(20)}otter ${createPadding(20)}heron`
  const ellipsis = ({kept, omitted}) => h('i', kept + omitted === 131 ? '~' : '?')
  const options = {size: 34, fragments: 2, countEllipsis: true, mediaSize: 1, ellipsis}
  expect(formatSnippet(html, 'otter heron', options)).toMatch(
    /^<i>~<\/i>[la ]+\[otter\][la ]+<i>~<\/i> [la ]+\[heron\]$/
  )
})

test.each([
  ['a term inside the match of another', 'two teapots', 'teapots pot', 'two <mark>teapots</mark>'],
  [
    'a term that is a suffix of a partial match',
    'a teapot',
    'teapots pot',
    'a tea<mark>pot</mark>'
  ],
  ['terms that overlap', 'a teapot', 'teap pot', 'a <mark>teapot</mark>'],
  ['a term that overlaps itself', 'a banana', 'ana', 'a b<mark>ana</mark>na'],
  ['a duplicate term', 'tea tea', 'tea tea', '<mark>tea</mark> <mark>tea</mark>']
])('snippetHtml highlights each hit completely with %s', (_, html, query, expected) => {
  expect(snippetHtml(html, query).html).toBe(expected)
})

test('snippetHtml highlights each adjacent repetition of a term', () => {
  expect(snippetHtml('hahaha', 'ha').html).toBe('<mark>ha</mark>'.repeat(3))
})

test('snippetHtml finds the best window behind more hits than it stores', () => {
  const filler = 'steam '.repeat(120_000)
  expect(snippetHtml(`${filler}a tea cup ${filler}`, 'tea', {size: 9}).html).toBe(
    '…a <mark>tea</mark> cup…'
  )
  expect(snippetHtml(`${filler}kettle ${filler}`, 'kettle steam', {size: 20}).html).toBe(
    '…<mark>steam</mark> <mark>kettle</mark> <mark>steam</mark>…'
  )
})
