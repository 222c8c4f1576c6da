import {expect, test} from 'vitest'
import {examples} from '../../support/docs.js'
import {posts} from '../../support/html.js'
import {bundleScript} from '../chromium.js'
import {describeEachBrowser} from './suite.js'

const consoleStub = 'window.lines = []; console.log = (line) => lines.push(line);'
const findExampleCode = (substring) => examples.find(({code}) => code.includes(substring)).code

describeEachBrowser(({loadPage, runInPage}) => {
  test.each(examples.filter(({needsBrowser}) => needsBrowser))('$name', async ({code, output}) => {
    await loadPage('<body>', consoleStub + (await bundleScript(code)))
    expect(await runInPage('lines')).toEqual(output)
  })

  test('the Vue recipe refits when a child updates independently or `lines` changes', async () => {
    const [recipe] = findExampleCode('ClampLines').split('createApp(()')
    const app = `
      const [text, lines] = [ref('Soon.'), ref(1)]
      const Child = () => ['Ida: ', h('b', text.value)]
      createApp(() => h(ClampLines, {lines: lines.value}, () => h(Child))).mount(card)
      Object.assign(window, {card, text, lines})`
    await loadPage('<body>', await bundleScript(recipe + app))
    const getCardText = () => runInPage('card.innerText')

    await runInPage("text.value = 'The boats lay on their sides at low tide.'")
    await expect.poll(getCardText).toBe('Ida: The boats lay…')
    await runInPage('lines.value = 3')
    await expect.poll(getCardText).toMatch(/low tide\.$/)
    await runInPage("lines.value = 1, text.value = 'Gone.'")
    await expect.poll(getCardText).toBe('Ida: Gone.')
  })

  test('the link in the `clamp` example moves the focus to the restored text', async () => {
    const [code] = findExampleCode('clamped.restore()').split('console.log')
    await loadPage('<body>', await bundleScript(`${code}; more.focus(); more.click()`))
    expect(await runInPage('document.activeElement.textContent')).toMatch(/^The boats.*back\.$/)
  })

  test('the `clampToHeight` recipe truncates real posts without overflowing their boxes', async () => {
    const boxes = posts.flatMap((html) =>
      [90, 160, 240].map((height) => `<main style="width:300px;height:${height}px">${html}</main>`)
    )
    const code = `${findExampleCode('clampToHeight')}; document.querySelectorAll('main').forEach(clampToHeight)`
    await loadPage(
      boxes.join('').replaceAll('<img', '<wbr'),
      consoleStub + (await bundleScript(code))
    )
    const fitCheckCode = `[...document.querySelectorAll('main')].map((box) =>
      box.scrollHeight <= box.clientHeight && box.textContent.includes('…'))`
    expect(await runInPage(fitCheckCode)).toEqual(boxes.map(() => true))
  })
})
