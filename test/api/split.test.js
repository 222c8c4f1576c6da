import {h} from 'hastscript'
import {excerpt, split} from 'rehype-abridge'
import {describe, expect, test} from 'vitest'
import {parse, posts, stringify} from '../support/html.js'

describe('split keeps punctuation with its word', () => {
  const splitToHtml = (html, options) => Object.values(split(parse(html), options)).map(stringify)

  test.each([
    ['It has <b>stopped</b>. Go on.', 14, ['It has', '<b>stopped</b>. Go on.']],
    ['She said “stop.” Then left.', 15, ['She said', '“stop.” Then left.']],
    ['Pass it ("<i>--all</i>") now', 10, ['Pass it', '("<i>--all</i>") now']],
    ['Il dit « oui » et part', 8, ['Il dit', '« oui » et part']],
    ['Tu viens demain ? Oui.', 15, ['Tu viens', 'demain ? Oui.']],
    ['他说「天气」很好', 5, ['他说', '「天气」很好']],
    ['ذهب إلى البيت، ثم نام', 13, ['ذهب إلى', 'البيت، ثم نام']],
    ['So <math><mi>x</mi></math>, then', 4, ['So', '<math><mi>x</mi></math>, then']],
    ['<pre>f(\n  1\n)</pre>', 6, ['<pre>f(\n  1</pre>', '<pre>)</pre>']]
  ])('in %s', (html, size, expected) => {
    expect(splitToHtml(html, {size})).toEqual(expected)
  })

  test('at a `breakAt` match, unless `maxCharacterStrip` is 0', () => {
    expect(splitToHtml('salt, oil, flour', {size: 12, breakAt: /,/})).toEqual([
      'salt, oil,',
      'flour'
    ])
    expect(splitToHtml('The end.', {size: 7, maxCharacterStrip: 0})).toEqual(['The end', '.'])
  })

  test('at every `size` in the fixture posts', () => {
    for (const tree of posts.map(parse)) {
      for (let size = 20; size < 400; size++) {
        const {head, rest} = split(tree, {size})
        if (rest) expect(excerpt(rest, {size: 9}).text).not.toMatch(/^[.,;:!?)”](?!\w)/)
        expect(excerpt(head, {size: Infinity}).text).not.toMatch(/[(“]$/)
      }
    }
  })
})

describe('split', () => {
  const splitToHtml = (html, options) =>
    Object.values(split(parse(html), options)).map((part) => part && stringify(part))

  test.each([
    ['<p>Short</p>', 9, ['<p>Short</p>', undefined]],
    [
      '<p id="a">Salt, <b>then pepper</b></p>',
      7,
      ['<p id="a">Salt,</p>', '<p><b>then pepper</b></p>']
    ],
    ['<p>Salt (fine)</p>', 7, ['<p>Salt</p>', '<p>(fine)</p>']],
    ['<p>One</p>\n<img><p id="b">two</p>', 4, ['<p>One</p>', '<img><p id="b">two</p>']],
    ['<pre>if x:\n  <b>go</b></pre>', 6, ['<pre>if x:</pre>', '<pre>  <b>go</b></pre>']],
    ['<p id="a">One</p>', 0, ['', '<p id="a">One</p>']],
    [
      '<ol start="3"><li>a</li><li>b</li></ol>',
      1,
      ['<ol start="3"><li>a</li></ol>', '<ol start="4"><li>b</li></ol>']
    ],
    [
      '<ol><li>a</li><li>b c</li></ol>',
      3,
      ['<ol><li>a</li><li>b</li></ol>', '<ol start="2"><li>c</li></ol>']
    ],
    [
      '<ol reversed><li>a</li><li>b</li><li>c</li></ol>',
      1,
      ['<ol reversed start="3"><li>a</li></ol>', '<ol reversed start="2"><li>b</li><li>c</li></ol>']
    ],
    [
      '<table><tr><td>a</td><td id="b">b</td></tr></table>',
      1,
      [
        '<table><tbody><tr><td>a</td><td></td></tr></tbody></table>',
        '<table><tbody><tr><td></td><td id="b">b</td></tr></tbody></table>'
      ]
    ]
  ])('returns `head` and `rest` for %s at size %i', (html, size, expected) => {
    expect(splitToHtml(html, {size})).toEqual(expected)
  })

  test('removes the marker', () => {
    expect(splitToHtml('<p>Salt, <!--more-->pepper</p>', {marker: true})).toEqual([
      '<p>Salt,</p>',
      '<p>pepper</p>'
    ])
  })
})

test('split repeats the `summary` of a reopened `details` in `rest`', () => {
  const tree = parse('<details open><summary id="s">Why</summary><p>One two</p></details>')
  expect(stringify(split(tree, {size: 7}).rest)).toBe(
    '<details open><summary>Why</summary><p>two</p></details>'
  )
})

test('split returns elements for an element, and no `rest` if the input fits', () => {
  expect(split(h('b', 'Tea time'), {size: 4})).toEqual({head: h('b', 'Tea'), rest: h('b', 'time')})
  expect(split(h('b', 'Tea'))).toEqual({head: h('b', 'Tea'), rest: undefined})
})

test('split returns MDX nodes in `rest` for MDX input', () => {
  const createNoteNode = (value) => ({
    type: 'mdxJsxFlowElement',
    name: 'Note',
    attributes: [],
    children: [{type: 'text', value}]
  })
  const {rest} = split({type: 'root', children: [createNoteNode('Tea time')]}, {size: 4})
  expect(rest.children).toEqual([createNoteNode('time')])
})

describe('a footnote reference without its definition', () => {
  const reference = h('a', {href: '#n', dataFootnoteRef: ''}, '1')
  const tree = h('p', 'Tea', reference, ' is hot')

  test('split retains the reference in `head`', () => {
    expect(split(tree, {size: 7}).head).toEqual(h('p', 'Tea', reference, ' is'))
  })

  test('excerpt removes the reference', () => {
    expect(stringify(excerpt(tree, {size: 7}).tree)).toBe('<p>Tea is…</p>')
  })
})
