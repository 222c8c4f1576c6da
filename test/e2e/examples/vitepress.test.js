import {afterAll, expect, test} from 'vitest'
import {launchChromium} from '../chromium.js'
import {buildExample, findBrokenUrls, getPageUrls, openSite} from './site.js'

const base = '/notes/'
const outputDirectory = buildExample('vitepress')
const browser = await launchChromium()
const page = await openSite(browser, outputDirectory, {base})
afterAll(() => browser.close())

const locateTeaser = (title) => page.locator('article', {hasText: title}).locator('> div')
const getImageWidth = (alt) => page.getByAltText(alt).evaluate(({naturalWidth}) => naturalWidth)

test('VitePress: a teaser omits the title, and ends at the marker or at `size`', async () => {
  expect(await locateTeaser('Bread for a long walk').textContent()).toBe(
    '\nA loaf for the road wants a thick crust and a tight crumb.'
  )
  expect(await locateTeaser('The coast path').textContent()).toMatch(
    /^\nThe new footbridge.*hour…$/s
  )
})

test('VitePress: a picture in the directory of its post loads from its hashed URL', async () => {
  await expect.poll(() => getImageWidth('A round loaf')).toBe(160)
  expect(await page.getByAltText('A round loaf').getAttribute('src')).toMatch(/^\/notes\/assets\//)
})

test('VitePress: a picture in `public/` loads', async () => {
  await expect.poll(() => getImageWidth('The harbour from the pier')).toBe(2400)
})

test('VitePress: every link contains `base` once, and resolves', async () => {
  const urls = await getPageUrls(page, 'article')
  expect(urls).toContain('http://localhost/notes/posts/coast.html#getting-back')
  expect(findBrokenUrls(outputDirectory, urls, base)).toEqual([])
})

test('VitePress: component tags are removed, and the text inside and after them is retained', async () => {
  expect(await locateTeaser('A gauge on the pier').innerHTML()).toBe(
    '<p>The pier has a tide gauge  that anyone can read.</p>\n' +
      '<p>It writes a level every ten minutes, as a <code>Reading&lt;Metres&gt;</code>.</p>'
  )
})

test('VitePress: a paragraph with an expression is removed unless it is inside `v-pre`', async () => {
  expect(await locateTeaser('Reading a tide table').locator('p').allTextContents()).toEqual([
    'Look for the row marked "LW", and read across.',
    'A misprinted table shows {{ height }} in that place.'
  ])
})

// This test covers client-side rendering. The tests above cover the prerendered HTML.
test('VitePress: a picture loads after client-side navigation from a post to the list page', async () => {
  await page.goto(`http://localhost${base}posts/tides.html`)
  await page.waitForFunction(() => document.querySelector('#app').__vue_app__)
  await page.getByRole('link', {name: 'Harbour notes'}).click()
  await expect.poll(() => getImageWidth('A round loaf')).toBe(160)
})
