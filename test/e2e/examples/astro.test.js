import {execFileSync, execSync} from 'node:child_process'
import {cpSync, mkdirSync, readFileSync, rmSync, writeFileSync} from 'node:fs'
import {dirname, join} from 'node:path'
import {afterAll, expect, test} from 'vitest'
import {launchChromium} from '../chromium.js'
import {defineTeaserTests, expectFeedToResolve, expectLinksToResolve} from './blog.js'
import {buildEnv, buildExample, getDescriptions, getFeedItems, openSite} from './site.js'

// The install script of `node` fetches the version of Node.js that Astro needs.
const outputDirectory = buildExample('astro', {rebuild: ['node']})
const browser = await launchChromium()
const page = await openSite(browser, outputDirectory)
afterAll(() => browser.close())

function editFile(path, pattern, replacement) {
  writeFileSync(path, readFileSync(path, 'utf8').replace(pattern, replacement))
}

test('Astro: the list page renders excerpts with their markup', async () => {
  const [bread, coast, tides] = await page.$$eval('article', (elements) =>
    elements.map((element) => element.innerHTML)
  )

  expect(bread).toMatch(/<strong>.*<img .*Read on/s)
  expect(bread).not.toContain('covered pot')
  expect(coast).toMatch(/…<\/em> <a class="more" href="\/posts\/walks\/coast-path\/"/)
  expect(tides).toMatch(/<data value="4.2">.*will move\. <a class="more".*<\/li>\s*<\/ol>/s)
  expect(await page.locator('[id]').count()).toBe(0)
})

defineTeaserTests(browser, outputDirectory)

test.each([
  ['/', 'Gulls seen'],
  ['/posts/tides/', 'Gulls seen'],
  ['/posts/tides/', 'Tides caught']
])('Astro: on %s, the island “%s” hydrates and handles clicks', async (path, name) => {
  const islandPage = await openSite(browser, outputDirectory)
  const errors = []
  islandPage.on('pageerror', (error) => errors.push(error.message))
  islandPage.on('console', (message) => errors.push(message.text()))
  await islandPage.goto(`http://localhost${path}`)
  // Astro removes the `ssr` attribute from an island after hydration.
  await expect.poll(() => islandPage.locator('astro-island[ssr]').count()).toBe(0)

  const button = islandPage.getByRole('button', {name})
  await button.click()
  await expect.poll(() => button.textContent()).toBe(`${name}: 1`)
  expect(errors).toEqual([])
})

test('Astro: every link and image URL on the list page resolves', () =>
  expectLinksToResolve(outputDirectory, page))

test('Astro: the meta description comes from the prose unless the post sets `description`', async () => {
  expect(await getDescriptions(page)).toEqual({
    '/posts/bread/':
      'A loaf for the road wants a thick crust and a tight crumb. This one lasted all of the coast path, and the method takes ten minutes of work.',
    '/posts/walks/coast-path/': 'What to bring for the coast path, and how to get back by bus.',
    '/posts/launch/': null,
    '/posts/gauge/':
      'The pier has a tide gauge now, and <meter title="Ebb &amp; flow"> shows it. It writes each level to…',
    '/posts/tides/':
      'The harbour’s tide rises by 4.2 m (14 ft) until 14:10 UTC. Three numbers matter: The time of low water, which is about fifty minutes later each day.'
  })
})

test('Astro: a post page has an absolute `og:image` and a reading time', () => {
  const html = readFileSync(join(outputDirectory, 'posts/bread/index.html'), 'utf8')
  expect(html).toMatch(/"og:image" content="https:\/\/example\.org\/_astro\/loaf[^"]*\.svg"/)
  expect(html).toContain('<p>1 min read</p>')
})

test('Astro: the feed contains excerpts whose URLs are absolute and resolve', async () => {
  const items = await getFeedItems(page)
  const [bread, , tides] = items
  expect(bread.urls).toContainEqual(expect.stringMatching(/loaf.*\.svg$/))
  expect(bread.html).not.toContain('covered pot')
  expect(tides.html).toMatch(/4\.2 m \(14 ft\).*14:10 UTC.*will move/s)
  expect(tides.html).not.toMatch(/astro-island|more|chandlery/)
  expectFeedToResolve(outputDirectory, items)
})

