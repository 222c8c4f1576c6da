import {expect, test} from 'vitest'
import {describeEachReactVersion} from './react-suite.js'

describeEachReactVersion(({createHydrationCode, getPage, runInPage, loadApp, getText}) => {
  test('Truncate applies `lines` before the first paint, and refits on resize and new children', async () => {
    await loadApp('')
    expect(await runInPage("renderScenario('LinesWithCounter'), box.textContent")).toBe(
      '0 boats lay on their sides until the…'
    )

    await getPage().click('button')
    await runInPage("renderScenario('LinesWithCounter', {noun: 'fishing boats'})")
    expect(await getText()).toBe('1 fishing boats lay on their sides…')
    await runInPage("box.style.width = '900px'")
    await expect.poll(getText).toMatch(/^1 fishing.*dusk\.$/)
    await expect.poll(() => runInPage('calls')).toEqual([true, false])
  })

  test('Truncate measures the text that a child component adds', async () => {
    await loadApp("renderScenario('HashtagText')")
    expect(await getText()).toBe('##boats lay on…')
  })

  test('Truncate passes the count of omitted atoms to an `ellipsis` function', async () => {
    await loadApp("renderScenario('AvatarList')")
    expect(await getText()).toBe('AlBoCyDi+3 more')
  })

  test('ReadMore hydrates server-rendered markup', async () => {
    await loadApp(await createHydrationCode('ToggleByLines'))
    await expect.poll(getText).toBe('The boats lay on their… Read more')
  })

  test.each(['ToggleBySize', 'ToggleByLines', 'ControlledReadMore'])(
    'ReadMore toggles by keyboard and keeps the focus: %s',
    async (name) => {
      await loadApp(`renderScenario('${name}')`)
      const collapsedText = await getText()
      const getFocusState = () =>
        runInPage('[document.activeElement.localName, document.activeElement.ariaExpanded]')

      await getPage().keyboard.press('Tab')
      expect(await getFocusState()).toEqual(['button', 'false'])
      await getPage().keyboard.press('Enter')
      expect([await getText(), await getFocusState()]).toEqual([
        expect.stringMatching(/dusk\..* Show less$/),
        ['button', 'true']
      ])
      await getPage().keyboard.press(' ')
      expect([await getText(), await getFocusState()]).toEqual([collapsedText, ['button', 'false']])
    }
  )

  test('ReadMore preserves the state of retained children when toggled', async () => {
    await loadApp("renderScenario('InputList')")
    await getPage().type('input', 'typed')
    await getPage().click('button')
    expect(await runInPage("box.querySelector('input').value")).toBe('typed')
  })

  test('ReadMore renders no toggle if the content fits', async () => {
    await loadApp("renderScenario('ShortText')")
    expect(await getText()).toBe('Short')
  })
})
