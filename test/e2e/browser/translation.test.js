import {describe, expect, test} from 'vitest'
import {bundleScript} from '../chromium.js'
import {describeEachReactVersion, frameWaitCode, toRenderCode} from './react-suite.js'
import {describeEachBrowser, gridStyle} from './suite.js'

const fullText = 'The boats lay on their sides until the water came back over the flats at dusk.'
const editKinds = ['translateText', 'wrapOneWord', 'wrapEveryWord']

describeEachReactVersion(({createHydrationCode, runInPage, loadApp, getText}) => {
  const getHtml = () => runInPage('box.innerHTML')
  const getLowercaseText = async () => (await getText()).toLowerCase()

  describe.each(editKinds)('after a third-party %s edit', (kind) => {
    test.each([
      ['renderParagraph', {}, {lines: 2}],
      ['renderParagraph', {as: 'CustomParagraph'}, {lines: 2}],
      ['renderParagraph', {isMixed: true, texts: ['Short.', fullText, 'End.']}, {lines: 3}],
      ['renderPlainText', {}, {lines: 2}],
      ['renderPlainText', {}, {size: 30, className: 'note'}],
      ['renderParagraph', {isMixed: true, texts: [fullText, 'End.']}, {size: 30}],
      ['renderHtmlContent', {}, {lines: 2}]
    ])(
      'ReadMore preserves the edit on rerender, and still toggles: %s, %o, %o',
      async (content, data, limit) => {
        const renderCode = toRenderCode('ReadMore', {content, data, ...limit})
        await loadApp(renderCode)
        const clickToggle = () => runInPage("box.querySelector('button').click()")
        const collapsedText = await getLowercaseText()
        await clickToggle()
        const expandedText = await getLowercaseText()
        await clickToggle()

        // Collapsing changes no text node of these fixtures, so CSS clamps the translation.
        const retainsTranslation =
          kind === 'translateText' && limit.lines && (data.as || content === 'renderPlainText')
        const recollapsedText = retainsTranslation
          ? expandedText.replace('show less', 'read more')
          : collapsedText

        for (const expected of [expandedText, recollapsedText, expandedText]) {
          const editedHtml = await runInPage(`applyEdit('${kind}'), box.innerHTML`)
          await runInPage(`${renderCode}, ${frameWaitCode}`)
          expect(await getHtml()).toBe(editedHtml)
          await clickToggle()
          expect(await getLowercaseText()).toBe(expected)
        }
      }
    )

    test('Truncate preserves the edit, and still renders new children', async () => {
      await loadApp(toRenderCode('Truncate', {content: 'renderParagraph', lines: 2}))
      const editedHtml = await runInPage(`applyEdit('${kind}'), box.innerHTML`)
      await runInPage(frameWaitCode)
      expect(await getHtml()).toBe(editedHtml)
      await runInPage(
        toRenderCode('Truncate', {content: 'renderPlainText', data: {value: 'Gone.'}, lines: 2})
      )
      expect(await getText()).toBe('Gone.')
    })

    test('ReadMore with `size` preserves the sibling text when toggled and when unmounted', async () => {
      await loadApp(
        `renderScenario('SiblingTextScenario'), applyEdit('${kind}'), box.querySelector('button').click()`
      )
      expect(await getLowercaseText()).toBe(`ana wrote: ${fullText.toLowerCase()} show less reply`)
      await runInPage(
        `applyEdit('${kind}'), renderScenario('SiblingTextScenario', {isShown: false})`
      )
      expect(await getLowercaseText()).toBe('ana wrote:  reply')
    })
  })

  test('ReadMore renders translated text in a server-rendered `Suspense` once', async () => {
    await loadApp(await createHydrationCode('SuspenseScenario'))
    await runInPage(`${frameWaitCode}.then(() => ${frameWaitCode})`)
    await runInPage("applyEdit('translateText'), box.querySelector('button').click()")
    expect(await getText()).toBe(`${fullText} Show less`)
  })

  test('ReadMore does not reinsert sibling text that the app removes in the same commit', async () => {
    await loadApp(
      "renderScenario('SiblingTextScenario'), renderScenario('SiblingTextScenario', {isShown: false, hasIntro: false})"
    )
    expect(await getText()).toBe(' Reply')
  })

  test('Truncate preserves a translation on resize, but refits text with wrapped words', async () => {
    await loadApp(toRenderCode('Truncate', {content: 'renderParagraph', lines: 1}))
    await runInPage(`applyEdit('translateText'), box.style.width = '300px', ${frameWaitCode}`)
    expect(await getText()).toBe('THE BOATS LAY ON…')
    await loadApp(toRenderCode('Truncate', {content: 'renderParagraph', lines: 1}))
    await runInPage(`applyEdit('wrapOneWord'), ${frameWaitCode}`)
    await runInPage("box.style.width = '300px'")
    await expect.poll(getText).toBe('The boats lay on their sides…')
  })

  test('Truncate refits a translated cut that exceeds `lines` after a resize', async () => {
    await loadApp(toRenderCode('Truncate', {content: 'renderParagraph', lines: 1}))
    await runInPage(`applyEdit('translateText'), ${frameWaitCode}`)
    await runInPage("box.style.width = '120px'")
    await expect.poll(getText).toBe('The boats…')
  })

  test.each([
    ['renderParagraph', {}],
    ['renderParagraph', {as: 'CustomParagraph'}],
    ['renderTwoParagraphs', {first: 'One'}],
    ['renderPlainText', {}],
    ['renderPlainText', {value: 'The boats lay on their sides.'}]
  ])(
    'Truncate settles on a CSS clamp if each translation exceeds `lines`: %s, %o',
    async (content, data) => {
      await loadApp(toRenderCode('Truncate', {content, data, lines: 2}))
      await runInPage("applyEditContinuously('translateToLongerText')")
      await expect.poll(() => runInPage('box.firstChild.style.webkitLineClamp')).toBe('2')
      await runInPage(`${frameWaitCode}.then(() => ${frameWaitCode})`)
      await runInPage(
        `window.translation = [...box.querySelectorAll('font')].at(-1), ${frameWaitCode}`
      )
      expect(await runInPage('[translation.isConnected, box.offsetHeight]')).toEqual([true, 40])
    }
  )

  test.each([
    ['renderMessage', {}, {}],
    ['renderMessage', {}, {whiteSpace: 'nowrap'}],
    ['renderHtmlContent', {html: `<pre style="overflow:auto">a\nb\nc</pre>`}, {}],
    ['renderHtmlContent', {html: `<table>${'<tr><td>a<td>b'.repeat(4)}</table>`}, {}]
  ])('ReadMore does not refit a translated CSS clamp: %s, %o, %o', async (content, data, style) => {
    await loadApp(toRenderCode('ReadMore', {content, data, style, lines: 1}))
    await runInPage(`applyEdit('translateText'), ${frameWaitCode}`)
    expect(await getText()).toMatch(/READ MORE$/)
  })

  test('ReadMore preserves a translation if its toggle needs an extra line', async () => {
    await loadApp(
      toRenderCode('ReadMore', {content: 'renderPlainText', lines: 1, style: {width: 100}})
    )
    await runInPage(`applyEdit('translateText'), ${frameWaitCode}`)
    expect(await getText()).toBe('THE BOATS… READ MORE')
  })

  test('ReadMore preserves child state and toggle focus after a translation', async () => {
    await loadApp(toRenderCode('ReadMore', {content: 'renderTrackerBeforeText', lines: 2}))
    await runInPage(
      "applyEdit('translateText'), box.querySelector('button').focus(), document.activeElement.click()"
    )
    expect(await runInPage('[mounts.size, document.activeElement.textContent]')).toEqual([
      1,
      'Show less'
    ])
  })
})

