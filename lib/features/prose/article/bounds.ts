import {hasAnyFlag, MEDIA} from '../../../core/tree/node-flags.js'
import {hasDescendant, type ProseContext} from '../context.js'
import {isHeading, isStandfirst} from '../element-category.js'
import {measureBlock} from '../measure.js'
import {type ClassifiedBlock, isTitle} from './classify.js'
import type {Container} from './containers.js'
import {isCredit} from './datelines.js'
import type {Article} from './find.js'

// The minimum letter counts for a paragraph outside the main container group.
const minIntroSentenceLetters = 30
const minIntroTextLetters = 80
const minBodySentenceLetters = 50

/** When `#skippedBlockCount` reaches this value, other container groups are rejected. */
const maxSkippedBlocks = 3
/** Replaces `maxSkippedBlocks` for containers with the same classes as the main container. */
const maxSkippedBlocksSameClass = 10

/** Exclusive limits on the letter count of a caption, and of the other text in its wrapper. */
const maxCaptionLetters = 200
const maxCreditLetters = 80

/**
 * The state of the traversal. `'intro'` extends from the title to the article's first paragraph,
 * and `'body'` from there to the comment section or the footer.
 */
type Stage = 'before' | 'intro' | 'body' | 'after'

/** Determines where the article starts and ends. Expects the blocks in document order. */
export class ArticleBounds {
  /** The container of `article.firstParagraph`. */
  readonly #mainContainer: Container
  /**
   * The container of both the title and the body. Paragraphs inside it can be accepted even if they
   * are not in the main container group.
   */
  readonly #scope: Container
  /**
   * Whether `#scope` is an `article` element with a title. If so, the article ends with `#scope`.
   */
  readonly #isBounded: boolean
  /** Whether only `#skippedBlockCount` can detect the end of the article. */
  readonly #isOpenEnded: boolean
  readonly #article: Article
  readonly #context: ProseContext
  #stage: Stage = 'before'
  /** The container of the last accepted block. */
  #lastContainer: Container | undefined
  /**
   * The number of `'chrome'` blocks and blocks with links skipped since the last accepted block.
   */
  #skippedBlockCount = 0

  constructor(article: Article, context: ProseContext) {
    const main = article.firstParagraph.container
    const articleRoot = main.findArticleRoot()
    const titleAncestor = article.title && main.findCommonAncestor(article.title.container)
    const parentContainer = main.parent?.node.tagName === 'body' ? undefined : main.parent

    this.#mainContainer = main
    const defaultScope = article.hasSite
      ? (titleAncestor ?? parentContainer ?? main)
      : main.getRoot()
    this.#scope = articleRoot?.contains(titleAncestor ?? main) ? articleRoot : defaultScope
    this.#isBounded = titleAncestor !== undefined && this.#scope.node.tagName === 'article'
    this.#isOpenEnded = article.hasSite && !this.#isBounded
    this.#article = article
    this.#context = context
  }

