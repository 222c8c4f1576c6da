import {cloneElement, createElement, Fragment, type ReactNode, Suspense} from 'react'
import {formatValue, getField} from '../../../core/check/errors.js'
import {containsNode, getTextContent, type Node} from '../../../core/tree/nodes.js'
import {isJsxElement, isOpaque, type JsxElement, resolveLazy} from '../jsx/elements.js'
import type {ViewProps} from '../jsx/jsx-content.js'
import {isList, type JsxSource, JsxVirtualTree} from '../jsx/jsx-virtual-tree.js'
import {LineClamp} from '../lines/line-clamp.js'
import {cutBySize, renderCut} from './cut-by-size.js'
import {
  findVisibleElements,
  hasExplicitSize,
  isDevelopment,
  warnAboutAddedText
} from './warnings.js'

/** A server component among the children, with the function that renders it. */
interface ServerComponent {
  source: JsxSource
  element: JsxElement
  renderComponent: CallableFunction
}

/**
 * Whether this code runs as a server component. In that environment, an import from a client
 * module, such as `LineClamp`, is a client reference instead of the function.
 */
export function isServerComponentEnvironment(): boolean {
  return isClientReference(LineClamp)
}

/**
 * Cut `props.children` to `props.size` in a server component.
 *
 * Each pass cuts the children, and replaces the server components before the cut by their output,
 * until none remains. `<Note>Tea time</Note>` may become `<p><Label /> Tea time</p>`, then
 * `<p><b>Note:</b> Tea time</p>`, and only the cut of the final content is rendered. `skipped`
 * contains the components that an earlier pass could not replace.
 */
export function renderOnServer(props: ViewProps, skipped: readonly JsxElement[] = []): ReactNode {
  const cut = cutBySize(props)
  const {virtualTree, keptTree} = cut
  const components = findServerComponents(virtualTree, keptTree, props, skipped)
  if (components.length > 0) {
    return inlineServerComponents(virtualTree, components, (children, unreplaced) =>
      renderOnServer({...props, children}, [...skipped, ...unreplaced])
    )
  }

  const mayAddText = (element: JsxElement): boolean =>
    !isOpaque(element) && mayBeServerComponent(element)
  const result = renderCut(cut, props)
  if (isDevelopment())
    findVisibleElements(virtualTree, keptTree, mayAddText).forEach(warnAboutAddedText)
  return result
}

/**
 * Find the server components in `tree` whose output the cut depends on. Of nested components only
 * the outermost is returned, because it may inspect its children. Skips `Suspense`, so that it can
 * stream, and the elements in `skipped`, which React renders.
 */
function findServerComponents(
  virtualTree: JsxVirtualTree,
  tree: Node,
  props: ViewProps,
  skipped: readonly JsxElement[]
): ServerComponent[] {
  const isSkipped = (element: JsxElement): boolean =>
    element.type === Suspense || skipped.includes(element) || hasExplicitSize(element, props)
  const shouldStopSearch = (element: JsxElement): boolean =>
    isSkipped(element) || getServerRenderFunction(element.type) !== undefined
  return [...findVisibleElements(virtualTree, tree, shouldStopSearch)].flatMap(
    ([source, element]) => {
      const renderComponent = !isSkipped(element) && getServerRenderFunction(element.type)
      return renderComponent ? {source, element, renderComponent} : []
    }
  )
}

/**
 * Call `components`, replace them by their output, and pass the new content to `renderNextPass`.
 * Server components have no state and no context, so one can be called in the render of another.
 *
 * A component for which `hasUncuttableChildText` is true is not replaced, because its `children`
 * can still be cut. `renderNextPass` receives the elements of such components as `unreplaced`.
 */
