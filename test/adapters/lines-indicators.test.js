// Tests the line layout of the ellipsis and `readMore` in `fitLines`, in terminal columns.
import fc from 'fast-check'
import {h} from 'hastscript'
import {truncateText} from 'rehype-abridge'
import {fitLines} from 'rehype-abridge/lines'
import {describe, expect, test} from 'vitest'
import {excerptToHtml} from '../support/html.js'
import * as random from '../support/random.js'

const createFit = (lines, width) => fitLines({lines, width})

describe('`readMore` with fitLines', () => {
  // At 14 columns: “one two three”, “four five six”, “seven”.
  const words = 'one two three four five six seven'
  const link = h('a', 'More')

  test.each([
    [`<p>${words}</p>`, '<p>one two three four five…<a>More</a></p>'],
    ['<h2>one</h2><p>four five six seven</p>', '<h2>one</h2><p>four five…<a>More</a></p>'],
    ['<p>one</p><p>two</p><h2>three</h2>', '<p>one</p><p>two…<a>More</a></p>']
  ])('shares the last line with a paragraph: %s', (html, expected) => {
    expect(excerptToHtml(html, {fit: createFit(2, 14), readMore: link})).toBe(expected)
  })

  test.each([
    [`<h2>${words}</h2>`, '<h2>one two three…</h2><a>More</a>'],
    ['<pre>one\ntwo\nthree</pre>', '<pre>one…</pre><a>More</a>'],
    ['<p>one</p><h2>two</h2><p>three</p>', '<p>one…<a>More</a></p>'],
    [
      '<table><tr><td>one<tr><td>two<tr><td>three</table>',
      '<table><tbody><tr><td>one…</td></tr></tbody></table><a>More</a>'
    ]
  ])('never shares the last line with a heading, pre or table: %j', (html, expected) => {
    expect(excerptToHtml(html, {fit: createFit(2, 14), readMore: link})).toBe(expected)
  })

  test('occupies the entire last line if it is a block', () => {
    expect(excerptToHtml(`<p>${words}</p>`, {fit: createFit(2, 14), readMore: h('p', link)})).toBe(
      '<p>one two three…</p><p><a>More</a></p>'
    )
  })

  test.each([
    ['starts with a `br`', [h('br'), link], 'a<br>b<br>c…<br><a>More</a>'],
    ['starts with two `br` elements', [h('br'), h('br'), link], 'a<br>b…<br><br><a>More</a>'],
    ['has two blocks', [h('p', 'See'), h('p', link)], 'a<br>b…<p>See</p><p><a>More</a></p>'],
    ['is a block that wraps', h('p', 'Read all the rest'), 'a<br>b…<p>Read all the rest</p>']
  ])('has its lines reserved if it %s', (_, readMore, expected) => {
    expect(excerptToHtml('a<br>b<br>c<br>d<br>e', {fit: createFit(4, 14), readMore})).toBe(expected)
  })

  test.each([
    ['<p>a</p><p>b</p><h2>c</h2>', '<h2>…c</h2><a>More</a>'],
    ['<p>a</p><h2>b</h2><p>c</p><p>d</p>', '<p>…c</p><p>d<a>More</a></p>']
  ])('is positioned by the last block of %s if `position` is `start`', (html, expected) => {
    expect(excerptToHtml(html, {fit: createFit(2, 14), readMore: link, position: 'start'})).toBe(
      expected
    )
  })

  test('does not displace a heading if `lines` is 1', () => {
    expect(
      excerptToHtml('<h2>one two threefold</h2>', {fit: createFit(1, 14), readMore: link})
    ).toBe('<h2>one two…</h2><a>More</a>')
  })

  test.each([
    ['\nMore', 2, 'aa bb cc…\nMore'],
    ['\n\nMore', 3, 'aa bb cc…\n\nMore'],
    [' Read the rest', 3, 'aa bb cc dd… Read the rest']
  ])('has all lines reserved that %j requires', (readMore, lines, expected) => {
    const text = 'aa bb cc dd ee ff gg hh ii jj kk'
    expect(truncateText(text, {fit: createFit(lines, 10), readMore})).toBe(expected)
  })

  test('has its empty lines counted', () => {
    const readMore = [' See', h('br'), h('br'), link]
    expect(excerptToHtml('a<br>b<br>c<br>d<br>e', {fit: createFit(4), readMore})).toBe(
      'a<br>b… See<br><br><a>More</a>'
    )
  })

  test('moves the ellipsis to the previous line if it fills the last line', () => {
    const options = {fit: createFit(2, 10), readMore: ' continue', maxCharacterStrip: 0}
    expect(truncateText('あいうえおかきくけこさしすせそ', options)).toBe('あいうえ… continue')
  })
})

