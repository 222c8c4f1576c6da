import type {UnmatchedSpan} from './align.js'
import {getTransformScale} from './container.js'
import type {RenderedContent} from './content.js'
import {LayoutSnapshot} from './layout-snapshot.js'
import type {LineScan} from './line.js'
import type {CssClampView, FitSteps} from './view.js'

/**
 * A component that renders at most this many code units is treated as a name or a label, and may be
 * removed as a unit, like a word.
 */
const maxLabelLength = 30

/**
 * Whether removing all of `unmatched` would omit too much text, so that a CSS clamp is required:
 * the span exceeds `maxLabelLength` per node, or it has at most one node and a cut at `end`, the
 * end offset of the last visible line, would keep at least one of its words but not all.
 */
export function isTooCoarse(unmatched: UnmatchedSpan, renderedText: string, end: number): boolean {
  const {start, nodes} = unmatched
  if (isAllAtoms(unmatched)) return false
  if (unmatched.end - start > maxLabelLength * Math.max(1, nodes.length)) return true
  return (
    nodes.length <= 1 && end < unmatched.end - 1 && renderedText.slice(start, end + 1).includes(' ')
  )
}

/** Whether all `nodes` of a span are `Atom`s, which the caller has declared indivisible. */
export function isAllAtoms({nodes}: UnmatchedSpan): boolean {
  return nodes.length > 0 && nodes.every(({isAtom}) => isAtom)
}

/**
 * Retain all content, and hide the lines after `maxLines` with CSS. `line-clamp` does not count the
 * lines in tables, scroll containers and flex containers, so the result may also have a
 * `maxHeight`.
 */
export function* clampWithCss(
  element: Element,
  maxLines: number,
  content: RenderedContent
): FitSteps<CssClampView> {
  yield {maxHeight: undefined}
  const layout = new LayoutSnapshot(element, maxLines)
  return {
    maxHeight: getMaxHeight(element, layout.lineScan),
    counts: content.getCounts(layout.text, layout.findLastLineEnd().end)
  }
}

/**
 * Get the height at which `element` shows only `lines`. Returns `undefined` if `element` already
 * clips `overflowRect`, or if there is no overflow.
 */
function getMaxHeight(element: Element, {lines, overflowRect}: LineScan): number | undefined {
  const box = element.getBoundingClientRect()
  const lastLine = overflowRect?.lineAbove ?? lines.toSorted((a, b) => b.bottom - a.bottom)[0]
  if (!lastLine || !overflowRect || (overflowRect.top + overflowRect.bottom) / 2 > box.bottom)
    return

  // The box ends halfway to the next line. A larger gap is a margin, so `gap` is capped at half the
  // height of `overflowRect`.
  const gap = Math.min(
    overflowRect.top - lastLine.bottom,
    (overflowRect.bottom - overflowRect.top) / 2
  )
  const style = getComputedStyle(element)
  const inset =
    style.boxSizing === 'border-box' ? 0 : element.clientTop + Number.parseFloat(style.paddingTop)
  return (lastLine.bottom + gap / 2 - box.top) / getTransformScale(element).y - inset
}
