import {afterAll, afterEach, describe, expect, onTestFinished, test} from 'vitest'
import {launchChromium} from '../chromium.js'
import {
  createFixtureSite,
  exampleDirectory,
  installExample,
  observeLayoutShift,
  openUnhydratedPage,
  readPrerenderedPaths,
  serveInDevelopment,
  serveProductionBuild
} from './next.js'

installExample()
const site = await serveProductionBuild(exampleDirectory)
const fixtureDirectory = createFixtureSite()
const fixtureSite = await serveProductionBuild(fixtureDirectory)
const browser = await launchChromium()
const pageErrors = []

afterAll(async () => {
  site.stopServer()
  fixtureSite.stopServer()
  await browser.close()
})

afterEach(async () => {
  await Promise.all(browser.contexts().map((context) => context.close()))
  expect(pageErrors.splice(0)).toEqual([])
})

/** Create a page on which an error, a warning or a request to another host fails the test. */
async function createPage(width = 1280, height = 720) {
  const page = await browser.newPage({viewport: {width, height}})
  page.on('pageerror', ({message}) => pageErrors.push(message))
  page.on('console', (message) => {
    if (/error|warning/.test(message.type())) pageErrors.push(message.text())
  })
  await page.route(
    ({hostname}) => hostname !== '127.0.0.1',
    (route) => {
      pageErrors.push(route.request().url())
      return route.abort()
    }
  )
  await page.addInitScript(observeLayoutShift)
  return page
}

async function openHydratedPage(url, width) {
  const page = await createPage(width)
  await page.goto(url)
  await page.waitForSelector('next-route-announcer', {state: 'attached'})
  return page
}

describe('the Next.js example', () => {
  test('teasers contain prose and images, but no headings, code or styles', async () => {
    const page = await openHydratedPage(site.url)
    const [coast, tides, bread] = await page.$$eval('.html', (elements) =>
      elements.map((element) => element.innerHTML)
    )
    expect(coast).toMatch(/^<p>The path.*<strong>.*…<\/p>$/s)
    expect(tides).toMatch(/^\s*<p>The harbour office/)
    expect(bread).toMatch(/^<p><img .*than on the first\.<\/p>\s*$/s)
    expect(await page.locator('.html :is(h2, pre, style)').count()).toBe(0)
  })

  test('the tag list renders whole tags and the count of omitted tags', async () => {
    const page = await openHydratedPage(site.url, 320)
    const getTags = () => page.locator('.tags').first().locator('.tag').allTextContents()
    await expect.poll(async () => (await getTags()).at(-1)).toMatch(/^\+\d$/)
    const visibleTags = await getTags()
    const allTags = ['Walks', 'South coast', 'By bus', 'Two days', 'Sea birds']
    expect(visibleTags).toEqual([
      ...allTags.slice(0, visibleTags.length - 1),
      `+${allTags.length + 1 - visibleTags.length}`
    ])
    await page.setViewportSize({width: 1280, height: 720})
    await expect.poll(getTags).toEqual(allTags)
  })

  test('the meta description is the first sentences of the post', async () => {
    const page = await openHydratedPage(`${site.url}/posts/bread`)
    expect(await page.getAttribute('meta[name=description]', 'content')).toBe(
      'A loaf for the road wants a thick crust and a tight crumb. This one takes ten minutes of work, and is better on the third day than on the first.'
    )
  })

  test('`og:image` is the absolute URL of the first picture', async () => {
    const page = await openHydratedPage(`${site.url}/posts/coast`)
    expect(await page.getAttribute('meta[property="og:image"]', 'content')).toBe(
      'https://example.org/cliffs.svg'
    )
  })

  test.each(['/', '/notes', '/posts/tides', '/posts/coast'])(
    '%s fits a 320px viewport',
    async (path) => {
      const page = await openHydratedPage(site.url + path, 320)
      expect(await page.evaluate('document.documentElement.scrollWidth')).toBe(320)
    }
  )

  test.each(['#by-lines', '#by-size'])(
    'ReadMore expands CMS HTML by keyboard: %s',
    async (section) => {
      const page = await openHydratedPage(`${site.url}/notes`, 320)
      await page.setViewportSize({width: 320, height: 300})
      const card = page.locator(`${section} article`).first()
      const getHeight = () => card.evaluate((element) => element.offsetHeight)
      await card.getByRole('button', {name: 'Read more'}).focus()
      const collapsedHeight = await getHeight()

      await page.keyboard.press('Enter')
      expect(await getHeight()).toBeGreaterThan(collapsedHeight * 3)
      expect(await card.textContent()).toMatch(/those who wave\. Show less\s*$/)
      await card.getByRole('button').scrollIntoViewIfNeeded()
      await page.keyboard.press('Enter')
      expect(await getHeight()).toBe(collapsedHeight)
      const {y} = await card.locator('button:focus').boundingBox()
      expect(y).toSatisfy((top) => top >= 0 && top < 300)
    }
  )
})

