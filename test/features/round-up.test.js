import fc from 'fast-check'
import {excerpt, measure, truncateText} from 'rehype-abridge'
import {excerptHtml, truncateHtml} from 'rehype-abridge/html'
import {fitLines} from 'rehype-abridge/lines'
import {expect, test} from 'vitest'
import {parse} from '../support/html.js'
import * as random from '../support/random.js'

test.each([
  ['Rain falls, all day', {size: 7, maxCharacterAdd: 3}, 'Rain falls…'],
  ['Rain falls, all day', {size: 7, maxCharacterAdd: 2}, 'Rain…'],
  ['Rain falls all day', {size: 5, maxCharacterAdd: 9}, 'Rain…'],
  ['An e-mail came', {size: 4, maxCharacterAdd: 9, maxCharacterStrip: 0}, 'An e-mail…'],
  ['แมวกินปลาทุกวัน', {size: 4, maxCharacterAdd: 9}, 'แมวกิน…'],
  [
    'It rained. All day. Yes.',
    {size: 3, unit: 'word', breakAt: 'sentence', maxCharacterAdd: 9},
    'It rained. All day.'
  ],
  [
    '<p>One. Two.</p><p>Six.</p>',
    {size: 2, breakAt: 'block', maxCharacterAdd: Infinity},
    'One. Two.'
  ],
  ['one/two/six', {size: 5, breakAt: /\//, maxCharacterAdd: 3}, 'one/two…'],
  ['Rain falls all', {size: 6, position: 'start', maxCharacterAdd: 3}, '…falls all'],
  ['“Rain falls”', {size: 9, position: 'start', maxCharacterAdd: 3}, '“Rain falls”'],
  ['Rain falls all', {size: 7, maxCharacterAdd: 9, fit: fitLines({lines: 1, width: 10})}, 'Rain…']
])('excerptHtml applies `maxCharacterAdd` to %s with %o', (html, options, expected) => {
  expect(excerptHtml(html, options).text).toBe(expected)
})

test('truncateText with `maxCharacterAdd` counts the ellipsis toward `size`', () => {
  expect(truncateText('Rain falls all day', {size: 8, maxCharacterAdd: 3})).toBe('Rain falls…')
  expect(truncateText('Rain falls', {size: 8, maxCharacterAdd: 2})).toBe('Rain falls')
})

test('an excerpt exceeds `size` by at most `maxCharacterAdd` and never exceeds `maxBytes`', () => {
  const options = fc.record({
    size: random.size,
    maxCharacterAdd: fc.nat(30),
    position: random.position
  })

  random.checkProperty(
    [random.html, options, random.breakOptions, fc.nat(300)],
    (html, sizeOptions, breakOptions, maxBytes) => {
      const settings = {...sizeOptions, ...breakOptions}
      const maxSize = sizeOptions.size + sizeOptions.maxCharacterAdd
      const {kept, truncated} = excerpt(parse(html), settings)
      expect(kept).toBeLessThanOrEqual(maxSize + (sizeOptions.position === 'middle' ? 1 : 0))
      if (measure(parse(html)) <= sizeOptions.size) expect(truncated).toBe(false)
      expect(Buffer.byteLength(truncateHtml(html, {...settings, maxBytes}))).toBeLessThanOrEqual(
        maxBytes
      )
    }
  )
})
