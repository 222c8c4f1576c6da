import {h} from 'hastscript'
import {split, truncate} from 'rehype-abridge'
import {describe, expect, test} from 'vitest'
import {stringify} from '../support/html.js'
import {processMarkdown} from '../support/plugin.js'

test('split preserves the props of a component in a reopened raw tag', () => {
  const [startTag, endTag] = ['<Note id="a">', '</Note>'].map((value) => ({type: 'raw', value}))
  const tree = {type: 'root', children: [startTag, {type: 'text', value: 'one two'}, endTag]}
  expect(stringify(split(tree, {size: 4}).rest)).toBe('<Note id="a">two</Note>')
})

describe('raw HTML', () => {
  test.each([
    ['A <b>bold move</b> here', {size: 7}, '<p>A <b>bold…</b></p>'],
    ['A <b>bold move</b> here', {size: 10, position: 'start'}, '<p><b>…move</b> here</p>'],
    ['Hi <script>a b c d</script> you there', {size: 7}, '<p>Hi <script>a b c d</script> you…</p>'],
    ['A <a href=/x/>bold move</a> here', {size: 7}, '<p>A <a href=/x/>bold…</a></p>'],
    [
      'A <style-guide>bold move</style-guide>',
      {size: 7},
      '<p>A <style-guide>bold…</style-guide></p>'
    ],
    ['<p>a<p>b</p>\n\nOne two', {size: 4}, '<p>a<p>b</p>\n<p>One…</p>'],
    [
      '<ul><li>a<li title="<b>">\n\nOne two',
      {size: 4},
      '<ul><li>a<li title="<b>">\n<p>One…</p></li></ul>'
    ],
    ['A <svg><path/></svg><i/>bold move', {size: 7}, '<p>A <svg><path/></svg><i/>bold…</i></p>'],
    ['A <Note>bold move</Note>', {size: 7}, '<p>A <Note>bold…</Note></p>'],
    ['one<br>two three', {size: 8}, '<p>one<br>two…</p>'],
    [
      '<div>\n\none two six\n\n</div>',
      {size: 7, position: 'middle'},
      '<div>\n<p>one…six</p>\n</div>'
    ],
    ['<details>\n\nOne two\n\n</details>', {size: 4}, '<details>\n<p>One…</p></details>'],
    ['Use <br>\\<hr> and more', {size: 12}, '<p>Use <br>&#x3C;hr> and…</p>'],
    ['<script>"<i>"</script>\n\nOne two', {size: 4}, '<script>"<i>"</script>\n<p>One…</p>'],
    [
      'One\n\n<div>\n<img src=a>\n<!-- more -->\n</div>\n\nTwo',
      {marker: true},
      '<p>One</p>\n<div>\n<img src=a>\n</div>'
    ]
  ])(
    'the plugin balances the tags in %j and recommends `rehype-raw`',
    (source, options, expected) => {
      const file = processMarkdown(source, options)
      expect(String(file)).toBe(expected)
      expect(file.messages.map(String)).toEqual([expect.stringContaining('rehype-raw')])
    }
  )

  test('the plugin reports no file message if the only raw node is a marker', () => {
    const file = processMarkdown('One\n\n<!-- more -->\n\nTwo', {marker: true})
    expect([String(file), file.messages]).toEqual(['<p>One</p>', []])
  })
})

test('split reopens a tag in `rest` that starts in the same raw node as the marker', () => {
  const [before, after] = ['a', 'b'].map((value) => ({type: 'text', value}))
  const tree = {
    type: 'root',
    children: [before, {type: 'raw', value: '<div><!--more--><hr>'}, after]
  }
  expect(stringify(split(tree, {marker: true}).rest)).toBe('<div><hr>b')
})

describe('a raw tag at a cut', () => {
  /** Create a root with a `raw` node for each tag in `values` and a `text` node for the others. */
  const createRawTree = (...values) => ({
    type: 'root',
    children: values.map((value) => ({type: value.startsWith('<') ? 'raw' : 'text', value}))
  })

  test('is closed before a middle cut and reopened after it', () => {
    const tree = createRawTree('<b>', 'one two', '</b>', ' six ', '<i>', 'ten red', '</i>')
    expect(stringify(truncate(tree, {size: 7, position: 'middle', ellipsis: '…'}))).toBe(
      '<b>one…</b><i>red</i>'
    )
  })

  test('is reopened in `rest` even if it has no end tag', () => {
    expect(stringify(split(createRawTree('<b>', 'one two'), {size: 4}).rest)).toBe('<b>two')
  })

  test('is closed before an `ellipsis` node, so that links do not nest', () => {
    const tree = createRawTree('<a>', 'one two', '</a>')
    expect(stringify(truncate(tree, {size: 4, ellipsis: h('a', '…')}))).toBe('<a>one</a><a>…</a>')
  })
})
