import {h} from 'hastscript'
import {excerpt, truncateText} from 'rehype-abridge'
import {describe, expect, test} from 'vitest'
import {excerptToHtml, getExcerptText} from '../support/html.js'

test.each([
  ['Home | Documentation', {size: 9}, 'Home…'],
  ['Home / Documentation', {size: 9}, 'Home…'],
  ['Home · Documentation', {size: 6, ellipsis: ''}, 'Home'],
  ['Documentation • Home', {size: 8, position: 'start'}, '…Home'],
  ['The |x| notation', {size: 9}, 'The |x|…']
])('truncateText removes a separator next to the cut in %s', (text, options, expected) => {
  expect(truncateText(text, options)).toBe(expected)
})

describe('break selection in HTML', () => {
  test.each([
    ['<p>Look in src/lib now</p>', {size: 12}, 'Look in…'],
    ['<p>See src/lib/core now</p>', {size: 10, position: 'start'}, '…now'],
    ['<p>请用 今天发送e-mail给我</p>', {size: 10}, '请用 今天发送…'],
    ['<p>It fell by 50% today</p>', {size: 13}, 'It fell by…'],
    ['<p>One.</p><h2>Part</h2><h3>Sub</h3><p>Internationalization</p>', {size: 20}, 'One…'],
    ['<p>One.</p><h2>Part</h2><p>Two.</p>', {size: 2, unit: 'block'}, 'One.'],
    ['<p>One.</p><dl><dt>Term</dt><dd>Explanation</dd></dl>', {size: 14}, 'One…'],
    ['<p>One.</p><h2>Part</h2><p>Two.</p>', {size: 9, maxCharacterStrip: 3}, 'One. Part…'],
    [
      '<p>One.</p><figure><img><figcaption>A pot</figcaption></figure>Afterwards',
      {size: 12},
      'One. A pot…'
    ],
    ['<pre>a = 1;<br>b = 2;<br>c = 3;</pre>', {size: 17}, 'a = 1; b = 2;…'],
    ['<pre>a = 1;\nb = 2;\nc = 3;</pre>', {size: 10, position: 'start'}, '…c = 3;']
  ])('excerptHtml cuts %s with %o at the preferred break', (html, options, expected) => {
    expect(getExcerptText(html, options)).toBe(expected)
  })
})

describe('break selection in text', () => {
  test.each([
    ['It costs $500 a day', 11, 'It costs…'],
    ['She said "hello there"', 12, 'She said…'],
    ['She said "hello" twice', 18, 'She said "hello"…'],
    ['Er sagte „ja“ dazu', 15, 'Er sagte „ja“…'],
    ['Il dit «\u00a0bonjour\u00a0» ici', 12, 'Il dit…'],
    ['Really? Nobody knew', 10, 'Really?…'],
    ['Wait — nobody knew', 9, 'Wait…'],
    ['Up 50% since May', 9, 'Up 50%…'],
    ['Write to me@example.org today', 15, 'Write to…'],
    [
      'See https://example.org/a-long-path/that-goes/on',
      45,
      'See https://example.org/a-long-path/that-goes…'
    ],
    ['他说：「今天天气很好」', 5, '他说…'],
    ['مرحبا، كيف حالك', 8, 'مرحبا…'],
    [`Title ${'-'.repeat(80)}`, 50, `Title ${'-'.repeat(44)}…`]
  ])('excerpt cuts %s with size %i at the preferred break', (text, size, expected) => {
    expect(excerpt(h('p', text), {size}).text).toBe(expected)
  })

  test('excerpt finds a word boundary in text without spaces without reading the last node', () => {
    const tree = h(
      'p',
      Array.from({length: 200}, () => h('span', '我们去公园散步'))
    )
    Object.defineProperty(tree.children, 199, {get: () => expect.unreachable()})
    expect(excerpt(tree, {size: 4}).text).toBe('我们去…')
  })

  test('truncateText breaks at a `breakAt` match with a leading space when `unit` is `word`', () => {
    const options = {size: 3, unit: 'word', breakAt: / \| /}
    expect(truncateText('Home page | Tide tables | About', options)).toBe('Home page…')
  })

  test('excerpt does not throw on a malformed `lang` attribute', () => {
    expect(excerptToHtml('<p lang="not a tag">今天天气很好我们</p>', {size: 7})).toBe(
      '<p lang="not a tag">今天天气很好…</p>'
    )
  })
})
