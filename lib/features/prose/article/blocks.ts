import {checkDepth} from '../../../core/check/errors.js'
import {getStringProperty} from '../../../core/tree/attributes.js'
import {loadChildAt} from '../../../core/tree/lazy-tree.js'
import {
  ATOM,
  BLOCK,
  BREAK,
  CLOSED_DETAILS,
  createNameSet,
  getNodeFlags,
  hasAnyFlag,
  isBlock,
  MEDIA,
  OPAQUE,
  PRE
} from '../../../core/tree/node-flags.js'
import {
  containsNode,
  isBlankText,
  isParent,
  isText,
  type Node,
  type Parent
} from '../../../core/tree/nodes.js'
import {containsTag, hasDescendant, type ProseContext} from '../context.js'
import {
  classifyElement,
  getClassAndIdTokens,
  isHeading,
  isLikelyHidden,
  isVerse
} from '../element-category.js'
import {isAlwaysExcluded} from '../exclusions.js'
import {countLetters, measureBlock} from '../measure.js'
import {postWords, pullQuoteWords} from '../platforms.js'
import {isDataTable} from '../tables.js'
import {Container, type PenaltyCategory} from './containers.js'

/**
 * A block-level unit of a document. The kinds `'paragraph'`, `'list'`, `'quote'` and `'anonymous'`
 * (inline content with no block element, as in CSS) may be prose. The other kinds are skipped
 * because of their `ElementCategory`, or match `keep` or `ignore`.
 */
export interface Block {
  kind:
    | 'paragraph'
    | 'list'
    | 'quote'
    | 'anonymous'
    | 'supplement'
    | 'chrome'
    | 'footer'
    | 'kept'
    | 'ignored'
  /** For an anonymous block, a synthetic root that contains the inline nodes. */
  node: Node
  container: Container
  /** The white space between the previous block and this one: a newline, a space or `''`. */
  space: string
}

/**
 * Which blocks to read. `'prose'` skips blocks by category. The other modes are fallbacks for a
 * document with no prose: `'all'` ignores categories, `'all but chrome'` skips menus, sidebars and
 * footers, and `'all and hidden'` also reads hidden elements.
 */
export type TraversalMode = 'prose' | 'all' | 'all but chrome' | 'all and hidden'

/**
 * How to handle a child: yield it as a block of the given kind, `enter` it as a container, or
 * append it to the anonymous block (`'inline'`). `undefined` only ends the anonymous block.
 */
type ChildAction =
  Block['kind'] | {enter: PenaltyCategory | 'article' | undefined} | 'inline' | undefined

/**
 * An element is traversed regardless of its category if its long text nodes total at least
 * `minOverrideLetters` letters. A text node is long if it has at least `minParagraphLetters`.
 */
const minOverrideLetters = 250
const minParagraphLetters = 50

const nonRenderedTagNames = createNameSet('head script style template title')
const listTagNames = createNameSet('dl ol ul')

/** Yield the blocks of `tree` in document order, reading the tree lazily. */
export function* iterateBlocks(
  tree: Parent,
  context: ProseContext,
  mode: TraversalMode
): Generator<Block> {
  // Use an explicit stack, because each level of recursive `yield*` would add overhead per block.
  const rootContainer = new Container(
    tree,
    0,
    undefined,
    classifyElement(tree) === 'article' ? 'article' : undefined
  )
  const stack = [{container: rootContainer, nextIndex: 0}]
  let containerCount = 0
  let hasTitle = false
  let inlineNodes: Node[] = []
  let space = ''

  function createBlock(kind: Block['kind'], node: Node, container: Container): Block {
    const block = {kind, node, container, space}
    hasTitle ||= node.tagName === 'h1' && container.article !== undefined
    space = ''
    return block
  }

  for (let frame = stack.at(-1); frame; frame = stack.at(-1)) {
    const {container} = frame
    const node = loadChildAt(container.node, frame.nextIndex++, context)
    if (node && inlineNodes.length === 0 && isBlankText(node)) {
      if (node.value) space = space === '\n' || node.value.includes('\n') ? '\n' : ' '
      continue
    }

    const action = node && getChildAction(node, inlineNodes, context, mode)
    if (node && action === 'inline') {
      inlineNodes.push(node)
      continue
    }

    if (inlineNodes.length > 0)
      yield createBlock('anonymous', {type: 'root', children: inlineNodes}, container)
    inlineNodes = []
    if (!node) {
      container.lastDescendantIndex = containerCount
      stack.pop()
    } else if (typeof action === 'object' && isParent(node)) {
      checkDepth(stack.length)
      const entryCategory =
        action.enter ?? (isSection(node, container, hasTitle) ? 'section' : undefined)
      stack.push({
        container: new Container(node, ++containerCount, container, entryCategory),
        nextIndex: 0
      })
    } else if (typeof action === 'string' && action !== 'inline')
      yield createBlock(action, node, container)
  }
}

