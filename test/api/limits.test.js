import {h} from 'hastscript'
import {excerpt, truncateText} from 'rehype-abridge'
import {fitLines} from 'rehype-abridge/lines'
import {describe, expect, test} from 'vitest'

const fitOneLine = (width) => fitLines({lines: 1, width})

describe('truncateText with `fit`', () => {
  test.each([
    [
      'returns a text within `threshold` unchanged',
      'one two six',
      6,
      {threshold: 11},
      'one two six'
    ],
    ['cuts a text over `threshold` to `fit`', 'one two six', 6, {threshold: 10}, 'one…'],
    ['cuts at `size` if it is stricter', 'one two six', 20, {size: 8}, 'one two…'],
    ['cuts at `fit` if `size` is larger', 'one two six', 6, {size: 99}, 'one…'],
    ['applies `ambiguousWidth` to the line width', '±± ±±', 6, {ambiguousWidth: 2}, '±±…'],
    [
      'does not let `maxCharacterAdd` exceed the line width',
      'Rain falls',
      8,
      {size: 7, maxCharacterAdd: 9},
      'Rain…'
    ],
    [
      'removes leading indentation without an ellipsis',
      '  one two',
      7,
      {position: 'start'},
      'one two'
    ],
    [
      'retains no text if `readMore` exceeds the line width',
      'one two',
      4,
      {readMore: ' Read more'},
      '… Read more'
    ]
  ])('%s', (_, text, width, options, expected) => {
    expect(truncateText(text, {...options, fit: fitOneLine(width)})).toBe(expected)
  })
})

describe('excerpt with `fit`', () => {
  const markerNode = {type: 'comment', value: 'more'}
  const tree = h(null, h('p', 'Go on.'), markerNode, h('p', 'We left.'))

  test.each([{unit: 'sentence'}, {unit: 'block'}, {breakAt: 'sentence'}, {marker: true}])(
    'fills the line with a complete sentence and no ellipsis with %o',
    (options) => {
      expect(excerpt(tree, {...options, fit: fitOneLine(6)}).text).toBe('Go on.')
    }
  )

  test('reserves width for the ellipsis after a partial sentence', () => {
    expect(excerpt(h('p', 'one two six'), {breakAt: 'sentence', fit: fitOneLine(7)}).text).toBe(
      'one…'
    )
  })

  test('cuts the text before a marker at its end regardless of `position`', () => {
    const options = {marker: true, position: 'start', fit: fitOneLine(8)}
    expect(excerpt(h('p', 'one two six', markerNode, ' ten'), options).text).toBe('one two…')
  })
})
