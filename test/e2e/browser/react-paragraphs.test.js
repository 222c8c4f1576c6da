import {expect, test} from 'vitest'
import {describeEachReactVersion, toRenderCode} from './react-suite.js'

const longText = 'The boats lay on their sides until the water came back over the flats at dusk.'

describeEachReactVersion(({version, createHydrationCode, getPage, runInPage, loadApp, getText}) => {
  const getSnapshot = () =>
    runInPage(
      "[box.textContent, box.offsetHeight, box.querySelector('button').closest('p, li') !== null]"
    )
  const clickToggle = () => runInPage("box.querySelector('button').click()")

  test.each([
    ['CustomParagraph', 'p', {}],
    ['CustomParagraph', 'p', {isMixed: true}],
    ['CustomParagraph', 'p', {texts: ['It is low tide.', 'We wait', longText]}],
    ['ForwardRefParagraph', 'p', {}],
    ['TrimmedParagraph', 'p', {}],
    ['Markdown', 'p', {}],
    ['Item', 'li', {texts: ['One', longText]}]
  ])('ReadMore renders <%s> the same as <%s>: %o', async (component, tagName, data) => {
    const snapshots = {}
    for (const as of [tagName, component]) {
      const renderCode = toRenderCode('ReadMore', {
        content: 'renderParagraph',
        data: {...data, as},
        lines: 3
      })
      await loadApp(renderCode, '<style>p{margin:8px 0}</style><div></div>')
      snapshots[as] = [await getSnapshot()]
      for (const runStep of [clickToggle, () => runInPage(renderCode), clickToggle])
        snapshots[as].push(await runStep().then(getSnapshot))
    }
    expect(snapshots[component]).toEqual(snapshots[tagName])
    expect(snapshots[component][0][2]).toBe(true)
  })

  test('ReadMore inserts the toggle after the text, not in elements that a component appends', async () => {
    await loadApp(
      toRenderCode('ReadMore', {content: 'renderParagraph', data: {as: 'Quote'}, lines: 2})
    )
    expect(await runInPage("box.querySelector('p').textContent")).toMatch(/… Read more$/)
  })

  test('ReadMore inserts the toggle in the paragraph if `defaultExpanded` is true', async () => {
    await loadApp(
      toRenderCode('ReadMore', {
        content: 'renderParagraph',
        data: {as: 'CustomParagraph'},
        lines: 2,
        defaultExpanded: true
      })
    )
    expect(await runInPage("box.querySelector('p').textContent")).toBe(`${longText} Show less`)
  })

  test.each(['renderMutatedWord', 'renderMutatedParagraph'])(
    'ReadMore preserves the mutations that a component makes to its own text: %s',
    async (content) => {
      await loadApp(toRenderCode('ReadMore', {content, lines: 2}))
      await clickToggle()
      await expect.poll(getText).toBe(`Our${longText.slice(3)} Show less`)
    }
  )

  test('ReadMore inserts the toggle in a server-rendered paragraph with several text nodes', async () => {
    await loadApp(await createHydrationCode('MultipleTextNodeScenario'))
    await expect.poll(() => runInPage("box.querySelector('p').textContent")).toMatch(/… Read more$/)
  })

  test.each([
    toRenderCode('ReadMore', {content: 'renderParagraph', data: {as: 'CustomParagraph'}, lines: 2}),
    toRenderCode('RemountScenario')
  ])(
    'ReadMore keeps the focus on a toggle inside a paragraph component: %s',
    async (renderCode) => {
      await loadApp(renderCode)
      await getPage().keyboard.press('Tab')
      for (const label of ['Show less', 'Read more']) {
        await getPage().keyboard.press('Enter')
        expect(await runInPage("box.querySelector('p :focus').textContent")).toBe(label)
      }
    }
  )

  test.each([{as: 'a'}, {as: 'section', role: 'button'}, {as: 'label'}, {as: 'section', to: '/a'}])(
    'ReadMore inserts the toggle outside a component that is a link or a button: %o',
    async (data) => {
      await loadApp(toRenderCode('ReadMore', {content: 'renderParagraphContainer', data, lines: 3}))
      expect(await runInPage("[box.querySelector('p button'), box.offsetHeight]")).toEqual([
        null,
        60
      ])
      expect(await getText()).toMatch(/… Read more$/)
    }
  )

  test('ReadMore preserves a `:first-child` margin rule whose class is on a child element', async () => {
    const styles = '<style>.prose h2{margin-top:48px}.prose>:first-child{margin-top:0}</style>'
    await loadApp(
      toRenderCode('ReadMore', {content: 'renderProseContainer', lines: 2}),
      `${styles}<div></div>`
    )
    expect(await runInPage("box.querySelector('h2').offsetTop - box.offsetTop")).toBe(0)
  })

  test.runIf(version === '19')(
    'Truncate does not count the text of a hidden `Activity`',
    async () => {
      await loadApp(toRenderCode('Truncate', {content: 'renderActivities', size: 9}))
      expect(await runInPage('box.innerText')).toBe('The tide…')
    }
  )

  test('ReadMore fits the visible cards of a long list first and the rest later, without layout shift', async () => {
    await loadApp('')
    const listStateCode = `[
      [...box.children].filter((card) => card.getBoundingClientRect().top < innerHeight).every((card) => card.querySelector('button')),
      box.querySelectorAll('button').length,
      box.offsetHeight
    ]`
    const [isViewportTruncated, toggleCount, height] = await runInPage(
      `renderScenario('Cards', {count: 60}), ${listStateCode}`
    )
    expect([isViewportTruncated, toggleCount < 40]).toEqual([true, true])
    await expect.poll(() => runInPage(listStateCode), {timeout: 9000}).toEqual([true, 60, height])
  })
})
