'use client'

import {createElement, Fragment, type ReactNode, type RefCallback, useState} from 'react'
import type {ValidatorsFor} from '../../../core/check/options.js'
import {booleanValidator, functionValidator} from '../../../core/check/validators.js'
import {ToggleFocusManager} from '../focus/toggle-focus-manager.js'
import {useBrowserLayoutEffect} from '../hooks/layout-effect.js'
import {
  checkProps,
  type ExclusiveLimit,
  jsxContentValidator,
  type OwnProps,
  type TruncateProps,
  truncateValidators
} from './props.js'
import {renderView} from './truncate.js'

/** The props that `renderButton` receives. Spread all of them on a `button`. */
export interface ToggleProps {
  ref: RefCallback<HTMLElement>
  type: 'button'
  'aria-expanded': boolean
  onClick: () => void
  /** `moreLabel` while collapsed, and `lessLabel` while expanded. */
  children: ReactNode
}

/**
 * Props for `ReadMore`: the props of `Truncate` except `readMore`, plus the props of the toggle.
 */
export interface ReadMoreProps extends Omit<TruncateProps, 'readMore'> {
  /** Whether all content is shown. Set this prop to control the state from a parent. */
  expanded?: boolean | null | undefined
  /** The initial state, if `expanded` is not set (default: `false`). */
  defaultExpanded?: boolean | null | undefined
  /** Called with the new state when the user expands or collapses the content. */
  onToggle?: ((expanded: boolean) => void) | null | undefined
  /** The toggle's label while collapsed (default: `'Read more'`). */
  moreLabel?: ReactNode
  /** The toggle's label while expanded (default: `'Show less'`). */
  lessLabel?: ReactNode
  /** Renders a custom toggle instead of the default `button`. */
  renderButton?: ((props: ToggleProps) => ReactNode) | null | undefined
}

const {readMore: _, ...inheritedValidators} = truncateValidators

const validators = {
  ...inheritedValidators,
  expanded: booleanValidator,
  defaultExpanded: booleanValidator,
  onToggle: functionValidator,
  moreLabel: jsxContentValidator,
  lessLabel: jsxContentValidator,
  renderButton: functionValidator
} satisfies ValidatorsFor<OwnProps<ReadMoreProps>>

/**
 * Cuts `children` as `Truncate` does, and adds a button that expands and collapses them. The button
 * is rendered only if the content is truncated.
 *
 * `ReadMore` is a client component, so a server component cannot pass it a function or a RegExp.
 */
export function ReadMore<Count, Size>(
  props: ReadMoreProps & ExclusiveLimit<Count, Size>
): ReactNode {
  const {expanded, defaultExpanded, onToggle, moreLabel, lessLabel, renderButton, ...rest} =
    checkProps<ReadMoreProps>(props, validators)
  const [uncontrolledExpanded, setUncontrolledExpanded] = useState(defaultExpanded ?? false)
  const [focusManager] = useState(() => new ToggleFocusManager())
  const isExpanded = expanded ?? uncontrolledExpanded

  useBrowserLayoutEffect(() => {
    if (!isExpanded) focusManager.scrollAfterCollapse()
  }, [isExpanded])

  function toggleExpanded(): void {
    if (isExpanded) focusManager.recordCollapseRequest()
    setUncontrolledExpanded(!isExpanded)
    onToggle?.(!isExpanded)
    focusManager.preserveFocus()
  }

  const toggleProps: ToggleProps = {
    ref: focusManager.setElement,
    type: 'button',
    'aria-expanded': isExpanded,
    onClick: toggleExpanded,
    children: isExpanded ? (lessLabel ?? 'Show less') : (moreLabel ?? 'Read more')
  }

  const button = renderButton
    ? renderButton(toggleProps)
    : createElement('button', {...toggleProps, type: 'button'})
  const readMore = createElement(Fragment, null, ' ', button)
  return renderView({...rest, isExpanded, readMore, onHiddenFocus: toggleExpanded})
}
