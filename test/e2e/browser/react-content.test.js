import {expect, test} from 'vitest'
import {describeEachReactVersion, toRenderCode} from './react-suite.js'

const url = `a ראו https://example.com/${'a'.repeat(60)}`

describeEachReactVersion(({getPage, runInPage, loadApp, getText}) => {
  const getHeight = () => runInPage('box.offsetHeight')
  const sleepInPage = () => runInPage('new Promise((resolve) => setTimeout(resolve, 60))')
  /**
   * Click the toggle by script, which is faster than mouse input. Throws if the toggle is covered
   * or clipped.
   */
  const clickToggle = () =>
    runInPage(`
  const {x, y, width, height} = box.querySelector('button').getBoundingClientRect()
  document.elementFromPoint(x + width / 2, y + height / 2).closest('button').click()`)

  test.each([
    'renderHtmlContent',
    'renderMessage',
    'renderMessageAfterText',
    'renderTwoComponents',
    'renderMarkdown'
  ])(
    'ReadMore uses a CSS clamp with a toggle below it for content that it cannot cut: %s',
    async (content) => {
      await loadApp(toRenderCode('ReadMore', {content, lines: 3}))
      expect([await getText(), await getHeight()]).toEqual([
        expect.stringMatching(/The boats lay.*dusk.* Read more$/s),
        80
      ])
      await clickToggle()
      expect(await getText()).toMatch(/dusk.* Show less$/s)
      expect(await getHeight()).toBeGreaterThanOrEqual(100)
      await clickToggle()
      expect(await getHeight()).toBe(80)
    }
  )

  test.each([
    ['paragraphs', '<p>a</p><p>b</p><p>c</p>', 40],
    ['code that scrolls', '<pre style="overflow:auto">a\nb\nc\nd</pre>', 40],
    ['a table', `<table>${'<tr><td>a<td>b'.repeat(4)}</table>`, 40],
    ['an image', '<img width="200" height="50" style="display:block"><p>b</p><p>c</p><p>d</p>', 70]
  ])('Truncate limits the height of raw HTML that contains %s', async (_, html, expected) => {
    await loadApp(
      `renderScenario('Truncate', {content: 'renderHtmlContent', data: ${JSON.stringify({html})}, lines: 2, onTruncate: (value) => calls.push(value)})`
    )
    expect(Math.abs((await getHeight()) - expected)).toBeLessThanOrEqual(2)
    await expect.poll(() => runInPage('calls')).toEqual([true])
  })

  test('Truncate passes the count of CSS-clamped words to a `readMore` function', async () => {
    await loadApp(
      "renderScenario('Truncate', {content: 'renderMessage', lines: 1, unit: 'word', readMore: ({omitted}) => '+' + omitted})"
    )
    expect(await getText()).toMatch(/dusk\.\+12$/)
  })

  test('Truncate cuts the text before a component that it cannot cut', async () => {
    await loadApp(toRenderCode('Truncate', {content: 'renderTextBeforeMessage', lines: 1}))
    expect(await getText()).toBe('The boats lay on…')
  })

  test('Truncate refits when the props of a removed child change', async () => {
    await loadApp(
      toRenderCode('Truncate', {content: 'renderSenderName', data: {name: 'Maximiliana'}, lines: 1})
    )
    expect(await getText()).toBe('Sent to you by…')
    await runInPage(
      toRenderCode('Truncate', {content: 'renderSenderName', data: {name: 'Al'}, lines: 1})
    )
    expect(await getText()).toBe('Sent to you by Al')
  })

  test('Truncate and ReadMore refit when the context or state of a child changes', async () => {
    await loadApp(
      toRenderCode('Truncate', {
        content: 'renderContextValue',
        greeting: 'Good afternoon',
        lines: 1
      })
    )
    expect(await getText()).toBe('Good afternoon and…')
    await runInPage(
      toRenderCode('Truncate', {content: 'renderContextValue', greeting: 'Hi', lines: 1})
    )
    await expect.poll(getText).toBe('Hi and all')

    await runInPage(
      toRenderCode('ReadMore', {content: 'renderDeferredText', lines: 1, style: {height: 40}})
    )
    await runInPage('loadText()')
    await expect.poll(getText).toMatch(/Read more$/)
  })

  test.each([
    ['renderTrackerBeforeText', {lines: 2}],
    ['renderTrackerInsideText', {lines: 2}],
    ['renderTrackerAroundText', {lines: 2}],
    ['renderTrackedMessage', {lines: 2}],
    ['renderTrackerBeforeText', {size: 9, mediaSize: 0}]
  ])(
    'ReadMore mounts a retained child once across toggles and resizes: %s, %o',
    async (content, props) => {
      await loadApp(toRenderCode('ReadMore', {content, ...props}))
      await clickToggle()
      await clickToggle()
      await runInPage("box.style.width = '220px'")
      await sleepInPage()
      expect([await runInPage('mounts.size'), await getText()]).toEqual([
        1,
        expect.stringMatching(/Read more$/)
      ])
    }
  )

  test('Truncate restores the text in nested flex items when their container widens', async () => {
    const row = '<section style="display:flex">'
    await loadApp(
      toRenderCode('Truncate', {content: 'renderPlainText', lines: 1}),
      `<main style="width:120px">${row.repeat(3)}<div style="width:auto">`
    )
    expect(await getText()).toBe('The boats…')
    await sleepInPage()
    await runInPage("document.querySelector('main').style.width = '900px'")
    await expect.poll(getText).toMatch(/dusk\.$/)
  })

  test('`size` logs one warning for a component that cannot be cut', async () => {
    await loadApp(toRenderCode('Truncate', {content: 'renderMessage', size: 9}))
    await runInPage(toRenderCode('ReadMore', {content: 'renderMessageAfterText', size: 9}))
    expect(await runInPage('errorsAndWarnings.splice(0)')).toEqual([
      expect.stringContaining('<Message>')
    ])
  })

  test('Truncate forwards attributes to its wrapper, and refits when `style` changes', async () => {
    const props =
      "content: 'renderPlainText', lines: 1, id: 'a', className: 'b', 'data-c': 'd', onClick: () => calls.push('click')"
    await loadApp(`renderScenario('Truncate', {${props}})`)
    await getPage().click('#a.b[data-c=d]')
    expect(await runInPage('calls')).toEqual(['click'])
    await runInPage(`renderScenario('Truncate', {${props}, style: {width: 120}})`)
    expect(await getText()).toBe('The boats…')
  })

  test.each([
    ['Truncate', 'renderTwoParagraphs', {}, 3],
    ['Truncate', 'renderTwoParagraphs', {first: 'One'}, 3],
    ['Truncate', 'renderTwoParagraphs', {first: 'One'}, 1],
    ['Truncate', 'renderTwoParagraphs', {}, 20],
    ['Truncate', 'renderNestedParagraph', {}, 2],
    ['Truncate', 'renderHtmlContent', {}, 3],
    ['ReadMore', 'renderTwoParagraphs', {}, 3],
    ['ReadMore', 'renderTwoParagraphs', {first: 'One'}, 3]
  ])(
    '%s has the same height as CSS `line-clamp`, including margins: %s %o %i',
    async (name, content, data, lines) => {
      const margins = '<style>p{margin:16px 0}ul{margin:8px 0 24px}</style><div></div>'
      await loadApp(toRenderCode(name, {content, data, lines: 99}), margins)
      const expected = await runInPage(`
      const copy = document.createElement('div')
      copy.innerHTML = box.firstChild.innerHTML
      copy.style = 'display:-webkit-box;-webkit-box-orient:vertical;-webkit-line-clamp:${lines};overflow:hidden'
      document.body.appendChild(copy).offsetHeight`)
      await runInPage(toRenderCode(name, {content, data, lines}))
      expect(await getHeight()).toBe(expected)
    }
  )

  test('ReadMore renders all content if `lines` is Infinity', async () => {
    await loadApp("renderScenario('ReadMore', {content: 'renderPlainText', lines: Infinity})")
    expect(await getText()).toMatch(/^The boats.*dusk\.$/)
  })

  test.each([
    ['ReadMore', 'renderHeading', 1, 'The boats… Read more', 20],
    ['Truncate', 'renderOneColumnTable', 2, 'onetwo three…', 40],
    ['Truncate', 'renderTwoColumnTable', 3, 'aaa bbb ccc…', 60]
  ])(
    '%s fills all its lines with the fixture %s',
    async (name, content, lines, expected, expectedHeight) => {
      await loadApp(toRenderCode(name, {content, lines, style: {width: 205}}))
      expect([await getText(), await getHeight()]).toEqual([expected, expectedHeight])
    }
  )

  test('Truncate retains an image that fills the line', async () => {
    await loadApp(toRenderCode('Truncate', {content: 'renderImage', lines: 1}))
    expect([await getText(), await runInPage('document.images.length')]).toEqual(['', 1])
  })

  test('Truncate keeps its height under `scale(0)`, and fits when the transform is removed', async () => {
    await loadApp(
      toRenderCode('Truncate', {content: 'renderPlainText', lines: 1}),
      '<main style="transform:scale(0)"><div>'
    )
    expect(await getHeight()).toBe(20)
    await sleepInPage()
    await runInPage("box.parentElement.style = ''")
    await expect.poll(getText).toBe('The boats lay on…')
  })

  test.each([
    [
      'the page',
      '<div dir="rtl" style="word-break:break-all">',
      {content: 'renderPlainText', lines: 1}
    ],
    ['a child', '<div style="word-break:break-all">', {content: 'renderRightToLeftText', lines: 1}],
    ['the wrapper', '<div>', {content: 'renderPlainText', size: 16, dir: 'rtl'}]
  ])(
    'Truncate renders the ellipsis after a truncated URL if right-to-left direction is set by %s',
    async (_, html, props) => {
      await loadApp(
        toRenderCode('Truncate', {...props, data: {value: url}, maxCharacterStrip: 0}),
        html
      )
      expect(await runInPage('getEllipsisSide(box)')).toBe('right')
    }
  )
})
