import {execFileSync} from 'node:child_process'
import {dirname} from 'node:path'
import {afterAll, beforeEach, describe, expect, test} from 'vitest'
import {browserNames, startBrowser} from '../browser/browsers.js'
import {createPlaygroundDriver, serveDirectory} from './playground-page.js'
import {buildExample} from './site.js'

const outputDirectory = buildExample('playground')
const [site, otherSite] = [
  await serveDirectory(outputDirectory),
  await serveDirectory(outputDirectory)
]
afterAll(() => [site, otherSite].forEach((server) => void server.closeServer()))

const markdown = `---
title: My first loaf
---
# My first loaf

It rose ~~a bit~~ <b>well</b>, and the crust sang as it cooled.

| Flour | Water |
| --- | --- |
| 500 | 350 |
`
const arabic = 'خبزت أمس أول رغيف لي في البيت وكانت القشرة سميكة واللب طريا. '.repeat(9)
const english = 'The loaf rose well, and the crust sang as it cooled on the rack. '.repeat(9)

/** The literal `localStorage` value that the playground wrote at commit 8b10bea. */
const version1Json =
  '{"own":{"Your post":{"format":"html","text":"<p>Rain falls all day.</p>"},"Your post 2":{"format":"markdown","text":"Warm the *pot* first."}},"selected":"Your post 2","mode":"snippet","query":"pot","values":{"excerpt":{"size":"12","marker":true,"prose":true,"pictures":"NaN","unit":"word","position":"","breakAt":"","maxCharacterStrip":"","ellipsis":"","readMore":"NaN","ignore":"","lines":"3"},"description":{"size":"155","ignore":""},"snippet":{"size":"90","prose":true,"unit":"","fragments":"2","match":"prefix","ellipsis":"","readMore":"","ignore":""},"parts":{"size":"500","prose":false,"unit":"","breakAt":"sentence","maxCharacterStrip":"","ignore":""}}}'

