// Many sites render a summary after the title, and default it to the start of the article. A teaser
// would then contain the same text twice.
import {containsNode} from '../../../core/tree/nodes.js'
import type {ProseContext} from '../context.js'
import {getClassAndIdTokens, isStandfirst} from '../element-category.js'
import {excerptWords} from '../platforms.js'
import type {MeasuredBlock} from './classify.js'

/** The maximum number of leading prose blocks to compare. */
const maxComparedBlocks = 5

/** A text with a lower letter count can repeat by coincidence. */
const minSummaryLetters = 20

/**
 * Yield `blocks`, with `isProse` cleared on a summary whose text is a prefix of a later paragraph.
 * Compares only the first `maxComparedBlocks` prose blocks. The summary is excluded rather than the
 * paragraph, because it may be a truncated copy.
 *
 * @param firstParagraph The first paragraph of the article's main text.
 */
export function* excludeRepeatedSummary<Block extends MeasuredBlock>(
  blocks: Generator<Block>,
  firstParagraph: MeasuredBlock,
  {isMarker}: ProseContext
): Generator<Block> {
  const bufferedBlocks: Block[] = []
  const proseBlocks: Block[] = []

  for (let next = blocks.next(); !next.done; next = blocks.next()) {
    const block = next.value
    bufferedBlocks.push(block)
    // The content before the marker is the teaser, so later blocks must not affect it.
    const hasProseStarted = block.isProse || proseBlocks.length > 0
    if (isMarker && hasProseStarted && containsNode(block.node, isMarker)) break
    if (!block.isProse) continue
    proseBlocks.push(block)
    if (
      proseBlocks.length === maxComparedBlocks ||
      !mayStartWithSummary(proseBlocks, firstParagraph)
    )
      break
  }

  const firstParagraphIndex = proseBlocks.findIndex(({node}) => node === firstParagraph.node)
  for (const [index, summary] of proseBlocks.entries()) {
    if (index > 0 && firstParagraphIndex >= 0 && index >= firstParagraphIndex) break
    const distinctBlocks = proseBlocks
      .slice(index + 1)
      .filter((block) => hasDistinctMarkup(summary, block))
    const laterTexts = distinctBlocks.map(getNormalizedText)
    if (laterTexts.length === 0) continue
    const summaryText = getNormalizedText(summary)
    // `firstParagraph` can also be a summary, but only of the text directly after it.
    const candidates = index === firstParagraphIndex ? laterTexts.slice(0, 1) : laterTexts
    const isRepeated = candidates.some((_, startIndex) =>
      laterTexts.slice(startIndex).join('').startsWith(summaryText)
    )
    if (isRepeated && summaryText.length >= minSummaryLetters) summary.isProse = false
  }

  yield* bufferedBlocks
  yield* blocks
}

/**
 * Whether `first` precedes `firstParagraph`, or has different markup from `second`. This is false
 * for most posts, so they are read no further than the cut requires.
 */
function mayStartWithSummary(
  [first, second]: MeasuredBlock[],
  firstParagraph: MeasuredBlock
): boolean {
  if (!first || first.node !== firstParagraph.node) return true
  return second
    ? hasDistinctMarkup(first, second)
    : Boolean(first.container.parent) || hasSummaryClass(first)
}

/**
 * Whether `other` is in a different kind of container from `summary`, or only `summary` has a summary
 * class. This distinguishes a summary from a refrain, which repeats with the same markup.
 */
function hasDistinctMarkup(summary: MeasuredBlock, other: MeasuredBlock): boolean {
  if (!summary.container.hasSameMarkup(other.container)) return true
  return hasSummaryClass(summary) && !hasSummaryClass(other)
}

function hasSummaryClass({node}: MeasuredBlock): boolean {
  return isStandfirst(node) || excerptWords.test(getClassAndIdTokens(node))
}

function getNormalizedText({metrics}: MeasuredBlock): string {
  return metrics.text.replace(/[^\p{L}\p{N}]+/gu, '').toLowerCase()
}
