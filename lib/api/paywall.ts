import {containsPaywall} from '../core/paywall/find.js'
import {extractPublicContent, type PublicContent} from '../core/paywall/public-content.js'
import {isParent, type Node} from '../core/tree/nodes.js'
import {toPlainHast} from '../features/mdx.js'
import {closeRawTags} from '../features/raw.js'
import type {Input} from './input.js'

/**
 * Extract the public content of `document`, which may contain MDX and raw HTML. Returns `undefined`
 * if there is no paywall, or none up to `lastNode`.
 */
export function findPublicContent(document: Node, lastNode?: Node): PublicContent | undefined {
  if (!containsPaywall(document, {asHast: toPlainHast, lastNode})) return
  const publicContent = extractPublicContent(
    isParent(document) ? document : {type: 'root', children: [document]},
    toPlainHast
  )
  closeRawTags(publicContent.editedParents)
  return publicContent
}

/**
 * Return a copy of `input` without its paid content. Returns `input` itself if `hasPaidContent` is
 * already set, or if there is no paywall up to `lastNode`.
 */
export function removePaidContent(input: Input, lastNode?: Node): Input {
  if (input.hasPaidContent !== undefined) return input
  const publicContent = findPublicContent(input.tree, lastNode)
  return publicContent
    ? {...input, tree: publicContent.tree, hasPaidContent: publicContent.hasPaidContent}
    : input
}
