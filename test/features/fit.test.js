import {excerpt, truncateText} from 'rehype-abridge'
import {fitLines} from 'rehype-abridge/lines'
import {describe, expect, test} from 'vitest'
import {excerptToHtml, parse} from '../support/html.js'

const text = 'Rain falls all day long'
const fitOneLine = (width) => fitLines({lines: 1, width})

test('`fit` without `size` truncates only text that overflows', () => {
  expect(excerpt(parse(text), {fit: fitOneLine(23)})).toMatchObject({text, truncated: false})
  expect(excerpt(parse(text), {fit: fitOneLine(22)})).toMatchObject({
    text: 'Rain falls all day…',
    truncated: true
  })
})

test('`fit` rejects a value that is not a result of `fitLines`', () => {
  expect(() => truncateText(text, {fit: {lines: 2}})).toThrow(/`fit`.*the result of `fitLines`/)
})

describe('`fit` with `size`', () => {
  test.each([
    ['end', 'Rain falls…'],
    ['start', '…day long'],
    ['middle', 'Rain…long']
  ])('the stricter limit applies at position %s', (position, expected) => {
    expect(truncateText(text, {position, size: 11, fit: fitOneLine(20)})).toBe(expected)
    expect(truncateText(text, {position, size: 20, fit: fitOneLine(11)})).toBe(expected)
  })

  test('each limit truncates a text that satisfies the other limit', () => {
    expect(truncateText(text, {size: 11, fit: fitOneLine(99)})).toBe('Rain falls…')
    expect(truncateText(text, {size: 99, fit: fitOneLine(11)})).toBe('Rain falls…')
  })

  test('`readMore` counts toward `fit` but not toward `size`', () => {
    const readMore = ' More'
    expect(truncateText(text, {readMore, size: 15, fit: fitOneLine(20)})).toBe(
      'Rain falls all… More'
    )
    expect(truncateText(text, {readMore, size: 15, fit: fitOneLine(19)})).toBe('Rain falls… More')
  })

  test('`maxCharacterAdd` may exceed `size` but not `fit`', () => {
    const options = {size: 7, maxCharacterAdd: 5}
    expect(excerptToHtml(text, {...options, fit: fitOneLine(11)})).toBe('Rain falls…')
    expect(excerptToHtml(text, {...options, fit: fitOneLine(10)})).toBe('Rain…')
  })
})

describe('`fit` with `threshold`', () => {
  test('a text within `threshold` is unchanged even if it overflows', () => {
    expect(truncateText(text, {threshold: 23, fit: fitOneLine(11)})).toBe(text)
  })

  test('a text over `threshold` is truncated to `fit`', () => {
    expect(truncateText(text, {threshold: 22, fit: fitOneLine(11)})).toBe('Rain falls…')
  })

  test('a text over `threshold` is unchanged if it satisfies `fit`', () => {
    expect(truncateText(text, {threshold: 5, fit: fitOneLine(23)})).toBe(text)
  })
})

describe('`fit` with `keep`', () => {
  const html = `<b>New!</b> ${text}`

  test('a `keep` match counts toward `fit` but not toward `size`', () => {
    expect(excerptToHtml(html, {keep: 'b', size: 11, fit: fitOneLine(16)})).toBe(
      '<b>New!</b> Rain falls…'
    )
    expect(excerptToHtml(html, {keep: 'b', size: 11, fit: fitOneLine(15)})).toBe(
      '<b>New!</b> Rain…'
    )
  })

  test('a `keep` match that overflows is removed entirely', () => {
    expect(excerptToHtml('Rain <b>falls all day</b> long', {keep: 'b', fit: fitOneLine(16)})).toBe(
      'Rain…'
    )
  })
})

test.each([
  ['end', 'Rain falls all…'],
  ['start', '…all day long'],
  ['middle', 'Rain…day long']
])('`fit` with position %s retains %s', (position, expected) => {
  expect(truncateText(text, {position, fit: fitOneLine(15)})).toBe(expected)
})

test('`fit` counts ambiguous-width characters as `ambiguousWidth` columns', () => {
  expect(truncateText('±1 ±2 ±3', {fit: fitOneLine(8)})).toBe('±1 ±2 ±3')
  expect(truncateText('±1 ±2 ±3', {fit: fitOneLine(8), ambiguousWidth: 2})).toBe('±1…')
})
