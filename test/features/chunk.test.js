import fc from 'fast-check'
import {h} from 'hastscript'
import {chunk, measure} from 'rehype-abridge'
import {chunkHtml} from 'rehype-abridge/html'
import {describe, expect, test} from 'vitest'
import {
  createMarkdownProcessor,
  deepFreeze,
  fromMarkdown,
  parse,
  readFixture,
  stringify,
  stripPositionAndData
} from '../support/html.js'
import {findJsxTags, fromMdx} from '../support/mdx.js'
import * as random from '../support/random.js'
import {getVisibleText, stripWhitespace} from '../support/visible-text.js'

describe('chunk boundary selection', () => {
  test.each([
    [
      'breaks at a block boundary in the last quarter of `size`',
      '<p>One two three four.</p><p>Go. On and on</p>',
      24,
      ['<p>One two three four.</p>', '<p>Go. On and on</p>']
    ],
    [
      'ignores a block boundary before the last quarter of `size`',
      '<p>One.</p><p>Two three four five six</p>',
      20,
      ['<p>One.</p><p>Two three four</p>', '<p>five six</p>']
    ],
    [
      'falls back to a sentence boundary',
      'One two three four. Go on and on',
      24,
      ['One two three four.', 'Go on and on']
    ],
    [
      'falls back to a line break in code',
      '<pre>let a = 1 // A. Or\n  b = 2</pre>',
      22,
      ['<pre>let a = 1 // A. Or</pre>', '<pre>  b = 2</pre>']
    ],
    [
      'falls back to a word boundary and keeps punctuation with its word',
      'It has stopped. Go',
      14,
      ['It has', 'stopped. Go']
    ],
    [
      'does not split a word that fits in a chunk',
      `a ${'x'.repeat(50)} b`,
      50,
      ['a', 'x'.repeat(50), 'b']
    ],
    [
      'splits a word longer than `size` between grapheme clusters',
      '👍🏽'.repeat(5),
      2,
      ['👍🏽👍🏽', '👍🏽👍🏽', '👍🏽']
    ],
    [
      'breaks before a long heading',
      '<p>One.</p><h2>A heading of some length</h2><p>Two three.</p>',
      32,
      ['<p>One.</p>', '<h2>A heading of some length</h2><p>Two</p>', '<p>three.</p>']
    ],
    [
      'breaks between headings if there is no other content',
      '<h2>a</h2><h2>b</h2><h2>c</h2>',
      3,
      ['<h2>a</h2><h2>b</h2>', '<h2>c</h2>']
    ],
    [
      'breaks at a Chinese sentence boundary',
      '今天天气很好。我们去公园散步。',
      8,
      ['今天天气很好。', '我们去公园散步。']
    ]
  ])('%s', (_, html, size, expected) => {
    expect(chunkHtml(html, {size})).toEqual(expected)
  })

  test.each([
    [{breakAt: 'word'}, ['One two three four. Go', 'on; and on']],
    [{breakAt: /;/, size: 28}, ['One two three four. Go on;', 'and on']],
    [{maxCharacterStrip: 0, size: 16}, ['One two three fo', 'ur. Go on; and o', 'n']],
    [{unit: 'word', size: 3}, ['One two three', 'four. Go on;', 'and on']],
    [{unit: 'sentence', size: 1}, ['One two three four.', 'Go on; and on']],
    [{protect: 'two three four', size: 9}, ['One', 'two three four.', 'Go on;', 'and on']]
  ])('applies the options %o', (options, expected) => {
    expect(chunk('One two three four. Go on; and on', {size: 24, ...options})).toEqual(expected)
  })
})

