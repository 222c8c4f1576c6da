import {readFileSync} from 'node:fs'
import {join} from 'node:path'
import {afterAll, expect, test} from 'vitest'
import {launchChromium} from '../chromium.js'
import {defineTeaserTests, expectFeedToResolve, expectLinksToResolve} from './blog.js'
import {buildExample, getDescriptions, getFeedItems, openSite} from './site.js'

const outputDirectory = buildExample('eleventy')
const browser = await launchChromium()
const page = await openSite(browser, outputDirectory)
afterAll(() => browser.close())

test('Eleventy: the list page renders excerpts with their markup', async () => {
  const [bread, coast, tides] = await page.$$eval('article', (elements) =>
    elements.map((element) => element.innerHTML)
  )

  expect(bread).toMatch(/<strong>.*<img .*Read on/s)
  expect(bread).not.toContain('covered pot')
  expect(coast).toMatch(/…<\/em>.*Read on/s)
  expect(tides).not.toContain('Read on')
  expect(await page.locator('[id]').count()).toBe(0)
})

defineTeaserTests(browser, outputDirectory)

test('Eleventy: every link and image URL on the list page resolves', () =>
  expectLinksToResolve(outputDirectory, page))

test('Eleventy: the meta description comes from the prose unless the post sets `description`', async () => {
  expect(await getDescriptions(page)).toEqual({
    '/posts/bread/':
      'A loaf for the road wants a thick crust and a tight crumb. This one lasted all of the coast path, and the method takes ten minutes of work.',
    '/posts/walks/coast/': 'What to bring for the coast path, and how to get back by bus.',
    '/posts/launch/': null,
    '/posts/gauge/':
      'The pier has a tide gauge now. It writes each level to harbour_north_pier_water_level_in_metres_every_ten_minutes.csv, so you can see from your kitchen…',
    '/posts/tides/':
      'Look for the row marked "LW" & read across. Our copy puts it in <b> and writes &amp;. The rest of the page is an advertisement.'
  })
})

test('Eleventy: `og:image` is the first picture of a post, at any position', () => {
  const readOgImageUrl = (name) =>
    readFileSync(join(outputDirectory, 'posts', name, 'index.html'), 'utf8').match(
      /"og:image" content="(.*?)"/
    )?.[1]
  expect(['gauge', 'launch', 'tides'].map(readOgImageUrl)).toEqual([
    'https://example.org/posts/gauge/harbour.svg',
    'https://example.org/posts/bread/loaf.svg',
    undefined
  ])
})

test('Eleventy: the feed contains excerpts whose URLs are absolute and resolve', async () => {
  const items = await getFeedItems(page)
  const [bread, , tides] = items
  expect(bread.urls).toContainEqual(expect.stringMatching(/loaf.*\.svg$/))
  expect(bread.html).not.toContain('covered pot')
  expect(tides.html).toMatch(/"LW" &amp; read.*<code>&lt;b>/)
  expectFeedToResolve(outputDirectory, items)
})
