import {getNodeFlags, OPAQUE} from '../../../core/tree/node-flags.js'
import {isBlankText, isParent, isText, type Node, type Parent} from '../../../core/tree/nodes.js'
import {maxSearchDepth, type ProseContext} from '../context.js'
import {isLikelyHidden} from '../element-category.js'
import {isAlwaysExcluded} from '../exclusions.js'
import {type Block, iterateBlocks, type TraversalMode} from './blocks.js'
import {ArticleBounds} from './bounds.js'
import {type ClassifiedBlock, classifyBlocks, type MeasuredBlock} from './classify.js'
import {type Article, findArticle} from './find.js'
import {excludeRepeatedSummary} from './summary.js'

/**
 * A block within the article. If `isProse` is false, only its pictures and `keep` matches are
 * retained. `isInArticle` is whether its pictures, code and embeds belong to the article.
 */
export type SelectedBlock = Block & {isProse: boolean; isInArticle: boolean}

/** The blocks of an article, starting at its title. */
export interface BlockSelection {
  blocks: Iterable<SelectedBlock>
  /** The ancestors of the article's text, outermost first. */
  ancestors: Node[]
  /** Whether no prose was found, in which case `blocks` contains the other blocks of the article. */
  isFallback: boolean
  /** Whether the input has site markup, such as menus, around the article. */
  hasSite: boolean
}

/** Select the prose blocks of `tree`. After the article is found, blocks are read lazily. */
export function selectBlocks(tree: Parent, context: ProseContext): BlockSelection {
  const selection = selectArticleBlocks([tree], context, false)
  if (selection) return selection

  // The search has loaded all of `tree`. What remains is a very short post, or no running text.
  const path = findArticlePath(tree)
  return selectArticleBlocks(path, context, true) ?? selectWithoutProse(path, context)
}

/** A root, and the ancestors from it down to the element whose blocks are read. */
type Path = [Parent, ...Parent[]]

function selectArticleBlocks(
  path: Path,
  context: ProseContext,
  allowsShortPost: boolean
): BlockSelection | undefined {
  const root = path.at(-1) ?? path[0]
  const stream = classifyBlocks(iterateBlocks(root, context, 'prose'), context, allowsShortPost)
  const article = findArticle(stream)
  if (!article) return
  const {firstParagraph, hasSite} = article
  const articleBlocks = iterateArticleBlocks(article, stream, context)
  const blocks = excludeRepeatedSummary(articleBlocks, firstParagraph, context)
  const ancestors = [...path.slice(0, -1), ...firstParagraph.container.getNodePath()]
  return {blocks, ancestors, isFallback: false, hasSite}
}

function selectWithoutProse(path: Path, context: ProseContext): BlockSelection {
  const [tree] = path
  const root = path.at(-1) ?? tree
  if (!context.hasFallback) {
    const blocks = selectMatchingBlocks(iterateBlocks(root, context, 'prose'), () => false)
    return {blocks, ancestors: path, isFallback: false, hasSite: false}
  }

  // A full page may hide all its text until a script runs. In a fragment, hidden text is intended.
  const isPage = tree.children.some(({tagName}) => tagName === 'html')
  const isHiddenUntilScript = isPage && !containsProse(selectFallbackBlocks(tree, context, 'all'))
  // The `main` of a forum consists of comments, which would otherwise be skipped as site chrome.
  const visibleMode = isPage && root.tagName !== 'main' ? 'all but chrome' : 'all'
  const mode = isHiddenUntilScript ? 'all and hidden' : visibleMode
  const blocks = selectFallbackBlocks(root, context, mode)
  return {blocks, ancestors: path, isFallback: true, hasSite: false}
}

/** Find the path to the only `article` element of `tree`, or else to its only `main`. */
function findArticlePath(tree: Parent): Path {
  const findPaths = (name: string, path: Path, parent: Parent): Path[] =>
    parent.children.filter(isParent).flatMap((child) => {
      if (path.length > maxSearchDepth || isLikelyHidden(child)) return []
      const isMatch = child.tagName === name || child.properties?.role === name
      return isMatch ? [[...path, child]] : findPaths(name, [...path, child], child)
    })
  const matches = ['article', 'main'].map((name) => findPaths(name, [tree], tree))
  return matches.find(({length}) => length === 1)?.[0] ?? [tree]
}

function* iterateArticleBlocks(
  article: Article,
  remainingBlocks: Iterable<ClassifiedBlock>,
  context: ProseContext
): Generator<SelectedBlock & MeasuredBlock> {
  const {firstParagraph, title} = article
  const bounds = new ArticleBounds(article, context)
  let hasStarted = !article.hasSite

  for (const blocks of [article.consumedBlocks, remainingBlocks]) {
    for (const block of blocks) {
      const {kind, node, container, space, metrics} = block
      if (bounds.isPastEnd(block)) return
      const isProse = bounds.acceptBlock(block)
      hasStarted ||= isProse || block === title || firstParagraph.container.contains(container)
      const isInArticle = bounds.containsBlock(block)
      if (hasStarted || (isInArticle && context.includePictures) || kind === 'kept')
        yield {kind, node, container, space, metrics, isProse, isInArticle}
    }
  }
}

const nonTextKinds: ReadonlyArray<Block['kind']> = ['chrome', 'kept', 'supplement']

/**
 * Select the blocks of a document with no prose. Every block with text has `isProse` set, unless
 * its `kind` is in `nonTextKinds`.
 */
function selectFallbackBlocks(
  tree: Parent,
  context: ProseContext,
  mode: TraversalMode
): Iterable<SelectedBlock> {
  function hasText(node: Node): boolean {
    if (context.ignore?.(node)) return false
    if (isText(node)) return !isBlankText(node)
    if (getNodeFlags(node) & OPAQUE || isLikelyHidden(node) || isAlwaysExcluded(node, context))
      return false
    return Boolean(node.children?.some(hasText))
  }

  return selectMatchingBlocks(
    iterateBlocks(tree, context, mode),
    ({kind, node}) => !nonTextKinds.includes(kind) && hasText(node)
  )
}

/** Yield all of `blocks` as part of the article. They are not stored, as there may be very many. */
function* selectMatchingBlocks(
  blocks: Iterable<Block>,
  isProse: (block: Block) => boolean
): Generator<SelectedBlock> {
  for (const block of blocks) {
    const {kind, node, container, space} = block
    yield {kind, node, container, space, isProse: isProse(block), isInArticle: true}
  }
}

function containsProse(blocks: Iterable<SelectedBlock>): boolean {
  for (const {isProse} of blocks) if (isProse) return true
  return false
}
