// Distinguishes a row of links, such as a menu, from a sentence that consists mostly of links.
import {getStringProperty} from '../../../core/tree/attributes.js'
import {getTextContent, type Node} from '../../../core/tree/nodes.js'
import {endsSentence} from '../../segments/index.js'
import {hasDescendant, type ProseContext} from '../context.js'
import {getClassAndIdTokens} from '../element-category.js'
import type {BlockMetrics} from '../measure.js'
import {buttonWords} from '../platforms.js'
import type {Block} from './blocks.js'

/** A line with at most this many letters may be a post's category, such as “Local news”. */
export const maxCategoryLetters = 12

/** Matches the label of a link, as in “Related: …”, whose text may end like a sentence. */
const labelPrefix = /^[^:：]{1,20}[:：]./

/** Matches the text of a link that shows its URL, with or without the scheme. */
const urlText = /^\s*(?:https?:\/\/|[\w.-]+\.[a-z]{2,}\/)\S*\s*$/

/**
 * Whether the block is a row of links: `linkLetterCount` exceeds 60% of `letterCount`, or 95% if
 * the links are embedded in a sentence.
 */
export function isLinkRow(
  kind: Block['kind'],
  {text, letterCount, linkLetterCount, isSentence}: BlockMetrics
): boolean {
  if (linkLetterCount <= letterCount * 0.3) return false
  // Breadcrumbs such as `Home › Tea › Green` have a lower threshold: the last item is not a link.
  if (/\s([»›>|])\s[^.]+\s\1\s[^.]*$/.test(text)) return true
  const hasSentenceText =
    isSentence && kind !== 'list' && letterCount - linkLetterCount > 2 && !labelPrefix.test(text)
  return linkLetterCount > letterCount * (hasSentenceText ? 0.95 : 0.6)
}

/**
 * Whether all links of the block show their URL, beside more text than a label. A URL is one word of
 * a sentence, however long it is.
 */
export function isSentenceWithUrl(
  {kind, node, container}: Block,
  {text, letterCount, linkLetterCount}: BlockMetrics,
  context: ProseContext
): boolean {
  const unlinkedLetterCount = letterCount - linkLetterCount
  if (kind === 'list' || container.link || unlinkedLetterCount === 0) return false
  const isOtherLink = (link: Node): boolean =>
    link.tagName === 'button' || (link.tagName === 'a' && !urlText.test(getTextContent(link)))
  const hasWords = unlinkedLetterCount > maxCategoryLetters || text.split(/\s+/, 4).length > 3
  return hasWords && !hasDescendant(node, isOtherLink, context)
}

/**
 * Whether the block is a complete sentence with more than `maxCategoryLetters` letters that links
 * to other pages. Returns false for a list, and if `container.link` is set, as in a teaser card.
 */
export function isLinkedSentence(
  {kind, node, container}: Block,
  {text, letterCount, linkLetterCount}: BlockMetrics,
  context: ProseContext
): boolean {
  if (kind === 'list' || container.link || letterCount <= maxCategoryLetters) return false
  const hasLabel = linkLetterCount < letterCount && labelPrefix.test(text)
  // In “Good news: <a>…</a>.”, the full stop outside the link shows a sentence.
  const isLabelledLink = (link: Node): boolean =>
    hasLabel && link.tagName === 'a' && text.endsWith(getTextContent(link).trim())
  const isExcluded = (link: Node): boolean => isControl(link) || isLabelledLink(link)
  return endsSentence(text) && !hasDescendant(node, isExcluded, context)
}

/** Whether `node` is a button, or a link into the page. */
function isControl(node: Node): boolean {
  if (node.tagName !== 'a') return node.tagName === 'button'
  return (
    getStringProperty(node, 'href').startsWith('#') ||
    node.properties?.role === 'button' ||
    buttonWords.test(getClassAndIdTokens(node))
  )
}
