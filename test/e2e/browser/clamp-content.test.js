import {expect, test} from 'vitest'
import {bundleScript} from '../chromium.js'
import {describeEachBrowser, gridStyle} from './suite.js'

const script = await bundleScript("import './test/e2e/browser/clamp-page.js'")
const text = 'The boats lay on their sides until the water came back over the flats at dusk.'
const wideImage = '<img width="200" height="50">'
const imageUrl = `data:image/svg+xml,${encodeURIComponent('<svg xmlns="http://www.w3.org/2000/svg" width="100" height="9"/>')}`

describeEachBrowser(({runInPage, loadPage}) => {
  const loadHtml = (html) => loadPage(gridStyle + html, script)
  const getHtml = () => runInPage('box.innerHTML')
  const getText = () => runInPage('box.textContent')
  const countLines = () => runInPage('getRenderedLines(box).length')

  async function clampHtml(html, options) {
    await loadHtml(html)
    await runInPage(`clamp(box, ${JSON.stringify(options)})`)
  }

  test.each([
    ['a heading', `<h2>${text}</h2>`, 1, '<h2>The boats lay… more</h2>'],
    ['a larger heading', `<h2 style="font:200%/40px Mono">${text}</h2>`, 1, '>The… more</h2>'],
    ['a heading after text', `<p>One</p><h2>Two</h2><p>${text}</p>`, 2, '<h2>Two… more</h2>'],
    ['code', '<pre>one two\nthree</pre>', 1, '<pre>one two… more</pre>'],
    ['a table', '<table><tr><td>one<tr><td>two</table>', 1, '<td>one… more</td>']
  ])(
    'clamp appends `readMore` inside %s that starts on the last line',
    async (_, html, lines, expected) => {
      await clampHtml(`<div>${html}</div>`, {lines, readMore: ' more'})
      expect([await getHtml(), await countLines()]).toEqual([
        expect.stringContaining(expected),
        lines
      ])
    }
  )

  test('clamp inserts `readMore` after a heading if a line remains for it', async () => {
    await clampHtml(`<div><h2>${text}</h2></div>`, {lines: 2, readMore: ' more'})
    expect(await getHtml()).toBe('<h2>The boats lay on…</h2> more')
  })

  test.each([
    [`<a href="#"><h2>${text}</h2></a>`, '<a href="#"><h2>The boats lay on…</h2></a> more'],
    [`<p>${wideImage}</p><p>${text}</p>`, `<p>${wideImage} more</p>`]
  ])(
    'clamp inserts `readMore` below %s instead of removing that content',
    async (html, expected) => {
      await clampHtml(`<div>${html}</div>`, {readMore: ' more'})
      expect((await getHtml()).replace('</p> more', ' more</p>')).toBe(expected)
    }
  )

  test.each([
    [1, `<p>${wideImage}</p>`],
    [2, `<p>Look at this:</p><p>${wideImage}</p>`],
    [2, `Look ${wideImage}`]
  ])(
    'clamp retains an image that fills line %i, without an ellipsis',
    async (lines, retainedHtml) => {
      await clampHtml(`<div>${retainedHtml}<p>${text}</p></div>`, {lines})
      expect(await getHtml()).toBe(retainedHtml)
    }
  )

  test.each([
    ['an inline block', '<div style="display:inline-block;width:auto">one<br>two three<br>x</div>'],
    ['`fit-content`', '<div style="width:fit-content"><p>one</p><p>two three</p><p>x</p></div>'],
    ['lines of one width', '<div style="width:fit-content">two three<br>two three<br>x</div>'],
    ['a cell', '<div><table><tr><td>a<td>one<tr><td>b<td>two three<tr><td>c<td>x</table></div>']
  ])('clamp lets a shrink-to-fit box widen for the ellipsis: %s', async (_, html) => {
    await clampHtml(html, {lines: 2})
    expect([await getText(), await countLines()]).toEqual([expect.stringMatching(/two three…$/), 2])
  })

  test('clamp lets a table column use the width of a removed cell', async () => {
    await clampHtml(`<div><table><tr><td>${text}<td>unbreakable</table></div>`, {lines: 2})
    expect(await getText()).toBe('The boats lay on their sides until…')
  })

  test.each([
    ['cells', '<table><tr><td>a<td>b<br>c<br>d<br>e</table>'],
    ['a cell that spans rows', '<table><tr><td rowspan="2">a<br>b<td>c<tr><td>d<br>e<br>f</table>'],
    [
      'flex items',
      '<p style="display:flex;align-items:end"><i style="flex:2">a</i><i style="flex:1">b<br>c<br>d<br>e</i></p>'
    ]
  ])('clamp counts side-by-side lines once: %s', async (_, html) => {
    await clampHtml(`<div>${html}</div>`, {lines: 3})
    expect(await runInPage('countLines(box)')).toBe(3)
    await runInPage('clamp(box, {lines: 4})')
    expect(await getText()).not.toContain('…')
  })

  test('clamp removes an image rather than an ellipsis that contains a count', async () => {
    await loadHtml(`<div>One ${wideImage} two</div>`)
    await runInPage("clamp(box, {lines: 2, unit: 'word', ellipsis: ({omitted}) => ' +' + omitted})")
    expect(await getHtml()).toBe('One +2')
  })

  test('clamp fixes the column widths of a table if a cut would skip a line', async () => {
    const html = `<table><tbody><tr><td>aaa bbb ccc ddd</td><td>x</td></tr><tr><td>g</td><td>${'h'.repeat(14)}</td></tr></tbody></table>`
    await loadHtml(`<div>${html}</div>`)
    await runInPage('window.handle = clamp(box, {lines: 3})')
    expect([await getText(), await countLines()]).toEqual([
      expect.stringMatching(/^aaa bbb ccc…$/),
      3
    ])
    await runInPage('handle.restore()')
    expect(await getHtml()).toBe(html)
  })

  test('clamp breaks a hyphenated word where the browser wraps it if a line would be unused', async () => {
    await clampHtml('<div>The<br>well-proportioned-boathouse</div>', {lines: 2})
    expect(await getText()).toBe('Thewell-proportioned-…')
  })

  test('clamp retains a heading on the last line', async () => {
    await clampHtml(`<div><p>One</p><h2>Two</h2><p>${text}</p></div>`, {lines: 2})
    expect(await getHtml()).toBe('<p>One</p><h2>Two…</h2>')
  })

  test('clamp does not truncate a table that scrolls horizontally', async () => {
    const cells = '<td>unbreakable'.repeat(3)
    await clampHtml(
      `<div><table style="display:block;overflow:auto"><tr>${cells}</table></div>`,
      {}
    )
    expect(await getText()).toBe('unbreakable'.repeat(3))
  })

  test('clamp truncates the body of an open `details`', async () => {
    await clampHtml(`<div><details open><summary>More</summary>${text}</details></div>`, {lines: 2})
    expect(await getText()).toBe('MoreThe boats lay on…')
  })

  test('clamp cuts at the same position if the text contains soft hyphens', async () => {
    await clampHtml(`<div>${text.replaceAll('a', 'a\u00ad')}</div>`, {lines: 2})
    expect([(await getText()).replaceAll('\u00ad', ''), await countLines()]).toEqual([
      'The boats lay on their sides until…',
      2
    ])
  })

  test.each(['transform:scale(0)', 'transform:scaleY(0)', 'scale:0'])(
    'clamp fits an element after %s is removed from its parent',
    async (style) => {
      await clampHtml(`<main style="${style}"><div style="height:20px">${text}</div></main>`, {})
      await runInPage('new Promise((resolve) => setTimeout(resolve, 150))')
      await runInPage("box.parentElement.style = ''")
      await expect.poll(getHtml).toBe('The boats lay on…')
    }
  )

  test('clamp measures indicators at the CSS `scale` of the text', async () => {
    await clampHtml(`<div style="scale:.5">${text}</div>`, {readMore: ' more'})
    expect(await getHtml()).toBe('The boats lay… more')
  })

  test('clamp refits a fixed-height element when its image loads', async () => {
    await clampHtml(`<div style="height:20px"><img> ${text}</div>`, {})
    await runInPage('new Promise((resolve) => setTimeout(resolve, 100))')
    await runInPage(`box.firstChild.src = '${imageUrl}'`)
    await expect.poll(getText).toBe(' The…')
  })

  test('clamp restores the text in nested flex items when their container widens', async () => {
    const row = '<section style="display:flex">'
    await clampHtml(`<main style="width:120px">${row.repeat(3)}<div style="width:auto">${text}`, {})
    expect(await getHtml()).toBe('The boats…')
    await runInPage('new Promise((resolve) => setTimeout(resolve, 100))')
    await runInPage("document.querySelector('main').style.width = '900px'")
    await expect.poll(getHtml).toBe(text)
  })

  test.each([
    ['an attribute', '<main dir="rtl"><div>', ''],
    ['CSS', '<div><p style="direction:rtl">', ''],
    ['CSS, in text that starts in Latin', '<div style="direction:rtl">', 'a ']
  ])(
    'clamp renders the ellipsis after a truncated URL if right-to-left direction is set by %s',
    async (_, openingTags, prefix) => {
      await clampHtml(
        `<style>div{word-break:break-all}</style>${openingTags}${prefix}ראו https://${'a'.repeat(60)}.example`,
        {
          maxCharacterStrip: 0,
          lines: 2
        }
      )
      expect(await getText()).toMatch(/https:.*…/)
      expect(await runInPage('getEllipsisSide(box)')).toBe('right')
    }
  )
})
