// Tests line wrapping in `fitLines`, in terminal columns.
import fc from 'fast-check'
import {truncateText} from 'rehype-abridge'
import {excerptHtml} from 'rehype-abridge/html'
import {fitLines} from 'rehype-abridge/lines'
import {describe, expect, test} from 'vitest'
import * as random from '../support/random.js'

/** Return the wrapped lines of `text`, by truncating it with increasing values of `lines`. */
function getWrappedLines(text, width) {
  const lines = []
  for (let offset = 0; offset < text.length && lines.length < 30; ) {
    const fit = fitLines({lines: lines.length + 1, width})
    const {length} = truncateText(text, {fit, ellipsis: '', maxCharacterStrip: 0})
    lines.push(text.slice(offset, length).trim())
    offset = length
  }
  return lines
}

function expectLines(text, width, expected) {
  expect(getWrappedLines(text, width)).toEqual(expected)
}

describe('fitLines wrap opportunities', () => {
  test.each([
    ['The boats lay on', 10, ['The boats', 'lay on']],
    ['The boats lay on', 9, ['The boats', 'lay on']],
    ['The boats lay on', 8, ['The', 'boats', 'lay on']],
    ['so well-known', 10, ['so well-', 'known']],
    ['so Why?Because', 10, ['so Why?', 'Because']],
    ['so one—two', 8, ['so one—', 'two']],
    ['so Oui!Été', 8, ['so Oui!', 'Été']],
    ['so one\u200btwo', 8, ['so one\u200b', 'two']]
  ])('%j at %i columns wraps at the last opportunity that fits', expectLines)

  test.each(['and/or', 'Yes!No', 'one|to', '100\xa0km'])('%j has no wrap opportunity', (word) => {
    expectLines(`so ${word}`, 8, ['so', word])
  })

  test.each(['(no)', '[no]', '{no}', '<no>'])('%j may start a line after punctuation', (word) => {
    expectLines(`so Yes!${word}`, 9, ['so Yes!', word])
  })

  test.each([
    ['ab   cd', 7, ['ab   cd']],
    ['ab   cd', 6, ['ab', 'cd']],
    ['abcd      ef', 4, ['abcd', 'ef']],
    ['ab\u2003cd', 5, ['ab\u2003cd']],
    ['ab\u2003cd', 4, ['ab', 'cd']],
    ['ab\u2003cd\nef', 5, ['ab\u2003cd', 'ef']],
    ['abcd \u2003efgh', 4, ['abcd', 'efgh']]
  ])('spaces have width only inside a line: %j at %i columns', expectLines)

  test('words fill each line greedily', () => {
    const words = fc.array(fc.stringMatching(/^[a-z]{1,6}$/), {minLength: 1, maxLength: 12})

    random.checkProperty(
      [words, fc.integer({min: 6, max: 20})],
      (wordList, width) => {
        const text = wordList.join(' ')
        expectLines(text, width, text.match(new RegExp(`\\S.{0,${width - 1}}(?= |$)`, 'g')))
      },
      100
    )
  })
})

describe('a soft hyphen in fitLines', () => {
  test('occupies one column at the end of a line', () => {
    expectLines('the water\xadfall', 10, ['the water\xad', 'fall'])
    expectLines('the water\xadfall', 9, ['the', 'water\xadfall'])
  })

  test('has zero width inside a line', () => {
    expectLines('the water\xadfall', 13, ['the water\xadfall'])
  })
})

describe('a word wider than `width` in fitLines', () => {
  test.each([
    ['ab cdefghijklm no', 5, ['ab', 'cdefg', 'hijkl', 'm no']],
    ['abcdefghij kl', 5, ['abcde', 'fghij', 'kl']],
    ['abcdefg hij', 5, ['abcde', 'fg', 'hij']],
    ['e\u0301e\u0301e\u0301', 2, ['e\u0301e\u0301', 'e\u0301']]
  ])('starts a new line and wraps between grapheme clusters: %j at %i columns', expectLines)

  test('has at least one grapheme cluster on each line', () => {
    const isTruncated = (lines) =>
      excerptHtml('東京都', {fit: fitLines({lines, width: 1})}).truncated
    expect([isTruncated(2), isTruncated(3)]).toEqual([true, false])
  })
})

describe('fitLines with scripts without spaces', () => {
  test.each([
    ['東京は日本', 6, ['東京は', '日本']],
    ['そうだ。はい', 6, ['そう', 'だ。は', 'い']],
    ['おきゃく', 4, ['おき', 'ゃく']],
    ['コーヒーだ', 6, ['コーヒ', 'ーだ']]
  ])('Japanese wraps anywhere except before a full stop: %s at %i columns', expectLines)

  // Thai vowel signs above and below a consonant have zero width.
  test.each([
    ['แมวกินปลา', 4, ['แมว', 'กิน', 'ปลา']],
    ['แมวกินปลา', 7, ['แมวกิน', 'ปลา']],
    ['go แมวกินปลา', 7, ['go แมว', 'กินปลา']],
    ['แมวกิน ปลากินแมว', 10, ['แมวกิน ปลา', 'กินแมว']]
  ])('Thai wraps between its words: %s at %i columns', expectLines)

  test.each(['and/or', '(แมว)', 'แมว.com', 'www.แมว'])(
    '%s has no wrap opportunity in Thai text',
    (word) => {
      expectLines(`ปลา ${word}`, 8, ['ปลา', word])
    }
  )

  test('a bracket wraps with the Thai word after it', () => {
    expectLines('ปลา (แมว) ok', 7, ['ปลา', '(แมว)', 'ok'])
  })
})

describe('forced line breaks in fitLines', () => {
  test.each(['\n', '\r\n', '\r', '\v', '\f', '\u2028', '\u2029'])(
    '%j ends a line',
    (lineTerminator) => {
      for (const width of [undefined, 20]) expectLines(`ab${lineTerminator}cd`, width, ['ab', 'cd'])
    }
  )

  test.each([
    ['<br>a', 2],
    ['<br><br>a', 3],
    ['<p><br></p><p>a</p>', 2],
    ['a<br><br>b<br><br><br>c', 6],
    ['<br>a<br>b<br><br>c', 5],
    ['<pre>a\n\nb</pre>', 3],
    ['<ul><li>a<ul><li>b</ul><li>c</ul>', 3]
  ])('%j occupies %i lines', (html, lineCount) => {
    for (const width of [undefined, 20]) {
      const isTruncated = (lines) => excerptHtml(html, {fit: fitLines({lines, width})}).truncated
      expect([isTruncated(lineCount - 1), isTruncated(lineCount)]).toEqual([true, false])
    }
  })
})

describe('long lines in fitLines', () => {
  test('line length is unlimited without `width`', () => {
    const line = 'long '.repeat(200).trim()
    expectLines(`${line}\n${line}\nend`, undefined, [line, line, 'end'])
  })

  test('a line may contain any number of zero-width characters', () => {
    const word = `a${'\u0301'.repeat(50)}`
    expectLines(`${word} ${word} boats lay`, 9, [`${word} ${word} boats`, 'lay'])
  })
})
