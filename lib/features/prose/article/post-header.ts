import {hasVisibleContent} from '../../../core/tree/node-flags.js'
import type {Node, NodeTest} from '../../../core/tree/nodes.js'
import {hasDescendant, type ProseContext} from '../context.js'
import {isCreditElement, isHeading, isRenderedOrEmbed} from '../element-category.js'
import {measureBlock} from '../measure.js'
import {isDecoration, isImage} from '../pictures/classify.js'
import {isDateOrByline} from './datelines.js'
import type {SelectedBlock} from './select.js'

/** The header of a post, built incrementally by `addBlock`. */
export interface PostHeader {
  /** Register the next `block` of the article, and the `node` that represents it. */
  addBlock(node: Node, block: SelectedBlock): void
  /** Whether a node is entirely inside the header. */
  containsNode: NodeTest
}

/**
 * Create a tracker for the header of a post: its title, date and byline, and the non-rendered nodes
 * among them. A marker in the header is ignored, because the teaser before it would be empty. After
 * any other content the marker applies, even if `prose` removes that content, such as a video.
 */
export function createPostHeader(context: ProseContext, hasSite: boolean): PostHeader {
  const nodes = new Set<Node>()
  let hasTitle = false
  let hasEnded = false

  function addBlock(node: Node, {kind, isProse}: SelectedBlock): void {
    if (hasEnded) return
    // A share bar between the title and the body is site chrome, not authored content.
    const isSiteChrome = hasSite && kind === 'chrome'
    // Site markup adds headings. If `hasSite` is false, only the first heading is the title.
    const isTitle = isHeading(node) && (hasSite || !hasTitle)
    hasTitle ||= isTitle
    hasEnded = !isSiteChrome && !isTitle && (isProse || hasContent(node, context))
    if (hasEnded) addLeadingNonRenderedNodes(node)
    else nodes.add(node)
  }

  /** WordPress serializes a leading marker as `<p><span id="more-1"></span>The text…</p>`. */
  function addLeadingNonRenderedNodes({children = []}: Node): void {
    const first = children.find(isRenderedOrEmbed)
    if (!first) return
    for (const child of children.slice(0, children.indexOf(first))) nodes.add(child)
    addLeadingNonRenderedNodes(first)
  }

  return {addBlock, containsNode: (node) => nodes.has(node)}
}

function hasContent(block: Node, context: ProseContext): boolean {
  const root = {type: 'root', children: [block]}
  if (!hasVisibleContent(block)) return hasDescendant(root, isRenderedOrEmbed, context)
  const metrics = measureBlock(block, context)
  if (isCreditElement(block) && !metrics.isSentence) return false
  const isPicture = (node: Node): boolean => isImage(node) && !isDecoration(node)
  return !isDateOrByline(metrics) || hasDescendant(root, isPicture, context)
}
