import type {Cut} from '../../../core/break/cut.js'
import {
  type BoundaryNormalizer,
  type ContentBoundary,
  getEditedText
} from '../../../core/edit/content-boundary.js'
import type {NodeEdit} from '../../../core/edit/node-edits.js'
import {getRunNode, toSourceIndex} from '../../../core/read/locate.js'
import type {TreeText} from '../../../core/read/tree-text.js'
import {mutableSuffixLength} from '../../../core/read/types.js'
import {findAtomAt, skipSpaceBackward, type VisibleText} from '../../../core/read/visible-text.js'
import {BLOCK} from '../../../core/tree/node-flags.js'
import {containsNode, isText, type Node} from '../../../core/tree/nodes.js'
import {endsInColon, endsMidSentence, startsInLowercase} from '../../segments/index.js'
import {codeTagNames, isRenderedOrEmbed} from '../element-category.js'

/** `'last'` if a lead-in ends the excerpt, and `'followed'` if text or a picture follows it. */
export type LeadInKind = 'last' | 'followed'

/** The conditions that end an excerpt early, and so also remove the content after a lead-in. */
interface EarlyEndOptions {
  /** The marker node and its ancestors. */
  markerPath: ReadonlySet<Node> | undefined
  /** Whether the input was truncated at a paywall. */
  hasPaidContent: boolean
}

/** Matches a final colon that is not a lead-in: in an emoji shortcode (`:tada:`) or in `std::`. */
const nonLeadInColon = /:\w*:$/

/**
 * Matches the text that the ellipsis replaces: a trailing comma or colon, with a preceding
 * space (as in French) or preceding dots, which the ellipsis makes redundant.
 */
const trailingPunctuation = /(?:\s|[.…]{1,3})?[:：,，、،]$/

/** Matches a last character that `appendEllipsis` may replace or move. */
const replacedEnd = /[\s:：,，、،]/

/** Matches the end of an unterminated sentence. Excludes Thai and Lao, which have no full stops. */
const unfinishedSentenceEnd = /(?![\p{sc=Thai}\p{sc=Laoo}])[\p{L}\p{M}\p{N},，、،]$/u

/**
 * Appends an ellipsis to a lead-in if the content after it is removed. A lead-in is a block that
 * ends in a colon, or whose sentence continues in the next block. So
 * `<p>Run this:</p><pre>…</pre><p>Then wait.</p>` becomes “Run this… Then wait.”
 */
export class LeadInNormalizer implements BoundaryNormalizer {
  /** The text nodes to which an ellipsis was appended. */
  readonly #kindByTextNode = new Map<Node, LeadInKind>()
  readonly #earlyEnds: EarlyEndOptions

  constructor(earlyEnds: EarlyEndOptions) {
    this.#earlyEnds = earlyEnds
  }

  mayChangeSuffix(text: string): boolean {
    return replacedEnd.test(text.slice(-1))
  }

  normalizeBoundary(boundary: ContentBoundary): void {
    const {before, after, events} = boundary
    if (!before || (after && !events.some(({edit}) => edit.editAction === 'remove'))) return
    if (after && !events.some(({edit}) => edit.separatorFlags)) return
    const suffix = getTrimmedSuffix(getEditedText(before))
    const endsAtMarker = events.some(
      ({edit: {editAction, node}}) =>
        editAction === 'remove' && this.#earlyEnds.markerPath?.has(node)
    )
    const endsEarly = after ? endsAtMarker : this.#earlyEnds.hasPaidContent
    const isLeadIn = endsInColon(suffix)
      ? !nonLeadInColon.test(suffix) &&
        !isInsideCode(before) &&
        (endsEarly || isFollowedByRemovedContent(boundary))
      : isInterruptedSentence(boundary, suffix)
    if (isLeadIn)
      this.#kindByTextNode.set(
        appendEllipsis(boundary, before),
        after && !endsAtMarker ? 'followed' : 'last'
      )
  }

  /** If `text` has a lead-in's ellipsis directly before `end`, return the kind of that lead-in. */
  findLeadInKind(text: TreeText, end: number): LeadInKind | undefined {
    if (text.read(end)[end - 1] !== '…') return
    const run = text.getRunAt(end - 1)
    const node = getRunNode(run)
    if (toSourceIndex(run, end) === node.value?.trimEnd().length)
      return this.#kindByTextNode.get(node)
  }
}

