import {assertDefined} from '../../../core/check/errors.js'
import {type ClassifiedBlock, isTitle} from './classify.js'
import type {Container, ContainerGroup, PenaltyCategory} from './containers.js'
import {isCredit} from './datelines.js'

/** The location of the main text in a document. */
export interface Article {
  /** The first body paragraph in the main container group. */
  firstParagraph: ClassifiedBlock
  /** The article's `h1`, if one precedes `firstParagraph`. */
  title: ClassifiedBlock | undefined
  /** Whether site markup surrounds the article. If false, the entire input is the article. */
  hasSite: boolean
  /** The blocks that `findArticle` consumed. The later blocks remain in `stream`. */
  consumedBlocks: ClassifiedBlock[]
}

/** The search stops when a container group reaches this score, about one screen of prose. */
const sufficientScore = 1200

/** The score multiplier for prose after a title. It applies again inside an article container. */
const bonusFactor = 1.5

/** The score multiplier for each kind of penalty. */
const penaltyFactors: Record<PenaltyCategory | 'teaser' | 'afterPost', number> = {
  header: 0.5,
  layout: 0.5,
  supplement: 0.25,
  chrome: 0.25,
  footer: 0.25,
  teaser: 0.25,
  afterPost: 0.05,
  hidden: 0.02
}

/** A paragraph with at least this many letters can be `firstParagraph` without being a sentence. */
const minLeadLetters = 40

/**
 * Find the main container group in `stream`. With site markup, that is the first group to reach
 * `sufficientScore`, or else the highest-scoring one. Without site markup, it is the group of the
 * first body paragraph.
 */
export function findArticle(stream: Iterator<ClassifiedBlock>): Article | undefined {
  const consumedBlocks: ClassifiedBlock[] = []
  const groupScores = new Map<ContainerGroup, number>()
  let mainGroup: ContainerGroup | undefined
  let maxScore = 0
  let title: ClassifiedBlock | undefined
  /** The container that is the parent of both the title and a sentence, as in a blog post. */
  let postContainer: Container | undefined
  let previousContainer: Container | undefined
  let hasProseInArticle = false
  let hasSite = false

  for (let next = stream.next(); !next.done; next = stream.next()) {
    const block = next.value
    const {container} = block
    consumedBlocks.push(block)
    hasSite ||= isSiteMarkup(block)
    if (isTitle(block)) [title, postContainer] = [block, undefined]
    // Skip hidden text once `postContainer` is set, that is, after visible prose follows the title.
    if (!block.isProse || (container.penalizedAncestor?.category === 'hidden' && postContainer))
      continue
    // A full page has no top-level paragraphs, so a `nav` before one is part of the post.
    if (!container.parent && block.kind !== 'anonymous')
      return createArticle(container.group, consumedBlocks, false)
    if (!hasSite && canStartPost(block))
      return createArticle(container.group, consumedBlocks, false)

    if (block.metrics.isSentence && container === title?.container && !container.penalizedAncestor)
      postContainer = container
    hasProseInArticle ||= block.contentScore > 0 && container.article !== undefined
    // Once `postContainer` is set, an isolated paragraph outside it is probably unrelated. The same
    // applies to a sidebar outside an article container.
    const isIsolated =
      postContainer &&
      !(postContainer.article ?? postContainer).contains(container) &&
      container !== previousContainer
    const isAfterPost =
      isIsolated || (hasProseInArticle && container.penalizedAncestor && !container.article)
    const penalty = isAfterPost
      ? 'afterPost'
      : (container.penalizedAncestor?.category ?? (block.isTeaser && 'teaser'))
    const factor =
      (title ? bonusFactor : 1) *
      (container.article ? bonusFactor : 1) *
      (penalty ? penaltyFactors[penalty] : 1)
    const groupScore =
      (groupScores.get(container.group) ?? 0) + Math.max(block.contentScore, 1) * factor
    groupScores.set(container.group, groupScore)
    previousContainer = container

    if (groupScore > maxScore) [mainGroup, maxScore] = [container.group, groupScore]
    if (maxScore >= sufficientScore) break
  }

  return mainGroup && createArticle(mainGroup, consumedBlocks, hasSite)
}

/** Whether a block is a `nav`, or is inside `body` or an article container. */
function isSiteMarkup({node, container}: ClassifiedBlock): boolean {
  return node.tagName === 'nav' || container.isInBody || container.article !== undefined
}

function canStartPost({
  kind,
  container,
  metrics,
  contentScore,
  isTeaser
}: ClassifiedBlock): boolean {
  if (contentScore <= 0 || kind === 'list' || isTeaser) return false
  return !container.isPenalizedWithoutSite() && !isCredit(metrics)
}

function createArticle(
  mainGroup: ContainerGroup,
  consumedBlocks: ClassifiedBlock[],
  hasSite: boolean
): Article {
  const blocks = consumedBlocks.filter(
    ({container, isProse}) => isProse && container.group === mainGroup
  )
  const first = assertDefined(blocks[0], 'prose in the main container group')

  // A leading list usually contains key points, so it cannot be `firstParagraph` unless the article
  // consists mostly of lists.
  const sumLetterCounts = (subset: ClassifiedBlock[]): number =>
    subset.reduce((sum, block) => sum + block.metrics.letterCount, 0)
  const isMostlyLists =
    sumLetterCounts(blocks.filter(({kind}) => kind === 'list')) * 2 > sumLetterCounts(blocks)
  const canBeFirstParagraph = ({
    kind,
    contentScore,
    metrics: {isSentence, letterCount}
  }: ClassifiedBlock): boolean =>
    (kind !== 'list' || isMostlyLists) &&
    (contentScore > 0 || (kind === 'paragraph' && (isSentence || letterCount >= minLeadLetters)))

  const firstParagraph = (first.container.isInBody && blocks.find(canBeFirstParagraph)) || first
  // Each section may have an `h1`, so prefer the first `h1` inside `articleRoot`.
  const titles = consumedBlocks.slice(0, consumedBlocks.indexOf(firstParagraph)).filter(isTitle)
  const articleRoot = firstParagraph.container.findArticleRoot()
  const title = titles.find(({container}) => articleRoot?.contains(container)) ?? titles.at(-1)
  return {firstParagraph, title, hasSite, consumedBlocks}
}
