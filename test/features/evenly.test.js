import fc from 'fast-check'
import {h} from 'hastscript'
import {measure, truncateEvenly} from 'rehype-abridge'
import {describe, expect, test} from 'vitest'
import * as random from '../support/random.js'

const {checkProperty} = random

describe('truncateEvenly', () => {
  test('truncates the longest item first', () => {
    const items = ['id', 'a'.repeat(40), null, 'b'.repeat(9)]
    expect(truncateEvenly(items, {size: 21})).toEqual(['id', 'aaaaaaaaa…', '', 'bbbbbbbbb'])
    expect(truncateEvenly(items, {size: 13})).toEqual(['id', 'aaaaa…', '', 'bbbb…'])
    expect(truncateEvenly(items, {size: 13, threshold: 51})).toEqual(
      items.map((item) => item ?? '')
    )
  })

  test('applies `threshold` to the total size, not to each item', () => {
    const items = ['one two six', 'red tan sky']
    expect(truncateEvenly(items, {size: 16, threshold: 22})).toEqual(items)
    expect(truncateEvenly(items, {size: 16, threshold: 21})).toEqual(['one two…', 'red tan…'])
    expect(truncateEvenly([h('b', items[0]), h('i', items[1])], {size: 8, threshold: 21})).toEqual([
      h('b', 'one…'),
      h('i', 'red…')
    ])
  })

  test('measures `size` in `unit`', () => {
    expect(truncateEvenly(['one two six', 'ten'], {size: 3, unit: 'word'})).toEqual([
      'one two…',
      'ten'
    ])
  })

  test('returns long items unchanged if their total is within `size`', () => {
    expect(truncateEvenly(['a'.repeat(150), 'b'], {size: 151})).toEqual(['a'.repeat(150), 'b'])
  })

  test('defaults to a total of 140 characters', () => {
    expect(truncateEvenly(['a'.repeat(99), 'b'.repeat(99)])).toEqual([
      `${'a'.repeat(69)}…`,
      `${'b'.repeat(69)}…`
    ])
  })

  test.each([
    [12, ['aaaa', 'bbbb', 'cccc']],
    [11, ['aaaa', 'bbbb', 'ccc']],
    [10.9, ['aaaa', 'bbb', 'ccc']],
    [9, ['aaa', 'bbb', 'ccc']]
  ])('allocates the remainder of size %d to the first items', (size, expected) => {
    expect(truncateEvenly(['aaaa', 'bbbb', 'cccc'], {size, ellipsis: ''})).toEqual(expected)
  })

  test('allocates no remainder to an untruncated item', () => {
    const items = ['aaa', 'bbbbbb', 'cccccc']
    expect(truncateEvenly(items, {size: 10, ellipsis: ''})).toEqual(['aaa', 'bbbb', 'ccc'])
  })

  test('allocates fractional budgets if an item has a fractional size', () => {
    const options = {size: 5.5, unit: (text) => text.length / 4, ellipsis: ''}
    expect(truncateEvenly(['a'.repeat(20), 'b'.repeat(21)], options)).toEqual([
      'a'.repeat(11),
      'b'.repeat(11)
    ])
  })

  test('accepts an `ellipsis` node only if all items are trees', () => {
    const options = {size: 4, ellipsis: h('i', '~')}
    expect(truncateEvenly([h('p', 'one two')], options)).toEqual([h('p', 'one', h('i', '~'))])
    expect(() => truncateEvenly([h('p'), 'a'], options)).toThrow(/`ellipsis`.*expected a string/)
  })

  test('accepts trees mixed with strings', () => {
    expect(truncateEvenly([h('b', 'one two three'), 'four'], {size: 12})).toEqual([
      h('b', 'one two…'),
      'four'
    ])
  })
})

test('truncateEvenly stays within `size` and truncates longer strings before shorter ones', () => {
  checkProperty([fc.array(random.text, {maxLength: 6}), random.size], (items, size) => {
    const results = truncateEvenly(items, {size})
    const measureItems = (isUntruncated) =>
      items
        .filter((item, index) => (item === results[index]) === isUntruncated)
        .map((item) => measure(item))

    expect(results.reduce((sum, item) => sum + measure(item), 0)).toBeLessThanOrEqual(size)
    expect(Math.max(...measureItems(true))).toBeLessThanOrEqual(Math.min(...measureItems(false)))
  })
})
