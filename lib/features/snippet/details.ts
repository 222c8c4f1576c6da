import {checkDepth} from '../../core/check/errors.js'
import {createNodeVariant, isParent, type Node, type Parent} from '../../core/tree/nodes.js'

/**
 * Set `open` on each closed `details` in `node` whose body satisfies `hasHit`. The others remain
 * closed, because their body may be intentionally hidden, like the answer to a question. Copies
 * only the changed nodes and their ancestors.
 */
export function openMatchingDetails(
  node: Node,
  hasHit: (body: Parent) => boolean,
  depth = 0
): Node {
  if (!node || !isParent(node)) return node
  checkDepth(depth)
  const children = node.children.map((child) => openMatchingDetails(child, hasHit, depth + 1))

  const isClosed = node.tagName === 'details' && !node.properties?.open
  if (
    isClosed &&
    hasHit({type: 'root', children: children.filter((child) => child?.tagName !== 'summary')})
  )
    return createNodeVariant(node, {children, properties: {...node.properties, open: true}})
  const isUnchanged = children.every((child, index) => child === node.children[index])
  return isUnchanged ? node : createNodeVariant(node, {children})
}
