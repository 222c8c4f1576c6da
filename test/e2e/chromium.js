import {accessSync, constants, readFileSync} from 'node:fs'
import {createRequire} from 'node:module'
import {delimiter, join} from 'node:path'
import process from 'node:process'
import {fileURLToPath} from 'node:url'
import {build} from 'esbuild'
import {chromium} from 'playwright-core'

export const rootDirectory = fileURLToPath(new URL('../..', import.meta.url))

/** Return the path in `CHROMIUM`, or else the first Chromium executable on `PATH`. */
export function findChromium() {
  const names = ['chromium', 'chromium-browser', 'google-chrome']
  const candidatePaths = (process.env.PATH ?? '')
    .split(delimiter)
    .flatMap((directory) => names.map((name) => join(directory, name)))
  return process.env.CHROMIUM ?? candidatePaths.find(isExecutable)
}

export function launchChromium() {
  const executablePath = findChromium()
  if (!executablePath) throw new Error('Install Chromium, or set `CHROMIUM` to its path')
  return chromium.launch({executablePath})
}

/** Resolves `rehype-abridge` imports, even from a directory that has its own `package.json`. */
const selfResolvePlugin = {
  name: 'this-package',
  setup({onResolve}) {
    const require = createRequire(join(rootDirectory, 'package.json'))
    onResolve({filter: /^rehype-abridge/}, ({path}) => ({path: require.resolve(path)}))
  }
}

/** Bundle the source code `contents`, which may import the package, into a script for a page. */
export async function bundleScript(contents, options) {
  const {outputFiles} = await build({
    stdin: {contents, resolveDir: rootDirectory, loader: 'jsx'},
    bundle: true,
    write: false,
    jsx: 'automatic',
    define: {
      'process.env.NODE_ENV': '"development"',
      __VUE_OPTIONS_API__: 'true',
      __VUE_PROD_DEVTOOLS__: 'false',
      __VUE_PROD_HYDRATION_MISMATCH_DETAILS__: 'false'
    },
    nodePaths: [join(rootDirectory, 'test/e2e/node_modules')],
    logLevel: 'error',
    plugins: [selfResolvePlugin],
    ...options
  })
  return outputFiles[0].text
}

/** Open a page with `html` and `script`, and collect its log in `page.errorsAndWarnings`. */
export async function openPage(browser, html, script) {
  const page = await browser.newPage()
  page.errorsAndWarnings = []
  page.on('pageerror', (error) => page.errorsAndWarnings.push(error.message))
  page.on('console', (message) => {
    if (/error|warning/.test(message.type())) page.errorsAndWarnings.push(message.text())
  })
  await page.setContent(`<!doctype html><meta charset="utf-8">${html}`)
  await page.evaluate(() => addEventListener('error', ({message}) => console.error(message)))
  if (script) await page.addScriptTag({content: script})
  return page
}

/** Create a function that returns the number of layouts that `page` has performed. */
export async function createLayoutCounter(page) {
  const session = await page.context().newCDPSession(page)
  await session.send('Performance.enable')
  return async () => {
    const {metrics} = await session.send('Performance.getMetrics')
    return metrics.find(({name}) => name === 'LayoutCount').value
  }
}

export function createFontFace(family, file, descriptors = '') {
  const source = `url(data:font/woff2;base64,${readFileSync(file).toString('base64')})`
  return `@font-face{font-family:${family};src:${source};${descriptors}}`
}

function isExecutable(path) {
  try {
    accessSync(path, constants.X_OK)
    return true
  } catch {
    return false
  }
}
