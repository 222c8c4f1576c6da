import {afterAll, expect, test} from 'vitest'
import {launchChromium} from '../chromium.js'
import {
  buildExample,
  findBrokenUrls,
  getDescriptions,
  getFeedItems,
  getPageUrls,
  openSite
} from './site.js'

const base = '/notes/'
const outputDirectory = buildExample('hexo')
const browser = await launchChromium()
const page = await openSite(browser, outputDirectory, {base})
afterAll(() => browser.close())

const teasers = await page.$$eval('article .post-body', (elements) =>
  elements.map((element) => element.innerHTML)
)

test('Hexo: a tag name in a post is escaped, and hides no other post', () => {
  expect(teasers).toHaveLength(7)
  expect(teasers[0]).toContain('One <code>&lt;style&gt;</code> element')
  expect(teasers[1]).toContain('<code>Vec&lt;T&gt;</code> &amp; writes')
})

test('Hexo: the list page renders the teaser unless the post sets `description`', () => {
  expect(teasers[0]).toMatch(/<strong>a single sheet<\/strong>.*Set them.*…<\/p>/s)
  expect(teasers[0]).not.toContain('The margins')
  expect(teasers[3]).toContain('What to bring for the coast path')
})

test('Hexo: an author-defined excerpt is unchanged', () => {
  expect(teasers[4]).toContain('<video')
  expect(teasers[5]).toMatch(/<h3.*For the mooring.*round and back/s)
})

test('Hexo: the list page and the feed omit spoilers and content after a marker', async () => {
  const items = await getFeedItems(page)
  expect(items).toHaveLength(7)
  for (const html of [...teasers, ...items.map(({html}) => html)])
    expect(html).not.toMatch(/She floated|the fenders|moved the buoy/)
})

test('Hexo: link and image URLs use the host of the page, and resolve', async () => {
  const urls = await getPageUrls(page, '.post-body p')
  expect(urls).toEqual([
    'http://localhost/notes/images/loaf.svg',
    'http://localhost/notes/posts/coast/',
    'http://localhost/notes/posts/bread/#Method'
  ])
  expect(findBrokenUrls(outputDirectory, urls, base)).toEqual([])
})

test('Hexo: a meta description is escaped exactly once', async () => {
  expect(await getDescriptions(page, '.post-title-link')).toEqual({
    '/notes/posts/styles/':
      'One <style> element is enough to fit the tide table on a single sheet. Set them to a centimetre, hide the menu, and let each week start on a row of its…',
    '/notes/posts/readings/':
      'The gauge keeps its readings in a Vec<T> & writes them out at “slack water”. The file spells that sign as &amp;.',
    '/notes/posts/bread/':
      'A loaf for the road wants a thick crust and a tight crumb. This one lasted all of the coast path, and the method takes ten minutes of work.',
    '/notes/posts/coast/': 'What to bring for the coast path, and how to get back by bus.',
    '/notes/posts/launch/': null,
    '/notes/posts/knots/': 'A bowline holds, and still comes undone.',
    '/notes/posts/quiz/': null
  })
})

test('Hexo: the list page keeps the meta description of the site', async () => {
  const description = await page.getAttribute('meta[name=description]', 'content')
  expect(description).toBe('Notes on bread, walks and tides.')
})

test('Hexo: the feed contains the teasers, with their text escaped', async () => {
  const [styles, readings] = await getFeedItems(page)
  expect(styles.html).toContain('<code>&lt;style></code>')
  expect(readings.html).toContain('<code>Vec&lt;T></code>')
})
