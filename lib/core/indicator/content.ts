import {NodeCopier} from '../cut/copy.js'
import type {TreeContent} from '../options/types.js'
import {TreeText} from '../read/tree-text.js'
import type {VisibleText} from '../read/visible-text.js'
import type {Node} from '../tree/nodes.js'
import type {Indicators} from './resolve.js'

/**
 * Read the visible text of an ellipsis or a `readMore`. White space is preserved, because the
 * leading space in `' more'` separates two words after insertion.
 */
export function readContent(content: TreeContent): VisibleText {
  return new TreeText({type: 'root', children: toNodes(content)}, {isVerbatim: true})
}

/** Convert an ellipsis or a `readMore` to new nodes. A string becomes a text node, unparsed. */
export function toNodes(content: TreeContent): Node[] {
  if (typeof content === 'string') return content ? [{type: 'text', value: content}] : []
  const children = [content].flat().flatMap((item: string | Node) => {
    if (typeof item === 'string') return toNodes(item)
    // Parsers and `hastscript` wrap several nodes in a root, which is not valid as a child node.
    return item.type === 'root' ? (item.children ?? []) : item
  })
  return new NodeCopier().copyTree({type: 'root', children}).children
}

/** Create the nodes for `ellipsis`, surrounded by its bidi `controls`. */
export function createEllipsisNodes({ellipsis, controls}: Indicators<TreeContent>): Node[] {
  return toNodes(controls ? [controls.before, ellipsis, controls.after].flat() : ellipsis)
}
