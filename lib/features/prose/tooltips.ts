import {BLOCK, getTagFlags} from '../../core/tree/node-flags.js'
import {getTextContent, isText, type Node} from '../../core/tree/nodes.js'
import {getClassAndIdTokens} from './element-category.js'
import {tooltipTextWords, tooltipWords} from './platforms.js'

/**
 * Sites give the class `tooltip-text` to the popup of a tooltip or to its trigger, which is a word
 * of the sentence. Only the position distinguishes them: a popup follows its trigger.
 */
export class TooltipTracker {
  /** The last retained text or block. */
  #previous: Node | undefined
  /** The last retained element with `tooltipWords`. */
  #wrapper: Node | undefined

  /** Call this on the retained nodes in document order. */
  addRetainedNode(node: Node): void {
    if (isText(node) || getTagFlags(node.tagName) & BLOCK) this.#previous = node
    if (node.properties?.className && tooltipWords.test(getClassAndIdTokens(node)))
      this.#wrapper = node
  }

  /** Whether `node` ends `#wrapper` after other text, or touches the preceding word. */
  isPopup(node: Node): boolean {
    if (node.properties?.title || !tooltipTextWords.test(getClassAndIdTokens(node))) return false
    const siblings = this.#wrapper?.children ?? []
    const hasText = (child: Node): boolean => /\S/.test(getTextContent(child))
    if (siblings.findLast(hasText) === node) return siblings.find(hasText) !== node
    // In a script without spaces, every word touches the preceding one.
    return isText(this.#previous) && /[\p{LC}\d]/u.test(this.#previous.value.slice(-1))
  }
}
