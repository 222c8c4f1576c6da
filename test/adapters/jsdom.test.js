// @vitest-environment jsdom
import {act, createElement} from 'react'
import {createRoot} from 'react-dom/client'
import {clamp} from 'rehype-abridge/dom'
import {ReadMore, Truncate} from 'rehype-abridge/react'
import {afterEach, describe, expect, test, vi} from 'vitest'

globalThis.IS_REACT_ACT_ENVIRONMENT = true
const consoleError = vi.spyOn(console, 'error')
const text = 'The boats lay on their sides until the water came back.'

afterEach(() => {
  vi.unstubAllGlobals()
  expect(consoleError).not.toHaveBeenCalled()
})

class StubObserver {
  observe() {}
  disconnect() {}
}

describe.each([
  ['without `ResizeObserver`', undefined],
  ['with a stub for `ResizeObserver`', StubObserver]
])('jsdom, %s', (_, observer) => {
  function createContainer() {
    if (observer) vi.stubGlobal('ResizeObserver', observer)
    return document.body.appendChild(document.createElement('div'))
  }

  test('clamp shows the full text', () => {
    const container = createContainer()
    container.textContent = text
    const controller = clamp(container, {readMore: ' more', atomic: 'a'})
    controller.update()
    expect(container.textContent).toBe(text)
    controller.restore()
    expect(container.textContent).toBe(text)
  })

  test.each([Truncate, ReadMore])('$name renders the full text and forwards `ref`', (type) => {
    const container = createContainer()
    const root = createRoot(container)
    const ref = {current: null}
    for (const children of [text, `${text} Again.`]) {
      act(() => root.render(createElement(type, {lines: 1, ref}, children)))
      expect(container.textContent).toBe(children)
    }
    expect(ref.current).toBe(container.firstChild)
    act(() => root.unmount())
  })
})
