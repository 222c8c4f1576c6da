import {createElement, Fragment, type ReactNode} from 'react'
import {cutTree} from '../../../api/pipeline/cut-tree.js'
import type {Node} from '../../../core/tree/nodes.js'
import {TruncationReporter} from '../components/truncation-reporter.js'
import {createCutInput, renderExpanded, type ViewProps} from '../jsx/jsx-content.js'
import type {JsxVirtualTree} from '../jsx/jsx-virtual-tree.js'
import {TextGuard} from '../text-guard/text-guard.js'
import {isDevelopment, warnAboutUncutElements} from './warnings.js'

/** The result of cutting `children` to `size`. */
export interface SizeCutResult {
  virtualTree: JsxVirtualTree
  keptTree: Node
  truncated: boolean
}

export function cutBySize(props: ViewProps): SizeCutResult {
  const {virtualTree, options} = createCutInput(props)
  const {tree, truncated} = cutTree(virtualTree.root, options)
  return {virtualTree, keptTree: truncated ? tree : virtualTree.root, truncated}
}

export function renderCut(
  {virtualTree, keptTree, truncated}: SizeCutResult,
  props: ViewProps
): ReactNode {
  const {isExpanded, onTruncate, attributes} = props
  // The second condition repeats the first in a form that lets a bundler eliminate the warning.
  if (isDevelopment() && process.env.NODE_ENV !== 'production')
    warnAboutUncutElements(virtualTree, keptTree, props)
  return createElement(
    attributes ? 'span' : Fragment,
    attributes,
    isExpanded && truncated
      ? renderExpanded(virtualTree, props.readMore)
      : virtualTree.toJsx(keptTree),
    onTruncate && createElement(TruncationReporter, {truncated, onTruncate})
  )
}

/** Cut `props.children` to `props.size`, during the render of a client component. */
export function renderBySize(props: ViewProps): ReactNode {
  return createElement(TextGuard, null, renderCut(cutBySize(props), props))
}
