import fc from 'fast-check'
import {h} from 'hastscript'
import {excerpt, split} from 'rehype-abridge'
import {truncateHtml} from 'rehype-abridge/html'
import {expect, test} from 'vitest'
import {deepFreeze, parse, stringify} from '../support/html.js'
import * as random from '../support/random.js'

test.each([
  [
    '<p>a<br>b</p><script>go()</script><style>p{}</style><p hidden>no</p><svg><text>no</text></svg>',
    '*',
    'a b'
  ],
  ['a<b><div>b</div></b>c', 'div', 'a <b>b</b> c'],
  ['<table><tr><td>a<td>b</table>', 'table', 'a b'],
  ['<table><tr><td>a<tr><td>b</table>', 'td', 'a b'],
  ['<details><summary>a</summary>no</details><textarea>no</textarea>', '*', 'a'],
  ['<picture><source srcset="a"><img src="b"></picture>', 'picture', '<img src="b">'],
  [
    '<h2>Tea<a href="#t">#</a></h2><img alt="🎉"> <math><msup><mi>x</mi><mn>2</mn></msup></math>',
    '*',
    'Tea 🎉 x^2'
  ],
  ['<p>東京</p>\n<p>大阪</p>', 'p', '東京 大阪'],
  ['<p>one</p><div hidden>x</div><p>two</p>', 'p', 'one <div hidden>x</div>two'],
  ['<details><summary>a</summary>no</details>', 'summary', 'a'],
  ['<h2>Tea<a href="#t">#</a></h2>', 'h2', 'Tea'],
  ['<ruby>山<rt>やま</rt></ruby>', 'ruby', '山'],
  ['<xmp><b>&</xmp>', 'xmp', '&lt;b>&amp;']
])('truncateHtml returns the expected HTML for %s with `unwrap` %s', (html, unwrap, expected) => {
  expect(truncateHtml(html, {unwrap})).toBe(expected)
})

test('split applies an `unwrap` node to `head` and `rest` but not to `readMore`', () => {
  const link = h('a', 'one two')
  const {head, rest} = split(h('p', link), {unwrap: link, size: 4, readMore: h('a', '>')})
  expect([head, rest].map(stringify)).toEqual(['<p>one<a>></a></p>', '<p>two</p>'])
})

test('`unwrap` removes all matching tags and preserves the visible text', () => {
  const tagNames = fc.subarray(
    'a b p h2 ul li table caption tr br span div style details summary ruby math img'.split(' ')
  )
  const edgeCaseHtml = fc.constantFrom(
    '<p>東京</p>\n<p>\n<b> 大阪\n</b></p>',
    '京<br>\n都',
    '<pre>東\n<b>京</b>\n都</pre>',
    '<div hidden>x</div>',
    '<br hidden>',
    '<p>one&nbsp;</p>',
    '<details><summary>Sum</summary>folded</details>',
    '<details open><summary>Sum</summary>shown</details>',
    '<h2>Tea<a href="#tea">#</a></h2>',
    '<table><caption>Cap</caption><tr><td>cell</td></tr></table>'
  )
  const html = fc.array(fc.oneof(random.html, edgeCaseHtml, edgeCaseHtml), {maxLength: 5})
  const getNormalizedText = (tree) =>
    excerpt(tree, {size: Infinity})
      .text.replace(/[ \n]+/g, ' ')
      .trim()

  random.checkProperty(
    [html, tagNames, random.size, random.position],
    (parts, unwrap, size, position) => {
      const input = deepFreeze(parse(parts.join('')))
      const {tree} = excerpt(input, {size, position, unwrap})
      expect(getNormalizedText(parse(stringify(tree)))).toBe(
        getNormalizedText(excerpt(input, {size, position}).tree)
      )
      for (const name of unwrap) expect(stringify(tree)).not.toMatch(new RegExp(`<${name}[ >]`))
    }
  )
})

test('`unwrap` returns the same result for a tag name and an equivalent predicate', () => {
  const html =
    '<dl><div><dt>Tea</dt><dd>Green</dd></div></dl><ul><li><a href="/">Pot</a></li></ul>' +
    '<details open><summary>Why</summary>So<sup><a href="#n">1</a></sup></details>' +
    '<table><caption>Times</caption><colgroup><col></colgroup><thead><tr><th>Tea</th></tr></thead>' +
    '<tbody><tr><td>3</td></tr></tbody><tfoot><tr><td>4</td></tr></tfoot></table><p id="n">Note</p>'
  for (const name of new Set(html.match(/(?<=<)\w+/g))) {
    const unwrap = ({tagName}) => tagName === name
    expect(truncateHtml(html, {unwrap: name}), name).toBe(truncateHtml(html, {unwrap}))
  }
})
