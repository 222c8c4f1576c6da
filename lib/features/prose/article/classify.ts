import {getStringProperty} from '../../../core/tree/attributes.js'
import type {Node} from '../../../core/tree/nodes.js'
import {endsInColon, endsMidSentence, startsInLowercase} from '../../segments/index.js'
import {hasDescendant, type ProseContext} from '../context.js'
import {alertKinds, isHeading, isRenderedOrEmbed} from '../element-category.js'
import {type BlockMetrics, emptyMetrics, isUrlOnly, measureBlock} from '../measure.js'
import {findEmphasisCaption} from '../pictures/find.js'
import type {Block} from './blocks.js'
import type {Container} from './containers.js'
import {isDateOrByline, isEventDate, isLabelledCredit, maxDatelineLetters} from './datelines.js'
import {isLinkedSentence, isLinkRow, isSentenceWithUrl, maxCategoryLetters} from './links.js'

/** A block with its text metrics and its classification as prose or non-prose. */
export type MeasuredBlock = Block & {metrics: BlockMetrics; isProse: boolean}

/** A block with all the properties that `findArticle` needs. */
export interface ClassifiedBlock extends MeasuredBlock {
  /** The block's contribution to the score of its container group. */
  contentScore: number
  /** Whether the block is the first text after a heading that links to another page. */
  isTeaser: boolean
}

/** The state that `classifyEachBlock` carries from one block to the next. */
interface ClassifierState {
  /** Whether any earlier block is prose. */
  hasProse: boolean
  /** Whether all prose since the last title, or the start of the document, is link text. */
  isAtStart: boolean
  /** Whether there was prose since the last title that is not a subtitle or a category. */
  hasBodyStarted: boolean
  /** The last block with letters or other rendered content. */
  previous: ClassifiedBlock | undefined
  /** After a heading that links to another page, the container in which a teaser may follow. */
  teaserContainer: Container | undefined
  /**
   * The number of further blocks that may belong to an open `:::note` directive. Without a plugin,
   * Markdown renders a directive as plain paragraphs, which are not prose.
   */
  remainingDirectiveBlocks: number
}

/** A block with a lower letter count may be a label such as “Contents”. */
const maxLabelLetters = 30

/** Matches the start of an unrendered GitHub alert: `[!NOTE]`, or the older `Note:`. */
const alertPattern = new RegExp(
  String.raw`^\[!\w+\]|^\P{L}{0,4}(?:${alertKinds.replaceAll(' ', '|')})\s*[:!\n]`,
  'iu'
)

/**
 * A cookie notice matches all three patterns: the word “cookies”, which many languages borrow, a
 * reference to the site, and a verb for using or accepting. A recipe or a post about browsers fails
 * at least one pattern.
 */
const cookieNoticePatterns = [
  /\bcookies\b/i,
  /\b(?:(?:this|our|the|ce|notre|deze|este|diese[rn]?|unserer?) (?:web ?)?(?:site|seite|sitio)|privacy|(?:your|user|browsing|best) experience)\b/i,
  /\b(?:us(?:es?|ing)|accept|agree|consent|(?:verwend|nutz|utili[sz]|gebruik)\w+)\b/i
]
const browserNoticePattern =
  /\b(?:your|this|ihr) (?:web ?)?browser (?:is|does|ist|wird)\b.{0,30}\b(?:out[ -]?(?:of[ -])?dated?|old|veraltet|(?:not|longer|un) ?support(?:ed)?|nicht)\b|\b(?:please|must|need to) enable javascript\b/is

/** A `:::note` directive that is still open after this many blocks is treated as unterminated. */
const maxDirectiveBlocks = 12

/**
 * Classify each of `blocks` by its text, then reclassify it based on the next blocks. With
 * `allowsShortPost`, a short text is not taken for the label of the site chrome that follows it.
 */
export function classifyBlocks(
  blocks: Iterable<Block>,
  context: ProseContext,
  allowsShortPost: boolean
): Generator<ClassifiedBlock> {
  return reclassifyByNextBlock(classifyEachBlock(blocks, context), allowsShortPost)
}

