import type {Nodes} from 'hast'
import {checkOptions} from '../core/check/options.js'
import {fromParent} from '../core/cut/root.js'
import type {Excerpt} from '../core/options/types.js'
import {type Options, treeValidators} from './options.js'
import {cutDocument, excerptDefaults, toExcerpt} from './pipeline/cut-document.js'

/**
 * Truncate a hast tree to `size` (default: 140 characters), with `…` at the cut. Use this function
 * instead of `truncate` if you also need the plain text or the `truncated` flag.
 *
 * @param tree A root, an element or a text node. The tree is not mutated.
 * @returns A truncated copy, its plain text, whether it was cut, and the size of the kept text.
 */
export function excerpt<Tree extends Nodes>(tree: Tree, options?: Options | null): Excerpt<Tree> {
  checkOptions(options, treeValidators)
  const result = cutDocument({tree, options: options ?? {}}, excerptDefaults)
  return {...toExcerpt(result), tree: fromParent(tree, result.tree)}
}