describe('each chunk is valid on its own', () => {
  const createTable = (...rows) =>
    `<table><thead><tr><th>Port</th></tr></thead><tbody>${rows.map((row) => `<tr><td>${row}</td></tr>`).join('')}</tbody></table>`

  test.each([
    [
      'list numbering continues',
      '<ol id="a"><li>one</li><li value="7">two</li><li>six</li><li>ten</li></ol>',
      7,
      [
        '<ol id="a"><li>one</li><li value="7">two</li></ol>',
        '<ol start="8"><li>six</li><li>ten</li></ol>'
      ]
    ],
    [
      'reversed list numbering continues',
      '<ol reversed><li>a</li><li>b</li><li>c</li></ol>',
      1,
      [3, 2, 1].map((start) => `<ol reversed start="${start}"><li>${' cba'[start]}</li></ol>`)
    ],
    [
      'a summary is repeated',
      '<details open><summary id="s">Sum</summary>one two</details>',
      7,
      [
        '<details open><summary id="s">Sum</summary>one</details>',
        '<details open><summary>Sum</summary>two</details>'
      ]
    ],
    [
      'a table header is in the same chunk as its first row',
      `<p>Ports</p>${createTable('Aston')}`,
      11,
      ['<p>Ports</p>', createTable('Aston')]
    ],
    [
      'a table header is not repeated if the row would exceed `size`',
      createTable('Ely', 'Chatham'),
      9,
      [createTable('Ely'), '<table><tbody><tr><td>Chatham</td></tr></tbody></table>']
    ],
    [
      'cells retain their columns',
      '<table><tr><td rowspan="3">a<td>b<tr><td>c<tr><td>d<tr><td>e<td>f</table>',
      3,
      [
        '<tr><td>a</td><td>b</td></tr>',
        '<tr><td rowspan="2"></td><td>c</td></tr><tr><td>d</td></tr>',
        '<tr><td>e</td><td>f</td></tr>'
      ].map((rows) => `<table><tbody>${rows}</tbody></table>`)
    ],
    ['a single image yields one chunk', '<img src="a">', 5, ['<img src="a">']],
    ['a single script yields no chunk', '<script>go()</script>', 5, []]
  ])('%s', (_, html, size, expected) => {
    expect(chunkHtml(html, {size})).toEqual(expected)
  })

  test('raw tags are closed and reopened', () => {
    const tree = fromMarkdown(
      'a <b id="x">one two six</b>',
      createMarkdownProcessor({allowDangerousHtml: true})
    )
    expect(chunk(tree, {size: 5}).map(stringify)).toEqual([
      '<p>a <b id="x">one</b></p>',
      '<p><b>two</b></p>',
      '<p><b>six</b></p>'
    ])
  })

  test('MDX components retain their props', () => {
    expect(chunk(fromMdx('<Tab id="a">one two</Tab>'), {size: 4}).map(findJsxTags)).toEqual([
      ['Tab id=a'],
      ['Tab id=a']
    ])
  })

  test('chunks have the node type of the input', () => {
    expect(chunk(h('p', 'one two'), {size: 4})).toEqual([h('p', 'one'), h('p', 'two')])
    expect(chunk({type: 'text', value: 'a b'}, {size: 1}).map(({value}) => value)).toEqual([
      'a',
      'b'
    ])
  })

  test('ANSI colors are reset and reapplied', () => {
    expect(chunk('\x1b[31mone two\x1b[39m six', {size: 4})).toEqual([
      '\x1b[31mone\x1b[39m',
      '\x1b[31mtwo\x1b[39m',
      'six'
    ])
    expect(chunk(' \n', {size: 4})).toEqual([])
  })
})

describe('chunkHtml with `maxBytes`', () => {
  test('splits between images and inside a closed `details`', () => {
    const image = '<img src="photo.png">'
    expect(chunkHtml(image.repeat(3), {maxBytes: 50})).toEqual([image.repeat(2), image])
    const createDetails = (body) => `<details><summary>Sum</summary>${body}</details>`
    expect(chunkHtml(createDetails('one two six'), {maxBytes: 48})).toEqual([
      createDetails('one two'),
      createDetails('six')
    ])
  })

  test('removes empty nodes at the start and end of a chunk to meet the limit', () => {
    const comment = `<!--${'x'.repeat(99)}-->`
    for (const padding of [
      ' '.repeat(99),
      comment,
      '<a id="n"></a>'.repeat(5),
      '<p></p>'.repeat(9)
    ]) {
      expect(chunkHtml(`${padding}<p>one two</p>${padding}`, {maxBytes: 50})).toEqual([
        '<p>one two</p>'
      ])
    }
  })

  test.each([
    [`<p>a</p><p><img src="${'x'.repeat(99)}"></p>`, 'the `img` element'],
    [`<p>a <a href="${'x'.repeat(99)}">b</a></p>`, 'the `a` element'],
    [`<svg>${'<g></g>'.repeat(20)}</svg>`, 'the `svg` element']
  ])('names the element that exceeds the limit in its error: %#', (html, name) => {
    expect(() => chunkHtml(html, {maxBytes: 60})).toThrow(RangeError)
    expect(() => chunkHtml(html, {maxBytes: 60})).toThrow(name)
    expect(() => chunkHtml(html, {maxBytes: 60})).toThrow('`ignore`')
  })

  test('removes non-rendered nodes that exceed the limit', () => {
    const [largeScript, smallScript] = [200, 5].map(
      (length) => `<script>${'x'.repeat(length)}</script>`
    )
    const createHead = (extraHtml) => `<head><title>Tea</title>${extraHtml}</head>`
    const createPage = (headHtml, body) =>
      `<html>${createHead(headHtml)}<body><p>one</p>${body}<p>two</p></body></html>`
    const hiddenInput = `<input type="hidden" value="${'x'.repeat(200)}">`
    const html = createPage(
      `<style>${'p{}'.repeat(99)}</style>`,
      `${largeScript}${smallScript}<!--${'x'.repeat(200)}-->${hiddenInput}`
    )
    expect(chunkHtml(html, {maxBytes: 150})).toEqual([createPage('', smallScript)])
    expect(
      chunkHtml(`<p>one</p>${smallScript.repeat(50)}<p>two</p>`, {maxBytes: 70}).join('')
    ).toMatch(/^<p>one<.*>two<\/p>$/)
  })
})

