import {cloneElement, createElement, Fragment, type ReactNode, Suspense} from 'react'
import {assertDefined, checkDepth} from '../../../core/check/errors.js'
import {TreeText} from '../../../core/read/tree-text.js'
import {BLOCK, hasVisibleContent, INTERACTIVE, isBlock} from '../../../core/tree/node-flags.js'
import {getTextContent, type Node, type Parent} from '../../../core/tree/nodes.js'
import {type ColumnGroup, isColumnGroup} from '../../rendered/columns.js'
import type {VirtualNode} from '../../rendered/virtual-tree.js'
import {isAtom} from '../components/atom.js'
import {ParagraphPortal} from '../lines/paragraph-portal.js'
import {
  getHastProperties,
  getSoleFragmentChild,
  getTagName,
  isFormControl,
  isJsxElement,
  isLinkLike,
  isOpaque,
  resolveLazy
} from './elements.js'

/** The JSX from which a virtual node was created. */
export interface JsxSource {
  value: ReactNode
  /** The index among its siblings. React identifies an element with no key by this index. */
  siblingIndex: number
  /** The number of children before the cut. If this is not set, `toJsx` returns `value` as is. */
  childCount?: number
  /** The output of a server component, which is rendered instead of the component. */
  output?: {jsx: ReactNode}
}

interface NestingState {
  depth: number
  inSuspense: boolean
}

/** The `siblingIndex` of an indicator, which takes the next free index in its parent. */
const indicatorIndex = -1

/**
 * The node flags of a component that has rendered a block. `cutTree` inserts indicators after such
 * a node, as after a link, and `ParagraphPortal` moves them inside if `findPrecedingParagraph`
 * finds a block for them.
 */
const paragraphFlags = BLOCK | INTERACTIVE

/** Converts JSX to an input tree for `cutTree`, and converts the cut tree back to JSX. */
export class JsxVirtualTree {
  readonly root: Parent
  readonly #sources: JsxSource[] = []
  /** Whether `lines` is the limit. If so, each `Atom` and form control is opaque, like an image. */
  readonly #isLineLimit: boolean

  /** Whether `text` is rendered as a separate block. */
  readonly #isBlockText: ((text: string) => boolean) | undefined

  constructor(
    children: ReactNode,
    limitProp: 'lines' | 'size',
    isBlockText?: (text: string) => boolean
  ) {
    this.#isBlockText = isBlockText
    this.#isLineLimit = limitProp === 'lines'
    this.root = {...this.#convertFragment(createElement(Fragment, null, children), 0), type: 'root'}
  }

  /**
   * Create a node for `ellipsis` or `readMore`. `key` keeps `content` mounted when the cut moves.
   */
  createIndicatorNode(key: string, content: ReactNode): Node {
    const node = this.#convertFragment(createElement(Fragment, {key}, content), indicatorIndex)
    delete this.#getSource(node).childCount
    return node.children.some(isBlock) ? {...node, type: 'element', tagName: 'div'} : node
  }

  /** Convert `node`, a cut copy of the tree, to JSX. Unchanged elements are reused. */
  toJsx(node: VirtualNode): ReactNode {
    if (node.type === 'text') return node.value
    if (isColumnGroup(node)) return toColgroup(node)
    const {value, childCount, output} = this.#getSource(node)
    if (output) return output.jsx
    if (childCount === undefined) return value

    const children: ReactNode[] = []
    const seenSources = new Set<JsxSource | undefined>()
    let previous: VirtualNode | undefined
    let isUnchanged = node.children?.length === childCount
    const nodes: VirtualNode[] = node.children ?? []

    for (const child of nodes) {
      const source = this.#sources[child.sourceIndex ?? -1]
      let jsx = this.toJsx(child)
      if (source?.siblingIndex !== indicatorIndex) previous = child
      else if (previous && endsInParagraph(previous) && isJsxElement(jsx)) {
        // React clears a paragraph to update its text, so `key` remounts the indicator for each
        // text.
        const key = jsx.key + getTextContent(previous)
        jsx = createElement(ParagraphPortal, {key, trailingText: getTrailingText(previous)}, jsx)
      }
      // A cut in the middle can split one element into two, which must not share a key or an `id`.
      if (source && seenSources.has(source) && isJsxElement(jsx)) {
        // On a component, `id` is an ordinary prop that the component may need.
        const idOverride = typeof jsx.type === 'string' && {id: undefined}
        jsx = cloneElement(jsx, {key: `${jsx.key}, continued`, ...idOverride})
      }
      seenSources.add(source)
      // Pad the indexes of removed siblings with `null`, so that React does not remount the
      // retained children.
      while (children.length < (source?.siblingIndex ?? 0)) children.push(null)
      children.push(jsx)
      isUnchanged &&= jsx === source?.value && source?.siblingIndex !== indicatorIndex
    }

    if (isUnchanged) return value
    if (!isJsxElement(value)) return markKeysValidated(children)
    // An array of children remains an array. A component may depend on that, and React would unwrap
    // a fragment that became an only child.
    const wasList = isList(value.props.children) || getSoleFragmentChild(value)
    const content =
      wasList || children.length > 1 ? markKeysValidated(children) : (children[0] ?? null)
    return cloneElement(value, {children: content})
  }

  /**
   * Get the source at `sourceIndex`, or `undefined` for an indicator or a node created by a cut.
   */
  getContentSource({sourceIndex = -1}: VirtualNode): JsxSource | undefined {
    const jsxSource = this.#sources[sourceIndex]
    return jsxSource?.siblingIndex === indicatorIndex ? undefined : jsxSource
  }

  #getSource({sourceIndex = -1}: VirtualNode): JsxSource {
    return assertDefined(this.#sources[sourceIndex], 'JSX for a node')
  }

  #convertFragment(fragment: ReactNode, siblingIndex: number): Parent {
    const node = assertDefined(
      this.#convertNode(fragment, siblingIndex, {depth: 0, inSuspense: false}),
      'a fragment'
    )
    return {...node, children: node.children ?? []}
  }