describe('the ellipsis with fitLines', () => {
  test.each([
    [8, 'one two…'],
    [7, 'one…']
  ])('stays within a width of %i columns', (width, expected) => {
    expect(truncateText('one two three', {fit: createFit(1, width)})).toBe(expected)
  })

  test('may wrap the last word onto an otherwise empty line', () => {
    expect(excerptToHtml('one two<br><br>three', {fit: createFit(2, 7)})).toBe('one two…')
  })

  test('follows an earlier word if the last word would wrap onto the `readMore` line', () => {
    // “some boats” fills the first line, and “boats… more” is too wide for the second.
    const options = {fit: createFit(2, 10), readMore: ' more'}
    expect(truncateText('some boats stranded there', options)).toBe('some… more')
  })

  test('replaces all text if empty lines use up `lines`', () => {
    expect(excerptToHtml('<br><br>one', {fit: createFit(2), readMore: ' More'})).toBe('… More')
  })
})

describe('fitLines with `position: start`', () => {
  test.each([
    ['<p>a</p><p>b</p><p>c</p>', 2, '<p>…b</p><p>c</p>'],
    ['a<br>b<br>c<br>d', 3, '…b<br>c<br>d'],
    ['a<br><br>b<br><br>c', 3, '…b<br><br>c'],
    ['a<br><br>b<br><br>c', 2, '…c'],
    ['<br>a<br>b<br>c', 2, '…b<br>c'],
    ['<br>a<br>b', 2, 'a<br>b'],
    ['<p><br>a<br>b</p>', 3, '<p><br>a<br>b</p>']
  ])('retains the last lines of %s, at most %i', (html, lines, expected) => {
    expect(excerptToHtml(html, {fit: createFit(lines), position: 'start'})).toBe(expected)
  })
})

describe('fitLines with `position: middle`', () => {
  test.each([
    [1, 9, 'abcd…wxyz'],
    [1, 3, 'a…z'],
    [2, 5, 'abcd…vwxyz']
  ])('allocates half of %i × %i columns to each side', (lines, width, expected) => {
    const options = {fit: createFit(lines, width), position: 'middle'}
    expect(truncateText('abcdefghijklmnopqrstuvwxyz', options)).toBe(expected)
  })

  test.each([
    [2, '<p>a…</p><p>e</p>'],
    [4, '<p>a</p><p>b…</p><p>d</p><p>e</p>']
  ])('keeps the head and tail blocks on separate lines within %i lines', (lines, expected) => {
    const html = '<p>a</p><p>b</p><p>c</p><p>d</p><p>e</p>'
    expect(excerptToHtml(html, {fit: createFit(lines), position: 'middle'})).toBe(expected)
  })

  test('joins the head and tail of one block on one line', () => {
    expect(
      excerptToHtml('<p>one two three four six</p>', {fit: createFit(1, 8), position: 'middle'})
    ).toBe('<p>one…six</p>')
  })
})

test('fitLines retains the maximum number of words that fit with the ellipsis and `readMore`', () => {
  const words = fc.array(fc.stringMatching(/^[a-z]{1,5}$/), {minLength: 2, maxLength: 20})
  const dimensions = fc.record({
    lines: fc.integer({min: 1, max: 3}),
    width: fc.integer({min: 11, max: 20})
  })

  random.checkProperty(
    [words, dimensions, fc.constantFrom('', ' more')],
    (items, {lines, width}, readMore) => {
      const linePattern = new RegExp(`\\S.{0,${width - 1}}(?= |$)`, 'g')
      const text = items.join(' ')
      const candidates = items.map((_, index) => `${items.slice(0, index).join(' ')}…${readMore}`)
      const expected = [...candidates, text].findLast(
        (value) => value.match(linePattern).length <= lines
      )
      expect(truncateText(text, {fit: createFit(lines, width), readMore})).toBe(expected)
    },
    100
  )
})

test('fitLines wraps at a soft hyphen identically in HTML and plain text', () => {
  const syllables = fc.array(fc.stringMatching(/^[a-z]{1,4}[ \xad]$/), {
    minLength: 1,
    maxLength: 12
  })
  random.checkProperty([syllables, fc.integer({min: 1, max: 3})], (items, lines) => {
    const text = `${items.join('')}z`
    const fit = createFit(lines, 9)
    const isUntruncated = truncateText(text, {fit}) === text
    expect(excerptToHtml(text, {fit}) === text).toBe(isUntruncated)
    const taggedText = `<i>${text.replaceAll('\xad', '\xad</i><i>')}</i>`
    expect(excerptToHtml(taggedText, {fit}) === taggedText).toBe(isUntruncated)
  })
})
