import fc from 'fast-check'
import {excerpt, measure} from 'rehype-abridge'
import {describe, expect, test} from 'vitest'
import {parse} from '../support/html.js'
import * as random from '../support/random.js'

const {checkProperty} = random

describe('sentence segmentation', () => {
  test.each([
    ['晴れた。「行こう」と言った。', '晴れた。'],
    ['他走了。“你好。”她说。', '他走了。'],
    ['Paris is big.[1] It has parks.', 'Paris is big.[1]'],
    ['Il dit «\u00a0Oui.\u00a0» Puis il part.', 'Il dit «\u00a0Oui.\u00a0»'],
    ['1. Open the lid. 2. Pour.', '1. Open the lid.'],
    ['I counted 12. Then I left.', 'I counted 12.'],
    ['Tea is good.<sup>1, 2</sup> Milk is not.', 'Tea is good.¹, ²'],
    ['It is old. <sup>14</sup>C tells us so.', 'It is old.'],
    ['Um 500 v. Chr. Geburt fiel die Stadt. Ja.', 'Um 500 v. Chr. Geburt fiel die Stadt.'],
    ['Pyta prof. Nowak o art. 4 ustawy. Tak.', 'Pyta prof. Nowak o art. 4 ustawy.'],
    ['Es kostet 2 Mrd. Euro. Ja.', 'Es kostet 2 Mrd. Euro.'],
    ['<p lang="pl">To tzw. Stare Miasto. Tak.', 'To tzw. Stare Miasto.'],
    ['Use npm. It works.', 'Use npm.'],
    ['So did I. Then we left.', 'So did I.'],
    ['We left at 5 p.m. Then it rained.', 'We left at 5 p.m.'],
    ['ए.पी.जे. कलाम आए। वे बोले।', 'ए.पी.जे. कलाम आए।'],
    ['네. 알겠어요.', '네.'],
    ['We use Yahoo! for mail. It works.', 'We use Yahoo! for mail.'],
    ['“Why?” Tom asked. We left.', '“Why?” Tom asked.'],
    ['<p lang="de">Am 3. Tag ist frei. Ja.', 'Am 3. Tag ist frei.']
  ])('excerpt returns the first sentence of %s', (html, expected) => {
    expect(excerpt(parse(html), {unit: 'sentence', size: 1}).text).toBe(expected)
  })

  test('measure takes the default locale from the nearest `lang` attribute', () => {
    const tree = parse('<div lang="el"><p>Τι είναι; Δεν ξέρω.</p></div>')
    expect(measure(tree, {unit: 'sentence'})).toBe(2)
    expect(measure(tree, {unit: 'sentence', locale: 'en'})).toBe(1)
  })
})

test('measure counts words identically in the fast path and with `Intl.Segmenter`', () => {
  const segmenter = new Intl.Segmenter('en', {granularity: 'word'})
  const token = fc.string({
    unit: fc.constantFrom(...'aB19.,:;\'’‘"“-—()!?#$%&*+=<>[]^`{|}~'),
    maxLength: 9
  })
  checkProperty(
    [fc.array(token, {maxLength: 60})],
    (tokens) => {
      const text = tokens.join(' ')
      const words = [...segmenter.segment(text)].filter(({isWordLike}) => isWordLike)
      expect(measure(text, {unit: 'word'})).toBe(words.length)
    },
    1000
  )
})

test('measure counts sentences identically in the fast path and with `Intl.Segmenter`', () => {
  const token = fc.constantFrom(
    'tea',
    'Warm',
    'Dr',
    '15',
    '. ',
    '. ',
    '! ',
    '? ',
    '.',
    ' ',
    ', ',
    '”',
    '(',
    ')',
    '-'
  )
  checkProperty(
    [fc.array(token, {maxLength: 12})],
    (tokens) => {
      const text = tokens.join('')
      // “é” has the same Unicode sentence break class as “e”, but disables the fast path.
      const countSentences = (prefix) => measure(prefix + text, {unit: 'sentence'})
      expect(countSentences('Cafe ')).toBe(countSentences('Café '))
    },
    1000
  )
})
