import {h} from 'hastscript'
import {excerpt, split, truncate} from 'rehype-abridge'
import {truncateHtml} from 'rehype-abridge/html'
import {describe, expect, test} from 'vitest'
import {excerptToHtml, parse, stringify} from '../support/html.js'

describe('table and list repair', () => {
  const truncateRows = (html, options) =>
    truncateHtml(`<table>${html}</table>`, options).replace(/<\/?t(able|body)>|<\/t[dr]>/g, '')
  const rowsWithRowspan = '<tr class="x"><td>a<td rowspan="3">b<td>c<tr><td>d<td>e<tr><td>f<td>g'

  test('truncateHtml and split preserve cell columns when rows are removed', () => {
    expect(truncateRows(rowsWithRowspan, {ignore: '.x'})).toBe(
      '<tr><td>d<td rowspan="2"><td>e<tr><td>f<td>g'
    )
    expect(truncateRows(rowsWithRowspan, {size: 3, position: 'start'})).toBe('<tr><td>…f<td><td>g')
    expect(truncateRows(rowsWithRowspan, {size: 8, position: 'middle'})).toBe(
      '<tr class="x"><td>a<td rowspan="2">b…<td><tr><td>f<td>g'
    )
    expect(stringify(split(parse(`<table>${rowsWithRowspan}`), {size: 9}).rest)).toContain(
      '<td>f</td><td></td>'
    )
  })

  test('truncate repairs rows that are direct children of `table`, as in JSX', () => {
    const firstRow = h('tr', h('td', {rowSpan: 2}, 'a'), h('td', 'b'))
    expect(
      stringify(truncate(h('table', firstRow, h('tr', h('td', 'c'))), {ignore: firstRow}))
    ).toBe('<table><tr><td></td><td>c</td></tr></table>')
  })

  test('truncate retains the caption when all rows are ignored', () => {
    const table = h('table', h('caption', 'Tides'), h('tr', h('td', 'a')))
    expect(stringify(truncate(table, {ignore: 'tr'}))).toBe(
      '<table><caption>Tides</caption></table>'
    )
  })

  test('truncate preserves the numbering of an `ol` without `properties`', () => {
    const list = {type: 'element', tagName: 'ol', children: [h('li', 'Boil'), h('li', 'Pour')]}
    expect(stringify(truncate(list, {size: 4, position: 'start'}))).toBe(
      '<ol start="2"><li>Pour</li></ol>'
    )
  })
})

describe('node removal', () => {
  test('excerpt removes elements emptied by `ignore`, but retains cells and spaces', () => {
    const html =
      '<p>a<a> <img></a>b</p><figure>\n<img>\n</figure><table><tr><td><img></td><td>c</td></tr></table>'
    expect(excerptToHtml(html, {ignore: 'img'})).toBe(
      '<p>a b</p><table><tbody><tr><td></td><td>c</td></tr></tbody></table>'
    )
  })

  test('excerpt separates the words around an ignored block', () => {
    expect(excerpt(parse('sun<div>ad</div>flower'), {ignore: 'div'})).toMatchObject({
      text: 'sun flower',
      kept: 10
    })
  })

  test('excerpt retains a footnote reference only if its definition is retained', () => {
    const html =
      '<p>Tea<sup class="footnote-ref"><a href="#n%C3%A9">1</a></sup> is hot</p><aside id="né">Very hot</aside>'
    expect(excerptToHtml(html, {size: 16})).toContain('footnote-ref')
    expect(excerptToHtml(html, {size: 10})).toBe('<p>Tea is hot…</p>')
    expect(excerptToHtml(html, {ignore: 'aside'})).toBe('<p>Tea is hot</p>')
  })
})
