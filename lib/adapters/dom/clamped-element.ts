import type {ElementContent} from 'hast'
import type {TreeOptions} from '../../api/common-options.js'
import {assertDefined} from '../../core/check/errors.js'
import {checkValue} from '../../core/check/options.js'
import {asHast} from '../../core/tree/nodes.js'
import {isIndicatorFunction} from '../../features/indicators.js'
import {type IndicatorPart, RenderedContent} from '../rendered/content.js'
import {fitToLines} from '../rendered/fit-to-lines.js'
import {type FitTarget, isCutRequest, probeStyle, type View} from '../rendered/view.js'
import {type DomVirtualTree, translationSelector} from '../rendered/virtual-tree.js'
import {type ClampOptions, domContentValidator} from './options.js'
import {DomPatch} from './patch.js'

/** One element of a `clamp` call. Applies the views that `fitToLines` yields to the DOM. */
export class ClampedElement implements FitTarget {
  readonly element: Element
  readonly lines: number
  readonly position: TreeOptions['position']
  view: View = 'whole'
  fittedWidth = 0

  readonly #options: ClampOptions
  readonly #sharesIndicators: boolean
  readonly #patch = new DomPatch()
  #parsed: {virtualTree: DomVirtualTree; content: RenderedContent} | undefined
  #probeElement: HTMLElement | undefined

  constructor(
    element: Element,
    options: ClampOptions,
    {sharesIndicators}: {sharesIndicators: boolean}
  ) {
    this.element = element
    this.lines = options.lines ?? 1
    this.position = options.position ?? 'end'
    this.#options = options
    this.#sharesIndicators = sharesIndicators
  }

  createContent(virtualTree: DomVirtualTree): RenderedContent {
    const selector = [this.#options.atomic ?? []].flat().join()
    const content = new RenderedContent(virtualTree.root, {
      ...this.#options,
      ellipsis: this.#toIndicatorOption('ellipsis', virtualTree),
      readMore: this.#toIndicatorOption('readMore', virtualTree),
      atomic: (node) => selector && virtualTree.getElement(node)?.matches(selector)
    })
    this.#parsed = {virtualTree, content}
    return content
  }

  showView(view: View): void {
    if (view === this.view) return
    this.view = view
    this.#probeElement?.remove()
    this.#probeElement = undefined
    this.#patch.revertChanges()
    if (!this.#parsed) return

    const {virtualTree, content} = this.#parsed
    if (view === 'probe') this.#addProbe(content.getWidestIndicators(), virtualTree)
    else if (isCutRequest(view))
      this.#patch.applyTree(this.element, content.createCut(view).tree, virtualTree)
  }

  /**
   * Whether a resize requires a refit. A refit discards the nodes that a translator or an extension
   * has injected, and that code would inject them again, in an infinite loop. So a translated cut
   * is never refitted, and a cut with wrapped words only if `clientWidth` differs from
   * `fittedWidth`.
   */
  shouldRefitOnResize(): boolean {
    const {element} = this
    if (!this.#patch.hasInjectedNodes()) return true
    return !element.querySelector(translationSelector) && element.clientWidth !== this.fittedWidth
  }

  getProbe(): Element | undefined {
    return this.#probeElement
  }

  #addProbe(parts: IndicatorPart[], virtualTree: DomVirtualTree): void {
    const probe = virtualTree.document.createElement('span')
    Object.assign(probe.style, probeStyle)
    for (const part of parts) {
      if (typeof part === 'string') probe.append(part)
      else probe.append(assertDefined(virtualTree.getDomNode(part), 'a DOM node').cloneNode(true))
    }
    this.#probeElement = this.element.appendChild(probe)
  }

  /** Convert `ellipsis` or `readMore` for `cutTree`, which takes virtual nodes, not DOM nodes. */
  #toIndicatorOption(
    name: 'ellipsis' | 'readMore',
    virtualTree: DomVirtualTree
  ): TreeOptions['ellipsis'] {
    const indicator = this.#options[name]
    if (indicator === undefined || indicator === null || typeof indicator === 'string')
      return indicator

    return (counts) => {
      const isFactory = isIndicatorFunction(indicator)
      const content = (isFactory ? indicator(counts) : indicator) ?? ''
      checkValue(name, content, domContentValidator)
      if (typeof content === 'string') return content

      return [content].flat().flatMap<string | ElementContent>((item) => {
        if (typeof item === 'string') return item
        // Clone, because inserting a `DocumentFragment` empties it, and a node has only one parent.
        const isFragment = item.nodeType === item.DOCUMENT_FRAGMENT_NODE
        const node =
          !isFactory && (isFragment || this.#sharesIndicators) ? item.cloneNode(true) : item
        const parts = isFragment ? [...node.childNodes] : [node]
        return parts.map((part) => asHast<ElementContent>(virtualTree.createOpaqueNode(part)))
      })
    }
  }
}

/**
 * Fit `items` as a batch. Each iteration measures all elements before it mutates any, so it forces
 * one layout regardless of the number of elements.
 */
export function fitElements(items: readonly ClampedElement[]): void {
  let activeFits = items.map((item) => ({item, steps: fitToLines(item)}))

  while (activeFits.length > 0) {
    const results = activeFits.map((fit) => ({...fit, step: fit.steps.next()}))
    for (const {item, step} of results) item.showView(step.value)
    activeFits = results.filter(({step}) => !step.done)
  }
}
