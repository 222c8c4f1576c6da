import {getStringProperty} from '../../core/tree/attributes.js'
import {loadChildAt} from '../../core/tree/lazy-tree.js'
import {createNameSet, isBlock} from '../../core/tree/node-flags.js'
import {isText, type Node} from '../../core/tree/nodes.js'
import {maxSearchDepth, type ProseContext} from './context.js'
import {classifyElement, isLikelyHidden} from './element-category.js'
import {getDeclaredDimensions} from './pictures/size.js'
import {codeEmbedScripts, videoElements} from './platforms.js'
import {isShortcodeNode} from './shortcodes/remove.js'
import {isDataTable} from './tables.js'

/** The tag names of code blocks, and of elements that contain or embed video or audio. */
const significantTagNames = createNameSet('audio embed iframe object pre video')

/**
 * Whether `node` is or contains content whose removal counts as truncation: code, a data table or a
 * video. A title, a date, a badge or a button in a share bar does not count.
 */
export function isSignificantContent(node: Node, context: ProseContext, depth = 0): boolean {
  if (isText(node) || depth > maxSearchDepth || context.ignore?.(node)) return false
  if (node.tagName === 'script') return codeEmbedScripts.test(getStringProperty(node, 'src'))
  // An `iframe` of zero or one pixel is a tracker.
  if (isLikelyHidden(node) || getDeclaredDimensions(node).some((pixels) => pixels <= 1))
    return false
  if (isShortcodeNode(node)) return true
  const category = isBlock(node) ? classifyElement(node) : undefined
  if (category === 'chrome' || category === 'footer') return false
  if (significantTagNames.has(node.tagName) || videoElements.has(node.tagName ?? '')) return true
  if (node.tagName === 'table' && isDataTable(node, context)) return true

  for (let index = 0; ; index++) {
    const child = loadChildAt(node, index, context)
    if (!child) return false
    if (isSignificantContent(child, context, depth + 1)) return true
  }
}