/** Whether a block is an `h1` that does not match `ignore`. */
export function isTitle({kind, node}: Block): boolean {
  return node.tagName === 'h1' && kind !== 'ignored'
}

function* classifyEachBlock(
  blocks: Iterable<Block>,
  context: ProseContext
): Generator<ClassifiedBlock> {
  const state: ClassifierState = {
    hasProse: false,
    isAtStart: true,
    hasBodyStarted: false,
    previous: undefined,
    teaserContainer: undefined,
    remainingDirectiveBlocks: 0
  }

  for (const block of blocks) {
    const classified = classifyBlock(block, state, context)
    yield classified
    updateState(state, classified, context)
  }
}

function classifyBlock(
  block: Block,
  state: Readonly<ClassifierState>,
  context: ProseContext
): ClassifiedBlock {
  const {kind, node, container, space} = block
  const isText = kind === 'paragraph' || kind === 'anonymous' || kind === 'list' || kind === 'quote'
  const metrics = isText ? measureBlock(node, context, container) : emptyMetrics
  const isInDirective = state.remainingDirectiveBlocks > 0 || metrics.text.startsWith(':::')
  const isLinkOnly =
    isLinkRow(kind, metrics) &&
    !isSentenceWithUrl(block, metrics, context) &&
    !(state.isAtStart && isLinkedSentence(block, metrics, context)) &&
    !continuesSentence(state)
  const isProse =
    !isInDirective &&
    !isLinkOnly &&
    isProseContent(block, metrics) &&
    (!isDatelineOrHeading(kind, metrics, state.hasProse) ||
      isProseContinuation(block, metrics, state))
  const contentScore = isProse ? computeContentScore(kind, metrics) : 0
  const isTeaser = state.teaserContainer?.contains(container) ?? false
  return {kind, node, container, space, metrics, isProse, contentScore, isTeaser}
}

/** Advance `state` past `block`. */
function updateState(state: ClassifierState, block: ClassifiedBlock, context: ProseContext): void {
  const {kind, node, container, metrics, isProse, contentScore} = block
  const {text, letterCount, linkLetterCount, isSentence} = metrics

  state.hasProse ||= isProse
  state.hasBodyStarted =
    !isTitle(block) && (state.hasBodyStarted || (isProse && (isSentence || contentScore > 0)))
  state.isAtStart =
    isTitle(block) || (state.isAtStart && (!isProse || linkLetterCount === letterCount))
  // A comment node or an empty paragraph does not separate two lines.
  if (letterCount > 0 || isRenderedOrEmbed(node)) state.previous = block

  const blockCount = text.startsWith(':::') ? maxDirectiveBlocks : state.remainingDirectiveBlocks
  state.remainingDirectiveBlocks = text.endsWith(':::') ? 0 : Math.max(0, blockCount - 1)

  if (isHeading(node) && kind !== 'ignored')
    state.teaserContainer =
      !isTitle(block) && isLinkToOtherPage(node, container, context) ? container.parent : undefined
  else if (letterCount >= maxDatelineLetters || contentScore > 0) state.teaserContainer = undefined
}

/**
 * Whether the block is probably the post's date or byline or, if `hasProse` is true, a bold
 * subheading.
 */
function isDatelineOrHeading(
  kind: Block['kind'],
  metrics: BlockMetrics,
  hasProse: boolean
): boolean {
  return (kind !== 'list' && isDateOrByline(metrics)) || (hasProse && isBoldHeading(metrics))
}