/** Return the last 40 code units of `text.trimEnd()`, the maximum that the patterns need. */
function getTrimmedSuffix(text: string): string {
  return text.trimEnd().slice(-40)
}

/**
 * Append an ellipsis to the lead-in `before`, and return the text node that contains it. It replaces
 * a colon or a comma. Otherwise it is a new node after the inline elements that end there, such as a
 * link, so that a text which ends in a word is final without loading the next block.
 */
function appendEllipsis({start, events}: ContentBoundary, before: NodeEdit): Node {
  const text = getEditedText(before)
  if (!replacedEnd.test(text.slice(-1))) {
    const inlineEvents = events.slice(
      0,
      events.findIndex(({edit}) => edit.separatorFlags)
    )
    const {siblings, index} = inlineEvents.findLast(({isExit}) => isExit)?.insertionPoint ?? start
    const node = {type: 'text', value: '…'}
    siblings.splice(index, 0, node)
    return node
  }

  const end = text.trimEnd().length
  const suffixStart = Math.max(0, end - mutableSuffixLength)
  const suffix = text.slice(suffixStart, end).replace(trailingPunctuation, '')
  before.copy.value = `${text.slice(0, suffixStart)}${suffix}…${text.slice(end)}`
  return before.copy
}

/**
 * Whether removed code or a table interrupts the sentence that ends in `suffix`. Many lines only
 * omit the full stop, so `suffix` must end in a comma or a word such as “with”, or the next text must start in
 * lowercase.
 */
function isInterruptedSentence(boundary: ContentBoundary, suffix: string): boolean {
  // The sentence of a list item does not continue past its `li`.
  const next = boundary.events.find(({edit: {editAction, node}, isExit}) =>
    isExit ? node.tagName === 'li' : editAction === 'remove' && isRenderedOrEmbed(node)
  )
  if (!next || next.isExit || !unfinishedSentenceEnd.test(suffix)) return false
  const isCodeOrTable = ({tagName}: Node): boolean =>
    codeTagNames.has(tagName) || tagName === 'table'
  if (!containsNode(next.edit.node, isCodeOrTable)) return false
  return (
    trailingPunctuation.test(suffix) ||
    endsMidSentence(suffix) ||
    startsInLowercase(getEditedText(boundary.after))
  )
}

/** Whether `events` has a removed visible node between the lead-in and the content `after`. */
function isFollowedByRemovedContent({after, events}: ContentBoundary): boolean {
  const openEdits = new Set<NodeEdit | undefined>()
  for (const {edit, isExit} of events) {
    if (isExit) openEdits.delete(edit)
    else openEdits.add(edit)
  }

  return events.some(({edit: {editAction, node, separatorFlags, parent}}) => {
    if (editAction !== 'remove' || !isRenderedOrEmbed(node)) return false
    // Ignore a node removed from inside the next content, such as the icon of a list's first item
    // or the caption of a picture. An entire block that is removed before text still counts.
    return !openEdits.has(parent) || Boolean(separatorFlags & BLOCK && isText(after?.node))
  })
}

function isInsideCode(edit: NodeEdit | undefined): boolean {
  return edit !== undefined && (codeTagNames.has(edit.node.tagName) || isInsideCode(edit.parent))
}

/**
 * Adjust `cut` if its head ends in a lead-in, so that “Run this…” does not get a second ellipsis.
 * The cut's ellipsis, which the caller may have configured, replaces that of the lead-in.
 */
export function deduplicateEllipsis(
  text: VisibleText,
  cut: Cut,
  leadIn: LeadInKind | undefined
): Cut {
  // A picture that is retained before the marker separates the two ellipses.
  if (!leadIn || (leadIn === 'followed' && cut.isExplicit)) return cut
  // An atom cannot be shortened, so the default ellipsis of the cut is omitted instead.
  if (findAtomAt(text, cut.headEnd - 1)) return {...cut, isComplete: true}
  const headEnd = skipSpaceBackward(text, cut.headEnd - 1)
  return {headEnd, tailStart: cut.tailStart, isComplete: false}
}