test('chunkHtml counts the newlines of unwrapped blocks, also around images', () => {
  const html = '<p>one</p><p><img src="a"></p><p><img src="b"></p><p>two</p>'
  const chunks = chunkHtml(html, {size: 7, preserveWhitespace: true, unwrap: 'p'})
  expect(chunks).toEqual(['one\n<img src="a">\n<img src="b">', 'two'])
})

test('chunk and chunkHtml apply `within`, `ignore`, `unwrap`, `baseUrl` and `prose`', () => {
  const html = '<nav>Menu</nav><main><p>See <a href="a">the map</a><i>!</i></p><p>now</p></main>'
  const options = {size: 11, within: 'main', ignore: 'i', unwrap: 'p', baseUrl: '/x/'}
  expect(chunkHtml(html, options)).toEqual(['See <a href="/x/a">the map</a>', 'now'])

  const page = parse(readFixture('pages/news.html'))
  const sizes = chunk(page, {size: 20, unit: 'word', prose: true}).map((chunkItem) =>
    measure(chunkItem, {unit: 'word'})
  )
  expect(sizes.reduce((sum, size) => sum + size)).toBe(measure(page, {unit: 'word', prose: true}))
})

test('chunk and chunkHtml require a limit and name each unsupported option', () => {
  expect(() => chunkHtml('a')).toThrow(/`size` or `maxBytes`/)
  expect(() => chunk('a', {})).toThrow(/`size`/)
  expect(() => chunk('a', {size: 0})).toThrow(RangeError)
  expect(() => chunk('a', {size: 1, ignore: 'b'})).toThrow(/`ignore`/)
  for (const name of [
    'ellipsis',
    'readMore',
    'position',
    'marker',
    'threshold',
    'maxCharacterAdd'
  ]) {
    expect(() => chunkHtml('a', {size: 1, [name]: 1})).toThrow(`\`${name}\``)
  }
})

describe('chunk invariants for random input', () => {
  const options = fc.record({
    size: fc.integer({min: 1, max: 90}),
    unit: random.unit,
    preserveWhitespace: fc.boolean()
  })
  const findImages = (html) => html.match(/<img[^>]*>|<svg>/g) ?? []

  /**
   * Assert that `chunkItem` is within `size`, unless it is an atom or a single grapheme cluster.
   */
  function expectWithinSize(chunkItem, {size, ...options}) {
    const isIndivisible =
      /<(ruby|math)>/.test(typeof chunkItem === 'string' ? '' : stringify(chunkItem)) ||
      measure(chunkItem, {...options, unit: 'character'}) === 1
    if (!isIndivisible) expect(measure(chunkItem, options)).toBeLessThanOrEqual(size)
  }

  test('tree chunks are valid, within `size`, and contain all content exactly once', () => {
    random.checkProperty([random.html, options], (source, userOptions) => {
      let count = 0
      const html = source.replace(/<(a|p|li|td|div|img)\b/g, (tag) => `${tag} id="n${count++}"`)
      const input = deepFreeze(parse(html))
      const chunks = chunk(input, userOptions)
      const joinedHtml = chunks.map(stringify).join('')

      expect(stripWhitespace(chunks.map(getVisibleText).join(''))).toBe(
        stripWhitespace(getVisibleText(input))
      )
      expect(findImages(joinedHtml)).toEqual(findImages(stringify(input)))
      const ids = joinedHtml.match(/ id="\w+"/g) ?? []
      expect(ids).toEqual([...new Set(ids)])

      for (const chunkItem of chunks) {
        expectWithinSize(chunkItem, userOptions)
        expect(
          stripWhitespace(getVisibleText(chunkItem)) + findImages(stringify(chunkItem))
        ).not.toBe('')
        // `rehype-stringify` drops the leading newline of a `pre`.
        if (!/<pre>\n/.test(stringify(chunkItem)))
          expect(stripPositionAndData(parse(stringify(chunkItem)))).toEqual(
            stripPositionAndData(chunkItem)
          )
      }
    })
  })

  test('HTML chunks are within `maxBytes` and `size`', () => {
    random.checkProperty(
      [random.html, fc.integer({min: 220, max: 500}), fc.integer({min: 9, max: 200})],
      (html, maxBytes, size) => {
        const chunks = chunkHtml(html, {maxBytes, size})
        expect(
          stripWhitespace(chunks.map((chunkItem) => getVisibleText(parse(chunkItem))).join(''))
        ).toBe(stripWhitespace(getVisibleText(parse(html))))
        expect(findImages(chunks.join(''))).toEqual(findImages(html))
        for (const chunkItem of chunks) {
          expect(Buffer.byteLength(chunkItem)).toBeLessThanOrEqual(maxBytes)
          expect(measure(parse(chunkItem))).toBeLessThanOrEqual(size)
        }
      },
      150
    )
  })

  test('string chunks are within `size` and contain all text exactly once', () => {
    random.checkProperty(
      [random.text, options, random.breakOptions],
      (value, {size, unit}, {protect, ...breakOptions}) => {
        const chunks = chunk(value, {size, unit, ...breakOptions})
        expect(stripWhitespace(chunks.join(''))).toBe(stripWhitespace(value))
        for (const chunkItem of chunks) {
          expect(stripWhitespace(chunkItem)).not.toBe('')
          expectWithinSize(chunkItem, {size, unit, locale: breakOptions.locale})
        }
      }
    )
  })
})