test('Astro: a site without MDX builds from only the files that the manual lists', () => {
  const exampleDirectory = dirname(outputDirectory)
  // A subdirectory of the example, so that its dependencies resolve.
  const siteDirectory = join(exampleDirectory, 'fresh')
  const [section] = readFileSync('docs/generators.md', 'utf8').match(/^## Astro.*?^## /ms)
  const documentedPaths = new Set(section.match(/(?<=`)src\/[\w./]+(?=`)/g))
  const pageSource = `---
import {getEntry} from 'astro:content'
import {createTeaser, getMetadata} from '../excerpts.js'
const post = await getEntry('posts', 'tea')
---
<head><meta name="description" content={(await getMetadata(post)).description} /></head>
<Fragment set:html={await createTeaser(post, {baseUrl: '/posts/tea/'})} />`

  try {
    for (const path of [...documentedPaths, 'src/content.config.js'])
      cpSync(join(exampleDirectory, path), join(siteDirectory, path))
    // The manual says to delete the lines of the integrations that a site does not use.
    editFile(join(siteDirectory, 'src/excerpts.js'), /^.*\b(?:mdx|preact)\b.*\n/gm, '')
    mkdirSync(join(siteDirectory, 'src/posts'))
    writeFileSync(
      join(siteDirectory, 'src/posts/tea.md'),
      '---\ntitle: Tea\ndate: 2026-05-01\n---\nWarm the pot.\n\n<!--more-->\n\nThen wait.'
    )
    writeFileSync(join(siteDirectory, 'src/pages/index.astro'), pageSource)
    execSync('npx astro build --root fresh --site https://example.org', {
      cwd: exampleDirectory,
      env: buildEnv,
      stdio: 'pipe'
    })

    const [list, feed] = ['index.html', 'rss.xml'].map((name) =>
      readFileSync(join(siteDirectory, 'dist', name), 'utf8')
    )
    expect(list).toMatch(/content="Warm the pot\.".*<p>Warm the pot\.<\/p>/s)
    expect(feed).toContain('&lt;p&gt;Warm the pot.&lt;/p&gt;')
    expect(list + feed).not.toContain('Then wait')
  } finally {
    rmSync(siteDirectory, {recursive: true, force: true})
  }
})

test('Astro: with an adapter, the feed renders MDX and islands as the only on-demand route', () => {
  const exampleDirectory = dirname(outputDirectory)
  const siteDirectory = join(exampleDirectory, 'on-demand')
  const configSource = `import node from '@astrojs/node'
import config from '../astro.config.js'
export default {...config, adapter: node({mode: 'middleware'})}`
  const requestScript = `import {createServer} from 'node:http'
import {handler} from './on-demand/dist/server/entry.mjs'
const server = createServer(handler).listen(0, '127.0.0.1', async () => {
  const response = await fetch('http://127.0.0.1:' + server.address().port + '/rss.xml')
  console.log(JSON.stringify({status: response.status, body: await response.text()}))
  server.close()
})`
  const options = {cwd: exampleDirectory, env: buildEnv, encoding: 'utf8', stdio: 'pipe'}

  try {
    cpSync(join(exampleDirectory, 'src'), join(siteDirectory, 'src'), {recursive: true})
    writeFileSync(join(siteDirectory, 'astro.config.js'), configSource)
    editFile(join(siteDirectory, 'src/pages/rss.xml.js'), /$/, 'export const prerender = false')
    execSync('npx astro build --root on-demand', options)

    const nodePath = join(exampleDirectory, 'node_modules/.bin/node')
    const output = execFileSync(nodePath, ['--input-type=module', '--eval', requestScript], options)
    const {status, body} = JSON.parse(output.trim().split('\n').at(-1))
    expect(status).toBe(200)
    expect(body).toMatch(/4\.2 m \(14 ft\).*14:10 UTC.*will move/s)
    expect(body).not.toMatch(/astro-island|chandlery/)
  } finally {
    rmSync(siteDirectory, {recursive: true, force: true})
  }
})