  /**
   * Whether `block` is outside `#scope` after the body has started, and either `#isBounded` is true
   * or `block` starts another article.
   */
  isPastEnd(block: ClassifiedBlock): boolean {
    const {container, isTeaser} = block
    if (!this.#hasBodyStarted() || this.#scope.contains(container)) return false
    return this.#isBounded || (container.article !== undefined && (isTeaser || isTitle(block)))
  }

  /** Advance the state to `block`, and return whether it is part of the article's running text. */
  acceptBlock(block: ClassifiedBlock): boolean {
    this.#stage = this.#getNextStage(block)
    const isAccepted = block.isProse && this.#isArticleText(block)
    if (isAccepted) [this.#lastContainer, this.#skippedBlockCount] = [block.container, 0]
    else if (this.#isOpenEnded && (block.kind === 'chrome' || block.metrics.linkLetterCount > 0))
      this.#skippedBlockCount++
    return isAccepted
  }

  /** Whether the block's pictures and code belong to the article. Call `acceptBlock` first. */
  containsBlock({container}: ClassifiedBlock): boolean {
    const main = this.#mainContainer
    const {hasSite, title} = this.#article
    // If `hasSite` is false, a header must be the post's header, which contains the cover image.
    const isInPostHeader = !hasSite && container.penalizedAncestor?.category === 'header'
    if (this.#stage === 'after' || (!isInPostHeader && this.#isExcludedByCategory(container)))
      return false
    if (this.#stage === 'before')
      return !title && (!hasSite || (main.findArticleRoot() ?? main).contains(container))
    if (main.contains(container) || container.group === main.group) return true
    return (
      this.#isNearMainContainer(container) &&
      (this.#stage === 'intro' || this.#skippedBlockCount < maxSkippedBlocks)
    )
  }

  #getNextStage(block: ClassifiedBlock): Stage {
    const {firstParagraph, title} = this.#article
    const {container, kind, isProse} = block
    if (block === firstParagraph) return 'body'
    const endsBody =
      kind === 'footer' && !this.#isBounded && !this.#mainContainer.contains(container)
    if (this.#stage === 'body' && endsBody) return 'after'
    if (this.#stage !== 'before') return this.#stage
    const startsIntro = title
      ? block === title
      : isProse &&
        (this.#isNearMainContainer(container) || container.hasSameClasses(this.#mainContainer))
    return startsIntro ? 'intro' : 'before'
  }

  #isArticleText(block: ClassifiedBlock): boolean {
    const {container, contentScore, metrics} = block
    const main = this.#mainContainer
    const hasBodyStarted = this.#hasBodyStarted()
    // If `main` is a section, the text between the title and that section is the author's.
    const isBeforeSection =
      this.#stage === 'intro' && container !== main && container.contains(main)
    if (container.group === main.group)
      return hasBodyStarted || isBeforeSection || this.#lastContainer !== undefined
    if (this.#isExcludedByCategory(container)) return false
    if (!container.isInBody && !container.penalizedAncestor && main.contains(container)) return true
    if (hasBodyStarted && !this.#article.hasSite && container.contains(main)) return true
    if (
      container === this.#lastContainer &&
      (hasBodyStarted || (metrics.isSentence && !container.penalizedAncestor))
    )
      return true

    // A short text in a separate container usually belongs to a widget, and has `contentScore` 0.
    if (this.#stage === 'before' || contentScore === 0 || this.#isCaption(block)) return false
    return hasBodyStarted
      ? main.contains(container) || this.#isBodyContinuation(block)
      : this.#isIntroSummary(block)
  }

  /**
   * Whether `container` is excluded by its `penalizedAncestor`. Returns false if that ancestor also
   * contains `#mainContainer`, or is a `'header'` while `#stage` is `'intro'` after a title. If
   * `hasSite` is false, `isPenalizedWithoutSite` must also be true.
   */
  #isExcludedByCategory(container: Container): boolean {
    const {penalizedAncestor} = container
    if (!penalizedAncestor || penalizedAncestor.container.contains(this.#mainContainer))
      return false
    if (!this.#article.hasSite && !container.isPenalizedWithoutSite()) return false
    return !(
      this.#stage === 'intro' &&
      penalizedAncestor.category === 'header' &&
      this.#article.title
    )
  }

  /** Whether a block between the title and the body is the author's summary. */
  #isIntroSummary({kind, container, metrics, isTeaser}: ClassifiedBlock): boolean {
    const minLetters = metrics.isSentence ? minIntroSentenceLetters : minIntroTextLetters
    if (kind === 'list' || metrics.letterCount < minLetters || isCredit(metrics)) return false
    return !isTeaser || container.contains(this.#mainContainer)
  }

  #isBodyContinuation({
    container,
    metrics: {letterCount, isSentence},
    isTeaser
  }: ClassifiedBlock): boolean {
    if (isTeaser) return false
    if (!this.#article.hasSite) return true
    if (container === this.#mainContainer.article && this.#stage === 'body') return true
    if (
      container.hasSameClasses(this.#mainContainer) &&
      this.#skippedBlockCount < maxSkippedBlocksSameClass
    )
      return true
    if (this.#stage === 'after' || this.#skippedBlockCount >= maxSkippedBlocks) return false
    return (
      this.#isNearMainContainer(container) && isSentence && letterCount >= minBodySentenceLetters
    )
  }

  /**
   * Whether the block is probably a caption: it has fewer than `maxCaptionLetters` letters, in a
   * wrapper that contains media, no heading and fewer than `maxCreditLetters` other letters.
   */
  #isCaption({node, container, metrics: {letterCount}}: ClassifiedBlock): boolean {
    const context = this.#context
    const wrapper = [container.parent, container].find(
      (candidate) => candidate && !candidate.contains(this.#mainContainer)
    )?.node
    if (!wrapper || letterCount >= maxCaptionLetters) return false
    if (isStandfirst(node) || container.hasSameClasses(this.#mainContainer)) return false
    return (
      measureBlock(wrapper, context).letterCount < letterCount + maxCreditLetters &&
      hasDescendant(wrapper, (node) => hasAnyFlag(node, MEDIA), context) &&
      !hasDescendant(wrapper, isHeading, context)
    )
  }

  #isNearMainContainer(container: Container): boolean {
    const isAncestor = container.contains(this.#mainContainer) && container.node.tagName !== 'body'
    return isAncestor || this.#scope.contains(container)
  }

  #hasBodyStarted(): boolean {
    return this.#stage === 'body' || this.#stage === 'after'
  }
}