function getChildAction(
  node: Node,
  inlineNodes: Node[],
  context: ProseContext,
  mode: TraversalMode
): ChildAction {
  if (isText(node)) return 'inline'
  const flags = getNodeFlags(node)
  // Two consecutive `br` elements end an anonymous block.
  if (flags & BREAK) {
    const last = inlineNodes.findLast((sibling) => !isBlankText(sibling))
    return inlineNodes.length === 0 || last?.tagName === 'br' ? undefined : 'inline'
  }

  const isInert = !node.children || flags & OPAQUE || nonRenderedTagNames.has(node.tagName)
  const isIndivisible = isInert || flags & ATOM
  if (!(flags & BLOCK) && (isIndivisible || !hasDescendant(node, isBlock, context)))
    return inlineNodes.length > 0 || !(isInert || node.tagName === 'noscript')
      ? 'inline'
      : 'supplement'

  if (context.ignore?.(node)) return 'ignored'
  if (context.keep?.(node)) return 'kept'
  if (isInert || isAlwaysExcluded(node, context)) return 'supplement'
  if (isLikelyHidden(node)) {
    // An empty spacer must not be `'chrome'`, or the text before it would count as a menu label.
    if (node.children?.length === 0) return
    const isEntered =
      mode === 'prose'
        ? hasOverridingProse(node, 'hidden', context)
        : mode === 'all and hidden' && node.tagName !== 'noscript'
    return isEntered ? {enter: 'hidden'} : 'chrome'
  }
  if (flags & ATOM) return 'paragraph'
  if (mode === 'prose') return getActionByCategory(node, context)
  if (mode === 'all but chrome' && isSiteChrome(node)) return 'chrome'
  // Exclude captions from the teaser even if the post contains only pictures.
  if (context.includePictures && node.tagName === 'figure' && containsTag(node, 'img', context))
    return 'supplement'
  // A closed `details` is one block, because its body would become visible if it were unwrapped.
  if (isHeading(node) || flags & PRE || (flags & CLOSED_DETAILS && !context.expandsDetails))
    return 'paragraph'
  return getTextBlockKind(node) ?? {enter: undefined}
}

function getActionByCategory(node: Node, context: ProseContext): ChildAction {
  const {tagName} = node
  if (getNodeFlags(node) & CLOSED_DETAILS && !context.expandsDetails) return 'supplement'
  if (tagName === 'table' && isDataTable(node, context)) return 'supplement'
  if (isVerse(node)) return 'paragraph'
  const isQuotation =
    tagName === 'figure' &&
    containsTag(node, 'blockquote', context) &&
    !pullQuoteWords.test(getClassAndIdTokens(node))
  const category = isQuotation ? undefined : classifyElement(node)
  const kind = isLayoutList(node, context) ? undefined : getTextBlockKind(node)

  if (category === 'code') {
    const containsCode = containsTag(node, 'pre', context) || containsTag(node, 'table', context)
    if (containsCode && !containsTag(node, 'p', context)) return 'supplement'
  } else if (category === 'paywall') {
    if (!kind && !hasOverridingProse(node, 'layout', context)) return 'chrome'
  } else if (category && category !== 'article') {
    const isWeakCategory = category === 'layout' || category === 'header'
    if (isWeakCategory && kind === 'paragraph' && isLongSentence(node, context)) return kind
    if (!kind && (category === 'header' || hasOverridingProse(node, category, context)))
      return {enter: category}
    return category === 'header' ? 'supplement' : category === 'layout' ? 'chrome' : category
  }

  // Email clients and editors serialize a paragraph as a `div` with no class or id.
  const isPlainDiv = tagName === 'div' && !node.properties?.className && !node.properties?.id
  if (
    isPlainDiv &&
    !hasDescendant(node, (child) => hasAnyFlag(child, BLOCK | BREAK | MEDIA), context)
  )
    return 'paragraph'
  return kind ?? {enter: category === 'article' ? category : undefined}
}

