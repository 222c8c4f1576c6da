import type {Nodes} from 'hast'
import {checkOptions} from '../core/check/options.js'
import {fromParent} from '../core/cut/root.js'
import type {Defaults} from '../core/options/settings.js'
import {type Options, treeValidators} from './options.js'
import {cutDocument} from './pipeline/cut-document.js'

const defaults: Defaults = {ellipsis: ''}

/**
 * Truncate a hast tree to `size` (default: 140 characters), at the end of a word if possible. This
 * is a drop-in replacement for `hast-util-truncate`, so no ellipsis is added unless you pass
 * `ellipsis`.
 *
 * @param tree A root, an element or a text node. The tree is not mutated.
 * @returns A truncated copy that shares no objects with `tree`.
 */
export function truncate<Tree extends Nodes>(tree: Tree, options?: Options | null): Tree {
  checkOptions(options, treeValidators)
  return fromParent(tree, cutDocument({tree, options: options ?? {}}, defaults).tree)
}
