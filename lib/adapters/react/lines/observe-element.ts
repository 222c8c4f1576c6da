import {LayoutObserver} from '../../rendered/layout-observer.js'
import {translationSelector} from '../../rendered/virtual-tree.js'

/** Returns whether `mutations` have only edited the text, as a highlighter does. */
export type TextEditPredicate = (mutations: MutationRecord[]) => boolean

interface FitCallbacks {
  restartFit(): void
  /** Restart the line fit only if its result does not match the current layout. */
  restartFitIfStale(): void
}

/**
 * Call `restartFit` when `element` is resized, or when a child renders different content. A refit
 * can revert a text edit, so such an edit calls `restartFitIfStale` instead. If `isTextEdit` is
 * `undefined`, only the size is observed. Returns a function that disconnects the observers.
 */
export function observeElement(
  element: Element,
  {restartFit, restartFitIfStale}: FitCallbacks,
  isTextEdit: TextEditPredicate | undefined
): () => void {
  let contentState: 'same' | 'edited' | 'other' = 'same'
  const layoutObserver = new LayoutObserver(() => {
    if (contentState === 'edited' && element.querySelector(translationSelector)) restartFitIfStale()
    else restartFit()
  })
  layoutObserver.observeElement(element)
  if (!isTextEdit) return () => layoutObserver.disconnect()

  const mutationObserver = new MutationObserver((mutations) => {
    if (contentState === 'other') return
    contentState = isTextEdit(mutations) ? 'edited' : 'other'
    if (contentState === 'other') return layoutObserver.handleEvent()
    // Reset the baseline size, so that a height change from the edit does not count as a resize.
    layoutObserver.observeElement(element)
    restartFitIfStale()
  })
  mutationObserver.observe(element, {childList: true, characterData: true, subtree: true})

  return () => {
    layoutObserver.disconnect()
    mutationObserver.disconnect()
  }
}