test('chunkHtml does not pad the chunks of a 300-cell row with empty cells', () => {
  const chunks = chunkHtml(`<table><tr>${'<td>tea</td>'.repeat(300)}</tr></table>`, {size: 7})
  expect(new Set(chunks)).toEqual(
    new Set(['<table><tbody><tr><td>tea</td><td>tea</td></tr></tbody></table>'])
  )
  expect(chunks).toHaveLength(150)
})

test('chunk breaks at the matches of a `breakAt` RegExp', () => {
  const options = {size: 16, breakAt: /;/, maxCharacterStrip: 16}
  expect(chunk('red tea;green tea;black tea', options)).toEqual([
    'red tea;',
    'green tea;',
    'black tea'
  ])
})

test.each([
  [200, true],
  [201, false]
])('chunkHtml pads a split row of %i cells with empty cells: %s', (count, isPadded) => {
  const chunks = chunkHtml(`<table><tr>${'<td>Tea'.repeat(count)}</table>`, {size: 400})
  expect(chunks.join('').includes('<td></td>')).toBe(isPadded)
})

test.each([
  [200, true],
  [201, false]
])('chunkHtml repeats a header of %i cells: %s', (count, isRepeated) => {
  const html = `<table><tr>${'<th>A'.repeat(count)}${'<tr><td>Green tea'.repeat(90)}</table>`
  expect(chunkHtml(html, {size: 900})[1].includes('<th>')).toBe(isRepeated)
})

test.each([
  [200, true],
  [201, false]
])('chunkHtml repeats a `rowspan` cell for a row of %i cells: %s', (count, isKept) => {
  const html = `<table><tr><td rowspan="2" class="span">Pot<tr>${'<td>Tea'.repeat(count)}</table>`
  expect(chunkHtml(html, {size: 400})[1].includes('class="span"')).toBe(isKept)
})

test('chunk does not shorten a chunk that a `unit` function measures as exactly `size`', () => {
  const unit = (text) => text.match(/\w+/g)?.length ?? 0
  expect(chunk('one two six ten', {size: 2, unit})).toEqual(['one two', 'six ten'])
})

test('chunkHtml with only `maxBytes` does not measure the text with `unit`', () => {
  const measuredTexts = []
  const unit = (text) => measuredTexts.push(text) && text.length
  expect(chunkHtml('<p>Green tea and black tea</p>', {maxBytes: 20, unit})).toHaveLength(2)
  expect(measuredTexts.join('')).not.toContain('black')
})

test('chunk reads each table row a number of times independent of the row count', () => {
  function countReadsPerRow(count) {
    const tree = parse(
      `<table>${'<tr><td rowspan="2">Tea<td>One</tr>\n<tr><td>Two</tr>\n'.repeat(count)}</table>`
    )
    let readCount = 0
    for (const row of tree.children[0].children[0].children) {
      const {children} = row
      if (children) Object.defineProperty(row, 'children', {get: () => ++readCount && children})
    }
    chunk(tree, {size: 12})
    return readCount / count
  }
  expect(countReadsPerRow(60)).toBeLessThan(countReadsPerRow(10) * 1.2)
})
