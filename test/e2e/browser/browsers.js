import {existsSync} from 'node:fs'
import {delimiter, join} from 'node:path'
import process from 'node:process'
import {launch} from 'puppeteer-core'
import {findChromium} from '../chromium.js'

/** Return the path in `FIREFOX`, or else the first Firefox executable on `PATH`. */
function findFirefox() {
  const candidatePaths = (process.env.PATH ?? '')
    .split(delimiter)
    .flatMap((directory) => ['firefox-esr', 'firefox'].map((name) => join(directory, name)))
  return process.env.FIREFOX ?? candidatePaths.find(existsSync)
}

// Playwright supports only its own Firefox build. Puppeteer supports any, over WebDriver BiDi.
const launchOptions = {
  Chromium: {
    browser: 'chrome',
    executablePath: findChromium(),
    args: process.getuid?.() === 0 ? ['--no-sandbox'] : []
  },
  Firefox: {browser: 'firefox', executablePath: findFirefox()}
}

/** The browsers to test: the comma-separated names in `BROWSERS`, or all by default. */
export const browserNames = process.env.BROWSERS?.split(',') ?? Object.keys(launchOptions)

/** Launch the browser `name` with one reused page: creating a page is slower than most tests. */
export async function startBrowser(name) {
  if (!launchOptions[name]?.executablePath) {
    throw new Error(`Install ${name}, or set \`${name.toUpperCase()}\` to its path`)
  }

  const browser = await launch(launchOptions[name])
  const page = await browser.newPage()
  let loadedScript

  return {
    page,
    getVersion: () => browser.version(),
    closeBrowser: () => browser.close(),
    /** Evaluate the statements in `code` in the page, and return the value of the last one. */
    runInPage: (code) => page.evaluate(`{${code}}`),
    /** Return the errors and warnings logged since the last call to `loadHtml`. */
    getErrorsAndWarnings: () => page.evaluate('errorsAndWarnings'),
    /**
     * Replace the body with `html`, and wait for its fonts to load. A different `script` loads in a
     * new document. An already loaded `script` receives a `reset` event to release its state.
     */
    async loadHtml(html, script = '') {
      if (script === loadedScript) return page.evaluate(replaceBody, html)
      await page.goto('about:blank')
      await page.evaluate(initializeDocument)
      await page.evaluate(replaceBody, html)
      if (script) await page.addScriptTag({content: script})
      loadedScript = script
    }
  }
}

function initializeDocument() {
  document.write('<!doctype html><meta charset="utf-8"><body>')
  document.close()
  console.error = console.warn = (...args) => errorsAndWarnings.push(args.join(' '))
  addEventListener('error', ({message}) => errorsAndWarnings.push(message))
  Object.defineProperty(window, 'box', {get: () => document.querySelector('div')})
}

async function replaceBody(html) {
  dispatchEvent(new Event('reset'))
  window.errorsAndWarnings = []
  document.body.innerHTML = html
  // Force style resolution, which populates `document.fonts`.
  document.body.getBoundingClientRect()
  await Promise.all([...document.fonts].map((font) => font.load()))
  await document.fonts.ready
}
