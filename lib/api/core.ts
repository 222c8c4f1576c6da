import type {Nodes} from 'hast'
import {abridge} from '../core/abridge.js'
import {checkOptions} from '../core/check/options.js'
import {coreValidators} from '../core/check/validators.js'
import {fromParent, toParent} from '../core/cut/root.js'
import type {CoreOptions, Excerpt} from '../core/options/types.js'
import {TreeText} from '../core/read/tree-text.js'
import {countGraphemeClusters} from '../core/unicode/graphemes.js'

/**
 * Truncate a hast tree to `size` characters (default: `140`), at the end of a word if possible. No
 * ellipsis is added unless you pass `ellipsis`. It accepts only the options of `/core`.
 *
 * @param tree A root, an element or a text node. The tree is not mutated.
 * @returns A truncated copy.
 */
export function truncate<Tree extends Nodes>(tree: Tree, options?: CoreOptions | null): Tree {
  checkCoreOptions(options)
  return fromParent(tree, abridge(toParent(tree), options ?? {}, {ellipsis: ''}).tree)
}

/**
 * Truncate a hast tree to `size` characters (default: `140`), with `…` at the cut. It accepts
 * only the options of `/core`.
 *
 * @param tree A root, an element or a text node. The tree is not mutated.
 * @returns A truncated copy, its plain text, whether it was cut, and the size of the kept text.
 */
export function excerpt<Tree extends Nodes>(
  tree: Tree,
  options?: CoreOptions | null
): Excerpt<Tree> {
  checkCoreOptions(options)
  const result = abridge(toParent(tree), options ?? {}, {ellipsis: '…'})
  const text = new TreeText(result.tree, {}).read(Infinity)
  const kept = countGraphemeClusters(result.keptText, 0, Infinity)
  return {tree: fromParent(tree, result.tree), text, truncated: result.truncated, kept}
}

/** Throw if `options` has an invalid value, or an option that `rehype-abridge/core` lacks. */
export function checkCoreOptions(options: unknown): void {
  checkOptions(options, coreValidators, '; for more options, import from `rehype-abridge`')
}