const script = await bundleScript("import './test/e2e/browser/clamp-page.js'")

describeEachBrowser(({runInPage, loadPage}) => {
  describe.each(editKinds)('after a third-party %s edit', (kind) => {
    test.each([
      fullText,
      `<p>We saw it all.</p><p>Look at <b>the sea</b> now. ${fullText}</p><p>End.</p>`
    ])(
      'clamp preserves the edit, and restores the full text without duplicates: %s',
      async (content) => {
        await loadPage(`${gridStyle}<div>${content}</div>`, script)
        const getText = () => runInPage('box.textContent.toLowerCase()')
        const originalText = await getText()
        await runInPage("window.handle = clamp(box, {lines: 3, readMore: ' more'})")
        const truncatedText = await getText()

        const editedHtml = await runInPage(
          `applyEdit('${kind}'), box.style.paddingTop = '1px', box.style.height = '99px', box.innerHTML`
        )
        await runInPage(frameWaitCode)
        expect(await runInPage('box.innerHTML')).toBe(editedHtml)
        await runInPage('handle.restore()')
        expect(await getText()).toBe(originalText)

        await runInPage(`applyEdit('${kind}'), handle.update()`)
        expect(await getText()).toBe(truncatedText)
        await runInPage(`applyEdit('${kind}'), handle.restore()`)
        expect(await getText()).toBe(originalText)
      }
    )
  })

  test('clamp does not treat new content in a `font` element as a translation', async () => {
    await loadPage(`${gridStyle}<div>${fullText}</div>`, script)
    await runInPage(
      `const handle = clamp(box); box.innerHTML = '<font color="red">New</font>'; handle.update()`
    )
    expect(await runInPage('box.textContent')).toBe('New')
  })
})
