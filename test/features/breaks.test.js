import {excerpt} from 'rehype-abridge'
import {excerptHtml, truncateHtml} from 'rehype-abridge/html'
import {describe, expect, test} from 'vitest'
import {excerptToHtml, parse} from '../support/html.js'

describe('trailing punctuation of the last block', () => {
  const nextParagraph = '<p>Averyveryveryverylongwordindeed and then some more of it.</p>'

  test.each([
    ['<p>You need:</p>', 'You need…'],
    ['<ul><li>A needle;</li></ul>', 'A needle…'],
    ['<p>Il faut :</p>', 'Il faut…'],
    ['<p>需要：</p>', '需要…'],
    ['<p>Home •</p>', 'Home…'],
    ['<p>Home |</p>', 'Home…'],
    ['<p>You need —</p>', 'You need…'],
    ['<p>Dear Ada,</p>', 'Dear Ada…'],
    ['<p>Τι είναι;</p>', 'Τι είναι;'],
    ['<pre>let x;</pre>', 'let x;']
  ])('excerptHtml cuts after %s and returns %s', (html, expected) => {
    for (const breakAt of ['sentence', 'block']) {
      expect(excerptHtml(html + nextParagraph, {size: 20, breakAt}).text).toBe(expected)
    }
    expect(excerptHtml(html + nextParagraph, {size: 1, unit: 'block'}).text).toBe(expected)
  })

  test('truncateHtml retains a colon at a marker, or if `ellipsis` is empty', () => {
    expect(truncateHtml(`<p>You need:</p><!--more-->${nextParagraph}`, {marker: true})).toBe(
      '<p>You need:</p>'
    )
    const options = {size: 20, breakAt: 'block', ellipsis: ''}
    expect(truncateHtml(`<p>You need:</p>${nextParagraph}`, options)).toBe('<p>You need:</p>')
  })
})

describe('`breakAt` and `protect`', () => {
  test('`breakAt` falls back from block to sentence to word', () => {
    const html = '<p>Snow.</p><p>It fell. We stayed in all week.</p>'
    const truncateWithMaxStrip = (maxCharacterStrip) =>
      excerptToHtml(html, {size: 26, breakAt: 'block', maxCharacterStrip})
    expect(truncateWithMaxStrip(30)).toBe('<p>Snow.</p>')
    expect(truncateWithMaxStrip(15)).toBe('<p>Snow.</p><p>It fell.</p>')
    expect(truncateWithMaxStrip(5)).toBe('<p>Snow.</p><p>It fell. We stayed…</p>')
  })

  test.each([/,/, /,/g, /,/y, /,/giu, /,*/, /(?=,)/])(
    '`breakAt` %s breaks at a match and preserves `lastIndex`',
    (breakAt) => {
      breakAt.lastIndex = 3
      expect(excerptToHtml('<p>red fox, grey old wolf</p>', {size: 18, breakAt})).toBe(
        '<p>red fox…</p>'
      )
      expect(breakAt.lastIndex).toBe(3)
    }
  )

  test.each([
    [/new york/i, 'Off to…'],
    [/New York/y, 'Off to…'],
    [/(New York)?/g, 'Off to…'],
    [['to New', 'New York'], 'Off…']
  ])('`protect` %s prevents a cut inside a match', (protect, expected) => {
    expect(excerpt(parse('<p>Off to <b>New</b>\nYork soon</p>'), {size: 12, protect}).text).toBe(
      expected
    )
  })
})
