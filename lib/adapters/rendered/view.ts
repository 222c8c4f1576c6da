import type {TreeOptions} from '../../api/common-options.js'
import type {Counts} from '../../features/indicators.js'
import type {CutRequest, RenderedContent} from './content.js'
import type {DomVirtualTree} from './virtual-tree.js'

/** A view in which all content remains in the DOM, and CSS `line-clamp` hides the overflow. */
export interface CssClampView {
  /**
   * The height to clip at, in pixels. Set only if `line-clamp` alone would show more than `lines`
   * lines.
   */
  maxHeight: number | undefined
  /**
   * The counts for a `readMore` function, from the rendered text. Set once that text is measured.
   */
  counts?: Counts
}

/**
 * What an element renders: all content, all content with a probe, a cut, or a CSS clamp. A probe is
 * an invisible copy of `ellipsis` and `readMore` that is rendered for measurement.
 */
export type View = 'whole' | 'probe' | CutRequest | CssClampView

/**
 * A generator that only reads the DOM. The caller must render each yielded view before the next
 * step.
 */
export type FitSteps<Result> = Generator<View, Result, void>

/** The element to fit: the interface that the DOM and React adapters implement for `fitToLines`. */
export interface FitTarget {
  element: Element
  lines: number
  position: TreeOptions['position']
  /** Create the content to cut. `virtualTree` represents the uncut, rendered DOM. */
  createContent(virtualTree: DomVirtualTree): RenderedContent
  /** Get the probe element, which exists while the view is `'probe'`. */
  getProbe(): Element | null | undefined
  /**
   * The element that receives the CSS clamp. Unset in the DOM adapter, which can cut all content.
   */
  clampElement?: Element
}

/** The styles that make a probe invisible and out-of-flow. */
export const probeStyle = {position: 'absolute', visibility: 'hidden', whiteSpace: 'pre'} as const

export function isCutRequest(view: View): view is CutRequest {
  return typeof view === 'object' && 'length' in view
}

export function isCssClampView(view: View): view is CssClampView {
  return typeof view === 'object' && 'maxHeight' in view
}
