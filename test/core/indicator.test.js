import {h} from 'hastscript'
import {excerpt, snippet, truncateText} from 'rehype-abridge'
import {fitLines} from 'rehype-abridge/lines'
import {describe, expect, test, vi} from 'vitest'
import {excerptToHtml, getExcerptText, stringify} from '../support/html.js'

const [LRM, RLM] = ['\u200e', '\u200f']

test.each([
  ['<p>ראו את example.org היום</p>', {size: 19}, `ראו את example.org…${LRM}`],
  ['<p dir="rtl">example.org היום</p>', {size: 12}, `example.org…${LRM}`],
  ['<p>We say שלום לכם here</p>', {size: 12}, `We say שלום…${RLM}`],
  ['<p>ראו את example.org היום</p>', {size: 16, position: 'start'}, `${LRM}…example.org היום`],
  ['<p>ראו את זה היום</p>', {size: 7}, 'ראו את…'],
  ['<p dir="rtl"><a dir="ltr">one two</a></p>', {size: 4}, 'one…'],
  ['<p>שלום</p><p>one two</p>', {size: 9}, 'שלום one…'],
  ['<p>a \u2067אב \u202aone two\u202c\u2069</p>', {size: 11}, 'a \u2067אב \u202aone…\u202c\u2069']
])(
  'excerptHtml gives the ellipsis the direction of the adjacent text in %s',
  (html, options, expected) => {
    expect(getExcerptText(html, options)).toBe(expected)
  }
)

test('excerpt returns only the ellipsis, outside any list, if the first atom exceeds `size`', () => {
  expect(excerptToHtml('<p><button>Press here</button></p>', {size: 5})).toBe('<p>…</p>')
  expect(excerptToHtml('<ul><li>Red plums</li></ul>', {size: 5, atomic: 'li'})).toBe('…')
})

test('excerpt appends the ellipsis to the text of a fully retained block', () => {
  expect(excerptToHtml('<ul><li>Figs\n</li><li>Red plums</li></ul>', {size: 9, atomic: 'li'})).toBe(
    '<ul><li>Figs…</li></ul>'
  )
})

describe('excerpt with an element as input', () => {
  const link = h('a', 'More')

  test.each([
    [
      'inserts `readMore` into the last item if the input is a list',
      h('ul', h('li', 'Red plums')),
      {size: 3, readMore: h('p', 'More')},
      '<ul><li>Red…<p>More</p></li></ul>'
    ],
    [
      'inserts `readMore` into the last cell if the input is a table',
      h('table', h('tbody', h('tr', h('td', 'Red plums')))),
      {size: 3, readMore: link},
      '<table><tbody><tr><td>Red…<a>More</a></td></tr></tbody></table>'
    ],
    [
      'inserts `readMore` after a heading inside an inline element',
      h('span', h('h2', 'Red plums')),
      {size: 3, readMore: link},
      '<span><h2>Red…</h2><a>More</a></span>'
    ]
  ])('%s', (_, tree, options, expected) => {
    expect(stringify(excerpt(tree, options).tree)).toBe(expected)
  })

  test('includes the ellipsis in `text` if no list item is retained', () => {
    expect(excerpt(h('ul', h('li', 'Red plums')), {size: 3, atomic: 'li'}).text).toBe('…')
  })
})

describe('indicators that depend on the cut', () => {
  const text = 'Rain falls all day and night'

  test('truncateText reserves width in `fit` for the result of a `readMore` function', () => {
    const fit = fitLines({lines: 1, width: 20})
    const readMore = ({omitted}) => ` ${omitted} more`
    expect(truncateText(text, {fit, readMore})).toBe('Rain falls… 18 more')
  })

  test('truncateText calls an `ellipsis` function once if `countEllipsis` is false', () => {
    const ellipsis = vi.fn(({omitted}) => ` +${omitted}`)
    expect(truncateText(text, {size: 10, ellipsis, countEllipsis: false})).toBe('Rain falls +18')
    expect(ellipsis).toHaveBeenCalledOnce()
  })

  test('snippet stays within `size` if only one ellipsis needs a directional mark', () => {
    const source = 'We walk and talk and then we say שלום לכם חברים to all of them'
    for (let size = 10; size < source.length; size++) {
      const result = snippet(source, 'say', {size, countEllipsis: true})
      expect(result.text).toContain('say')
      expect(result.text.length, result.text).toBeLessThanOrEqual(size)
    }
  })
})

test('excerpt inserts `readMore` into a paragraph whose parent has an unknown node type', () => {
  const tree = {type: 'root', children: [{type: 'callout', children: [h('p', 'Red plums')]}]}
  expect(excerpt(tree, {size: 3, readMore: ' More'}).tree.children).toEqual([
    {type: 'callout', children: [h('p', 'Red… More')]}
  ])
})