function isLinkToOtherPage(heading: Node, {link}: Container, context: ProseContext): boolean {
  const hasOtherPageHref = (node: Node): boolean => /^[^#]+$/.test(getStringProperty(node, 'href'))
  return link !== undefined || hasDescendant(heading, hasOtherPageHref, context)
}

/**
 * Update the classifications that depend on the next blocks. A label such as “Contents” is not prose
 * if the next block is `'chrome'`, `'footer'` or a list of links. But if the text after that list
 * starts in lowercase, all three are one sentence. `isTeaser` is cleared if a second paragraph
 * follows in the same container.
 */
function* reclassifyByNextBlock(
  blocks: Iterable<ClassifiedBlock>,
  allowsShortPost: boolean
): Generator<ClassifiedBlock> {
  let pending: ClassifiedBlock | undefined
  /** A label and the list of links after it. */
  let labelledLinks: ClassifiedBlock[] = []
  const mayBeLabel = ({kind, metrics}: ClassifiedBlock): boolean =>
    kind !== 'list' && isLabel(metrics)

  for (const block of blocks) {
    const {kind, metrics, container, contentScore, isProse} = block
    for (const earlier of labelledLinks) {
      earlier.isProse = isProse && kind === 'paragraph' && startsInLowercase(metrics.text)
      yield earlier
    }
    labelledLinks = []

    if (pending) {
      if (contentScore > 0 && container === pending.container) pending.isTeaser = false
      const hasLinkList = kind === 'list' && !isProse && isLinkRow(kind, metrics)
      const hasChrome = !allowsShortPost && (kind === 'chrome' || kind === 'footer')
      pending.isProse = !(mayBeLabel(pending) && (hasLinkList || hasChrome))
      if (hasLinkList && !pending.isProse) labelledLinks = [pending, block]
      else yield pending
    }
    pending = isProse && (block.isTeaser || mayBeLabel(block)) ? block : undefined
    if (!pending && labelledLinks.length === 0) yield block
  }
  yield* pending ? [pending] : labelledLinks
}

function isProseContent({kind, node, container}: Block, metrics: BlockMetrics): boolean {
  const {text, letterCount, codeLetterCount, startsWithBold} = metrics
  if (letterCount === 0 || isUrlOnly(text)) return false
  if (
    (kind === 'quote' || text[0] === '[' || startsWithBold) &&
    kind !== 'list' &&
    alertPattern.test(text)
  )
    return false
  if (container.parent && !container.article && isNotice(text)) return false
  if (kind === 'list') return true
  if (codeLetterCount >= letterCount && letterCount < maxDatelineLetters) return false
  return !findEmphasisCaption(node)
}

function isNotice(text: string): boolean {
  return (
    cookieNoticePatterns.every((pattern) => pattern.test(text)) || browserNoticePattern.test(text)
  )
}

/**
 * Whether a block continues the prose of `previous`. It may complete an unfinished sentence, as a
 * date or a location does after “We meet at the hall on”, or give the date of an event. Returns
 * false if the block is labelled as the post's date or byline.
 */
function isProseContinuation(
  {kind, container}: Block,
  metrics: BlockMetrics,
  {previous, hasBodyStarted}: Readonly<ClassifierState>
): boolean {
  if (!previous?.isProse || isLabelledCredit(metrics.text)) return false
  const previousMetrics = previous.metrics
  if (endsMidSentence(previousMetrics.text)) return true
  // Consecutive lines by the author have the same markup. A generated date has different markup.
  if (previous.kind !== kind || previous.container.group !== container.group) return false
  if (endsInColon(previousMetrics.text)) return true
  if (hasBodyStarted && !previousMetrics.isSentence) return true
  return (
    (hasBodyStarted || previousMetrics.letterCount > maxCategoryLetters) && isEventDate(metrics)
  )
}

/** Whether the next block continues the sentence of `previous`, as after “I built it with”. */
function continuesSentence({previous}: Readonly<ClassifierState>): boolean {
  return Boolean(previous?.isProse) && endsMidSentence(previous?.metrics.text ?? '')
}

function isLabel({text, letterCount, isSentence}: BlockMetrics): boolean {
  return letterCount < maxLabelLetters && (!isSentence || endsInColon(text))
}

function isBoldHeading({letterCount, boldLetterCount, isSentence}: BlockMetrics): boolean {
  return boldLetterCount === letterCount && letterCount < maxDatelineLetters && !isSentence
}

function computeContentScore(
  kind: Block['kind'],
  {letterCount, linkLetterCount, isSentence}: BlockMetrics
): number {
  if (letterCount < (isSentence ? 20 : 60)) return 0
  // A list scores lower, because it more often contains teasers or key points than article text.
  return (letterCount - linkLetterCount) * (kind === 'list' ? 0.3 : 1)
}
