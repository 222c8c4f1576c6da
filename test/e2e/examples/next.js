import {execFileSync, spawn} from 'node:child_process'
import {cpSync, readFileSync, rmSync, writeFileSync} from 'node:fs'
import {join} from 'node:path'
import process from 'node:process'
import {cards, toCardHtml} from '../cards.js'
import {rootDirectory} from '../chromium.js'

export const exampleDirectory = join(rootDirectory, 'examples/next')
const nextBinary = join(exampleDirectory, 'node_modules/next/dist/bin/next')
const env = {...process.env, NEXT_TELEMETRY_DISABLED: '1', NODE_ENV: undefined}

export function installExample() {
  const flags = ['--ignore-scripts', '--prefer-offline', '--no-audit', '--no-fund']
  execFileSync('npm', ['ci', ...flags], {cwd: exampleDirectory, env, stdio: 'pipe'})
}

/** Create a site from `next-pages/` in a subdirectory of the example, to share its dependencies. */
export function createFixtureSite() {
  const siteDirectory = join(exampleDirectory, 'trial')
  rmSync(siteDirectory, {recursive: true, force: true})
  cpSync(join(import.meta.dirname, 'next-pages'), join(siteDirectory, 'app'), {recursive: true})
  writeFileSync(join(siteDirectory, 'next.config.mjs'), "export {default} from '../next.config.js'")

  const paragraphs = cards.map((parts) => ({parts, html: toCardHtml(parts)}))
  const cardContents = Array.from({length: 100}, (_, index) => paragraphs.slice(index, index + 4))
  writeFileSync(join(siteDirectory, 'app/cards.json'), JSON.stringify(cardContents))
  return siteDirectory
}

/** Build the site in `cwd` and serve it on a free port. `getLog()` returns the server's output. */
export function serveProductionBuild(cwd) {
  execFileSync(process.execPath, [nextBinary, 'build'], {cwd, env, stdio: 'pipe'})
  return startServer('start', cwd)
}

/**
 * Serve the site in `cwd` in development mode, the only mode in which the library logs warnings.
 */
export function serveInDevelopment(cwd) {
  return startServer('dev', cwd)
}

async function startServer(command, cwd) {
  const listenFlags = ['--hostname', '127.0.0.1', '--port', '0']
  const server = spawn(process.execPath, [nextBinary, command, ...listenFlags], {cwd, env})
  let log = ''

  await new Promise((resolve, reject) => {
    server.on('exit', () => reject(new Error(log)))
    for (const stream of [server.stdout, server.stderr]) {
      stream.on('data', (data) => {
        log += data
        if (log.includes('Ready')) resolve()
      })
    }
  })

  return {
    url: log.match(/http:\/\/127\.0\.0\.1:\d+/)[0],
    getLog: () => log,
    stopServer: () => server.kill()
  }
}

/** Return the prerendered routes of `siteDirectory`, except Next.js internals and the icon. */
export function readPrerenderedPaths(siteDirectory) {
  const {routes} = JSON.parse(
    readFileSync(join(siteDirectory, '.next/prerender-manifest.json'), 'utf8')
  )
  return Object.keys(routes).filter((path) => !/^\/_|\./.test(path))
}

/** Accumulate layout shift scores in `window.shift`. Must run in the page before it loads. */
export function observeLayoutShift() {
  window.shift = 0
  new PerformanceObserver((list) => {
    for (const {value} of list.getEntries()) window.shift += value
  }).observe({type: 'layout-shift', buffered: true})
}

/**
 * Navigate `page` to `url` and wait for the first paint. Scripts are blocked until the returned
 * function is called.
 */
export async function openUnhydratedPage(page, url) {
  let unblockScripts
  const scriptsUnblocked = new Promise((resolve) => {
    unblockScripts = resolve
  })
  await page.route('**/_next/**/*.js', (route) => scriptsUnblocked.then(() => route.continue()))
  await page.goto(url, {waitUntil: 'commit'})
  await page.waitForFunction(
    "document.readyState !== 'loading' && performance.getEntriesByName('first-contentful-paint').length"
  )

  return async function hydratePage() {
    unblockScripts()
    // The router adds this element in an effect, that is, after hydration.
    await page.waitForSelector('next-route-announcer', {state: 'attached'})
  }
}
