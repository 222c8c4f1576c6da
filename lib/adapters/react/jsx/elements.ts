import {Fragment, isValidElement, type ReactElement, type ReactNode} from 'react'
import {getField} from '../../../core/check/errors.js'
import {getNodeFlags, MEDIA, OPAQUE} from '../../../core/tree/node-flags.js'
import type {Node} from '../../../core/tree/nodes.js'
import {Atom} from '../components/atom.js'

export type JsxElement = ReactElement<{children?: ReactNode; [name: string]: unknown}>

export function isJsxElement(value: unknown): value is JsxElement {
  return isValidElement(value)
}

/**
 * Get `props.children`, if it is a single fragment with no key, in a host element or a fragment.
 * React unwraps such a fragment, and treats its children as the children of the element.
 */
export function getSoleFragmentChild({
  type,
  props: {children}
}: JsxElement): JsxElement | undefined {
  const isBuiltIn = typeof type === 'string' || type === Fragment
  const isPlainFragment =
    isJsxElement(children) && children.type === Fragment && children.key === null
  return isBuiltIn && isPlainFragment ? children : undefined
}

/**
 * Whether the text of an element is unknown until it is rendered: the element has
 * `dangerouslySetInnerHTML`, or is a component whose `children` are absent or a function.
 */
export function isOpaque({type, props}: JsxElement): boolean {
  if (typeof type === 'string') return Boolean(props.dangerouslySetInnerHTML)
  const {children} = props
  if (type === Fragment || type === Atom) return false
  return children === undefined || children === null || typeof children === 'function'
}

/** Whether `type` is a tag name that is `OPAQUE` but not `MEDIA`, such as `input`. */
export function isFormControl({type}: JsxElement): boolean {
  if (typeof type !== 'string') return false
  return (getNodeFlags({type: 'element', tagName: type}) & (OPAQUE | MEDIA)) === OPAQUE
}

/**
 * Get the tag name of `element` in the virtual tree. The output of a component is unknown, so a
 * component is treated as an inline element.
 */
export function getTagName(element: JsxElement): string {
  const {type, props} = element
  if (typeof type === 'string') return type
  // `cutTree` inserts no JSX indicator into an `a`. That is correct for link components, and for
  // components with string `children`, which may require `children` to remain a string.
  return isLinkLike(element) || typeof props.children === 'string' ? 'a' : 'span'
}

export function isLinkLike({props}: JsxElement): boolean {
  return Boolean(props.href || props.to || props.onClick)
}

/** Get the props that affect a cut, as hast properties. */
export function getHastProperties({type, props}: JsxElement): Node['properties'] {
  const toOptionalString = (value: unknown): string | undefined =>
    typeof value === 'string' ? value : undefined
  return {
    className: toOptionalString(props.className)?.split(' '),
    style: getField(props.style, 'display') === 'none' ? 'display:none' : undefined,
    lang: toOptionalString(props.lang),
    dir: toOptionalString(props.dir),
    href: toOptionalString(props.href),
    alt: toOptionalString(props.alt),
    hidden:
      Boolean(props.hidden) ||
      (Object.is(type, Symbol.for('react.activity')) && props.mode === 'hidden'),
    open: Boolean(props.open),
    ariaHidden: props['aria-hidden'] === true ? 'true' : toOptionalString(props['aria-hidden'])
  }
}

/**
 * React's wrapper for an asynchronous value: the component in a `lazy`, or the output of a server
 * component that is streamed separately from its parent.
 */
interface Lazy<Value> {
  _payload: unknown
  _init(payload: unknown): Value
}

/**
 * Unwrap a lazy `value` as React does. React has no public function for this that preserves keys
 * and arrays. If `value` is pending, the calling component suspends.
 */
export function resolveLazy<Value>(value: Value): Value {
  return isLazy(value) ? resolveLazy(value._init(value._payload)) : value
}

function isLazy<Value>(value: Value): value is Value & Lazy<Value> {
  return getField(value, '$$typeof') === Symbol.for('react.lazy')
}
