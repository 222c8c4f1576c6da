import {expect, test} from 'vitest'
import {describeEachReactVersion} from './react-suite.js'

const createLinkHtml = (id) => `<p><a id="${id}" href="#${id}">${id}</a></p>`
const html = [
  ...['one', 'two', 'three'].map(createLinkHtml),
  `<pre style="overflow:auto">${'wide '.repeat(20)}</pre>`,
  '<p><span id="custom" tabindex="0">own</span></p>',
  createLinkHtml('last')
].join('')
const surroundingHtml = `${createLinkHtml('before')}<div></div>${createLinkHtml('after')}`

describeEachReactVersion(({getPage, runInPage, loadApp}) => {
  const toCardCode = (name, props = '') =>
    `renderScenario('${name}', {content: 'renderHtmlContent', data: ${JSON.stringify({html})}, lines: 2, ${props}})`
  const getHeight = () => runInPage('box.offsetHeight')

  /** Return the id or tag name of the focused element, or `'obscured'` if it fails a hit test. */
  const getVisibleFocus = () =>
    runInPage(`
      const focused = document.activeElement
      const {x, y, width, height} = focused.getBoundingClientRect()
      const isVisible = document.elementFromPoint(x + width / 2, y + height / 2) === focused
      isVisible ? focused.id || focused.localName : 'obscured'`)

  async function pressTab(count) {
    const tabStops = []
    while (tabStops.length < count) {
      await getPage().keyboard.press('Tab')
      tabStops.push(await getVisibleFocus())
    }
    return tabStops
  }

  test.each([
    ['Truncate', ['one', 'two', 'after']],
    ['ReadMore', ['one', 'two', 'button', 'after']]
  ])(
    'Tab and Shift+Tab skip the elements that the CSS clamp of %s hides',
    async (name, tabStops) => {
      await loadApp(`${toCardCode(name)}; before.focus()`, surroundingHtml)
      const collapsedHeight = await getHeight()
      expect(await pressTab(tabStops.length)).toEqual(tabStops)
      await getPage().keyboard.down('Shift')
      const reverseTabStops = await pressTab(tabStops.length)
      await getPage().keyboard.up('Shift')
      expect(reverseTabStops).toEqual(['before', ...tabStops].reverse().slice(1))
      expect(await getHeight()).toBe(collapsedHeight)
    }
  )

  test('Tab reaches every link after ReadMore expands', async () => {
    await loadApp(`${toCardCode('ReadMore')}; before.focus()`, surroundingHtml)
    await pressTab(3)
    await getPage().keyboard.press('Enter')
    await runInPage('two.focus()')
    expect(await pressTab(5)).toEqual(['three', 'pre', 'custom', 'last', 'button'])
  })

  test('Truncate shows all content while a clamped element has the focus', async () => {
    await loadApp(`${toCardCode('Truncate')}; custom.focus()`, surroundingHtml)
    await expect.poll(getVisibleFocus).toBe('custom')
    expect(await pressTab(2)).toEqual(['last', 'after'])
    expect(await getHeight()).toBe(40)
    await runInPage('one.focus()')
    expect([await getVisibleFocus(), await getHeight()]).toEqual(['one', 40])
  })

  test('ReadMore expands when a clamped link receives the focus, and can collapse again', async () => {
    await loadApp(toCardCode('ReadMore', 'onToggle: (value) => calls.push(value)'), surroundingHtml)
    await runInPage('last.focus()')
    await expect.poll(getVisibleFocus).toBe('last')
    expect(await pressTab(1)).toEqual(['button'])
    await getPage().keyboard.press('Enter')
    expect([await getHeight(), await runInPage('calls')]).toEqual([60, [true, false]])
  })

  test('ReadMore keeps the focused link visible even if `expanded` remains false', async () => {
    await loadApp(`${toCardCode('ReadMore', 'expanded: false')}; last.focus()`, surroundingHtml)
    await expect.poll(getVisibleFocus).toBe('last')
    expect(await pressTab(2)).toEqual(['button', 'after'])
    expect(await getHeight()).toBe(60)
  })

  const longTextJson = JSON.stringify('Words and more words. '.repeat(200))
  const toLongCardCode = (props) =>
    `renderScenario('ReadMore', {content: 'renderPlainText', data: {value: ${longTextJson}}, ${props}})`
  const spacer = '<p style="height:3000px"></p>'
  const header = '<header style="position:sticky;top:0;height:80px;background:#fff"></header>'
  const longPage = `${header}${spacer}<div></div>${spacer}${spacer}${spacer}`
  const focusToggleCode = "box.querySelector('button').focus()"
  const sleepInPage = () => runInPage('new Promise((resolve) => setTimeout(resolve, 100))')

  test.each([
    ['lines: 2', longPage],
    ['size: 20', longPage],
    ['lines: 2', `<main style="height:300px;overflow:auto">${longPage}</main>`]
  ])(
    'ReadMore keeps the toggle in the viewport after collapsing: %s, %#',
    async (limit, markup) => {
      await loadApp(
        `${toLongCardCode(`${limit}, defaultExpanded: true`)}; ${focusToggleCode}`,
        markup
      )
      await getPage().keyboard.press('Enter')
      expect([await getHeight(), await getVisibleFocus()]).toEqual([40, 'button'])
    }
  )

  test('ReadMore keeps the toggle in the viewport if the parent collapses it asynchronously', async () => {
    await loadApp(`${toLongCardCode('lines: 2, expanded: true')}; ${focusToggleCode}`, longPage)
    await sleepInPage()
    await getPage().keyboard.press('Enter')
    await sleepInPage()
    await runInPage(toLongCardCode('lines: 2, expanded: false'))
    expect(await getVisibleFocus()).toBe('button')
  })

  test('ReadMore does not scroll on collapse if the toggle is still in the viewport', async () => {
    await loadApp(
      `${toCardCode('ReadMore', 'defaultExpanded: true')}; scrollTo(0, 2900); ${focusToggleCode}`,
      longPage
    )
    await getPage().keyboard.press('Enter')
    expect([await getHeight(), await runInPage('scrollY')]).toEqual([60, 2900])
  })

  test.each([
    ['the toggle was not pressed', () => {}],
    ['it ignored an earlier toggle press', () => getPage().keyboard.press('Enter')]
  ])('ReadMore does not scroll when the parent collapses it if %s', async (_, requestCollapse) => {
    await loadApp(`${toLongCardCode('lines: 2, expanded: true')}; ${focusToggleCode}`, longPage)
    await sleepInPage()
    await requestCollapse()
    await runInPage('scrollTo(0, 100)')
    await sleepInPage()
    await runInPage(toLongCardCode('lines: 2, expanded: false'))
    await sleepInPage()
    expect([await getHeight(), await runInPage('scrollY')]).toEqual([40, 100])
  })

  test('`scrollIntoView` does not scroll the content of a CSS clamp', async () => {
    await loadApp(`${toCardCode('Truncate')}; last.scrollIntoView()`, surroundingHtml)
    expect(await runInPage('box.firstChild.scrollTop')).toBe(0)
  })

  test('a CSS clamp does not widen a flex item', async () => {
    const data = JSON.stringify({html: `<pre>${`${'wide '.repeat(20)}\n`.repeat(3)}</pre>`})
    await loadApp(
      `renderScenario('Truncate', {content: 'renderHtmlContent', data: ${data}, lines: 2})`,
      '<div style="display:flex">'
    )
    expect(await runInPage('box.firstChild.offsetWidth')).toBe(200)
  })
})
