import {getField} from '../../../core/check/errors.js'
import {HIDDEN, hasAnyFlag, OPAQUE} from '../../../core/tree/node-flags.js'
import type {VirtualNode} from '../../rendered/virtual-tree.js'
import {isAtom} from '../components/atom.js'
import {
  getHastProperties,
  getTagName,
  isJsxElement,
  isOpaque,
  type JsxElement
} from '../jsx/elements.js'
import type {ViewProps} from '../jsx/jsx-content.js'
import type {JsxSource, JsxVirtualTree} from '../jsx/jsx-virtual-tree.js'

/**
 * Find the outermost elements in `tree` that satisfy `matchesElement`, keyed by source. Skips
 * `ellipsis`, `readMore`, the descendants of an `Atom`, and elements without visible text.
 */
export function findVisibleElements(
  virtualTree: JsxVirtualTree,
  tree: VirtualNode,
  matchesElement: (element: JsxElement) => boolean
): Map<JsxSource, JsxElement> {
  const matches = new Map<JsxSource, JsxElement>()

  function visitNode(node: VirtualNode): void {
    const source = virtualTree.getContentSource(node)
    if (!source) return
    const element = isJsxElement(source.value) ? source.value : undefined
    if (element && (isAtom(element) || hasNoVisibleText(element))) return
    if (element && matchesElement(element)) matches.set(source, element)
    else node.children?.forEach(visitNode)
  }

  visitNode(tree)
  return matches
}

/** Whether `mediaSize` defines the size of `element`, so that its rendered text is irrelevant. */
export function hasExplicitSize(element: JsxElement, {mediaSize}: ViewProps): boolean {
  return typeof mediaSize === 'number' && typeof element.type !== 'string' && isOpaque(element)
}

/** Whether `element` is hidden or renders no text. A component with `alt` counts as an image. */
function hasNoVisibleText(element: JsxElement): boolean {
  const node = {
    type: 'element',
    tagName: getTagName(element),
    properties: getHastProperties(element)
  }
  return hasAnyFlag(node, HIDDEN | OPAQUE) || typeof element.props.alt === 'string'
}

/** Warn about each opaque element in `keptTree`, whose text is rendered without truncation. */
export function warnAboutUncutElements(
  virtualTree: JsxVirtualTree,
  keptTree: VirtualNode,
  props: ViewProps
): void {
  const isUncut = (element: JsxElement): boolean =>
    isOpaque(element) && !hasExplicitSize(element, props)
  findVisibleElements(virtualTree, keptTree, isUncut).forEach(warnAboutOpaqueElement)
}

function warnAboutOpaqueElement({type}: JsxElement): void {
  logWarningOnce(
    typeof type === 'string'
      ? `\`size\` cannot cut the \`dangerouslySetInnerHTML\` of <${type}>, so all of that HTML is shown. ` +
          'Cut the HTML first with `truncateHtml` from `rehype-abridge/html`, or use `lines`.'
      : `\`size\` cannot cut the text that ${getComponentName(type) ?? 'a component'} renders, so all of that text is shown. ` +
          'Pass the text as children, move <Truncate> into that component or its <Suspense>, or use `lines`. ' +
          'If the component is indivisible, wrap it in <Atom>, or set `mediaSize` to its size.'
  )
}

/** Warn that `size` has cut the children of a server component, and not its output. */
export function warnAboutAddedText({type}: JsxElement): void {
  logWarningOnce(
    `\`size\` counts only the children of ${getComponentName(type) ?? 'a server component'}, so any text that the component adds is shown in full. ` +
      'This happens inside a <Suspense>, and when a component turns its children into HTML or passes them in another prop. ' +
      'Move <Truncate> into the <Suspense> or into that component, or use `lines`.'
  )
}

const loggedWarnings = new Set<string>()

function logWarningOnce(message: string): void {
  if (loggedWarnings.has(message)) return
  loggedWarnings.add(message)
  console.warn(`rehype-abridge: ${message}`)
}

/**
 * Whether `NODE_ENV` is not `'production'`. Bundlers replace the exact expression
 * `process.env.NODE_ENV`. Without a bundler, reading `process` throws in a browser.
 */
export function isDevelopment(): boolean {
  try {
    return process.env.NODE_ENV !== 'production'
  } catch {
    return false
  }
}

/**
 * Get the name of a component as `<Name>`, unwrapping `memo`, `forwardRef`, `lazy` and client
 * references.
 */
function getComponentName(type: unknown): string | undefined {
  if (!type) return
  const readField = (key: string): unknown => Reflect.get(Object(type), key)
  // The `$$id` of a client reference has the form `app/post.jsx#PostBody`.
  const id = readField('$$id')
  const name =
    typeof id === 'string'
      ? id.replace(/#default$/, '').replace(/.*#/, '')
      : readField('displayName') || readField('name')
  if (typeof name === 'string' && name) return `<${name}>`
  return getComponentName(
    readField('type') ?? readField('render') ?? getField(readField('_payload'), 'value')
  )
}
