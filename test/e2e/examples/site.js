import {execSync} from 'node:child_process'
import {existsSync, readFileSync, rmSync} from 'node:fs'
import {join} from 'node:path'
import {rootDirectory} from '../chromium.js'

export const buildEnv = {...process.env, ASTRO_TELEMETRY_DISABLED: '1', NODE_ENV: undefined}

/**
 * Install and build the example `name`, and return its output directory. Only the packages in
 * `rebuild` run their install scripts.
 */
export function buildExample(name, {rebuild = []} = {}) {
  const cwd = join(rootDirectory, 'examples', name)
  const runCommand = (command) => execSync(command, {cwd, env: buildEnv, stdio: 'pipe'})

  // Skip scripts: the linked package is already built, and other tests may be reading it.
  runCommand('npm ci --ignore-scripts --prefer-offline --no-audit --no-fund')
  for (const dependency of rebuild) runCommand(`npm rebuild ${dependency}`)
  // A stale page from an earlier build would mask a broken link.
  rmSync(join(cwd, 'dist'), {recursive: true, force: true})
  runCommand('npm run build')
  return join(cwd, 'dist')
}

/**
 * Open the index page of the site in `outputDirectory`, served under the path `base`. Requests to
 * every host are intercepted and fulfilled from that directory, so none reaches the network.
 */
export async function openSite(browser, outputDirectory, {viewport, base = '/'} = {}) {
  const page = await browser.newPage({viewport})
  await page.route('**/*', (route) => {
    const path = resolveFilePath(outputDirectory, route.request().url(), base)
    return path ? route.fulfill({path}) : route.fulfill({status: 404})
  })
  await page.goto(`http://localhost${base}`)
  return page
}

/** Return the `href` and `src` URLs inside the elements that match `ancestorSelector`. */
export function getPageUrls(page, ancestorSelector = 'html') {
  const selector = `${ancestorSelector} :is([href], [src])`
  return page.$$eval(selector, (elements) => elements.map((element) => element.href ?? element.src))
}

/** Return the `urls` that have no file in `outputDirectory`, or whose fragment matches no `id`. */
export function findBrokenUrls(outputDirectory, urls, base = '/') {
  return urls.filter((url) => {
    const path = resolveFilePath(outputDirectory, url, base)
    const id = new URL(url).hash.slice(1)
    return !path || (id && !readFileSync(path, 'utf8').includes(` id="${id}"`))
  })
}

/** Map the path of each post on the list page to its meta description, or to `null`. */
export function getDescriptions(page, titleLinkSelector = 'article > h2:first-child a') {
  return page.$$eval(titleLinkSelector, async (links) => {
    const entries = links.map(async ({href, pathname}) => {
      const html = await (await fetch(href)).text()
      const post = new DOMParser().parseFromString(html, 'text/html')
      return [pathname, post.querySelector('head meta[name=description]')?.content ?? null]
    })
    return Object.fromEntries(await Promise.all(entries))
  })
}

/** Return the items of the feed that `page` links to, each with the unresolved URLs in its HTML. */
export function getFeedItems(page) {
  return page.$eval('link[type="application/rss+xml"]', async ({href}) => {
    const parser = new DOMParser()
    const feed = parser.parseFromString(await (await fetch(href)).text(), 'text/xml')
    const error = feed.querySelector('parsererror')
    if (error) throw new Error(error.textContent)

    return Array.from(feed.querySelectorAll('item'), (item) => {
      const html = item.querySelector('description')?.textContent ?? ''
      const urlElements = parser
        .parseFromString(html, 'text/html')
        .querySelectorAll('[href], [src]')
      const urls = Array.from(
        urlElements,
        (element) => element.getAttribute('href') ?? element.getAttribute('src')
      )
      return {link: item.querySelector('link').textContent, html, urls}
    })
  })
}

/** Return the path of the file that a static server would send for `url`, or `undefined`. */
function resolveFilePath(outputDirectory, url, base) {
  const name = decodeURIComponent(new URL(url).pathname).replace(/\/$/, '/index.html')
  const path = join(outputDirectory, name.slice(base.length))
  return name.startsWith(base) && existsSync(path) ? path : undefined
}