function inlineServerComponents(
  virtualTree: JsxVirtualTree,
  components: readonly ServerComponent[],
  renderNextPass: (content: ReactNode, unreplaced: JsxElement[]) => ReactNode
): ReactNode {
  const outputs = components.map(({element, renderComponent}): ReactNode => {
    const output = Reflect.apply(renderComponent, undefined, [element.props])
    // If a later component throws, a rejection of this promise would be unhandled.
    if (output instanceof Promise) output.catch(() => {})
    // The output of a generator function can be iterated only once.
    return isList(output) && !Array.isArray(output) ? [...output] : output
  })

  function replaceComponents(results: ReactNode[]): ReactNode {
    const unreplaced: JsxElement[] = []
    for (const [index, {source, element}] of components.entries()) {
      const output = results[index]
      if (hasUncuttableChildText(element, output)) unreplaced.push(element)
      else source.output = {jsx: applyKey(output, element.key)}
    }
    return renderNextPass(virtualTree.toJsx(virtualTree.root), unreplaced)
  }

  const createNextPass = (results: ReactNode[]) =>
    createElement(NextPass, {renderContent: () => replaceComponents(results)})
  const isAsync = outputs.some((output) => output instanceof Promise)
  return isAsync ? Promise.all(outputs).then(createNextPass) : createNextPass(outputs)
}

/**
 * Runs the next pass in a separate render. That pass may call more server components, whose hooks
 * work only during a render, and the first render has ended when a promise resolves.
 */
function NextPass({renderContent}: {renderContent: () => ReactNode}): ReactNode {
  return renderContent()
}

/**
 * Whether `component` has moved text from its `children` into an opaque element of `output`, as
 * `({children}) => <Player caption={children} />` does.
 */
function hasUncuttableChildText(component: JsxElement, output: ReactNode): boolean {
  if (isOpaque(component)) return false
  const outputTree = new JsxVirtualTree(output, 'size')
  if (findVisibleElements(outputTree, outputTree.root, isOpaque).size === 0) return false
  const outputText = getTextContent(outputTree.root)
  const childrenTree = new JsxVirtualTree(component.props.children, 'size')
  return containsNode(childrenTree.root, ({value = ''}) => !outputText.includes(value))
}

/** Apply a component's `key` to its `output`, as React does, so that list items keep their keys. */
function applyKey(output: ReactNode, key: string | null): ReactNode {
  if (key === null) return output
  if (!isJsxElement(output)) return createElement(Fragment, {key}, output)
  return cloneElement(output, {key: output.key === null ? key : `${key},${output.key}`})
}

/**
 * Throw if a prop cannot be serialized for the client. React's error names neither the prop nor the
 * cause.
 */
export function assertSerializableProps({children: _, attributes, ...options}: ViewProps): void {
  // Under `size` the server performs the cut, so the only option sent to the client is
  // `onTruncate`.
  const clientOptions = options.lines ? options : {onTruncate: options.onTruncate}

  for (const [name, value] of Object.entries({...clientOptions, ...attributes})) {
    if (isSerializable(value)) continue
    throw new TypeError(
      `Cannot pass \`${name}\` (${formatValue(value)}) from a server component. The browser needs ` +
        'this prop, and React cannot send a function or a RegExp to the browser. ' +
        "Move this `Truncate`, or only the function, to a file that starts with 'use client'"
    )
  }
}

/** React serializes a function only as a tagged reference: a server action or a client export. */
function isSerializable(value: unknown): boolean {
  if (Array.isArray(value)) return value.every(isSerializable)
  return typeof value === 'function' ? '$$typeof' in value : !(value instanceof RegExp)
}

/** Whether `type` is a server component, or a `lazy` component that has not loaded yet. */
function mayBeServerComponent({type}: JsxElement): boolean {
  try {
    return getServerRenderFunction(type) !== undefined
  } catch {
    return true
  }
}

/**
 * Get the render function if `elementType` is a server component, unwrapping `memo`, `forwardRef`
 * and `lazy`. A `lazy` component that has not loaded yet suspends the render.
 */
function getServerRenderFunction(elementType: unknown): CallableFunction | undefined {
  const type = resolveLazy(elementType)
  if (isClientReference(type)) return
  if (typeof type === 'function') return type
  const innerType = getField(type, 'type') ?? getField(type, 'render')
  return innerType ? getServerRenderFunction(innerType) : undefined
}

function isClientReference(value: unknown): boolean {
  return Reflect.get(Object(value), '$$typeof') === Symbol.for('react.client.reference')
}