  #convertNode(
    input: ReactNode,
    siblingIndex: number,
    {depth, inSuspense}: NestingState
  ): VirtualNode | undefined {
    // Resolving a lazy node inside a `Suspense` would also suspend the content outside of it.
    const value = inSuspense ? input : resolveLazy(input)
    if (value === undefined || value === null || value === '' || typeof value === 'boolean') return
    checkDepth(depth)
    const isText = typeof value !== 'object' && typeof value !== 'function'
    const entry: JsxSource = {value: isText ? String(value) : value, siblingIndex}
    const sourceIndex = this.#sources.push(entry) - 1
    if (isText) return {type: 'text', value: String(value), sourceIndex}

    const opaqueNode: VirtualNode = {type: 'element', tagName: 'img', sourceIndex, isStateful: true}
    const element = isJsxElement(value) ? value : undefined
    if (element ? isOpaque(element) : !isList(value)) return opaqueNode
    if (element && isAtom(element) && this.#isLineLimit) return {...opaqueNode, isAtom: true}
    if (element && this.#isLineLimit && isFormControl(element)) return opaqueNode

    // Unwrap a sole fragment child, as React does. Otherwise React would remount the children of
    // that fragment when an ellipsis becomes its sibling.
    const content = element ? (getSoleFragmentChild(element) ?? element).props.children : value
    const nesting = {depth: depth + 1, inSuspense: inSuspense || element?.type === Suspense}
    const children = (isList(content) ? [...content] : [content]).flatMap(
      (child, index) => this.#convertNode(child, index, nesting) ?? []
    )

    if (element && isAtom(element)) {
      // An `Atom` with no text counts as one character, `'x'`.
      const text = new TreeText({type: 'root', children}, {}).read(Infinity) || 'x'
      return {type: 'atom', children: [{type: 'text', value: text}], sourceIndex}
    }

    entry.childCount = children.length
    if (!element || element.type === Fragment) return {type: 'fragment', children, sourceIndex}
    const node = {
      ...opaqueNode,
      tagName: getTagName(element),
      properties: getHastProperties(element),
      children
    }
    if (typeof element.type === 'string') return {...node, isStateful: false}
    const isParagraph = !isLinkLike(element) && this.#isBlockText?.(getTextContent(node))
    return isParagraph ? {...node, extraFlags: paragraphFlags} : node
  }
}

function getTrailingText(node: Node): string {
  const lastChild = node.children?.findLast((child) => getTextContent(child).trim())
  return lastChild ? getTrailingText(lastChild) : getTextContent(node).trim()
}

function endsInParagraph(node: Node | undefined): boolean {
  const lastChild = node?.children?.findLast(hasVisibleContent)
  return (
    node?.extraFlags === paragraphFlags || (lastChild !== undefined && endsInParagraph(lastChild))
  )
}

function toColgroup({widths}: ColumnGroup): ReactNode {
  const columns = widths.map((width) => createElement('col', {style: {width}}))
  return createElement('colgroup', {key: 'columns'}, ...columns)
}

/**
 * Suppress React's missing-key warning for `children`. React does not require keys on elements that
 * have been passed to `createElement` as separate arguments.
 */
function markKeysValidated(children: ReactNode[]): ReactNode[] {
  createElement(Fragment, null, ...children)
  return children
}

export function isList(value: unknown): value is Iterable<ReactNode> {
  return typeof value === 'object' && value !== null && Symbol.iterator in value
}
