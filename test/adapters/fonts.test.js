import {readFileSync} from 'node:fs'
import {pathToFileURL} from 'node:url'
import {excerpt} from 'rehype-abridge'
import {loadFonts} from 'rehype-abridge/fonts'
import {fitLines} from 'rehype-abridge/lines'
import {describe, expect, test} from 'vitest'
import {parse} from '../support/html.js'

describe('loadFonts', () => {
  const getFontPath = (name, family = 'noto-sans') =>
    `node_modules/@fontsource/${family}/files/${family}-${name}`
  const regular = getFontPath('latin-400-normal.woff2')
  const countKeptCharacters = (html, fonts) =>
    excerpt(parse(html), {fit: fitLines({lines: 1, width: 200, fonts}), maxCharacterStrip: 0}).kept

  test('loads WOFF and WOFF2 from a path, a URL or bytes', async () => {
    const bytes = readFileSync(getFontPath('latin-400-normal.woff'))
    for (const source of [regular, pathToFileURL(regular), bytes, new Uint8Array(bytes).buffer]) {
      // In Noto Sans, the advance width is 0.935 em for “m” and 0.791 em for the ellipsis.
      expect(
        countKeptCharacters('m'.repeat(99), await loadFonts({size: 16, regular: source}))
      ).toBe(12)
    }
  })

  test('measures each text style with its font face', async () => {
    const fonts = await loadFonts({
      size: 16,
      regular,
      bold: getFontPath('latin-700-normal.woff2'),
      italic: getFontPath('latin-400-italic.woff2'),
      monospace: getFontPath('latin-400-normal.woff2', 'noto-sans-mono')
    })
    const [plain, bold, italic, code] = ['span', 'strong', 'em', 'code'].map((name) =>
      countKeptCharacters(`<${name}>${'tree'.repeat(30)}`, fonts)
    )
    expect([code < bold, bold < plain, plain < italic]).toEqual([true, true, true])
  })

  test('overestimates the width of missing characters and lists them in `missing`', async () => {
    const latinFonts = await loadFonts({size: 16, regular})
    const fallbackFonts = await loadFonts({
      size: 16,
      regular,
      fallbacks: [getFontPath('cyrillic-400-normal.woff2')]
    })
    expect(countKeptCharacters('да'.repeat(40), latinFonts)).toBeLessThan(
      countKeptCharacters('да'.repeat(40), fallbackFonts)
    )
    expect([[...latinFonts.missing], [...fallbackFonts.missing]]).toEqual([['д', 'а'], []])
  })

  test('names the file and option in the error for an invalid font', async () => {
    await expect(loadFonts({size: 16, regular: 'package.json'})).rejects.toThrow(
      /"package.json".*`regular`.*TTF/
    )
    await expect(loadFonts({size: 16, regular, bold: 'gone.ttf'})).rejects.toThrow(
      /"gone.ttf".*`bold`/
    )
    const truncatedFont = readFileSync(regular).subarray(0, 900)
    await expect(loadFonts({size: 16, regular: truncatedFont})).rejects.toThrow(/900 bytes/)
    await expect(loadFonts({regular})).rejects.toThrow(/`size`/)
  })
})
