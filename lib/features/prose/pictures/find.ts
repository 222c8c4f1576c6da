import {checkDepth} from '../../../core/check/errors.js'
import {getStringProperty} from '../../../core/tree/attributes.js'
import {materializeNode} from '../../../core/tree/lazy-tree.js'
import {BLOCK, BREAK, CLOSED_DETAILS, getNodeFlags, OPAQUE} from '../../../core/tree/node-flags.js'
import {isBlankText, isText, type Node} from '../../../core/tree/nodes.js'
import type {ProseContext} from '../context.js'
import {
  classifyElement,
  getClassAndIdTokens,
  isBoilerplate,
  isHeading,
  isLikelyHidden
} from '../element-category.js'
import {isAlwaysExcluded, isSpoiler} from '../exclusions.js'
import {captionWords, decorationWords} from '../platforms.js'
import {isDataTable} from '../tables.js'
import {
  canLoad,
  getImageElement,
  hasSameFile,
  isBadge,
  isDecoration,
  isFloated,
  isImage,
  isLinkedBadge,
  isRowOfBadges,
  mayBeIcon
} from './classify.js'

/**
 * Matches a sentence terminator and a newline, which Markdown emits before an image on the next
 * source line.
 */
const endOfSourceLine = /[\p{STerm}:：]["'\p{Pf}\p{Pe}]?[ \t\r]*\n\s*$/u

/** Matches text that continues a sentence, as in `<img> opens the settings`. */
const sentenceContinuation = /^[ \t\xa0]*[\p{Ll}\p{Term}\p{Pe}]/u

/** An image, with the text before and after it on the same line. */
interface InlineImage {
  image: Node
  before: string
  after: string
}

/** Selects the first `count` pictures of an article, in the order that the filter visits them. */
export class PictureSelector {
  #remainingCount: number
  readonly #context: ProseContext
  /** The pictures that `collectCandidates` has found and `selectPicture` has not yet consumed. */
  readonly #candidates = new Set<Node>()
  #previousPicture: Node | undefined

  constructor(count: number, context: ProseContext) {
    this.#remainingCount = count
    this.#context = context
  }

  /**
   * Return whether `node` is a picture to retain, and if so decrement `#remainingCount`. Call
   * `collectCandidates` on the enclosing block first.
   */
  selectPicture(node: Node): boolean {
    if (this.#remainingCount === 0 || !this.#candidates.delete(node)) return false
    const previous = this.#previousPicture
    this.#previousPicture = node
    // A lazy image and its `noscript` fallback count as one picture.
    const hasFallback =
      previous && (previous.tagName === 'noscript') !== (node.tagName === 'noscript')
    if (hasFallback && hasSameFile(previous, node)) return false
    this.#remainingCount--
    return true
  }

  /** Whether `#remainingCount` is positive and `shouldExcludeImages` returns false for `node`. */
  mayContainPictures(node: Node): boolean {
    return this.#remainingCount > 0 && !shouldExcludeImages(node, this.#context)
  }

  /** Add the pictures in `block` to `#candidates`, line by line. Nested blocks are not searched. */
  collectCandidates(block: Node): void {
    if (!block.children?.some(mayContainImage) || !this.mayContainPictures(block)) return
    const context = this.#context
    const caption = findEmphasisCaption(block)
    let lineImages: InlineImage[] = []
    /** The images whose `after` text is not known yet. */
    const pendingImages: InlineImage[] = []
    /** The last text on the line, and the white space since that text or the last image. */
    let [text, space] = ['', '']
    /** Images on the same line as a badge are also treated as badges. */
    let hasBadge = false

    const endLine = (): void => {
      if (!hasBadge && !isRowOfBadges(lineImages.map(({image}) => image)))
        for (const entry of lineImages)
          if (isStandaloneImage(entry, block)) this.#candidates.add(entry.image)
      lineImages = []
      pendingImages.length = 0
      text = ''
      hasBadge = false
    }

    const visitNode = (node: Node, isExcluded: boolean, depth: number): void => {
      checkDepth(depth)
      if (node === caption || context.ignore?.(node)) return
      if (isText(node)) {
        if (!isBlankText(node)) {
          for (const entry of pendingImages.splice(0)) entry.after = space + node.value
          text = node.value
          space = ''
        } else space += node.value
      } else if (isImage(node)) {
        hasBadge ||= isBadge(node)
        if (isExcluded || !mayBePicture(node) || isSpoiler(node, context)) return
        const entry = {image: node, before: text + space, after: ''}
        lineImages.push(entry)
        pendingImages.push(entry)
        space = ''
      } else if (isInvisible(node)) return
      else if (getNodeFlags(node) & (BLOCK | BREAK)) endLine()
      else if (node.tagName === 'a' || !isBoilerplate(node)) {
        const isInsideExcluded =
          isExcluded || shouldExcludeImages(node, context) || isLinkedBadge(node)
        for (const child of node.children ?? []) visitNode(child, isInsideExcluded, depth + 1)
      }
    }

    for (const child of block.children ?? []) visitNode(child, false, 0)
    // If `block` is not fully parsed yet, more text may follow on the image's line.
    if (lineImages.length > 0) materializeNode(block, context)
    endLine()
  }
}

function mayBePicture(node: Node): boolean {
  const image = node.tagName === 'noscript' ? getImageElement(node) : node
  return !isInvisible(image) && canLoad(image) && !isDecoration(node)
}

/**
 * Whether `image` is a picture rather than part of the text on its line: it is the only content of
 * the line, is floated, or starts a source line between two sentences.
 */
function isStandaloneImage({image, before, after}: InlineImage, block: Node): boolean {
  const isFirst = !before.trim()
  if (isFirst && !after.trim()) return true
  if (isFloated(image)) return true
  // An image at the start of a list item is a bullet.
  if (block.tagName === 'li' || mayBeIcon(image)) return false
  return (isFirst || endOfSourceLine.test(before.slice(-40))) && !sentenceContinuation.test(after)
}

/**
 * Find a caption that is marked up as emphasis after an image, a common workaround for the lack of
 * figures in Markdown: `<p><img> <em>Our kiln</em></p>`.
 */
export function findEmphasisCaption({children = []}: Node): Node | undefined {
  if (children.length < 2 || children.length > 5) return
  const visibleChildren = children.filter((child) => !isBlankText(child) && child.tagName !== 'br')
  const [first, caption, third] = visibleChildren
  const image = first?.tagName === 'a' ? first.children?.[0] : first
  const isCaption = !third && /^(?:em|i|small|sub|sup)$/.test(caption?.tagName ?? '')
  return isCaption && image && isImage(image) && !isDecoration(image) ? caption : undefined
}

/**
 * Whether `node` is a parent with anything other than a single text child. This fast check avoids
 * searching most paragraphs, whose children are text nodes or elements with a single text child.
 */
function mayContainImage(node: Node): boolean {
  const {children} = node
  return children !== undefined && !(children.length === 1 && isText(children[0]))
}

/**
 * Like `isLikelyHidden`, but ignores `aria-hidden` on a link. WordPress sets that on the link
 * around a featured image.
 */
function isInvisible(node: Node): boolean {
  const {tagName, properties} = node
  if (!isLikelyHidden(node)) return false
  return (
    tagName !== 'a' || isLikelyHidden({...node, properties: {...properties, ariaHidden: undefined}})
  )
}

/**
 * Whether the images in `node` cannot be the article's pictures: they belong to a heading, a data
 * table, code, a caption, an author or the site logo, or they are hidden or always excluded.
 */
function shouldExcludeImages(node: Node, context: ProseContext): boolean {
  const {tagName} = node
  // Blogger wraps a picture and its caption in a table. Tables of any other category are excluded.
  const isNonCaptionTable = (): boolean =>
    classifyElement(node) !== undefined && !captionWords.test(getClassAndIdTokens(node))
  if (tagName === 'table' && (isNonCaptionTable() || isDataTable(node, context))) return true
  if (isHeading(node) || tagName === 'pre' || tagName === 'figcaption') return true
  if (tagName === 'a' && isHomeOrAuthorLink(node)) return true
  if (getNodeFlags(node) & (CLOSED_DETAILS | OPAQUE) || isInvisible(node)) return true
  return isAlwaysExcluded(node, context) || decorationWords.test(getClassAndIdTokens(node))
}

function isHomeOrAuthorLink(link: Node): boolean {
  const [href, rel] = [getStringProperty(link, 'href'), getStringProperty(link, 'rel')]
  return /^\/$|\/author\/[\w-]+\/?$/.test(href) || /\b(?:home|author)\b/.test(rel)
}
