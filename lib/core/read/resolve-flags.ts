import {isPermalink} from '../tree/class-flags.js'
import {type LazyLoader, materializeNode} from '../tree/lazy-tree.js'
import {ATOM, getNodeFlags, HEADING_LIKE, HIDDEN, SUPERSCRIPT} from '../tree/node-flags.js'
import type {Node} from '../tree/nodes.js'

/**
 * Get the final flags of `node` in a lazy tree. Some flags depend on all descendants: `<sup>2` is
 * an exponent until `nd</sup>` is parsed. Such a node is materialized first. `inheritedFlags` is
 * the union of the flags of its ancestors.
 */
export function resolveNodeFlags(node: Node, inheritedFlags: number, loader: LazyLoader): number {
  const flags = getContextualFlags(node, inheritedFlags)
  if (!loader.loadMoreChildren || !(flags & (ATOM | HIDDEN | SUPERSCRIPT))) return flags
  materializeNode(node, loader)
  return getContextualFlags(node, inheritedFlags)
}

function getContextualFlags(node: Node, inheritedFlags: number): number {
  return inheritedFlags & HEADING_LIKE && isPermalink(node)
    ? getNodeFlags(node) | HIDDEN
    : getNodeFlags(node)
}
