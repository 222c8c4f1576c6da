import {beforeAll, expect, test} from 'vitest'
import {findBrokenUrls, getFeedItems, getPageUrls, openSite} from './site.js'

const forbiddenTags = ['h1', 'h2', 'h3', 'style', 'script', 'pre']
const mobileViewport = {width: 360, height: 640}

/** Define the tests that the teasers in `outputDirectory` contain none of `forbiddenTags`. */
export function defineTeaserTests(browser, outputDirectory) {
  let page
  beforeAll(async () => {
    page = await openSite(browser, outputDirectory, {viewport: mobileViewport})
  })

  async function loadPath(path) {
    const hosts = new Set()
    page.on('request', (request) => hosts.add(new URL(request.url()).host))
    await page.goto(`http://localhost${path}`)
    const background = await page.$eval('body', (body) => getComputedStyle(body).backgroundColor)
    return {hosts: [...hosts], background}
  }

  test('the post page contains headings, a style, a third-party script and a code block', async () => {
    const {hosts, background} = await loadPath('/posts/gauge/')
    expect(findForbiddenTags(await page.innerHTML('body'))).toEqual([
      'h1',
      'h2',
      'style',
      'script',
      'pre'
    ])
    expect(await page.locator('h1').count()).toBe(2)
    expect(hosts).toContain('widgets.example')
    expect(background).toBe('rgb(253, 246, 227)')
  })

  test('the list page contains the picture and prose, but no heading, style, script or code block', async () => {
    const {hosts, background} = await loadPath('/')
    const teasers = await page.$$eval('article > h2:first-child', (titles) =>
      titles.map((title) => title.parentNode.innerHTML.replace(title.outerHTML, ''))
    )
    expectOnlyPictureAndProse(teasers)
    expect(hosts).toEqual(['localhost'])
    expect(background).toBe('rgba(0, 0, 0, 0)')
  })

  test('the feed contains the picture and prose, but no heading, style, script or code block', async () => {
    const items = await getFeedItems(page)
    expectOnlyPictureAndProse(items.map(({html}) => html))
  })

  test.each(['/', '/posts/gauge/'])(
    '%s fits a mobile viewport, and the picture keeps its aspect ratio',
    async (path) => {
      await loadPath(path)
      const picture = page.getByAltText('The harbour from the pier')
      await picture.scrollIntoViewIfNeeded()
      await expect.poll(() => picture.evaluate(({naturalWidth}) => naturalWidth)).toBe(2400)

      const {width, height} = await picture.boundingBox()
      expect(width / height).toBeCloseTo(4, 1)
      expect(await page.$eval('html', ({scrollWidth}) => scrollWidth)).toBe(mobileViewport.width)
    }
  )
}

function findForbiddenTags(html) {
  return forbiddenTags.filter((name) => html.includes(`<${name}`))
}

function expectOnlyPictureAndProse(teasers) {
  expect(teasers.map(findForbiddenTags)).toEqual([[], [], [], [], []])
  expect(teasers.join('')).not.toContain('She floated')
  expect(teasers.at(-1)).toMatch(/<img .*The pier has a tide gauge now.*ten_minutes\.csv.*…/s)
}

/** Assert that the links and the image on the list page of an example blog resolve. */
export async function expectLinksToResolve(outputDirectory, page) {
  const urls = await getPageUrls(page)
  expect(urls).toContain('http://localhost/posts/bread/#method')
  expect(findBrokenUrls(outputDirectory, urls)).toEqual([])

  const image = page.getByAltText('A round loaf')
  await expect.poll(() => image.evaluate(({naturalWidth}) => naturalWidth)).toBe(160)
}

/** Assert that every URL in the feed `items` is absolute and resolves. */
export function expectFeedToResolve(outputDirectory, items) {
  const urls = items.flatMap(({link, urls}) => [link, ...urls])
  expect(urls.filter((url) => !url.startsWith('https://example.org/'))).toEqual([])
  expect(findBrokenUrls(outputDirectory, urls)).toEqual([])
}
