// Tests the pixel measurement of styled text in `fitLines`.
import fc from 'fast-check'
import {h} from 'hastscript'
import {excerpt, truncateText} from 'rehype-abridge'
import {loadFonts} from 'rehype-abridge/fonts'
import {fitLines} from 'rehype-abridge/lines'
import {describe, expect, test} from 'vitest'
import {excerptToHtml, parse} from '../support/html.js'
import * as random from '../support/random.js'

const getFontPath = (style, family = 'noto-sans') =>
  `node_modules/@fontsource/${family}/files/${family}-latin-${style}.woff`

// At `size: 1000`, one pixel equals one font unit. The advance widths are:
//
//                  m    n    i  space    …    -    A    V    T
//   regular      935  618  258    260  791  322  639  600  556
//   bold         975  650  299    260  855  320  692  650  577
//   italic       875  579  258    260  769
//   bold italic  905  604  299    260  833
//   monospace    600 for all
//
// In regular and in bold, “AV” and “-T” are kerned by -40.
const fonts = await loadFonts({
  size: 1000,
  regular: getFontPath('400-normal'),
  bold: getFontPath('700-normal'),
  italic: getFontPath('400-italic'),
  boldItalic: getFontPath('700-italic'),
  monospace: getFontPath('400-normal', 'noto-sans-mono')
})

const createFit = (width, lines = 1) => fitLines({lines, width, fonts})
const fitsWithinWidth = (html, width, lines) =>
  !excerpt(parse(html), {fit: createFit(width, lines)}).truncated

function expectWidth(html, width, tolerance = 0.5) {
  expect([
    fitsWithinWidth(html, width - tolerance),
    fitsWithinWidth(html, width + tolerance)
  ]).toEqual([false, true])
}

describe('fitLines line width', () => {
  test.each([
    ['b strong h1 h2 h3 h4 h5 h6', 975],
    ['i em cite dfn var address', 875],
    ['code kbd samp pre', 600],
    ['p a span', 935]
  ])('measures “m” in the elements %s as %i', (tagNames, width) => {
    for (const name of tagNames.split(' ')) expectWidth(`<${name}>mm</${name}>`, 2 * width)
  })

  test.each([
    ['m<b>m</b>n', 935 + 975 + 618],
    ['<b>m<i>m</i>n</b>', 975 + 905 + 650],
    ['<i><a><b>mm</b></a></i>', 905 + 905],
    ['<b>m</b> <i>m</i> n', 975 + 260 + 875 + 260 + 618],
    ['<table><tr><th>m<td>m</table>', 975 + 260 + 935]
  ])('measures each run of %s in the style of its ancestors', (html, width) =>
    expectWidth(html, width)
  )

  test.each([
    ['m <code>m</code>', 935 + 260 + 600],
    ['<code>m</code> m', 600 + 260 + 935],
    ['<code>m m</code>', 3 * 600],
    ['<code>m <b>m</b></code>', 3 * 600]
  ])('measures a space in the font of its parent element: %s', (html, width) =>
    expectWidth(html, width)
  )

  test.each([
    ['AV', 639 + 600 - 40],
    ['A<!---->V', 639 + 600 - 40],
    ['i-Ti', 258 + 322 + 556 + 258 - 40],
    ['<b>i-T</b>', 299 + 320 + 577 - 40],
    ['<code>i-T</code>', 3 * 600]
  ])('applies kerning to %s, also across a wrap opportunity', (html, width) =>
    expectWidth(html, width, 0.001)
  )

  test.each([
    ['A<b>V</b>', 639 + 650],
    ['i-<b>T</b>', 258 + 322 + 577],
    ['<b>i</b>i-T<b>i</b>', 299 + 258 + 322 + 556 - 40 + 299],
    ['<code>i</code>i-T', 600 + 258 + 322 + 556 - 40],
    ['i-T<code>i</code>', 258 + 322 + 556 - 40 + 600]
  ])('applies no kerning across a font change: %s', (html, width) => expectWidth(html, width))

  test.each([
    ['m<a>m</a>', 935 + 935],
    ['i-<a>m</a>', 258 + 322 + 935],
    ['<a>m</a> m', 935 + 260 + 935]
  ])('adds a subpixel margin for %s, because browsers round element widths up', (html, width) => {
    expect([fitsWithinWidth(html, width + 0.01), fitsWithinWidth(html, width + 0.05)]).toEqual([
      false,
      true
    ])
  })

  test('equals the sum of the advance widths for any combination of styles', () => {
    const widths = {
      span: {m: 935, n: 618, ' ': 260},
      b: {m: 975, n: 650, ' ': 260},
      i: {m: 875, n: 579, ' ': 260},
      code: {m: 600, n: 600, ' ': 600}
    }
    const run = fc.tuple(
      fc.constantFrom(...Object.keys(widths)),
      fc.constantFrom('mn', 'nnm', 'm n', 'n mm n')
    )

    random.checkProperty(
      [fc.array(run, {minLength: 1, maxLength: 6})],
      (runs) => {
        const html = runs.map(([name, text]) => `<${name}>${text}</${name}>`).join('')
        const letterWidths = runs.flatMap(([name, text]) =>
          [...text].map((key) => widths[name][key])
        )
        expectWidth(
          html,
          letterWidths.reduce((sum, width) => sum + width)
        )
      },
      30
    )
  })
})

