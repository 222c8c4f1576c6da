import {readFileSync} from 'node:fs'
import {loadFonts} from 'rehype-abridge/fonts'
import {excerptHtml} from 'rehype-abridge/html'
import {fitLines} from 'rehype-abridge/lines'
import {expect, test} from 'vitest'
import {readUdhrHtml} from '../../support/html.js'
import {createFontFace} from '../chromium.js'
import {describeEachBrowser} from './suite.js'

const lineHeight = 24

/** Return the file path and `@font-face` descriptors of each Fontsource subset in `subsetNames`. */
function getFontSubsets(directory, subsetNames, weight) {
  const ranges = JSON.parse(readFileSync(`${directory}/unicode.json`, 'utf8'))
  const family = directory.split('/').at(-1)
  return subsetNames.map((name) => ({
    file: `${directory}/files/${family}-${name}-${weight}-normal.woff2`,
    descriptors: `font-weight:${weight};${ranges[name] ? `unicode-range:${ranges[name]}` : ''}`
  }))
}

/** Create paragraphs with a bold span and a link, at widths from 200 to 640 pixels. */
function createSamples(languageCode, minLength) {
  const paragraphs = readUdhrHtml(languageCode).match(/(?<=<p>)[^<&]+(?=<\/p>)/g)
  return paragraphs.flatMap((first, index) => {
    let text = first
    for (let next = index + 1; text.length < minLength; next++) {
      text +=
        (/\w|\p{sc=Grek}|\p{sc=Cyrl}/u.test(text.at(-2)) ? ' ' : '') +
        paragraphs[next % paragraphs.length]
    }
    const getSpanOffset = (fraction) =>
      Math.max(
        text.indexOf(' ', minLength * fraction) % (minLength / 2),
        Math.round(minLength * fraction)
      )
    const [a, b, c, d] = [0.04, 0.1, 0.2, 0.3]
      .map(getSpanOffset)
      .sort((left, right) => left - right)
    const html = `${text.slice(0, a)}<b>${text.slice(a, b)}</b>${text.slice(b, c)}<a href="#">${text.slice(c, d)}</a>${text.slice(d)}`
    return {
      html,
      width: 200 + ((index * 97 + languageCode.charCodeAt(0) * 13) % 441),
      lines: 2 + (index % 3)
    }
  })
}

async function measureLineAccuracy(browser, directory, subsetNames, languages, minLength) {
  const [regular, bold] = [400, 700].map((weight) => getFontSubsets(directory, subsetNames, weight))
  const getFilePaths = (face) => face.map(({file}) => file)
  const fonts = await loadFonts({
    size: 16,
    regular: getFilePaths(regular),
    bold: getFilePaths(bold)
  })

  const cards = Object.entries(languages).flatMap(([languageCode, lang]) =>
    createSamples(languageCode, minLength).map(({html, width, lines}, index) => {
      const readMore =
        index % 2
          ? [
              ' ',
              {
                type: 'element',
                tagName: 'a',
                properties: {},
                children: [{type: 'text', value: 'more'}]
              }
            ]
          : ''
      const result = excerptHtml(html, {fit: fitLines({lines, width, fonts}), readMore})
      expect(result.truncated).toBe(true)
      return `<p lang="${lang}" data-lines="${lines}" style="width:${width}px">${result.html}</p>`
    })
  )

  const faces = [...regular, ...bold].map(({file, descriptors}) =>
    createFontFace('Test', file, descriptors)
  )
  await browser.loadPage(
    `<style>${faces.join('')}p{font:16px/${lineHeight}px Test}</style>${cards.join('')}`
  )
  const rendered = await browser.getPage().evaluate((height) => {
    return [...document.querySelectorAll('p')].map((p) => ({
      unusedLineCount: p.dataset.lines - Math.round(p.offsetHeight / height),
      hasHorizontalOverflow: p.scrollWidth > p.clientWidth,
      html: p.outerHTML
    }))
  }, lineHeight)

  const overflowing = rendered.filter(
    ({unusedLineCount, hasHorizontalOverflow}) => unusedLineCount < 0 || hasHorizontalOverflow
  )
  const exactFits = rendered.filter(
    ({unusedLineCount, hasHorizontalOverflow}) => unusedLineCount === 0 && !hasHorizontalOverflow
  )
  console.log(
    `${browser.name}, ${Object.values(languages)}: ${exactFits.length} of ${rendered.length} exact, ${overflowing.length} overflow`
  )
  return {
    count: rendered.length,
    overflowing,
    exactRatio: exactFits.length / rendered.length
  }
}

describeEachBrowser((browser) => {
  test('fitLines never overflows in Latin, Greek or Cyrillic, and fills all lines in 99% of samples', async () => {
    const languages = {
      eng: 'en',
      deu_1996: 'de',
      fra: 'fr',
      pol: 'pl',
      fin: 'fi',
      ell_monotonic: 'el',
      rus: 'ru',
      ukr: 'uk'
    }
    const subsetNames = ['cyrillic', 'greek-ext', 'greek', 'latin-ext', 'latin']
    const result = await measureLineAccuracy(
      browser,
      'node_modules/@fontsource/noto-sans',
      subsetNames,
      languages,
      420
    )

    expect(result.count).toBeGreaterThanOrEqual(300)
    expect(result.overflowing).toEqual([])
    expect(result.exactRatio).toBeGreaterThanOrEqual(0.99)
  })

  test.each([
    ['jp', 'japanese', {jpn: 'ja', jpn_osaka: 'ja', jpn_tokyo: 'ja'}],
    [
      'sc',
      'chinese-simplified',
      {cmn_hans: 'zh-Hans', cmn_hans_beijing: 'zh-Hans', cmn_hans_nanjing: 'zh-Hans'}
    ]
  ])(
    'fitLines fills exactly the requested lines in nearly all samples of Noto Sans %s',
    async (region, name, languages) => {
      const result = await measureLineAccuracy(
        browser,
        `test/e2e/node_modules/@fontsource/noto-sans-${region}`,
        [name],
        languages,
        200
      )
      expect(result.count).toBeGreaterThanOrEqual(150)
      // `fitLines` models Chromium, and Firefox wraps some Japanese lines at other offsets.
      const hasDifferentWrapping = region === 'jp' && browser.name === 'Firefox'
      expect(result.exactRatio).toBeGreaterThanOrEqual(hasDifferentWrapping ? 0.92 : 0.97)
    }
  )
})
