import {expect, test} from 'vitest'
import {cards, toCardHtml} from '../cards.js'
import {bundleScript, createFontFace} from '../chromium.js'
import {describeEachBrowser, gridStyle} from './suite.js'

const script = await bundleScript("import './test/e2e/browser/clamp-page.js'")
const text = 'The boats lay on their sides until the water came back over the flats at dusk.'
const sansFontPath = 'node_modules/@fontsource/noto-sans/files/noto-sans-latin-400-normal.woff2'
const style = `${gridStyle}<style>${createFontFace('Sans', sansFontPath)}</style>`

describeEachBrowser(({name, getPage, runInPage, loadPage}) => {
  const loadHtml = (html) => loadPage(style + html, script)
  const getHtml = () => runInPage('box.innerHTML')

  test.each([
    [text, {}, 'The boats lay on…'],
    [text, {lines: 2}, 'The boats lay on their sides until…'],
    [text, {lines: 2, readMore: ' more'}, 'The boats lay on their sides… more'],
    [text, {position: 'start'}, '…the flats at dusk.'],
    [
      '<p>One</p><p><i>Two</i> <a href="#">and three and four and five</a></p>',
      {lines: 2},
      '<p>One</p><p><i>Two</i> <a href="#">and three and…</a></p>'
    ],
    ['One <a>and two and three four</a>', {atomic: 'a'}, 'One…'],
    ['One<br><br>Two', {lines: 2}, 'One…'],
    [
      '<img width="90" height="9"><img width="90" height="9"><img width="90" height="9">',
      {},
      '<img width="90" height="9"><img width="90" height="9">…'
    ],
    [
      'quarterly_report_final_v2.pdf',
      {position: 'middle', maxCharacterStrip: 0},
      'quarterly…al_v2.pdf'
    ]
  ])('clamp truncates %s with options %o to the expected HTML', async (html, options, expected) => {
    await loadHtml(`<div>${html}</div>`)
    await runInPage(`clamp(box, ${JSON.stringify(options)})`)
    expect(await getHtml()).toBe(expected)
  })

  test.each([
    [
      'beside an image',
      `<section style="display:flex;align-items:center"><img width="20" height="40"><p>${text}</p></section>`
    ],
    [
      'with a drop cap',
      `<style>p::first-letter{float:left;font-size:36px;line-height:40px}</style><p>${text}</p>`
    ],
    ['with spacer paragraphs', '<p>a</p><p>b</p><p>&nbsp;</p><p>&nbsp;</p><p>c</p>'],
    ['in a table', `<table cellspacing="0" cellpadding="0">${'<tr><td>a<td>b'.repeat(4)}</table>`]
  ])('clamp limits content to 2 lines %s', async (_, html) => {
    await loadHtml(`<div>${html}</div>`)
    expect(await runInPage('clamp(box, {lines: 2}); countLines(box)')).toBe(2)
  })

  test.each([
    ['style="padding:0 24px;transform:scale(.9)"', 'aaaa bbbb cccc ddddd<br>aaaa bbbb cccc ddddd'],
    ['', `<pre style="overflow:auto">a\n${text}</pre>`],
    ['', `<details><summary>More</summary>${text}</details>`]
  ])(
    'clamp does not truncate content that fits, with attributes [%s] and HTML %s',
    async (attributes, html) => {
      await loadHtml(`<div ${attributes}>${html}</div>`)
      await runInPage('clamp(box, {lines: 2})')
      expect(await getHtml()).not.toContain('…')
    }
  )

  test('clamp splits a link around an `ellipsis` node if `position` is middle', async () => {
    await loadHtml(`<div><a id="a">${text}</a></div>`)
    await runInPage(
      "window.handle = clamp(box, {position: 'middle', ellipsis: document.createElement('wbr')})"
    )
    expect(await getHtml()).toMatch(/^<a id="a">The boats.*<\/a><wbr><a>.*dusk.<\/a>$/)
    await runInPage('handle.restore()')
    expect(await getHtml()).toBe(`<a id="a">${text}</a>`)
  })

  test('clamp does not mutate content that fits', async () => {
    await loadHtml('<div>Short <b>text</b></div>')
    expect(
      await runInPage(`
      const observer = new MutationObserver(() => {})
      observer.observe(box, {childList: true, subtree: true, characterData: true, attributes: true})
      const calls = []
      clamp(box, {onTruncate: (truncated) => calls.push(truncated)})
      ;[observer.takeRecords().length, calls]`)
    ).toEqual([0, [false]])
  })

  test('clamp fits a `readMore` element on the last line, and `restore` reinserts the original nodes', async () => {
    await loadHtml(`<div><b>Boats</b> <i>${text}</i><u>end</u></div>`)
    await runInPage(`
    window.getNodes = () => [...box.childNodes, ...box.querySelector('i').childNodes]
    window.before = getNodes()
    box.lastChild.addEventListener('click', () => { window.clicked = true })
    const more = Object.assign(document.createElement('button'), {textContent: 'more'})
    const handle = clamp(box, {lines: 2, readMore: [' ', more]})
    more.addEventListener('click', handle.restore)`)
    expect(await getHtml()).toBe(
      '<b>Boats</b> <i>The boats lay on their…</i> <button>more</button>'
    )

    await getPage().keyboard.press('Tab')
    await runInPage("box.style.width = '220px'")
    await expect.poll(getHtml).toContain('sides…')
    await getPage().keyboard.press('Enter')
    await getPage().click('u')
    expect(
      await runInPage(
        '[getNodes().length, getNodes().every((node, index) => node === before[index]), clicked]'
      )
    ).toEqual([5, true, true])
  })

  test('clamp defers fitting a hidden element, and refits on resize', async () => {
    await loadHtml(`<div hidden>${text}</div>`)
    await runInPage(
      'window.calls = []; clamp(box, {onTruncate: (truncated) => calls.push(truncated)})'
    )
    expect([await getHtml(), await runInPage('calls')]).toEqual([text, []])

    await runInPage('box.hidden = false')
    await expect.poll(getHtml).toBe('The boats lay on…')
    await runInPage("box.style.width = '120px'")
    await expect.poll(getHtml).toBe('The boats…')
    await runInPage("box.style.width = '900px'")
    await expect.poll(getHtml).toBe(text)
    expect(await runInPage('calls')).toEqual([true, false])
  })

  test('clamp refits when a font loads', async () => {
    await loadHtml(`<div style="font-family:Late,Mono">${text}</div>`)
    await runInPage('clamp(box)')
    const lateFontStyle = `<style>${createFontFace('Late', sansFontPath, 'size-adjust:80%')}</style>`
    await runInPage(`box.insertAdjacentHTML('afterend', '${lateFontStyle}')`)
    await expect.poll(getHtml).toContain('their')
  })

  test('`update` truncates new content, and a second clamp call replaces the first', async () => {
    await loadHtml(`<div>${text}</div>`)
    await runInPage(
      "window.first = clamp(box); box.textContent = 'New words that are too many for it'; first.update()"
    )
    expect(await getHtml()).toBe('New words that are…')
    await runInPage('window.second = clamp(box, {lines: 2}); first.restore()')
    expect(await getHtml()).toBe('New words that are too many for it')
  })

  test.each([
    ['dir="rtl"', 'يولد جميع الناس أحرارا متساوين في الكرامة والحقوق وقد وهبوا عقلا وضميرا '],
    ['dir="rtl"', 'כל בני אדם born free and equal נולדו בני חורין 1948 ושווים '],
    ['style="text-align:center;padding:0 30px"', `${text} `],
    ['', '<code style="padding:0 9px">some code</code> and <sup>a</sup> word ']
  ])(
    'clamp fills 3 lines for every `position`, with attributes [%s] and text %s',
    async (attributes, sample) => {
      await loadHtml(`<div ${attributes}>${sample.repeat(9)}</div>`)
      for (const position of ['end', 'start', 'middle']) {
        await runInPage(`clamp(box, {lines: 3, position: '${position}', readMore: ' more'})`)
        expect(
          await runInPage('[Math.floor(box.offsetHeight / 20), box.scrollWidth <= box.clientWidth]')
        ).toEqual([3, true])
        expect(await getHtml()).toMatch(/….* more$/)
      }
    }
  )

  // Only Chromium reports its layout count.
  test.runIf(name === 'Chromium')(
    'clamp fits 200 cards in at most 4 layouts, without overflow',
    async () => {
      await loadHtml(
        cards
          .map(
            (card, index) =>
              `<div style="font-family:Sans;width:${200 + index}px">${toCardHtml(card)}</div>`
          )
          .join('')
      )
      const getLayoutCount = async () => (await getPage().metrics()).LayoutCount
      await runInPage('box.offsetHeight')
      const initialLayoutCount = await getLayoutCount()
      const heights = await runInPage(`
    const elements = document.querySelectorAll('div')
    clamp(elements, {lines: 3, readMore: [' ', Object.assign(document.createElement('a'), {textContent: 'more'})]})
    ;[...new Set([...elements].map(countLines))]`)

      expect(heights).toEqual([3])
      expect((await getLayoutCount()) - initialLayoutCount).toBeLessThanOrEqual(4)
    }
  )

  test('clamp throws an error that names an invalid argument or option', async () => {
    await loadHtml('<div></div>')
    await expect(runInPage("clamp('div')")).rejects.toThrow(
      /Expected an element.*"div".*querySelectorAll/
    )
    await expect(runInPage('clamp(null)')).rejects.toThrow(/Expected an element.*null/)
    expect(
      await runInPage('try { clamp(box, {lines: 0}) } catch (error) { String(error) }')
    ).toMatch(/RangeError: Invalid `lines`: got 0/)
    await expect(runInPage("clamp(box, {atomic: 'p['.repeat(2)})")).rejects.toThrow(/`atomic`/)
  })
})