describe('hydration', () => {
  const pages = readPrerenderedPaths(exampleDirectory)

  test('the tested paths include every prerendered page of the example', () => {
    expect(pages).toEqual(expect.arrayContaining(['/', '/notes', '/posts/bread']))
  })

  test.each(pages.flatMap((path) => [375, 1280].map((width) => [path, width])))(
    'hydration causes no layout shift on %s at %i px',
    async (path, width) => {
      // Browsers report layout shifts only in the viewport, so it must contain the whole page.
      const page = await createPage(width, 4000)
      const hydratePage = await openUnhydratedPage(page, site.url + path)
      const getBottomEdges = () =>
        page.$$eval('main, main > *, article', (elements) =>
          elements.map((element) => element.getBoundingClientRect().bottom)
        )
      const before = await getBottomEdges()
      await hydratePage()
      await waitUntilDomIsStable(page)

      expect(await getBottomEdges()).toEqual(before)
      expect(await page.evaluate('shift')).toBe(0)
    }
  )

  /** Wait until the DOM is unchanged for 500 ms, because cards are fitted after hydration. */
  function waitUntilDomIsStable(page) {
    return page.evaluate(async () => {
      let hasChanged = true
      new MutationObserver(() => {
        hasChanged = true
      }).observe(document.body, {attributes: true, childList: true, subtree: true})

      while (hasChanged) {
        hasChanged = false
        await new Promise((resolve) => setTimeout(resolve, 500))
      }
    })
  }
})

describe('in a server component', () => {
  const fullText = 'The boats lay on their sides until the water came back over the flats at dusk.'
  const createCaseTextReader = (page) => () =>
    page.$$eval('.case', (elements) =>
      Object.fromEntries(elements.map((element) => [element.id, element.textContent]))
    )

  test('Truncate and ReadMore keep atoms intact, and cut other server components', async () => {
    const page = await openHydratedPage(`${fixtureSite.url}/server`)
    await expect.poll(createCaseTextReader(page)).toEqual({
      atomBySize: 'Hi there…',
      atomUnderToggle: 'Hi there… Read more',
      atomByLines: 'Hi there…',
      atomInComponent: 'Hi there… Read more',
      atomInComponentBySize: 'Hi there…',
      component: 'The boats lay…',
      async: 'The boats lay…',
      list: `${fullText}The…`,
      inClient: 'Note…',
      inspected: '1. Rope…',
      withFunction: 'The +75',
      streamedBySize: 'The boats lay… Read more',
      streamedByLines: 'The boats lay…',
      suspended: fullText,
      ownText: 'Text that only a client component knows'
    })
    expect(fixtureSite.getLog()).not.toContain('cannot cut')
  })

  test('Truncate cuts wrapped components, including the text that a component adds', async () => {
    const page = await openHydratedPage(`${fixtureSite.url}/wrapped`)
    await expect.poll(createCaseTextReader(page)).toEqual({
      memo: 'The boats lay…',
      forwardRef: 'The boats lay…',
      lazy: 'The boats lay…',
      lazyMemo: 'The boats lay…',
      dynamic: 'The boats lay…',
      lazyClient: 'Client: The boats lay…',
      textBefore: 'Note: The…',
      textAfter: 'Signed by the…',
      memoWithText: 'Note: The…',
      asyncWithText: 'Note: The…',
      generator: 'Note: Tea',
      nested: 'Note: Note…',
      withIcon: 'Note: The…',
      afterTheCut: 'The boats lay…',
      inAtom: 'Note: Tea or rum',
      inspectedByClient: 'EbbFlow',
      suspended: 'Note: The boats lay…',
      asProp: 'The boats lay…',
      asHtml: 'The boats lay…',
      withMediaSize: 'Note: The…',
      underToggle: 'Note: The… Read more'
    })
  })

  test('Truncate warns in development about components whose own text is not counted', async () => {
    const server = await serveInDevelopment(fixtureDirectory)
    onTestFinished(server.stopServer)
    await (await fetch(`${server.url}/wrapped`)).text()
    await expect.poll(server.getLog).toContain('GET /wrapped 200')

    const findLogMatches = (pattern) => server.getLog().match(pattern)?.sort()
    expect(findLogMatches(/(?<=counts only the children of )<\w+>/g)).toEqual([
      '<Figure>',
      '<Markup>',
      '<Streamed>'
    ])
    // `next/dynamic` renders `<PreloadChunks>` as a sibling of the component that it loads.
    expect(findLogMatches(/(?<=cannot cut the text that )\S+/g)).toEqual([
      '<Icon>',
      '<PreloadChunks>'
    ])
    expect(server.getLog()).not.toContain('"key"')
  })

  test.each(['/server', '/wrapped'])(
    'the response omits the content that `size` removes: %s',
    async (path) => {
      const html = await (await fetch(fixtureSite.url + path)).text()
      expect(html).toContain('The boats lay…')
      expect(html).not.toContain('Never sent')
    }
  )

  test.each(['ellipsis', 'protect'])(
    'the error for a non-serializable `%s` prop suggests `use client`',
    async (name) => {
      await (await fetch(`${fixtureSite.url}/non-serializable?name=${name}`)).text()
      await expect
        .poll(fixtureSite.getLog)
        .toMatch(new RegExp(`Cannot pass \`${name}\`.*'use client'`))
    }
  )
})

