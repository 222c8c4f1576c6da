import {snippetHtml} from 'rehype-abridge/html'
import {describe, expect, test} from 'vitest'

const text =
  'We drink green tea at noon. The shop is shut on Sundays. Add some cold milk to it. ' +
  'Nobody asks for sugar here. The last tea is poured at six. Then we go home for more tea and a bun.'
const sizes = Array.from({length: 85}, (_, index) => 12 + index * 2)
const getWords = (value) => value.match(/\w+/g) ?? []
const countDistinctTerms = (html) => new Set(html.match(/(?<=<mark>)\w+/g)).size

describe.each(['tea', 'green sugar', 'green milk six', 'drink shop milk sugar bun'])(
  'snippetHtml fragments for “%s”',
  (query) => {
    test.each([2, 3, 4])(
      'number at most %i, are non-adjacent, have 3 or more words and total at most `size`',
      (fragments) => {
        for (const size of sizes) {
          const result = snippetHtml(text, query, {size, fragments, ellipsis: '|'})
          const fragmentTexts = result.text
            .split('|')
            .map((fragment) => fragment.trim())
            .filter(Boolean)
          expect(fragmentTexts.length).toBeLessThanOrEqual(fragments)
          expect(result.kept).toBe(fragmentTexts.join(' ').length)
          expect(result.kept).toBeLessThanOrEqual(size)
          expect(result.truncated).toBe(true)
          expect(countDistinctTerms(result.html)).toBeGreaterThanOrEqual(
            countDistinctTerms(snippetHtml(text, query, {size}).html)
          )
          if (fragmentTexts.length === 1) continue

          for (const fragment of fragmentTexts)
            expect(getWords(fragment).length, result.text).toBeGreaterThan(2)
          for (const [index, fragment] of fragmentTexts.slice(1).entries()) {
            const end = text.indexOf(fragmentTexts[index]) + fragmentTexts[index].length
            expect(getWords(text.slice(end, text.indexOf(fragment, end))), result.text).not.toEqual(
              []
            )
          }
        }
      }
    )

    test('reserve exactly the size of their ellipses with `countEllipsis`', () => {
      let hasReachedSize = false
      for (const size of sizes) {
        const {text: snippetText} = snippetHtml(text, query, {
          size,
          fragments: 3,
          ellipsis: '...',
          countEllipsis: true
        })
        expect(snippetText.length, snippetText).toBeLessThanOrEqual(size)
        hasReachedSize ||= snippetText.length === size && /\.\.\. /.test(snippetText)
      }
      expect(hasReachedSize).toBe(true)
    })
  }
)

test.each([
  ['tea', 2, 2, 45],
  ['tea', 3, 3, 68],
  ['green sugar', 2, 2, 27],
  ['green milk six', 2, 2, 24],
  ['green milk six', 2, 3, 88],
  ['green milk six', 3, 3, 36],
  ['drink shop milk sugar bun', 2, 3, 47],
  ['drink shop milk sugar bun', 2, 4, 67],
  ['drink shop milk sugar bun', 3, 5, 99],
  ['drink shop milk sugar bun', 4, 4, 55]
])(
  'snippetHtml for “%s” with %i fragments first includes %i hits at size %i',
  (query, fragments, hitCount, minSize) => {
    const countHits = (size) =>
      snippetHtml(text, query, {size, fragments}).html.split('<mark>').length - 1
    expect(countHits(minSize)).toBe(hitCount)
    expect(countHits(minSize - 1)).toBeLessThan(hitCount)
  }
)

test('snippetHtml accepts an `ellipsis` node and passes `kept` and `omitted` to `readMore`', () => {
  const ellipsis = {
    type: 'element',
    tagName: 'i',
    properties: {},
    children: [{type: 'text', value: '…'}]
  }
  const readMore = ({kept, omitted}) => ` ${kept} of ${kept + omitted}`
  const {html, kept} = snippetHtml(text, 'green sugar', {
    size: 36,
    fragments: 2,
    ellipsis,
    readMore
  })
  expect(html).toMatch(/<\/mark>[\w ]*<i>…<\/i> [\w ]*<mark>/)
  expect(html.endsWith(` ${kept} of ${text.length}`)).toBe(true)
})

test.each(['ellipsis', 'readMore'])(
  'snippetHtml names `%s` in the error for an invalid return value',
  (name) => {
    expect(() => snippetHtml(text, 'sugar', {size: 20, [name]: () => 5})).toThrow(name)
  }
)

test.each(['fragment', 'maxFragments', 'number_of_fragments', 'numberOfFragments'])(
  'snippetHtml suggests `fragments` for the unknown option `%s`',
  (name) => {
    expect(() => snippetHtml(text, 'tea', {[name]: 2})).toThrow(/(?:mean|use) `fragments`/i)
  }
)