/**
 * Whether `node` is a section of an article that has a title, or that starts with one. It then only
 * groups the author's text, so it shares a container group with the text around it.
 */
function isSection(node: Node, {article}: Container, hasTitle: boolean): boolean {
  // Older versions of Sphinx generate a `div` with this class.
  const isSectioning =
    node.tagName === 'section' || getStringProperty(node, 'className') === 'section'
  if (!isSectioning || !article) return false
  return hasTitle || node.children?.find((child) => !isBlankText(child))?.tagName === 'h1'
}

function isSiteChrome(node: Node): boolean {
  const category = classifyElement(node)
  const isChrome = category === 'chrome' || category === 'footer' || category === 'layout'
  // A category such as `layout` also matches a wrapper of the whole page.
  return isChrome && !containsNode(node, ({tagName}) => tagName === 'h1' || tagName === 'main')
}

function getTextBlockKind({tagName}: Node): Block['kind'] | undefined {
  if (listTagNames.has(tagName)) return 'list'
  return tagName === 'p' ? 'paragraph' : tagName === 'blockquote' ? 'quote' : undefined
}

/**
 * Whether `node` contains enough prose to override `category`. A category is only a heuristic: some
 * pages wrap their article in a `form`, or in a `div` with a class such as `sidebar`.
 */
function hasOverridingProse(node: Node, category: PenaltyCategory, context: ProseContext): boolean {
  if (isHeading(node) || node.tagName === 'figure' || node.tagName === 'pre') return false
  // Comment sections, footers, `aside` and `nav` often contain prose, so they also need an `h1`.
  const requiresTitle = category === 'footer' || node.tagName === 'aside' || node.tagName === 'nav'
  let hasTitle = false
  let letterCount = 0

  function checkDescendant(child: Node): boolean {
    hasTitle ||= child.tagName === 'h1'
    // An ancestor of `main` wraps the whole page. So does a `noscript` that contains an `h1`, which
    // happens when a `div` opens in one `noscript` and closes in another.
    if (child.tagName === 'main' || (hasTitle && node.tagName === 'noscript')) return true
    if (requiresTitle && !hasTitle) return getStringProperty(child, 'itemProp') === 'articleBody'
    if (!nonRenderedTagNames.has(child.tagName)) letterCount += countLongTextLetters(child)
    return letterCount >= minOverrideLetters
  }

  return hasDescendant(node, checkDescendant, context)
}

/**
 * Sum the letter counts of the text children that have at least `minParagraphLetters` letters.
 * Returns 0 if `tagName` is `'a'`.
 */
function countLongTextLetters({tagName, children = []}: Node): number {
  let sum = 0
  for (const {value = ''} of tagName === 'a' ? [] : children) {
    const letterCount = value.length < minParagraphLetters / 3 ? 0 : countLetters(value)
    if (letterCount >= minParagraphLetters) sum += letterCount
  }
  return sum
}

/**
 * Whether the node is a list that serves as a layout container for posts. Forums and some themes
 * use one `li` per post.
 */
function isLayoutList({tagName, children = []}: Node, context: ProseContext): boolean {
  const isPost = (node: Node): boolean =>
    (node.tagName === 'div' || node.tagName === 'article') &&
    hasOverridingProse(node, 'layout', context)
  if (!listTagNames.has(tagName)) return false
  return children.some(
    (item) => postWords.test(getClassAndIdTokens(item)) && item.children?.some(isPost)
  )
}

function isLongSentence(node: Node, context: ProseContext): boolean {
  const {letterCount, linkLetterCount, isSentence} = measureBlock(node, context)
  return isSentence && letterCount - linkLetterCount >= minParagraphLetters
}
