import {HEAD, type Side, TAIL} from '../break/cut.js'
import {assertDefined} from '../check/errors.js'
import {
  BLOCK,
  EXCLUDES_READ_MORE,
  getNodeFlags,
  hasAnyFlag,
  hasVisibleContent,
  INTERACTIVE,
  isBlock,
  NO_TEXT_CHILDREN
} from '../tree/node-flags.js'
import {insertNodes, isText, type Node, type Parent} from '../tree/nodes.js'
import {findEdgeChildIndex} from './edge.js'

/** Insert the ellipsis `nodes` at the cut. `ancestors` contain the cut, outermost first. */
export function insertEllipsis(ancestors: readonly Parent[], nodes: Node[], side: Side): void {
  let depth = ancestors.length - 1

  if (nodes.some(isBlock)) {
    depth = findBlockInsertionDepth(ancestors, nodes)
  } else if (nodes.some((node) => node.type !== 'text')) {
    // An ellipsis element may be a link, which is invalid inside a link or a button.
    const interactiveDepth = ancestors.findIndex(
      (node, level) => level > 0 && getNodeFlags(node) & INTERACTIVE
    )
    if (interactiveDepth > 0) depth = interactiveDepth - 1
  }

  // A fully retained block may end in white space, which would separate the text from the ellipsis.
  const last = side === HEAD ? ancestors.at(-1)?.children.findLast(hasVisibleContent) : undefined
  if (isText(last)) last.value = last.value.trimEnd()

  insertAtCut(ancestors, depth, nodes, side)
}

/**
 * Find the index in `ancestors` of the parent for a `readMore` or a block-level ellipsis. That
 * parent is the innermost block outside all inline elements, headings, `pre` and tables. If `nodes`
 * contains a block, they are inserted after that parent instead, unless it is `body`.
 */
export function findBlockInsertionDepth(
  ancestors: readonly Parent[],
  nodes: readonly Node[]
): number {
  const excludedDepth = ancestors.findIndex((node, level) => {
    const flags = getNodeFlags(node)
    // A custom element does not count as inline, because it often wraps a whole article.
    const isInline = !(flags & BLOCK) && node.type === 'element' && !node.tagName?.includes('-')
    return level > 0 && (isInline || flags & (EXCLUDES_READ_MORE | INTERACTIVE))
  })
  let depth = excludedDepth > 0 ? excludedDepth - 1 : ancestors.length - 1
  while (depth > 0 && !isBlock(ancestors[depth])) depth--

  // If the cut is in a nested block such as a heading, `nodes` already follow a block.
  const endsInBlock = isBlock(ancestors[depth + 1])
  if (nodes.some(isBlock) && !endsInBlock && depth > 0 && ancestors[depth]?.tagName !== 'body')
    depth--
  return depth
}

/**
 * Insert `nodes` at the cut in `ancestors[depth]`. If that element has `NO_TEXT_CHILDREN`, as a
 * list or a table does, use the nearest ancestor that allows text. At the end of a head, `nodes`
 * are inserted after `precedingIndicators`.
 */
export function insertAtCut(
  ancestors: readonly Parent[],
  depth: number,
  nodes: Node[],
  side: Side,
  precedingIndicators: readonly Node[] = []
): void {
  const disallowsText = (level: number): boolean => hasAnyFlag(ancestors[level], NO_TEXT_CHILDREN)
  while (depth > 0 && disallowsText(depth)) depth--
  // If the list or table is the root, no ancestor allows text, so descend into an item or a cell.
  while (depth < ancestors.length - 1 && disallowsText(depth)) depth++

  const parent = assertDefined(ancestors[depth], 'a parent at the cut')
  const pathChild = ancestors[depth + 1]
  const {children} = parent
  const index = pathChild ? children.indexOf(pathChild) : findEdgeChildIndex(parent, side)
  if (side === TAIL) insertNodes(parent, Math.max(0, index), nodes)
  else {
    // `findEdgeChildIndex` skips an ellipsis without visible text, such as an icon.
    const last = Math.max(
      index,
      children.findLastIndex((child) => precedingIndicators.includes(child))
    )
    insertNodes(parent, index < 0 ? children.length : last + 1, nodes)
  }
}
