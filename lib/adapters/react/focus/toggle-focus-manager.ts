import {getFocusedElement} from './focus.js'

/** Keeps the toggle of a `ReadMore` focused and in the viewport while the content changes. */
export class ToggleFocusManager {
  #element: HTMLElement | null = null
  #shouldRestoreFocus = false
  #isCollapseRequested = false

  /**
   * The ref callback of the toggle. React remounts the toggle when its parent changes, so this
   * callback transfers the focus from the previous element to `element`.
   */
  readonly setElement = (element: HTMLElement | null): void => {
    if (!element)
      this.#shouldRestoreFocus ||=
        this.#element !== null && getFocusedElement(this.#element) !== undefined
    else if (this.#shouldRestoreFocus) {
      const {activeElement, body} = element.ownerDocument
      if (activeElement === body) element.focus({preventScroll: true})
      // The hidden toggle in a probe is not focusable.
      this.#shouldRestoreFocus = element.ownerDocument.activeElement === body
    }
    this.#element = element
  }

  /**
   * Restore the focus after React has rendered. A toggle inside a component's paragraph is detached
   * when that paragraph remounts, before `setElement` can detect the focus.
   */
  preserveFocus(): void {
    if (!this.#element || !getFocusedElement(this.#element)) return
    const document = this.#element.ownerDocument
    queueMicrotask(() => {
      if (document.activeElement === document.body) this.#element?.focus({preventScroll: true})
    })
  }

  /** Record a user's collapse request. A parent that controls `expanded` may defer or ignore it. */
  recordCollapseRequest(): void {
    this.#isCollapseRequested = true
    // A `scroll` event cancels the request, so that the user's scroll position is preserved.
    const clearCollapseRequest = (): void => {
      this.#isCollapseRequested = false
    }
    this.#element?.ownerDocument.addEventListener('scroll', clearCollapseRequest, {
      capture: true,
      once: true
    })
  }

  /** Scroll the toggle into view after a collapse that the user has requested. */
  scrollAfterCollapse(): void {
    if (!this.#isCollapseRequested) return
    this.#isCollapseRequested = false
    // The microtask runs after all renders of the line fit.
    queueMicrotask(() => {
      if (!this.#element || isVisibleInViewport(this.#element)) return
      // At the edge of the viewport, a sticky header could cover the toggle, and the text above the
      // toggle would be out of view.
      this.#element.scrollIntoView({block: 'center', behavior: 'instant'})
    })
  }
}

/** Whether `element` is in the viewport and is not covered by another element. */
function isVisibleInViewport(element: Element): boolean {
  const [rect] = element.getClientRects()
  if (!rect) return true
  const root = element.getRootNode()
  const scope = root instanceof ShadowRoot ? root : element.ownerDocument
  return element.contains(scope.elementFromPoint(rect.x + rect.width / 2, rect.y + rect.height / 2))
}