describe.each(browserNames)('%s', async (name) => {
  const browser = await startBrowser(name)
  const {page} = browser
  const {openPlayground, reloadPage, setValues, getValue, getText, runInFrame} =
    createPlaygroundDriver(page, site.origin)
  afterAll(() => browser.closeBrowser())
  beforeEach(() => openPlayground())

  /** Return the computed `direction` of each match of `selector` in the iframe `id`. */
  const getDirections = (id, selector) =>
    runInFrame(
      id,
      `[...body.querySelectorAll('${selector}')].map((element) => getComputedStyle(element).direction)`
    )

  /** Open the playground in a second tab, pass its driver to `runActions`, and close the tab. */
  async function runInSecondTab(runActions) {
    const secondPage = await page.browser().newPage()
    try {
      const driver = createPlaygroundDriver(secondPage, site.origin)
      await driver.openPlayground()
      await runActions(driver)
    } finally {
      await secondPage.close()
      await page.bringToFront()
    }
  }

  const getPostNames = () =>
    page.$$eval('[name=sample] option', (options) => options.map(({value}) => value))

  test('the playground initially shows a teaser with a picture, and no notes', async () => {
    expect(await getText('call')).toContain(
      'excerptHtml(html, {size: 200, marker: true, prose: true, pictures: 1})'
    )
    expect(await runInFrame('result')).toMatch(/^\s*The pier has a tide gauge.*slipway is dry…$/)
    await expect
      .poll(() => runInFrame('result', "body.querySelector('img').naturalWidth"))
      .toBe(2400)
    expect(await getText('notes')).toBe('')
  })

  test('the excerpt updates when the form changes', async () => {
    await setValues({text: '<p>One <b>two three</b> four</p>', size: 9})
    expect([await getText('markup'), await runInFrame('result')]).toEqual([
      '<p>One <b>two…</b></p>',
      'One two…'
    ])
    await setValues({position: 'start'})
    expect(await getText('markup')).toBe('<p>…four</p>')
  })

  test('`pictures` is disabled and omitted from the call if `prose` is off', async () => {
    await setValues({marker: false, prose: false})
    expect(await getText('call')).toContain('excerptHtml(html, {size: 200})')
    const getOpacity = (field) => getComputedStyle(field.parentElement).opacity
    expect(Number(await page.$eval('[name=pictures]', getOpacity))).toBeLessThan(0.6)
  })

  test.each(['excerpt', 'description', 'snippet', 'parts'])(
    'the generated Markdown call for mode %s returns the displayed result',
    async (mode) => {
      await setValues({format: 'markdown', text: markdown, mode, query: 'crust'})
      const call = await getText('call')
      const resultExpression = mode === 'excerpt' ? 'String(file).trim()' : call.split('\n').at(-1)
      const input = `const markdown = ${JSON.stringify(markdown)}\n${call}
        const result = ${resultExpression}
        console.log(result.html ?? [result].flat().join('\\n\\n'))`
      const stdout = execFileSync(process.execPath, ['--input-type=module'], {
        input,
        cwd: dirname(outputDirectory)
      })
      expect(String(stdout)).toMatch(/It rose .*well/)
      expect(String(stdout)).not.toMatch(/title:|~~|# My/)
      expect(await getText('markup')).toContain(String(stdout).trim())
    }
  )

  test('description mode renders a search result with escaped text', async () => {
    await setValues({format: 'markdown', text: `${markdown}\nUse \`<b>"\`.`, mode: 'description'})
    expect((await runInFrame('result')).split(/\n+/)).toEqual([
      'example.org › post',
      'My first loaf',
      'It rose well, and the crust sang as it cooled. Use <b>".'
    ])
    expect(await getText('markup')).toMatch(/^<meta name="description" content="It.*<b>&quot;\.">$/)
  })

  test('snippet mode highlights the hits, and passes `fragments` to the call', async () => {
    const hitsCode = "[...body.querySelectorAll('mark')].map((mark) => mark.textContent)"
    await setValues({position: 'start', mode: 'snippet'})
    expect(await runInFrame('result', hitsCode)).toEqual(['kitchen', 'solar'])
    await setValues({fragments: 1, query: "dusk it's"})
    expect(await getText('call')).toContain(
      "snippetHtml(html, 'dusk it\\'s', {size: 200, fragments: 1, match: 'prefix'})"
    )
  })

  test('parts mode renders the whole post as numbered chunks below the call', async () => {
    await setValues({mode: 'parts'})
    expect(await runInFrame('result')).toMatch(/A gauge on the pier.*gauge read --station/s)
    const labelsCode =
      "[...body.children].map((part) => getComputedStyle(part, '::before').content)"
    expect(await runInFrame('result', 'body.lastChild.dataset.label')).toMatch(/^Part (\d) of \1$/)
    expect(await runInFrame('result', labelsCode)).not.toContain('none')
    const getTop = (id) => page.$eval(`#${id}`, (element) => element.getBoundingClientRect().top)
    expect(await getTop('call')).toBeLessThan(await getTop('result'))
  })

  test('each mode stores its options separately', async () => {
    await setValues({size: 77, ignore: 'b', mode: 'parts'})
    expect(await getText('call')).toContain('chunkHtml(html, {size: 300})')
    await setValues({mode: 'excerpt'})
    expect(await getText('call')).toMatch(/size: 77.*ignore: 'b'/)
  })

  test.each([
    ['html', `<p>${arabic}</p>`],
    ['markdown', `---\ntitle: Bread\n---\n${arabic}`],
    ['html', `<p dir="rtl">${english}</p>`],
    ['html', `<article dir="rtl"><p>${english}</p></article>`],
    ['html', `<!doctype html><html dir="rtl"><p>${english}</p>`],
    ['html', `<body dir="rtl"><p>${english}</p>`]
  ])('an Arabic or `dir="rtl"` post in %s is rendered right-to-left (%#)', async (format, text) => {
    await setValues({format, text, prose: false})
    expect(await getDirections('card', 'p')).toEqual(['rtl'])
    for (const mode of ['excerpt', 'description', 'snippet', 'parts']) {
      await setValues({mode})
      expect([...new Set(await getDirections('result', 'p'))], mode).toEqual(['rtl'])
    }
  })

  test('each block of a mixed post has its own direction', async () => {
    const blocks = [
      english,
      'خبزت أمس أول رغيف.',
      '`npm` مدير الحزم.',
      `~~~\n${'const loaf = bake(flour, water)\n'.repeat(6)}~~~`,
      '- دقيق\n\n- Water',
      '> القشرة سميكة.',
      '| دقيق |\n| --- |\n| 500 |'
    ]
    await setValues({format: 'markdown', text: blocks.join('\n\n'), prose: false, size: 5000})
    await setValues({lines: 20})
    for (const id of ['result', 'card'])
      expect((await getDirections(id, 'p')).slice(0, 3)).toEqual(['ltr', 'rtl', 'rtl'])
    expect(await getDirections('result', 'ul, li')).toEqual(['rtl', 'rtl', 'ltr'])
    // Without an indent, the marker of the left-to-right item would be clipped.
    const indentCode = "body.querySelector('li + li').offsetLeft"
    expect(await runInFrame('result', indentCode)).toBeGreaterThan(30)
    expect(await getDirections('result', 'pre, blockquote, td')).toEqual(['ltr', 'rtl', 'rtl'])
  })

  test('`dir="ltr"` in a post overrides the direction of its text', async () => {
    await setValues({prose: false, text: '<div dir="ltr"><p>دقيق</p></div><p>ماء</p>'})
    expect(await getDirections('result', 'p')).toEqual(['ltr', 'rtl'])
  })

  test('the browser determines the direction of each line in the text area', async () => {
    const getUnicodeBidi = (element) => getComputedStyle(element).unicodeBidi
    expect(await page.$eval('textarea', getUnicodeBidi)).toBe('plaintext')
  })

  test('changes in an older tab preserve the post and the query of a newer tab', async () => {
    await runInSecondTab((tab) => tab.setValues({text: 'Newer tab.', query: 'newer'}))
    await expect.poll(getPostNames).toContain('Your post')
    await setValues({size: 50, text: 'Older tab.'})
    await reloadPage()
    expect(await getValue('text')).toBe('Older tab.')
    await setValues({sample: 'Your post'})
    expect([await getValue('text'), await getValue('query')]).toEqual(['Newer tab.', 'newer'])
  })

  test('a post that is selected in two tabs shows the latest edit in both', async () => {
    await setValues({text: 'First draft.'})
    await runInSecondTab((tab) => tab.setValues({text: 'Second draft.'}))
    await expect.poll(() => getText('markup')).toContain('Second draft.')
    await setValues({size: 50})
    await reloadPage()
    expect(await getValue('text')).toBe('Second draft.')
  })

  test('a selected post that another tab deletes is replaced by the first sample', async () => {
    await setValues({text: 'First draft.'})
    await runInSecondTab((tab) => tab.setValues({text: '', sample: 'A news page'}))
    await expect.poll(() => getValue('sample')).toBe('A post with a picture')
    await setValues({size: 50})
    expect(await getPostNames()).not.toContain('Your post')
  })

  test('a post that exceeds the storage quota stays in the page, with a note', async () => {
    await page.evaluate(() => {
      Storage.prototype.setItem = () => {
        throw new DOMException('', 'QuotaExceededError')
      }
    })
    await setValues({text: 'Not stored.', size: 50})
    expect(await getValue('text')).toBe('Not stored.')
    expect(await getText('notes')).toContain('cannot store this post')
  })

  test('each post retains its query after selecting a sample and reloading', async () => {
    await setValues({mode: 'snippet', query: 'radar', sample: 'Mixed scripts'})
    await setValues({query: 'rain', text: 'Rain falls.', sample: 'A news page'})
    expect(await getValue('query')).toBe('storm dusk')
    await reloadPage()
    await setValues({sample: 'Your post'})
    expect(await getValue('query')).toBe('rain')
    await setValues({sample: 'A post with a picture'})
    expect(await getValue('query')).toBe('radar')
  })

  test('a user post persists after selecting a sample, editing it and reloading', async () => {
    await setValues({format: 'markdown', text: markdown, size: 31})
    await page.focus('[name=sample]')
    await page.keyboard.press('ArrowUp')
    expect(await getValue('text')).not.toBe(markdown)
    await setValues({text: 'Another.', sample: 'Your post', mode: 'parts'})

    await reloadPage()
    expect(await Promise.all(['text', 'format', 'mode'].map(getValue))).toEqual([
      markdown,
      'markdown',
      'parts'
    ])
    await setValues({mode: 'excerpt', sample: 'Your post 2'})
    expect([await getValue('size'), await getValue('text')]).toEqual(['31', 'Another.'])
  })

  test('the playground loads every post and option that version 1 stored', async () => {
    const {own, selected, mode, query, values} = JSON.parse(version1Json)
    await page.evaluate(
      (json) => localStorage.setItem('rehype-abridge-playground', json),
      version1Json
    )
    await reloadPage()
    expect(await Promise.all(['sample', 'mode'].map(getValue))).toEqual([selected, mode])
    expect(await getText('markup')).toBe('<p>Warm the <em><mark>pot</mark></em> first.</p>')

    await setValues({sample: 'A news page'})
    await reloadPage()
    for (const [sample, {format, text}] of Object.entries(own)) {
      await setValues({sample})
      expect(await Promise.all(['format', 'text'].map(getValue))).toEqual([format, text])
    }
    expect(await getValue('query')).toBe(query)

    // Version 1 stored `NaN` for non-numeric input. That field gets its initial value.
    values.excerpt.pictures = '1'
    const getFieldValue = (field) => (field.type === 'checkbox' ? field.checked : field.value)
    for (const [modeName, expectedValues] of Object.entries(values)) {
      await setValues({mode: modeName})
      for (const [name, expected] of Object.entries(expectedValues))
        expect(await page.$eval(`[name=${name}]`, getFieldValue), name).toBe(expected)
      expect(await page.$('#notes .error')).toBeNull()
    }
  })

  test('a typed `size` is restored after cycling through the units', async () => {
    for (const unit of ['word', 'sentence', 'block', 'width', 'byte', '']) await setValues({unit})
    expect(await getValue('size')).toBe('200')
    await setValues({unit: 'word', size: 7})
    await setValues({unit: 'block'})
    await reloadPage()
    await setValues({unit: 'word'})
    expect(await getValue('size')).toBe('7')
  })

  test.each([
    ['---\ntitle: >-\n  A folded\n  title\n---', 'A folded title'],
    ["---\nseo:\n  title: Nested\ntitle: 'It''s tea' # Comment\n---", "It's tea"],
    ['---\ntitle: 1.10\n---', '1.10'],
    ['+++\ntitle = "Say \\"tea\\""\n+++', 'Say "tea"'],
    ['---\ntitle: [unclosed\n---\n# Heading', 'Heading'],
    ['---\ntitle:\n  en: Nested\n---\n# Heading', 'Heading'],
    ['---\n---\n# Heading\n\ntitle: Body text', 'Heading'],
    ['<svg><title>Logo</title></svg>\n\n# Heading<svg><title>Link</title></svg>', 'Heading']
  ])('description mode finds the title in %j', async (source, expected) => {
    await setValues({format: 'markdown', text: `${source}\n\n${english}`, mode: 'description'})
    expect(await runInFrame('result', "body.querySelector('strong').textContent")).toBe(expected)
  })

  test('typing a `size` renders only the final value', async () => {
    await setValues({mode: 'parts'})
    await page.$eval('#call', (call) => {
      window.renderedSizes = []
      const recordSize = () => renderedSizes.push(/size: (\d+)/.exec(call.textContent)?.[1])
      new MutationObserver(recordSize).observe(call, {childList: true})
    })
    await page.focus('[name=size]')
    await page.$eval('[name=size]', (field) => field.select())
    await page.keyboard.type('1000')
    await expect.poll(() => page.evaluate('renderedSizes')).toEqual(['1000'])
  })

  test('HTML with Markdown syntax inside an element produces no note', async () => {
    await setValues({text: `<p>${english}</p>\n<pre>\n# Install\nls **x</pre>`})
    expect(await getText('notes')).toBe('')
  })

  test.each(['result', 'card'])('wide content scrolls horizontally in the %s', async (id) => {
    await setValues({prose: false, text: '<p style="width: 2000px">Wide</p>'})
    const [overflowX, scrollLeft] = await runInFrame(
      id,
      `const post = body.querySelector('p').parentElement
      post.scrollLeft = 500
      ;[getComputedStyle(post).overflowX, post.scrollLeft]`
    )
    expect([overflowX, scrollLeft]).toEqual(['auto', 500])
  })

  test.each([
    [{text: ' '}, 'The post is empty'],
    [{text: markdown.replace(/<.*>/, '')}, 'looks like Markdown'],
    [{text: markdown}, 'looks like Markdown'],
    [{mode: 'snippet', query: 'zebra'}, 'no hit for “zebra”'],
    [{mode: 'snippet', query: '"tide gauge"'}, 'Quotation marks are searched for too'],
    [{mode: 'parts', size: ''}, '`size` has to be a whole number of 1 or more'],
    [{mode: 'snippet', query: ''}, 'nothing to search for'],
    [{text: '<h1>Tea</h1>', mode: 'description'}, 'no running text'],
    [{sample: 'A post with a badge and a marker'}, 'size and position do nothing'],
    [{breakAt: 'sentence'}, 'raise maxCharacterStrip'],
    [{size: -1}, '`size` has to be a whole number of 0 or more'],
    [{lines: 0}, '`lines` has to be a whole number from 1 to 20'],
    [{mode: 'snippet', fragments: 17}, 'from 1 to 16'],
    [{ignore: 'p >'}, 'unexpected end of input']
  ])('the form values %o produce an explanatory note', async (values, message) => {
    await setValues(values)
    expect(await getText('notes')).toContain(message)
  })

  test('snippet mode does not report “no hit” if the hit exceeds `size`', async () => {
    await setValues({mode: 'snippet', size: 0})
    expect(await getText('notes')).not.toContain('no hit')
  })

  test('a wide table scrolls in a mobile viewport instead of breaking its words', async () => {
    await openPlayground(360)
    await setValues({
      mode: 'parts',
      text: `<table><tr>${'<td>Transport</td>'.repeat(7)}</tr></table>`
    })
    const tableCode = "body.querySelector('table')"
    expect(await runInFrame('result', `${tableCode}.scrollWidth > ${tableCode}.clientWidth`)).toBe(
      true
    )
    expect(await runInFrame('result', `${tableCode}.rows[0].offsetHeight`)).toBeLessThan(40)
  })

  test('non-numeric input in a number field produces an error note until a reload', async () => {
    await page.focus('[name=pictures]')
    await page.keyboard.press('End')
    await page.keyboard.type('e')
    expect(await getText('notes')).toContain('`pictures` has to be a whole number')
    await reloadPage()
    expect([await getValue('pictures'), await getText('notes')]).toEqual(['1', ''])
  })

  test('`size` accepts typed values, and the slider range depends on the unit and the mode', async () => {
    const getSliderState = () =>
      page.$eval('[name=slider]', ({value, max}) => [value, max].map(Number))
    await setValues({size: 5000})
    expect(await getText('status')).toMatch(/^kept: [4-9]\d\d/)
    await setValues({size: 300, unit: 'sentence'})
    expect(await getSliderState()).toEqual([5, 10])
    await setValues({slider: 1})
    expect(await getText('markup')).toMatch(/gauge<\/b> now\.<\/p>$/)
    await setValues({mode: 'parts'})
    expect(await getSliderState()).toEqual([300, 4200])
  })

  test('a larger `maxCharacterStrip` lets `breakAt` cut at a sentence boundary', async () => {
    await setValues({breakAt: 'sentence', maxCharacterStrip: 200})
    expect(await runInFrame('result')).toMatch(/a tide gauge now\.$/)
    expect(await getText('notes')).toBe('')
  })

  test('the card updates when the options change', async () => {
    await setValues({text: '<p>Free <i>ad </i>words.</p><!--more--><p>Rest.</p>', ignore: 'i'})
    expect(await runInFrame('card')).toBe('Free words.')
    await setValues({text: `<p>${'Some word. '.repeat(2000)}The end.</p>`, position: 'start'})
    expect(await runInFrame('card')).toMatch(/^….*The end\.$/)
    await setValues({ignore: 'p['})
    expect([await runInFrame('card'), await runInFrame('result'), await getText('markup')]).toEqual(
      ['', '', '']
    )
  })

  test('the card keeps its line count when resized', async () => {
    const countLines = async () =>
      (await runInFrame('card', 'body.getBoundingClientRect().height')) / 22.5
    await setValues({text: 'word '.repeat(200)})
    const wideText = await runInFrame('card')
    await page.evaluate("document.querySelector('#resizer').style.width = '160px'")
    await expect.poll(async () => (await runInFrame('card')).length).toBeLessThan(wideText.length)
    expect(await countLines()).toBeCloseTo(3)
    await setValues({lines: 2})
    expect(await countLines()).toBeCloseTo(2)
  })

  test('the result iframe matches its content height, regardless of the styles in the post', async () => {
    const getHeightDifference = async () =>
      (await page.$eval('#result', ({offsetHeight}) => offsetHeight)) -
      (await runInFrame('result', 'body.scrollHeight'))
    await setValues({mode: 'parts', size: 20})
    await expect.poll(getHeightDifference).toBeCloseTo(20, -0.5)
    await setValues({text: '<style>html, body {height: 100%}</style><p>One</p><p>Two</p>'})
    await expect.poll(getHeightDifference).toBeCloseTo(20, -0.5)
  })

  test('links in the result do not navigate, and text inherits the page color', async () => {
    await setValues({
      text: '<p style="color:#010101">See <a href="/" target="_self">this</a> now.</p>'
    })
    await runInFrame('result', "body.querySelector('a').click()")
    await new Promise((resolve) => setTimeout(resolve, 300))
    expect(await runInFrame('result')).toBe('See this now.')
    const colorsCode =
      "[body, body.querySelector('p')].map((element) => getComputedStyle(element).color)"
    expect(new Set(await runInFrame('result', colorsCode)).size).toBe(1)
  })

  test('a post runs no script and sends no cross-origin request, and blocked images get a placeholder', async () => {
    const url = `${otherSite.origin}/harbour.svg`
    await setValues({
      prose: false,
      text: `<link rel="preconnect" href="${url}"><iframe src="${url}"></iframe>
        <img src="missing.jpg" onerror="top.ran = 1"><script>top.ran = 1</script>
        <picture><source srcset="${url}"><img src="${url}"></picture>
        <video src="${url}" poster="${url}"></video><p style="background: url(${url})">Safe.</p>`
    })
    const widthsCode = "[...body.querySelectorAll('img')].map((image) => image.naturalWidth)"
    await expect.poll(() => runInFrame('result', widthsCode)).toEqual([150, 150])
    expect(await page.$eval('#unloaded', ({hidden}) => hidden)).toBe(false)
    await setValues({mode: 'description'})
    expect([await page.evaluate('window.ran'), otherSite.connections]).toEqual([undefined, 0])
  })

  test('each mode fits a mobile viewport, and the tab order is post, mode, size', async () => {
    await openPlayground(320)
    await page.focus('textarea')
    for (const expected of ['mode', 'size']) {
      await page.keyboard.press('Tab')
      expect(await page.evaluate('document.activeElement.name')).toBe(expected)
    }
    const overflowCode =
      'document.documentElement.scrollWidth - document.documentElement.clientWidth'
    for (const mode of ['excerpt', 'description', 'snippet', 'parts']) {
      await setValues({sample: 'A post in Markdown', mode})
      expect(await page.evaluate(overflowCode)).toBe(0)
    }
  })
})
