import {
  ATOM,
  EXCLUDES_READ_MORE,
  getTagFlags,
  INTERACTIVE,
  OPAQUE
} from '../../../core/tree/node-flags.js'
import {isElement} from '../../rendered/virtual-tree.js'
import {hasRef} from '../text-guard/fibers.js'

/**
 * Get the bottom margin of the last block in `parent`, in pixels: 16 for `<div><p>Text</p></div>`
 * under default styles. CSS `line-clamp` omits that margin, so a cut needs an equal negative margin
 * to keep the same height.
 */
export function getTrailingMargin(parent: Element): number {
  const lastChild = findLastRenderedSibling(parent.lastChild)
  if (!isElement(lastChild)) return 0
  const {display, marginBottom, paddingBottom, borderBottomWidth, overflowY} =
    getComputedStyle(lastChild)
  if (display === 'contents') return getTrailingMargin(lastChild)
  // An inline element, such as a link, may contain blocks.
  if (display.startsWith('inline')) return display === 'inline' ? getTrailingMargin(lastChild) : 0

  // Collapsed bottom margins of `lastChild` and its own last child equal the larger of the two.
  const canCollapseMargins =
    (display === 'block' || display === 'list-item') &&
    overflowY === 'visible' &&
    paddingBottom === '0px' &&
    borderBottomWidth === '0px'
  return Math.max(
    Number.parseFloat(marginBottom),
    canCollapseMargins ? getTrailingMargin(lastChild) : 0
  )
}

/**
 * Find the innermost block that contains `text`, in the last rendered element at or before
 * `previousSibling`. Returns `undefined` inside a link, a button, a heading, a table or code, and
 * for an element with a ref, whose text the app may edit.
 */
export function findPrecedingParagraph({previousSibling}: Node, text: string): Element | undefined {
  const findLastChildWithText = (parent: Element): Element | undefined =>
    [...parent.children].findLast(({textContent}) => textContent?.includes(text))
  let paragraph: Element | undefined

  const precedingNode = findLastRenderedSibling(previousSibling)
  for (let node: unknown = precedingNode; isElement(node); node = findLastChildWithText(node)) {
    const {display} = getComputedStyle(node)
    if (display.startsWith('inline')) break
    const excludesIndicator =
      getTagFlags(node.localName) & (ATOM | INTERACTIVE | OPAQUE | EXCLUDES_READ_MORE) ||
      node.matches('label, summary, [role=button], [role=link]')
    if (excludesIndicator) return
    // In a flex or grid container, the indicator would become a separate item.
    paragraph = /^(?:block|flow-root|list-item)$/.test(display) ? node : undefined
  }
  return paragraph?.textContent?.includes(text) && !hasRef(paragraph) ? paragraph : undefined
}

/** Return `child` if it is rendered, or else its nearest rendered previous sibling. */
function findLastRenderedSibling(child: Node | null): Node | null {
  const isRendered = (node: Node): boolean =>
    isElement(node)
      ? getComputedStyle(node).display !== 'none'
      : node.nodeType === node.TEXT_NODE && Boolean(node.nodeValue?.trim())

  while (child && !isRendered(child)) child = child.previousSibling
  return child
}
