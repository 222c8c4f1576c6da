import {h} from 'hastscript'
import {excerpt} from 'rehype-abridge'
import {truncateHtml} from 'rehype-abridge/html'
import {describe, expect, test} from 'vitest'
import {excerptToHtml, stringify} from '../support/html.js'
import {fromMdx} from '../support/mdx.js'

describe('reading `omitted` in a `readMore` function throws no internal signal', () => {
  function readMore(counts) {
    try {
      return ` +${counts.omitted}`
    } catch (error) {
      return ` caught ${String(error)}`
    }
  }

  test('for partially parsed HTML', () => {
    const html = `<p>One two</p>${'<p>word</p>'.repeat(500)}`
    expect(truncateHtml(html, {size: 3, readMore})).toBe('<p>One… +2504</p>')
  })

  test('for a tree with MDX after the cut', () => {
    const tree = fromMdx(`One two\n\n${'word\n\n'.repeat(499)}<Note>word</Note>`)
    expect(stringify(excerpt(tree, {size: 3, readMore}).tree)).toBe('<p>One… +2504</p>')
  })
})

describe('readMore', () => {
  const link = h('a', 'More')
  test.each([
    ['<h2>one two</h2>', link, '<h2>one…</h2><a>More</a>'],
    ['<ul><li><i>one two</i></li></ul>', link, '<ul><li><i>one…</i><a>More</a></li></ul>'],
    [
      '<table><tr><td>one two</td></tr></table>',
      link,
      '<table><tbody><tr><td>one…</td></tr></tbody></table><a>More</a>'
    ],
    ['<div><p>one two</p></div>', h('p', 'More'), '<div><p>one…</p><p>More</p></div>'],
    ['<ul><li>one two</li></ul>', h('p', 'More'), '<ul><li>one…</li></ul><p>More</p>'],
    [
      '<details><summary>one two</summary></details>',
      link,
      '<details><summary>one…</summary></details><a>More</a>'
    ],
    ['<a><p>one two</p></a>', link, '<a><p>one…</p></a><a>More</a>'],
    ['<p>one two</p>', ' <b>', '<p>one… &lt;b></p>']
  ])('is inserted at a valid position in %s', (html, readMore, expected) => {
    expect(excerptToHtml(html, {size: 4, readMore})).toBe(expected)
  })

  test('receives `kept` and `omitted` if it is a function', () => {
    const readMore = ({kept, omitted}) => ` ${kept} read, +${omitted} words`
    expect(excerptToHtml('<p>a b c</p><p>d e</p>', {unit: 'word', size: 2, readMore})).toBe(
      '<p>a b… 2 read, +3 words</p>'
    )
  })
})

test('excerpt with `countEllipsis` fits the result of an `ellipsis` function within `size`', () => {
  const options = {size: 14, countEllipsis: true, ellipsis: ({omitted}) => ` +${omitted}`}
  expect(excerptToHtml('<p>Rain falls all day and night</p>', options)).toBe(
    '<p>Rain falls +18</p>'
  )
})

test('`baseUrl` does not resolve the links in `ellipsis` and `readMore`', () => {
  const [ellipsis, readMore] = [h('a', {href: '#all'}, '…'), h('a', {href: 'more'}, 'More')]
  expect(excerpt(h('p', 'one two'), {size: 4, baseUrl: '/tea/', ellipsis, readMore}).tree).toEqual(
    h('p', 'one', ellipsis, readMore)
  )
})

test.each([
  ['<p>Rain falls all day</p>', '<p>Rain<i class="dots"></i> More</p>'],
  ['<p>Rain</p><p>Snow falls</p>', '<p>Rain<i class="dots"></i> More</p>'],
  ['<p><b>Rain falls</b> all day</p>', '<p><b>Rain<i class="dots"></i></b> More</p>'],
  ['<p><a>Rain falls</a> all day</p>', '<p><a>Rain</a><i class="dots"></i> More</p>']
])('excerpt inserts `readMore` after an ellipsis element without text: %s', (html, expected) => {
  expect(excerptToHtml(html, {size: 6, ellipsis: h('i.dots'), readMore: ' More'})).toBe(expected)
})
