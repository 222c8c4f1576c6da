import {createElement, type ReactNode} from 'react'
import type {ViewProps} from '../jsx/jsx-content.js'
import {LineClamp} from '../lines/line-clamp.js'
import {renderBySize} from '../size/cut-by-size.js'
import {
  assertSerializableProps,
  isServerComponentEnvironment,
  renderOnServer
} from '../size/server.js'
import {checkProps, type ExclusiveLimit, type TruncateProps, truncateValidators} from './props.js'

/**
 * Cuts its children to a `size` or to a number of `lines`, and keeps their keys, props and
 * components.
 *
 * `size` cuts during render and needs no DOM, so it also works in a server component. `lines`
 * measures in the browser, and falls back to CSS `line-clamp` for content that React cannot cut.
 * With `lines`, a server component cannot pass a function or a RegExp.
 */
export function Truncate<Count, Size>(
  props: TruncateProps & ExclusiveLimit<Count, Size>
): ReactNode {
  const checkedProps = checkProps<TruncateProps>(props, truncateValidators)
  if (!isServerComponentEnvironment()) return renderView(checkedProps)
  assertSerializableProps(checkedProps)
  return checkedProps.lines ? renderView(checkedProps) : renderOnServer(checkedProps)
}

/** Render `Truncate` or `ReadMore` from validated `props`. */
export function renderView(props: ViewProps): ReactNode {
  const {lines} = props
  return lines ? createElement(LineClamp, {...props, lines}) : renderBySize(props)
}
