import type {ValidatorsFor} from '../../core/check/options.js'
import {
  booleanValidator,
  createNumberValidator,
  isIntegerOrInfinite
} from '../../core/check/validators.js'
import type {BoundaryNormalizer} from '../../core/edit/content-boundary.js'
import type {ReaderInput} from '../../core/read/types.js'
import {BLOCK, getNodeFlags, isBlock, NO_TEXT_CHILDREN} from '../../core/tree/node-flags.js'
import {
  createElement,
  isText,
  type Node,
  type NodeTest,
  type Parent
} from '../../core/tree/nodes.js'
import {createTemporaryWrapper} from '../../core/tree/temporary-wrappers.js'
import type {BaseUrlOptions} from '../base-url.js'
import type {MediaOptions} from '../units/index.js'
import type {Container} from './article/containers.js'
import {createPostHeader} from './article/post-header.js'
import {type SelectedBlock, selectBlocks} from './article/select.js'
import {BlockWhitespace} from './block-whitespace.js'
import {createBoilerplateFilter} from './boilerplate-filter.js'
import type {ProseContext} from './context.js'
import {inheritDirection} from './direction.js'
import {isBoilerplate, isLikelyHidden, isPlainInline} from './element-category.js'
import {isSpoiler} from './exclusions.js'
import {PictureSelector} from './pictures/find.js'
import {repairPictureNode} from './pictures/repair.js'
import {containsAbsoluteImage, isSizer} from './pictures/size.js'
import {removalNormalizer} from './removal-normalizer.js'
import {replaceShortcodes} from './shortcodes/remove.js'
import {isSignificantContent} from './significant-content.js'

export {getArticleContent} from './article/content.js'
export {dropTrailingFragment} from './ending/fragments.js'
export {deduplicateEllipsis, type LeadInKind, LeadInNormalizer} from './ending/lead-ins.js'
export {isUrlOnly} from './measure.js'
export {findFirstPicture} from './pictures/first.js'
export {replaceShortcodes} from './shortcodes/remove.js'

/** Options for extracting an excerpt from the running text of an article. */
export interface ProseOptions {
  /**
   * Whether to use only the running text of the article, starting at its first paragraph (default:
   * `false`). Titles, menus, badges, code blocks, figures and notes are removed. The selection is a
   * heuristic, which you can override with `within`, `keep` and `ignore`.
   */
  prose?: boolean | null | undefined
  /**
   * The maximum number of the article's pictures to retain (default: `0`). Requires `prose: true`.
   * The first pictures are retained if they precede the cut, with their links but without their
   * captions. Badges, icons and avatars do not count as pictures.
   */
  pictures?: number | null | undefined
}

export const proseValidators = {
  prose: booleanValidator,
  pictures: {
    ...createNumberValidator(
      'a whole number, 0 or more, or Infinity',
      (value) => value >= 0 && isIntegerOrInfinite(value)
    ),
    alias: /^(?:picture|images?)$/,
    requiredOption: 'prose'
  }
} satisfies ValidatorsFor<ProseOptions>

/** The options of other features that affect prose selection. */
interface SelectProseOptions extends Pick<ProseContext, 'ignore' | 'isMarker' | 'hasFallback'> {
  size: number
}

/**
 * The blocks of an article, and the edits that reduce them to running text. `tree` is initially
 * empty. Each lazy load through `readerConfig` appends the next block of the input, uncopied.
 */
export interface Prose extends ReaderInput {
  /** Matches the nodes to remove, including the matches of the `ignore` option. */
  ignore: NodeTest
  /** Return the replacement for the retained `node`, which is usually `node` itself. */
  replaceNode(node: Node): Node
  /** The normalizers for the boundaries between retained content, in order of application. */
  boundaryNormalizers: BoundaryNormalizer[]
  /**
   * Matches the title, the date and the byline, among which a marker would give an empty excerpt.
   */
  isInPostHeader?: NodeTest
  /** Whether code, a table or a video of the article was removed. Call after reading all text. */
  hasOmittedContent(): boolean
}

/**
 * Find the article in `document`.
 *
 * `iterateBlocks` splits the tree into blocks, and skips menus, adverts and similar elements by tag
 * name and class. `classifyBlocks` determines which blocks are prose, and scores them by letter
 * count. `findArticle` sums the scores for each container group, a set of containers with the same
 * tag names and classes. The main group is the first to reach about one screen of prose, or else
 * the highest-scoring one. `ArticleBounds` then accepts the summary after the title, the main group
 * and nearby paragraphs. The text ends with the `article` element that contains the title. Without
 * such an element, a comment section, a footer or several menus end the search for nearby
 * paragraphs.
 *
 *     <body><nav><a href="/">Home</a></nav>
 *     <article><h1>Ferry</h1>
 *       <p>The river ferry is back after a year of repairs.</p>
 *       <div class="text"><p>It crossed on Sunday with forty people on board.</p></div>
 *       <div class="ad">Buy a boat!</div>
 *       <div class="text"><p>Tickets cost the same as they did before.</p></div>
 *     </article>
 *     <p>Read our other stories about the river and its boats.</p></body>
 *
 * Here the menu and the advert are skipped. The two `div.text` form the highest-scoring group. “The
 * river ferry…” is between the title and that group, so it is the summary. “Read our other
 * stories…” follows the `article`, so the result is the first three paragraphs.
 */