describe('100 cards', () => {
  /**
   * Hydrate `/cards/{kind}`, and return the page with the card heights before and after fitting.
   */
  async function hydrateCards(kind) {
    const page = await createPage()
    const hydratePage = await openUnhydratedPage(page, `${fixtureSite.url}/cards/${kind}`)
    const getHeights = () =>
      page.$$eval('article > *', (elements) => elements.map((element) => element.offsetHeight))
    const before = await getHeights()
    await hydratePage()
    await page.waitForFunction(() =>
      [...document.querySelectorAll('article')].every((card) =>
        /(…|Read more)$/.test(card.textContent)
      )
    )
    await page.evaluate(
      'new Promise((resolve) => requestAnimationFrame(() => setTimeout(resolve)))'
    )
    return {page, before, after: await getHeights()}
  }

  test.each(['truncate', 'read-more', 'read-more-reserved'])(
    'hydration preserves the card heights: %s',
    async (kind) => {
      const {page, before, after} = await hydrateCards(kind)
      expect(before).toHaveLength(100)
      expect(after).toEqual(before)
      expect(await page.evaluate('shift')).toBeLessThan(0.01)
    }
  )

  test('hydration adds one line to a card whose toggle is below the content', async () => {
    const {before, after} = await hydrateCards('read-more-html')
    expect(after).toEqual(before.map((height) => height + 24))
  })

  test('cards are fitted in batches, starting with those in the viewport', async () => {
    const page = await createPage()
    const hydratePage = await openUnhydratedPage(page, `${fixtureSite.url}/cards/truncate`)
    await page.evaluate(() => {
      const cards = [...document.querySelectorAll('article')]
      cards.at(-1).scrollIntoView()
      window.batches = []
      new MutationObserver((records) => {
        const changed = cards.filter((card) => records.some(({target}) => card.contains(target)))
        batches.push(changed.map((card) => card.getBoundingClientRect().bottom >= 0))
      }).observe(document.querySelector('main'), {childList: true, subtree: true})
    })
    await hydratePage()
    await page.waitForFunction('batches.flat().length >= 100')

    const batches = await page.evaluate('batches')
    expect(Math.max(...batches.map(({length}) => length))).toBeLessThan(50)
    expect(batches[0]).not.toContain(false)
  })
})
