import type {Element, Root} from 'hast'
import {checkDepth} from '../core/check/errors.js'
import type {ValidatorsFor} from '../core/check/options.js'
import type {Node, Parent} from '../core/tree/nodes.js'
import {checkSelector, toFirstMatchTest} from './selectors.js'

/** Options for selecting a subtree of a document. */
export interface WithinOptions {
  /**
   * A CSS selector for the element to take the excerpt from, such as `'article'` (default: the
   * whole input). The result consists of the children of the first match. If nothing matches, the
   * whole input is used. Where this option is available, `ignore`, `keep`, `atomic` and `unwrap`
   * take CSS selectors too.
   */
  within?: string | null | undefined
}

export const withinValidators = {
  within: {
    expected: 'a CSS selector',
    isValid(value) {
      if (typeof value !== 'string') return false
      // Throws a `TypeError` with the specific syntax error if `value` is an invalid selector.
      checkSelector('within', value)
      return true
    }
  }
} satisfies ValidatorsFor<WithinOptions>

/**
 * Get the content that `within` selects. `ancestors` has the ancestors of the match followed by the
 * match, or is `undefined` if nothing matches.
 */
export function selectWithin(
  tree: Root,
  {within}: WithinOptions
): {content: Parent; ancestors?: Node[]} {
  if (!within) return {content: tree}
  const ancestors = findPathToMatch(tree, toFirstMatchTest(tree, 'within', within), 0)?.reverse()
  const match = ancestors?.at(-1)
  return match ? {content: {type: 'root', children: match.children}, ancestors} : {content: tree}
}

/** Find the first element that satisfies `isMatch`. Returns it followed by its ancestors. */
function findPathToMatch(
  node: Root | Element,
  isMatch: (element: Element) => boolean,
  depth: number
): Array<Root | Element> | undefined {
  if (node.type === 'element' && isMatch(node)) return [node]
  checkDepth(depth)
  for (const child of node.children) {
    const path = 'children' in child ? findPathToMatch(child, isMatch, depth + 1) : undefined
    if (path?.push(node)) return path
  }
}
