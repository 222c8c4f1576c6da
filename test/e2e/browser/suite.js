import {afterAll, afterEach, beforeAll, describe, expect} from 'vitest'
import {createFontFace} from '../chromium.js'
import {browserNames, startBrowser} from './browsers.js'

const monoFontPath =
  'node_modules/@fontsource/noto-sans-mono/files/noto-sans-mono-latin-400-normal.woff2'

/** In a `div`, a character is 10px wide, a line is 20px high, and a line fits 20 characters. */
export const gridStyle = `<style>${createFontFace('Mono', monoFontPath)}
  div{font:16.66px/20px Mono;width:200px;font-synthesis:none}div div{width:auto}
  p,h2,pre{margin:0;font:inherit}button{font:inherit;padding:0;border:0}
  table{border-spacing:0;font:inherit}td{padding:0}</style>`

/** Call `defineTests` for each browser. A test fails if its page logs an error or a warning. */
export function describeEachBrowser(defineTests) {
  describe.each(browserNames)('%s', (name) => {
    let browser
    beforeAll(async () => {
      browser = await startBrowser(name)
    })
    afterAll(() => browser?.closeBrowser())
    afterEach(async () => expect(await browser.getErrorsAndWarnings()).toEqual([]))

    return defineTests({
      name,
      getPage: () => browser.page,
      loadPage: (html, script) => browser.loadHtml(html, script),
      runInPage: (code) => browser.runInPage(code)
    })
  })
}
