import {truncateText} from 'rehype-abridge'
import {describe, expect, test} from 'vitest'

describe('truncateText', () => {
  test.each([
    [null, {}, ''],
    [undefined, {}, ''],
    ['a  b   ', {size: 5}, 'a  b'],
    ['     abc', {size: 4, position: 'start'}, 'abc'],
    ['Rain falls', {size: 0}, ''],
    ['Rain falls', {size: 1}, '…'],
    ['Rain falls all day', {size: 10, countEllipsis: false}, 'Rain falls…'],
    ['Rain falls all day', {size: 6, readMore: ' (more)'}, 'Rain… (more)'],
    ['It snowed. We left.', {size: 10, breakAt: 'sentence'}, 'It snowed.'],
    ['One\ntwo\n\nthree', {size: 1, unit: 'block'}, 'One\ntwo'],
    ['one two three four five', {size: 3, unit: 'word', position: 'middle'}, 'one two…five'],
    [
      'a https://a.example/b/c d',
      {size: 2, unit: 'word', position: 'start', breakAt: /\//},
      '…https://a.example/b/c d'
    ],
    ['I use C++ daily', {size: 9, position: 'start'}, '…daily'],
    ['Off to New York soon', {size: 11, position: 'start', protect: 'New York'}, '…soon'],
    ['a extraordinarily long day out', {size: 15, position: 'middle'}, 'a…long day out'],
    ['src/adapters/html/parse.ts', {size: 17, position: 'middle', breakAt: /\//}, 'src/…/parse.ts'],
    ['src/adapters/html/parse.ts', {size: 17, position: 'start', breakAt: /\//}, '…/html/parse.ts'],
    ['src/adapters/html/parse.ts', {size: 16, breakAt: /\//}, 'src/adapters…'],
    ['αβγ δεζ ηθι', {size: 10, unit: 'width', ambiguousWidth: 2}, 'αβγ…'],
    [
      'iii mmm iii',
      {size: 3.2, unit: (text) => text.replace(/i/g, '').length * 0.5 + 0.6},
      'iii mmm iii'
    ]
  ])('returns the expected string for %j with %o', (text, options, expected) => {
    expect(truncateText(text, options)).toBe(expected)
  })

  test('passes the text with its ellipsis to a `unit` function, as kerning requires', () => {
    const unit = (text) => text.length + (text.includes('s…') ? 1 : 0)
    expect(truncateText('Rain falls all day', {size: 11, unit})).toBe('Rain…')
  })
})

test('truncateText passes `omitted` to a `readMore` function', () => {
  expect(truncateText('one two three', {size: 9, readMore: ({omitted}) => ` +${omitted}`})).toBe(
    'one two… +6'
  )
})
