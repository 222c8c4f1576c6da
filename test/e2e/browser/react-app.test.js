// The components must not interfere with the DOM mutations and effects of the app.
import {describe, expect, test} from 'vitest'
import {describeEachReactVersion, frameWaitCode, toRenderCode} from './react-suite.js'

describeEachReactVersion(({version, createHydrationCode, runInPage, loadApp, getText}) => {
  const resizeBox = (width) =>
    runInPage(`box.style.width = '${width}px', ${frameWaitCode}.then(() => ${frameWaitCode})`)
  const getHeight = () => runInPage('box.offsetHeight')
  const clickToggle = () => runInPage("box.querySelector('button').click()")

  describe.each(version === '19' ? ['Suspense', 'Activity'] : ['Suspense'])(
    'inside %s',
    (hiddenBy) => {
      const updateProps = (props) =>
        runInPage(`${toRenderCode('HideableReadMore', {hiddenBy, ...props})}, ${frameWaitCode}`)

      test('ReadMore removes its toggle if the text becomes short while hidden', async () => {
        await loadApp(toRenderCode('HideableReadMore', {hiddenBy, content: 'renderComment'}))
        await updateProps({content: 'renderComment', isHidden: true})
        await updateProps({content: 'renderComment', isHidden: true, text: 'Good.'})
        await updateProps({content: 'renderComment', text: 'Good.'})
        expect(await getText()).toBe('Ida: Good.')
      })

      test('ReadMore does not duplicate a highlight in unwrapped text after being hidden', async () => {
        const props = {content: 'renderUnwrappedText', limit: {size: 15}}
        await loadApp(
          `${toRenderCode('HideableReadMore', {hiddenBy, ...props})}, applyEdit('wrapOneWord')`
        )
        await updateProps({...props, isHidden: true})
        await updateProps(props)
        expect(await getText()).toBe('The boats lay… Read more')
      })

      test.each(['translateText', 'wrapOneWord', 'wrapEveryWord'])(
        'ReadMore can remove hidden text after a third-party %s edit',
        async (kind) => {
          await loadApp(
            toRenderCode('HideableReadMore', {hiddenBy, content: 'renderUnwrappedText'})
          )
          await updateProps({content: 'renderUnwrappedText', isHidden: true})
          await runInPage(`applyEdit('${kind}')`)
          await updateProps({content: 'renderParagraph', isHidden: true})
          await updateProps({content: 'renderParagraph'})
          expect(await getText()).toBe('The boats lay on their… Read more')
        }
      )
    }
  )

  test.each([
    ['renderUnwrappedText', {text: 'Old boats.', lines: 2}],
    ['renderParagraph', {text: 'Old boats.', lines: 2}],
    ['renderComment', {text: 'Old boats.', lines: 2}],
    ['renderTwoParagraphs', {lines: 2}]
  ])(
    'ReadMore preserves a highlight in retained text across resizes: %s, %o',
    async (content, props) => {
      await loadApp(`${toRenderCode('HighlightedReadMore', {content, ...props})}, ${frameWaitCode}`)
      await runInPage("window.highlight = box.querySelector('mark')")
      await resizeBox(260)
      await resizeBox(200)
      expect(await runInPage('[highlight.textContent, highlight.isConnected]')).toEqual([
        'boats',
        true
      ])
    }
  )

  test.each(['translateText', 'wrapOneWord'])(
    'ReadMore preserves a third-party %s edit before the cut when toggled',
    async (kind) => {
      await loadApp(
        toRenderCode('HideableReadMore', {hiddenBy: 'Suspense', content: 'renderTwoParagraphs'})
      )
      const getFirstParagraphHtml = () => runInPage("box.querySelector('p').innerHTML")
      await runInPage(`applyEdit('${kind}')`)
      const editedHtml = await getFirstParagraphHtml()
      await clickToggle()
      await runInPage(`applyEdit('${kind}')`)
      await clickToggle()
      expect(await getFirstParagraphHtml()).toBe(editedHtml)
      expect(await getText()).toMatch(/\.The.*… Read more$/)
    }
  )

  test('ReadMore keeps the toggle inside a translated paragraph component, and the name translated', async () => {
    await loadApp(
      toRenderCode('HideableReadMore', {hiddenBy: 'Suspense', content: 'renderComment'})
    )
    for (const label of ['Show less', 'Read more']) {
      await runInPage("applyEdit('translateText')")
      await clickToggle()
      expect(await runInPage("box.querySelector('p').textContent")).toMatch(
        new RegExp(`^IDA.*${label}$`)
      )
    }
  })

  test('ReadMore preserves a highlight when the element before its text is removed', async () => {
    await loadApp(
      `${toRenderCode('HighlightedReadMore', {content: 'renderBadge', text: 'New', lines: 2})}, ${frameWaitCode}`
    )
    await runInPage(
      toRenderCode('HighlightedReadMore', {content: 'renderBadge', text: '', lines: 2})
    )
    expect(await runInPage("box.querySelector('p').innerHTML")).toMatch(
      /^ Old <mark.*>boats<\/mark>\.$/
    )
  })

  test('ReadMore preserves a third-party edit in expanded text across a resize', async () => {
    await loadApp(
      toRenderCode('ReadMore', {content: 'renderParagraph', lines: 2, defaultExpanded: true})
    )
    await runInPage(
      `applyEdit('wrapOneWord'), window.highlight = box.querySelector('mark'), ${frameWaitCode}`
    )
    await resizeBox(260)
    expect(await runInPage('highlight.isConnected')).toBe(true)
  })

  test('Truncate preserves an injected emoji image when an attribute changes', async () => {
    await loadApp(`${toRenderCode('InjectedEmoji', {title: 'a'})}, ${frameWaitCode}`)
    await runInPage(toRenderCode('InjectedEmoji', {title: 'b'}))
    expect(await runInPage("box.querySelectorAll('[title=b] > img').length")).toBe(1)
  })

  test.each([false, true])(
    'ReadMore truncates a child that grows next to highlighted code (mutatesDom: %s)',
    async (mutatesDom) => {
      await loadApp(`${toRenderCode('HighlightedCode', {mutatesDom})}, ${frameWaitCode}`)
      await runInPage('extendText()')
      await expect.poll(getText).toMatch(/Read more$/)
      expect(await runInPage("box.querySelector('code').innerHTML")).toBe('<i>ls</i>')
    }
  )

  test.each(['ref', 'id'])(
    'ReadMore refits and retains the text that a child writes to a paragraph found by %s',
    async (lookup) => {
      await loadApp(`${toRenderCode('PlaceholderReadMore', {lookup})}, ${frameWaitCode}`)
      await runInPage('writeText()')
      await expect.poll(getText).toMatch(/^The boats.*dusk\. Read more$/)
      expect(await getHeight()).toBe(60)
      await clickToggle()
      expect(await getText()).toMatch(/^The boats.*dusk\. Show less$/)
      await runInPage("applyEdit('translateText')")
      await clickToggle()
      expect(await getText()).toMatch(/^THE BOATS.*DUSK\. Read more$/)
      await runInPage("writeText('Gone.')")
      await expect.poll(getText).toBe('Gone.')
    }
  )

  test('ReadMore retains text written to a paragraph in its `children` when toggled', async () => {
    await loadApp(
      toRenderCode('ReadMore', {content: 'renderParagraph', data: {texts: ['Loading…']}, lines: 2})
    )
    const text = 'The boats lay on their sides until the water came back.'
    await runInPage(`box.querySelector('p').textContent = '${text}'`)
    for (const label of ['Read more', 'Show less', 'Read more']) {
      await expect.poll(getText).toBe(`${text} ${label}`)
      await clickToggle()
    }
  })

  test('expanded ReadMore adds and removes its toggle when a child writes its text', async () => {
    await loadApp(`${toRenderCode('PlaceholderReadMore', {expanded: true})}, ${frameWaitCode}`)
    await runInPage('writeText()')
    await expect.poll(getText).toMatch(/^The boats.*dusk\. Show less$/)
    await runInPage("writeText('Gone.')")
    await expect.poll(getText).toBe('Gone.')
  })

  test('ReadMore refits a cut each time a child writes longer text through its ref', async () => {
    await loadApp(`${toRenderCode('LeadingTimestamp')}, ${frameWaitCode}`)
    await runInPage("writeText('25 minutes ago')")
    await expect.poll(getText).toBe('25 minutes ago The boats… Read more')
    await runInPage("writeText('about 25 minutes ago')")
    await expect.poll(getText).toBe('about 25 minutes ago The boats… Read more')
    expect(await getHeight()).toBe(40)
  })

  test('ReadMore refits after a remounted child writes through its ref in an effect', async () => {
    await loadApp(`${toRenderCode('TrailingTimestamp')}, ${frameWaitCode}`)
    expect(await getText()).toBe('The boats lay on their… Read more')
    await resizeBox(205)
    await expect.poll(getText).toBe('The boats lay on their… Read more')
  })

  describe('with a dehydrated `Suspense` boundary', () => {
    async function hydrateBoundary() {
      await loadApp(await createHydrationCode('DehydratedBoundary'))
      await expect.poll(() => runInPage("'setBoundaryProps' in window")).toBe(true)
    }

    test("Truncate retains the server's content when a sibling is inserted before it", async () => {
      await hydrateBoundary()
      await runInPage('setBoundaryProps({hasBadge: true})')
      await expect.poll(getText).toBe('Old boats. New: Server text. Old nets.')
    })

    test.each([
      [{before: 'Tide. '}, 'Tide. SERVER TEXT. OLD NETS.'],
      [{after: ' Tide.'}, 'OLD BOATS. SERVER TEXT. Tide.']
    ])(
      "Truncate retains the server's content when adjacent translated text changes: %o",
      async (props, expected) => {
        await hydrateBoundary()
        await runInPage(`applyEdit('translateText'), setBoundaryProps(${JSON.stringify(props)})`)
        await expect.poll(getText).toBe(expected)
      }
    )
  })

  test.each([false, true])(
    'ReadMore truncates cards scrolled into view before the first paint (isLayoutEffect: %s)',
    async (isLayoutEffect) => {
      await loadApp('scrollTo(0, 0)')
      // A `ResizeObserver` callback runs last in a frame, immediately before the paint.
      const toggleCounts = await runInPage(`
        ${toRenderCode('ScrolledCardList', {isLayoutEffect})}
        new Promise((resolve) => new ResizeObserver(() => resolve(
          [...box.children]
            .filter((card) => card.offsetTop >= scrollY && card.offsetTop < scrollY + innerHeight)
            .map((card) => card.querySelectorAll('button').length)
        )).observe(box))`)
      expect(await runInPage('scrollY')).toBeGreaterThan(2000)
      expect(new Set(toggleCounts)).toEqual(new Set([1]))
      await runInPage('scrollTo(0, 0)')
    }
  )

  test('Truncate updates and unmounts a row without traversing the fibers of other rows', async () => {
    await loadApp(toRenderCode('Rows', {count: 400, text: 'One'}))
    // React itself traverses the rows a few times per render.
    const readCount = await runInPage(`
      let reads = 0
      const row = box.firstChild
      const key = Object.keys(row).find((name) => name.startsWith('__reactFiber'))
      let {sibling} = row[key]
      Object.defineProperty(row[key], 'sibling', {get: () => (reads++, sibling), set: (next) => { sibling = next }})
      ${toRenderCode('Rows', {count: 400, text: 'Two'})}
      ${toRenderCode('Rows', {count: 400, text: 'Six'})}
      ${toRenderCode('Rows', {count: 0})}
      reads`)
    expect(readCount).toBeGreaterThan(0)
    expect(readCount).toBeLessThan(100)
  })
})
