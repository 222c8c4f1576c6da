import fc from 'fast-check'
import {h} from 'hastscript'
import {excerpt, truncateText} from 'rehype-abridge'
import {truncateHtml} from 'rehype-abridge/html'
import {fitLines} from 'rehype-abridge/lines'
import {describe, expect, test} from 'vitest'
import {excerptToHtml, parse} from '../support/html.js'
import * as random from '../support/random.js'

describe('fitLines without `width`', () => {
  test.each([
    ['<p>a</p><p>b</p>', '<p>a</p><p>b</p>'],
    ['<h1>a</h1><p>b<br>c</p>', '<h1>a</h1><p>b…</p>'],
    ['<p>a<br><br>b</p>', '<p>a…</p>'],
    ['<p>a<br></p><p>b</p>', '<p>a<br></p><p>b</p>'],
    ['<pre>a\nb\nc</pre>', '<pre>a\nb…</pre>'],
    ['<pre>a\n</pre><p>b</p>', '<pre>a\n</pre><p>b</p>'],
    [
      '<table><tr><td>a<td>b<tr><td>c<tr><td>d</table>',
      '<table><tbody><tr><td>a</td><td>b</td></tr><tr><td>c…</td></tr></tbody></table>'
    ]
  ])('retains two lines of %j', (html, expected) => {
    expect(excerptToHtml(html, {fit: fitLines({lines: 2})})).toBe(expected)
  })

  test('counts the newlines of a string at any `position`', () => {
    const fit = fitLines({lines: 2})
    expect(truncateText('a\r\nb\nc\nd', {fit})).toBe('a\r\nb…')
    expect(truncateText('a\nb\nc\nd', {fit, position: 'start'})).toBe('…c\nd')
    expect(truncateText(`${'long '.repeat(999)}\nb\n`, {fit})).toHaveLength(4998)
  })

  test('cuts at the earliest of `fit`, `size` and the marker', () => {
    const fit = fitLines({lines: 2})
    expect(truncateText('one two\nthree\nfour', {fit, size: 5})).toBe('one…')
    expect(excerptToHtml('<p>a</p><p>b</p><p>c</p><!--more--><p>d</p>', {fit, marker: true})).toBe(
      '<p>a</p><p>b…</p>'
    )
    expect(excerptToHtml('<p>a</p><!--more--><p>b</p><p>c</p>', {fit, marker: true})).toBe(
      '<p>a</p>'
    )
  })
})

describe('fitLines with `width` in columns', () => {
  test.each([
    ['one two three four five six', {}, 'one two three…'],
    ['one two three four five six', {ellipsis: ''}, 'one two three four'],
    ['one two three four five six', {readMore: ' more'}, 'one two… more'],
    ['abcdefg 1/2 abcdef x', {ellipsis: ''}, 'abcdefg 1/2 abcdef'],
    ['東京は日本の首都です。大きい', {}, '東京は日本の首都…'],
    ['abcdefghijklmnopqrstuvwxyz', {}, 'abcdefghijklmnopqrs…'],
    ['แมวกินปลาทุกวันแมวกินปลาทุกวัน', {}, 'แมวกินปลาทุกวันแมวกิน…']
  ])('cuts %s to 2 lines of 10 columns', (text, options, expected) => {
    expect(truncateText(text, {...options, fit: fitLines({lines: 2, width: 10})})).toBe(expected)
  })

  test('reserves a separate line for `readMore` after a heading', () => {
    const options = {fit: fitLines({lines: 2, width: 9}), readMore: h('a', 'More')}
    expect(excerptToHtml('<h2>one two three four five</h2>', options)).toBe(
      '<h2>one two…</h2><a>More</a>'
    )
  })

  test('removes a word that the ellipsis would wrap onto the next line', () => {
    const options = {fit: fitLines({lines: 2, width: 14}), readMore: ' Read more'}
    expect(truncateText('The most famous boats lay on their sides', options)).toBe(
      'The most… Read more'
    )
  })

  test('includes the width of `keep` matches', () => {
    const options = {fit: fitLines({lines: 1, width: 16}), keep: 'code'}
    expect(excerpt(parse('Run <code>npm test</code> and wait'), options).text).toBe('Run npm test…')
  })

  test('makes truncateText idempotent', () => {
    const dimensions = fc.record({
      lines: fc.integer({min: 1, max: 4}),
      width: fc.integer({min: 8, max: 40})
    })
    const text = fc.array(random.text, {maxLength: 4}).map((parts) => parts.join(''))

    random.checkProperty([text, dimensions, random.position], (value, fitOptions, position) => {
      const options = {fit: fitLines(fitOptions), position}
      const firstResult = truncateText(value, options)
      expect(truncateText(firstResult, options)).toBe(firstResult)
    })
  })

  test('names the invalid option in its error', () => {
    expect(() => fitLines({lines: 0})).toThrow(/`lines`: got 0/)
    expect(() => fitLines({lines: 1, width: -3})).toThrow(/`width`: got -3/)
    expect(() => fitLines()).toThrow(/`lines`/)
    expect(() => fitLines({lines: 1, width: 9, fonts: Promise.resolve()})).toThrow(/awaited/)
  })
})

test('fitLines counts a block of no-break spaces as a line, except in a table cell', () => {
  const fit = fitLines({lines: 2})
  expect(truncateHtml('<p>One</p><p>&nbsp;</p><p>Two</p>', {fit})).toBe('<p>One…</p>')
  const table =
    '<table><tbody><tr><td>One</td><td>\xa0</td></tr><tr><td>Two</td></tr></tbody></table>'
  expect(truncateHtml(table, {fit})).toContain('Two')
})
