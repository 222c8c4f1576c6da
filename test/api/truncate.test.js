import fc from 'fast-check'
import {toString as getTextContent} from 'hast-util-to-string'
import {truncate as peerTruncate} from 'hast-util-truncate'
import {h} from 'hastscript'
import {excerpt, truncate} from 'rehype-abridge'
import {describe, expect, test} from 'vitest'
import {excerptToHtml, parse, stringify} from '../support/html.js'
import {checkProperty} from '../support/random.js'

describe('truncate compared with hast-util-truncate', () => {
  const prose =
    'Low tide came early that day, and the boats lay on their sides. Nobody hurried; the contented ' +
    'gulls had the mud to themselves, as they do, until the water came back over the flats at dusk.'

  test('returns the same result for plain prose at every `size`', () => {
    const tree = parse(`<p>${prose}</p>`)
    for (let size = 1; size <= prose.length + 1; size++) {
      expect(truncate(tree, {size}), `size ${size}`).toEqual(peerTruncate(tree, {size}))
    }
    expect(truncate(tree)).toEqual(peerTruncate(tree))
  })

  test('returns the same result with `ellipsis`', () => {
    const words = fc.array(fc.stringMatching(/^[a-zé]{1,12}$/), {minLength: 1})
    checkProperty([words, fc.nat(60)], (wordList, size) => {
      const tree = h('p', wordList.join(' '))
      expect(truncate(tree, {size, ellipsis: '…'})).toEqual(
        peerTruncate(tree, {size, ellipsis: '…'})
      )
    })
  })

  test('accepts nodes in `ignore`, and `null` for a default value', () => {
    const ignoredNode = h('i', 'quite ')
    const tree = h('p', h('b', 'It was '), ignoredNode, h('b', 'dark by then'))
    const options = {ignore: [ignoredNode], size: 12, ellipsis: null, maxCharacterStrip: null}
    expect(truncate(tree, options)).toEqual(peerTruncate(tree, options))
    expect(truncate(tree, null)).toEqual(tree)
  })

  test.each([
    ['indentation', '<p>\n      Rain all day</p>', 8, 'Rain all'],
    ['CSS', '<style>p{color:teal}</style><p>Rain all day</p>', 8, 'p{color:teal}Rain all'],
    ['an apostrophe', "<p>Well I don't</p>", 10, 'Well I'],
    ['emoji', '<p>👍🏽👍🏽</p>', 1, '👍🏽'],
    ['a word across elements', '<p>A <b>sun</b>flower</p>', 7, 'A'],
    ['no break within `maxCharacterStrip`', `<p>a ${'x'.repeat(60)}</p>`, 40, `a ${'x'.repeat(38)}`]
  ])('returns a different result for %s', (_, html, size, expected) => {
    expect(getTextContent(truncate(parse(html), {size})).trim()).toBe(expected)
    expect(getTextContent(peerTruncate(parse(html), {size})).trim()).not.toBe(expected)
  })
})

describe('truncate input handling', () => {
  test('accepts a document, an element or a leaf node', () => {
    expect(excerptToHtml('<!doctype html><title>Weather</title><p>Rain all day', {size: 5})).toBe(
      '<!doctype html><html><head><title>Weather</title></head><body><p>Rain…</p></body></html>'
    )
    expect(excerpt(h('b', 'Rain all day'), {size: 5}).tree).toEqual(h('b', 'Rain…'))
    const text = {type: 'text', value: 'Rain all day'}
    expect(truncate(text, {size: 5, ellipsis: h('i', '~')})).toEqual({type: 'text', value: 'Rain~'})
    expect(truncate(text, {size: 0})).toEqual({type: 'text', value: ''})
    expect(truncate({type: 'comment', value: 'x'}, {size: 0})).toEqual({
      type: 'comment',
      value: 'x'
    })
  })

  test('returns a deep copy that preserves `position` and `data`', () => {
    const tree = parse('<p class="a b">Rain <template><b>x</b></template>all day</p>')
    class Note {
      tags = ['x']
    }
    const data = {when: new Date(0), pattern: /x/g, note: new Note(), map: new Map([[1, {}]])}
    data.note.self = data.note
    tree.children[0].data = data
    const collectObjects = (value, visited = new Set()) => {
      if (typeof value !== 'object' || value === null || visited.has(value)) return visited
      visited.add(value)
      for (const child of Object.values(value)) collectObjects(child, visited)
      return visited
    }

    expect(truncate(tree)).toStrictEqual(tree)
    const result = truncate(tree, {size: 9})
    expect(result.children[0].position).toEqual(tree.children[0].position)
    const originals = collectObjects(tree)
    expect([...collectObjects(result)].filter((value) => originals.has(value))).toEqual([])
  })

  test('does not read nodes after the cut', () => {
    const tree = parse('<p>Rain falls all day, and on into the night</p><p>Later</p>')
    Object.defineProperty(tree.children, 1, {get: () => expect.unreachable()})
    expect(stringify(truncate(tree, {size: 12}))).toBe('<p>Rain falls</p>')
    expect(excerpt(tree, {size: 12, ellipsis: ({kept}) => ` [${kept}]`}).text).toBe(
      'Rain falls [10]'
    )
  })

  test('accepts a tree that contains the same node more than once', () => {
    const item = h('li', 'one two')
    expect(stringify(truncate(h('ul', item, item, item), {size: 12}))).toBe(
      '<ul><li>one two</li><li>one</li></ul>'
    )
  })
})
