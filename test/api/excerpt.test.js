import {h} from 'hastscript'
import {excerpt, measure} from 'rehype-abridge'
import {excerptHtml} from 'rehype-abridge/html'
import {expect, test} from 'vitest'
import {parse} from '../support/html.js'

test('excerpt returns `text`, `kept` and `truncated`', () => {
  const tree = parse('<h1>Tea</h1>\n<p>Run <code>brew</code> and wait</p>')
  expect(excerpt(tree, {size: 12, keep: 'code', readMore: ' More'})).toMatchObject({
    text: 'Tea Run brew and…',
    kept: 11,
    truncated: true
  })
  expect(excerpt(tree)).toEqual({tree, text: 'Tea Run brew and wait', kept: 21, truncated: false})
})

const markerNode = {type: 'comment', value: 'more'}

test('measure includes the text after a marker', () => {
  expect(measure(h('p', 'Tea', markerNode, ' time'), {marker: true})).toBe(8)
})

test('excerptHtml fills `size` if long HTML starts with hidden text', () => {
  const html = '<p hidden>Not shown.</p>'.repeat(5) + '<p>Tea time.</p>'.repeat(30)
  expect(excerptHtml(html, {size: 13}).text).toBe('Tea time. Tea…')
})

test('excerpt sets `truncated` to false if `maxCharacterAdd` extends the cut to the whole text', () => {
  const options = {size: 2, unit: 'word', position: 'start', breakAt: 'sentence'}
  expect(excerpt(h('p', 'We left at six.'), {...options, maxCharacterAdd: 30})).toMatchObject({
    text: 'We left at six.',
    truncated: false,
    kept: 4
  })
})

test('excerpt retains the trailing spaces of a tree that fits', () => {
  const tree = h('p', 'Tea\u2003')
  expect(excerpt(tree, {size: 3})).toMatchObject({tree, truncated: false})
})

test('excerpt with `prose` trims Unicode spaces from `text`', () => {
  expect(excerpt(h('p', '\u00a0Tea time\u2003'), {prose: true}).text).toBe('Tea time')
})

test('excerpt with `prose` sets `truncated` if the text ends in a lead-in to removed code', () => {
  const tree = h(null, h('p', 'Run this:'), h('pre', 'brew'))
  expect(excerpt(tree, {prose: true})).toMatchObject({text: 'Run this…', truncated: true})
})

test('excerpt gives a marker precedence over a smaller `size`', () => {
  expect(excerpt(h('p', 'Tea time.', markerNode, ' Go.'), {size: 3, marker: true}).text).toBe(
    'Tea time.'
  )
})
