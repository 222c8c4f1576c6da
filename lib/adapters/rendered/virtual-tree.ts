import {checkDepth, getField} from '../../core/check/errors.js'
import type {Run} from '../../core/read/types.js'
import {ATOM, BLOCK, BREAK, getNodeFlags, INTERACTIVE, OPAQUE} from '../../core/tree/node-flags.js'
import type {Node, Parent} from '../../core/tree/nodes.js'

const ELEMENT_NODE = 1
const TEXT_NODE = 3

/**
 * The maximum size of a badge. `height` is in em. `itemWidth` (a flex or grid item) and
 * `inlineWidth` (an inline block) are fractions of the parent's width.
 */
const badgeLimits = {height: 3, itemWidth: 0.5, inlineWidth: 0.9}

/** Whether `value` is a DOM element. Unlike `instanceof`, this works across iframes. */
export function isElement(value: unknown): value is Element {
  return getField(value, 'nodeType') === ELEMENT_NODE
}

/** Whether `value` is a DOM node. Unlike `instanceof`, this works across iframes. */
export function isDomNode(value: unknown): value is ChildNode {
  return typeof getField(value, 'nodeType') === 'number'
}

/**
 * Matches the `font` element with which a translator replaces a text node. An authored `font` has a
 * `color`, `face` or `size` attribute.
 */
export const translationSelector = 'font:not([color], [face], [size])'

/** A tree node that represents a DOM node or JSX. */
export interface VirtualNode extends Node {
  /**
   * The index of the source DOM node or JSX in the virtual tree's `#sources`. Unlike a reference,
   * an index is preserved when `cutTree` copies the node.
   */
  sourceIndex?: number
  /** Whether the node is a table cell, a flex item or a grid item, which may share a row. */
  isSideBySide?: boolean
  /** Whether the node would lose its React state if a trial cut temporarily unmounted it. */
  isStateful?: boolean
  /** Whether the node is an `Atom`, as opposed to a component that is opaque. */
  isAtom?: boolean
}

/** The styles of a parent that determine the layout of its children. */
type ParentStyle = Pick<CSSStyleDeclaration, 'display' | 'direction'>

/**
 * Converts the content of a DOM element to an input tree for `cutTree`. Tag names follow the
 * computed styles: a `span` with `display: block` becomes a `div`.
 */
export class DomVirtualTree {
  readonly root: Parent
  readonly document: Document
  readonly #sources: globalThis.Node[] = []

  constructor(element: Element) {
    const lang = element.closest('[lang]')?.getAttribute('lang') ?? undefined
    const {display, direction} = getComputedStyle(element)
    const children = this.#convertChildren(element, {display, direction}, 0)
    this.document = element.ownerDocument
    this.root = {type: 'root', properties: {lang, dir: direction}, children}
  }

  /** Get the DOM node that a virtual node, or a copy of that virtual node, represents. */
  getDomNode({sourceIndex}: VirtualNode): globalThis.Node | undefined {
    return sourceIndex === undefined ? undefined : this.#sources[sourceIndex]
  }

  getElement(node: VirtualNode): Element | undefined {
    const source = this.getDomNode(node)
    return isElement(source) ? source : undefined
  }

  /** Create a virtual `img` node for `source`, so that a cut never splits it. */
  createOpaqueNode(source: globalThis.Node): VirtualNode {
    return {type: 'element', tagName: 'img', sourceIndex: this.#sources.push(source) - 1}
  }

  #convertChildren(parent: Element, parentStyle: ParentStyle, depth: number): VirtualNode[] {
    checkDepth(depth)
    // The content of a closed `details` has boxes although it is hidden. `TreeText` skips a
    // `template`, so that tag name is used for every node that occupies no space on a line.
    const isClosed = parent.localName === 'details' && !parent.hasAttribute('open')
    const children: VirtualNode[] = []

    for (let child = parent.firstChild; child; child = child.nextSibling) {
      if (isClosed && child.nodeName !== 'SUMMARY') {
        children.push({...this.createOpaqueNode(child), tagName: 'template'})
      } else if (isElement(child)) {
        children.push(this.#convertElement(child, parentStyle, depth + 1))
      } else {
        const type = child.nodeType === TEXT_NODE ? 'text' : 'comment'
        children.push({
          type,
          value: child.nodeValue ?? '',
          sourceIndex: this.#sources.push(child) - 1
        })
      }
    }

    return children
  }

  #convertElement(element: Element, outerStyle: ParentStyle, depth: number): VirtualNode {
    const style = getComputedStyle(element)
    const {display, direction} = style
    const opaqueNode = this.createOpaqueNode(element)
    if (display === 'none' || (display !== 'inline' && isOutOfFlow(style)))
      return {...opaqueNode, tagName: 'template'}

    const name = element.localName
    const className = element.getAttribute('class')?.split(' ')
    const flags = getNodeFlags({
      type: 'element',
      tagName: name,
      properties: {className, open: true}
    })
    const isItem = display !== 'contents' && /(?:flex|grid)$/.test(outerStyle.display)
    const isBox = isItem || display.startsWith('inline-')
    const maxWidthRatio = isItem ? badgeLimits.itemWidth : badgeLimits.inlineWidth
    if (flags & (OPAQUE | ATOM) || (isBox && isBadgeSized(element, maxWidthRatio)))
      return opaqueNode

    const isBlock = !/^(?:inline|contents|ruby)/.test(display)
    const keepsName = flags & (BREAK | INTERACTIVE) || isBlock === Boolean(flags & BLOCK)
    const parentStyle = {display: display === 'contents' ? outerStyle.display : display, direction}
    return {
      type: 'element',
      tagName: keepsName ? name : isBlock ? 'div' : 'span',
      properties: {
        lang: element.getAttribute('lang') ?? undefined,
        dir: direction === outerStyle.direction ? undefined : direction,
        open: name !== 'details' || element.hasAttribute('open')
      },
      children: this.#convertChildren(element, parentStyle, depth),
      sourceIndex: opaqueNode.sourceIndex,
      isSideBySide: isItem || display === 'table-cell'
    }
  }
}

/** Get the ancestors of `run`, from the innermost outward, excluding the root. */
export function getAncestors(run: Run): VirtualNode[] {
  const nodes: VirtualNode[] = []
  for (let {frame} = run; frame.parent; frame = frame.parent) nodes.push(frame.node)
  return nodes
}

function isOutOfFlow({position, cssFloat}: CSSStyleDeclaration): boolean {
  return position === 'absolute' || position === 'fixed' || cssFloat !== 'none'
}

/**
 * Whether `element` is atomic, as a badge or an avatar is: it has no text, or its height is under
 * `badgeLimits.height` and its width is under `maxWidthRatio` of its parent's. A larger element is
 * a text container, and can be cut.
 */
function isBadgeSized(element: Element, maxWidthRatio: number): boolean {
  if (!element.textContent?.trim()) return true
  const {width, height} = element.getBoundingClientRect()
  const parentWidth = findParentBox(element)?.getBoundingClientRect().width ?? 0
  const isOneLine =
    height < badgeLimits.height * Number.parseFloat(getComputedStyle(element).fontSize)
  return width < parentWidth * maxWidthRatio && isOneLine
}

function findParentBox({parentElement}: Element): Element | null {
  const hasNoBox = parentElement && getComputedStyle(parentElement).display === 'contents'
  return hasNoBox ? findParentBox(parentElement) : parentElement
}
