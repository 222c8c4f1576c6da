import type {ElementContent} from 'hast'
import type {ReactNode} from 'react'
import type {TreeOptions} from '../../../api/common-options.js'
import {checkValue} from '../../../core/check/options.js'
import {NodeCopier} from '../../../core/cut/copy.js'
import {asHast, type Node} from '../../../core/tree/nodes.js'
import {getStaticContent, isIndicatorFunction} from '../../../features/indicators.js'
import {insertReadMore} from '../../../features/tree-indicators.js'
import {
  jsxContentValidator,
  type TruncateProps,
  type WrapperAttributes
} from '../components/props.js'
import type {RenderedInfo} from '../lines/rendered-info.js'
import {JsxVirtualTree} from './jsx-virtual-tree.js'

/** The validated props of `Truncate`, plus the internal props that `ReadMore` adds. */
export interface ViewProps extends TruncateProps {
  /**
   * Whether to show all content. `readMore` is appended only if the content exceeds `size` or
   * `lines`.
   */
  isExpanded?: boolean
  /** Called when the focus moves to an element that CSS hides. */
  onHiddenFocus?: () => void
  attributes: WrapperAttributes | undefined
}

/**
 * Convert `props` to the arguments of `cutTree`: a virtual tree for `children`, and options.
 * `renderedInfo` describes the rendered DOM of `children`, once that has been measured.
 */
export function createCutInput(
  props: ViewProps,
  renderedInfo?: RenderedInfo
): {virtualTree: JsxVirtualTree; options: TreeOptions} {
  const {children, ellipsis, readMore, atomic, attributes} = props
  const limitProp = props.lines ? 'lines' : 'size'
  const virtualTree = new JsxVirtualTree(children, limitProp, renderedInfo?.isBlockText)
  virtualTree.root.properties = {
    lang: attributes?.lang,
    dir: attributes?.dir,
    ...renderedInfo?.properties
  }

  function toIndicatorOption(
    name: string,
    indicator: TruncateProps['ellipsis']
  ): TreeOptions['ellipsis'] {
    if (isIndicatorFunction(indicator))
      return (counts) => toIndicatorContent(name, indicator(counts))
    return indicator === undefined || indicator === null
      ? undefined
      : toIndicatorContent(name, indicator)
  }

  function toIndicatorContent(name: string, content: ReactNode): string | ElementContent {
    checkValue(name, content, jsxContentValidator)
    if (content === undefined || content === null || typeof content === 'boolean') return ''
    if (typeof content !== 'object') return String(content)
    return asHast<ElementContent>(virtualTree.createIndicatorNode(name, content))
  }

  const options: TreeOptions = {
    ...props,
    ellipsis: toIndicatorOption('ellipsis', ellipsis),
    readMore: toIndicatorOption('readMore', readMore),
    atomic: [atomic ?? [], (node: Node) => node.type === 'atom'].flat()
  }
  return {virtualTree, options}
}

/** Render all content, and insert `readMore` as for a cut at the end of the text. */
export function renderExpanded(
  virtualTree: JsxVirtualTree,
  readMore: ViewProps['readMore']
): ReactNode {
  const tree = new NodeCopier().copyTree(virtualTree.root)
  insertReadMore({openAncestors: [tree], indicatorNodes: []}, [
    virtualTree.createIndicatorNode('readMore', getStaticContent(readMore))
  ])
  return virtualTree.toJsx(tree)
}
