import type {Nodes} from 'hast'
import {TreeText} from '../read/tree-text.js'
import {
  asHast,
  assertNode,
  createInvalidNodeError,
  isParent,
  isText,
  type Node,
  type Parent
} from '../tree/nodes.js'

/** Validate `tree`, and wrap a text, comment or doctype in a root, as the stages need a parent. */
export function toParent(tree: Node): Parent {
  assertNode(tree)
  // Reject other objects that have a `type`, such as a React element or a Nuxt Content tree.
  if (!tree.children && tree.type !== 'doctype' && typeof tree.value !== 'string')
    throw createInvalidNodeError(tree)
  return isParent(tree) ? tree : {type: 'root', children: [tree]}
}

/** Invert `toParent`. If `input` is a text node, an ellipsis element is converted to text. */
export function fromParent<Tree extends Nodes>(input: Tree, result: Parent): Tree {
  if (isParent(input)) return asHast(result)
  const [first] = result.children
  if (input.type !== 'text') return asHast(first ?? {type: input.type, value: ''})

  const value = new TreeText(result, {isVerbatim: true}).read(Infinity)
  return asHast(isText(first) ? {...first, value} : {type: 'text', value})
}