test('fitLines measures a soft hyphen at the end of a line as a hyphen', () => {
  // The lines are “m mm-” and “mmm” if `width` fits, otherwise “m”, “mm-” and “mmm”.
  const width = 935 + 260 + 2 * 935 + 322
  const text = 'm mm\xadmmm'
  expect(truncateText(text, {fit: createFit(width + 0.5, 2)})).toBe(text)
  expect(truncateText(text, {fit: createFit(width - 0.5, 2)})).toBe('m…')
})

describe('fitLines indicator width', () => {
  /** Assert that the result is `expected` at `width`, and differs at a smaller width. */
  function expectCut(html, options, expected, width) {
    const truncateToWidth = (maxWidth) =>
      excerptToHtml(html, {...options, maxCharacterStrip: 0, fit: createFit(maxWidth)})
    expect(truncateToWidth(width + 0.5)).toBe(expected)
    expect(truncateToWidth(width - 0.5)).not.toBe(expected)
  }

  test.each([
    ['<b>mmmmmm</b>', {}, '<b>mm…</b>', 2 * 975 + 855],
    ['mm<b>mmmm</b>', {}, 'mm…', 2 * 935 + 791],
    ['m<b>mm</b>mmm', {}, 'm<b>m…</b>', 935 + 975 + 855],
    ['<b>mmmmmm</b>', {ellipsis: h('i', 'm')}, '<b>mm<i>m</i></b>', 2 * 975 + 905],
    ['mmm<b>mmm</b>', {position: 'start'}, '<b>…mm</b>', 855 + 2 * 975],
    ['mmm<b>mm</b>m', {position: 'start'}, '<b>…m</b>m', 855 + 975 + 935],
    ['<b>mmmm</b>m<b>m</b>', {position: 'start'}, '…m<b>m</b>', 791 + 935 + 975],
    ['<b>mmmm</b>mmmm', {position: 'middle'}, '<b>m…</b>m', 975 + 855 + 935],
    ['m<b>mmmmmm</b>mm', {position: 'middle'}, 'm<b>m…</b>mm', 935 + 975 + 855 + 2 * 935],
    ['m<b>mmmmmm</b>m', {position: 'middle'}, 'm…m', 935 + 791 + 935]
  ])('measures the ellipsis in the style of the adjacent text: %s', expectCut)

  test('measures the ellipsis in the regular font after an atom', () => {
    expectCut('m<code>mm</code>mmm', {atomic: 'code'}, 'm<code>mm</code>…', 935 + 2 * 600 + 791)
  })

  test.each([
    ['<b>mmmmmm</b>', {readMore: 'n'}, '<b>mm…</b>n', 2 * 975 + 855 + 618],
    ['mmmmmm', {readMore: h('b', 'n')}, 'mm…<b>n</b>', 2 * 935 + 791 + 650],
    ['<b>mmmmmm</b>', {readMore: 'n', position: 'start'}, '<b>…mm</b>n', 855 + 2 * 975 + 618],
    ['mmmmmm', {readMore: h('b', 'n'), position: 'start'}, '…mm<b>n</b>', 791 + 2 * 935 + 650]
  ])('measures `readMore` in its own style: %s', expectCut)

  test('adds the subpixel margin for a `readMore` link', () => {
    const fit = createFit(2 * 935 + 791 + 618 + 0.01)
    expect(excerptToHtml('mmmmmm', {fit, readMore: h('a', 'n')})).toBe('m…<a>n</a>')
  })
})

test('fitLines throws if `fonts` is set without `width`', () => {
  expect(() => fitLines({lines: 1, fonts})).toThrow(/`width`.*a width in pixels with `fonts`/)
})

test.each([
  ['<code>m </code>m', 600 + 600 + 935],
  ['m<code> m</code>', 935 + 600 + 600],
  ['<code>m</code> m', 600 + 260 + 935]
])(
  'fitLines measures a space at an element boundary in the font of its parent: %s',
  (html, width) => {
    expectWidth(html, width)
  }
)

test.each([
  ['i <b>m</b> mmmm', 258 + 260 + 975 + 791, 'end', 'i <b>m</b>…'],
  ['i <b>m mmmm</b>', 258 + 260 + 975 + 855, 'end', 'i <b>m…</b>'],
  ['<h2>i m</h2><p>m</p>', 299 + 260 + 975 + 855, 'end', '<h2>i m…</h2>'],
  ['mmmm <b>m</b> i', 791 + 975 + 260 + 258, 'start', '…<b>m</b> i'],
  ['<b>mmmm m</b> i', 855 + 975 + 260 + 258, 'start', '<b>…m</b> i']
])(
  'fitLines measures the ellipsis in the font of the element that contains it: %s',
  (html, width, position, expected) => {
    expect(excerptToHtml(html, {fit: createFit(width + 0.5), position})).toBe(expected)
    expect(excerptToHtml(html, {fit: createFit(width - 0.5), position})).not.toBe(expected)
  }
)
