import {BLOCK, HEADING_LIKE, hasVisibleContent} from '../tree/node-flags.js'
import type {Node} from '../tree/nodes.js'
import type {Frame} from './types.js'

/**
 * Find the inherited attribute `name`, such as `lang`: first on `frame` and its ancestors, then on
 * `outerAncestors`.
 */
export function findInheritedAttribute(
  frame: Frame | undefined,
  outerAncestors: readonly Node[] | undefined,
  name: string
): string | undefined {
  for (; frame; frame = frame.parent) {
    const value = frame.node.properties?.[name]
    if (typeof value === 'string') return value
  }
  return outerAncestors?.findLast((node) => node.properties?.[name])?.properties?.[name]?.toString()
}

/**
 * Find the outermost `HEADING_LIKE` block, such as a heading or a caption, that is `frame` or
 * contains it.
 */
export function findHeadingLikeAncestor(frame: Frame | undefined): Frame | undefined {
  if (!frame || !(frame.inheritedFlags & HEADING_LIKE)) return
  while (frame.parent && frame.parent.inheritedFlags & HEADING_LIKE) frame = frame.parent
  const {node, parent, index, flags} = frame
  // A `figcaption` after the content of its figure does not label the following content.
  const isTrailingCaption =
    node.tagName === 'figcaption' && parent?.node.children.slice(0, index).some(hasVisibleContent)
  return flags & BLOCK && !isTrailingCaption ? frame : undefined
}