export function selectProse(
  {tree: document, readerConfig: inputConfig}: ReaderInput,
  options: ProseOptions & MediaOptions & BaseUrlOptions,
  {size, ignore, isMarker, hasFallback}: SelectProseOptions
): Prose {
  const input = replaceShortcodes(document, inputConfig)
  // If `mediaSize` is at least `size`, one picture would consume the entire budget, leaving only an
  // ellipsis.
  const pictureCount = (options.mediaSize ?? 0) < size ? options.pictures : 0
  const {keep, expandsDetails, loadMoreChildren: loadMoreInput, outerAncestors = []} = inputConfig
  const includePictures = Boolean(pictureCount)
  const context: ProseContext = {
    ignore,
    isMarker,
    hasFallback,
    keep,
    expandsDetails,
    loadMoreChildren: loadMoreInput,
    includePictures
  }
  // If `input` is a list or a table, paragraphs cannot replace its items or rows. So its structure
  // is retained, and only boilerplate is removed.
  const selection =
    getNodeFlags(input) & NO_TEXT_CHILDREN ? undefined : selectBlocks(input, context)
  const pictureSelector = pictureCount ? new PictureSelector(pictureCount, context) : undefined
  const filter = createBoilerplateFilter(
    context,
    selection?.isFallback ? isLikelyHidden : isBoilerplate,
    pictureSelector
  )
  /** The container of each prose block. */
  const containers = new Map<Node, Container>()

  function replaceNode(node: Node): Node {
    if (isText(node) || isPlainInline(node)) return node
    // Removing a spoiler without a placeholder would change the meaning of its sentence.
    if (isSpoiler(node, context) && !keep?.(node) && !isBlock(node))
      return {type: 'text', value: '[…]'}
    const repaired = pictureCount ? repairPictureNode(node, String(options.baseUrl ?? '/')) : node
    const container = containers.get(node)
    containers.delete(node)
    // `slice(1)` skips the root of `input`, which is retained with its `dir`.
    const hasWrappers = container && (container.parent || outerAncestors.length > 0)
    return hasWrappers
      ? inheritDirection(repaired, [...outerAncestors, ...container.getNodePath().slice(1)])
      : repaired
  }

  const hasOmittedContent = (): boolean =>
    filter.removedNodes.some((node) => isSignificantContent(node, context))
  const whitespace = new BlockWhitespace()
  const edits: Omit<Prose, keyof ReaderInput> = {
    ignore: filter.shouldRemove,
    replaceNode,
    boundaryNormalizers: [whitespace, removalNormalizer],
    hasOmittedContent
  }
  if (!selection) return {tree: input, readerConfig: inputConfig, ...edits}

  const blocks = selection.blocks[Symbol.iterator]()
  const tree: Parent = Object.assign({}, input, {children: []})
  const postHeader = createPostHeader(context, selection.hasSite)

  function loadMoreChildren(parent: Node): boolean {
    if (parent !== tree) return loadMoreInput?.(parent) ?? false
    const next = blocks.next()
    if (next.done) return false
    const node = pictureCount ? restorePictureWrappers(next.value) : toNode(next.value)
    filter.registerBlock(node, next.value)
    if (next.value.isProse) containers.set(node, next.value.container)
    if (context.isMarker) postHeader.addBlock(node, next.value)
    if (next.value.space) tree.children.push(whitespace.createNode(next.value.space))
    tree.children.push(node)
    return true
  }

  const readerConfig = {
    ...inputConfig,
    outerAncestors: [...outerAncestors, ...selection.ancestors],
    loadMoreChildren
  }
  return {tree, readerConfig, ...edits, isInPostHeader: postHeader.containsNode}
}

/**
 * Return the node for a block. An anonymous block is wrapped in a `p` if `container.parent` is set.
 * At the top level it gets a temporary wrapper instead, so that the result has no tags that the
 * input lacked.
 */
function toNode({kind, node, container}: SelectedBlock): Node {
  if (kind !== 'anonymous') return node
  const {children = []} = node
  return container.parent ? createElement('p', children) : createTemporaryWrapper(children, BLOCK)
}

/**
 * Return the node for `block`. Wrappers are normally removed, but a picture retains the wrapper
 * that determines its size, and the link around its figure.
 */
function restorePictureWrappers(block: SelectedBlock): Node {
  const {kind, node, isProse, container} = block
  if (isProse) return toNode(block)
  const {link, parent, node: wrapper} = container
  // A `p` between the image and its wrapper would stop the image from using the wrapper's height.
  const content = kind === 'anonymous' ? (node.children ?? []) : [node]
  const isWrapped = parent && wrapper !== link && content.some(containsAbsoluteImage)
  const wrapped = isWrapped
    ? {...wrapper, children: [...wrapper.children.filter(isSizer), ...content]}
    : toNode(block)
  return link ? {...link, children: [wrapped]} : wrapped
}
