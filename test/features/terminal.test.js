import {measure, truncateText} from 'rehype-abridge'
import {describe, expect, test} from 'vitest'

test('truncateText and measure parse zero-padded SGR parameters and DCS sequences', () => {
  expect(truncateText('\x1b[038;05;196mone two\x1b[0m', {size: 4, position: 'start'})).toBe(
    '\x1b[38;05;196m…two\x1b[0m'
  )
  expect(measure('\x1bPq#0;2\x1b\\ab')).toBe(2)
})

describe('ANSI sequences', () => {
  const createHyperlinkSequence = (url) => `\x1b]8;;${url}\x1b\\`

  test.each([
    ['end', '\x1b[1;38;5;208mone two three\x1b[0m', '\x1b[1;38;5;208mone two…\x1b[39m\x1b[22m'],
    ['end', '\x1b[31mone two\x1b[39m\x1b[1m three', '\x1b[31mone two\x1b[39m…'],
    [
      'end',
      `${createHyperlinkSequence('https://a.example')}one two three${createHyperlinkSequence('')}`,
      `${createHyperlinkSequence('https://a.example')}one two…${createHyperlinkSequence('')}`
    ],
    ['start', '\x1b[31m\x1b[4mone\x1b[32m two three\x1b[m', '\x1b[4m\x1b[32m…three\x1b[m'],
    [
      'middle',
      '\x1b[31mone two\x1b[39m \x1b[44mthree six\x1b[49m',
      '\x1b[31mone…\x1b[39m\x1b[44msix\x1b[49m'
    ]
  ])('are balanced by truncateText at position %s in %j', (position, text, expected) => {
    expect(truncateText(text, {size: 8, position})).toBe(expected)
  })

  test('have size 0 in every `unit`', () => {
    for (const unit of ['character', 'width', 'byte']) {
      expect(measure(`\x1b[31m${createHyperlinkSequence('x'.repeat(999))}abc\x9b0m`, {unit})).toBe(
        3
      )
    }
  })
})
