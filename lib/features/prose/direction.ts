import {getStringProperty} from '../../core/tree/attributes.js'
import {createNodeVariant, type Node} from '../../core/tree/nodes.js'

/**
 * Return `block` with the `dir` that it inherits from `wrappers`, its removed ancestors, outermost
 * first. `ltr` is the default, so it is set only if it is nested in another direction.
 */
export function inheritDirection(block: Node, wrappers: readonly Node[]): Node {
  if (block.type !== 'element' || getStringProperty(block, 'dir')) return block
  const directions = wrappers.map((wrapper) => getStringProperty(wrapper, 'dir')).filter(Boolean)
  if (directions.every((dir) => dir.toLowerCase() === 'ltr')) return block
  return createNodeVariant(block, {properties: {...block.properties, dir: directions.at(-1)}})
}
