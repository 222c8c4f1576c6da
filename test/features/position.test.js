import {h} from 'hastscript'
import {truncateHtml} from 'rehype-abridge/html'
import {describe, expect, test} from 'vitest'
import {excerptToHtml} from '../support/html.js'

describe('position', () => {
  test('`start` retains the document `head` and the list numbering', () => {
    expect(
      excerptToHtml('<!doctype html><title>T</title><ol><li>one</li><li>two</li></ol>', {
        size: 4,
        position: 'start'
      })
    ).toBe(
      '<!doctype html><html><head><title>T</title></head><body><ol start="2"><li>…two</li></ol></body></html>'
    )
  })

  test('`middle` splits a link around an ellipsis node', () => {
    expect(
      excerptToHtml('<a id="a">one two three</a>', {
        size: 9,
        position: 'middle',
        ellipsis: h('a', '…')
      })
    ).toBe('<a id="a">one</a><a>…</a><a>three</a>')
  })

  test('`middle` preserves list numbering and table columns', () => {
    const options = {size: 3, position: 'middle'}
    expect(excerptToHtml('<ol><li>a</li><li>bbb</li><li>c</li></ol>', options)).toBe(
      '<ol><li>a…</li><li value="3">c</li></ol>'
    )
    expect(excerptToHtml('<table><tr><td>a</td><td>bbb</td><td>c</td></tr></table>', options)).toBe(
      '<table><tbody><tr><td>a…</td><td></td><td>c</td></tr></tbody></table>'
    )
  })
})

test('`position: start` excludes a hidden item from the list numbering', () => {
  expect(truncateHtml('<ol><li>a<li hidden>b<li>c</ol>', {size: 1, position: 'start'})).toBe(
    '<ol start="2"><li>…c</li></ol>'
  )
})
