import type {Element, Nodes, Root} from 'hast'
import {checkOptions, omitValidators, type ValidatorsFor} from '../core/check/options.js'
import type {Excerpt} from '../core/options/types.js'
import {skipSpaceBackward} from '../core/read/visible-text.js'
import type {Parent} from '../core/tree/nodes.js'
import {sliceRange} from '../features/position/index.js'
import {
  HighlightingCopier,
  openMatchingDetails,
  parseQuery,
  planSnippet,
  type Query,
  type SearchOptions,
  searchHits,
  searchValidators
} from '../features/snippet/index.js'
import {trimPreservedWhitespace} from '../features/whitespace/index.js'
import {type Input, runWithRetry} from './input.js'
import {type Options, treeValidators} from './options.js'
import {removePaidContent} from './paywall.js'
import {copyContent} from './pipeline/copy-content.js'
import {type CutResult, cutDocument, excerptDefaults, toExcerpt} from './pipeline/cut-document.js'
import {finalizeTree, getPlainText} from './pipeline/finalize-tree.js'
import {prepareDocument} from './pipeline/prepare-document.js'

/** The options that `snippet` rejects, because the search matches determine the cuts. */
const unsupportedOptions = ['position', 'marker', 'fit', 'threshold', 'maxCharacterAdd'] as const

/**
 * Options for `snippet`. The search matches decide which text is shown, so `position`, `marker`,
 * `fit`, `threshold` and `maxCharacterAdd` are not accepted.
 */
export type SnippetOptions<Base extends Options = Options> = Omit<
  Base,
  (typeof unsupportedOptions)[number]
> &
  SearchOptions

export const snippetValidators = {
  ...omitValidators(treeValidators, unsupportedOptions),
  ...searchValidators
} satisfies ValidatorsFor<SnippetOptions>

/**
 * Get an excerpt around the matches of a search, with each match wrapped in a `<mark>` element. The
 * search ignores case and accents. If nothing matches, the result is the ordinary excerpt.
 *
 * @param value A hast tree, which is not mutated, or plain text. Plain text gives a root.
 * @param query A string of space-separated terms, or an array of terms that may contain spaces.
 */
export function snippet<Tree extends Root | Element>(
  value: Tree,
  query: Query,
  options?: SnippetOptions | null
): Excerpt<Tree>
export function snippet(
  value: Nodes | string,
  query: Query,
  options?: SnippetOptions | null
): Excerpt
export function snippet(
  value: Nodes | string,
  query: Query,
  options?: SnippetOptions | null
): Excerpt {
  checkOptions(options, snippetValidators)
  const tree = typeof value === 'string' ? {type: 'text', value} : value
  return toExcerpt(createSnippet({tree, options: options ?? {}}, parseQuery(query)))
}

/** Like `snippet`, for options that are already validated. */
export function createSnippet(document: Input, terms: readonly string[]): CutResult {
  const input = removePaidContent(document)
  const result =
    terms.length > 0 && runWithRetry(input, (currentInput) => cutAroundHits(currentInput, terms))
  return result || cutDocument(input, excerptDefaults)
}

function cutAroundHits(input: Input, terms: readonly string[]): CutResult | undefined {
  const hasHit = (tree: Parent): boolean =>
    searchHits(
      prepareDocument({tree, options: {...input.options, prose: false}}, excerptDefaults),
      terms
    ).candidates.length > 0
  const context = prepareDocument(
    {...input, tree: openMatchingDetails(input.tree, hasHit)},
    excerptDefaults
  )
  const {candidates: hits, findHitsInWindows} = searchHits(context, terms)
  if (hits.length === 0) return
  const {text, leadIns} = context
  // A final lead-in, such as “Run this…”, implies omitted content, even if all text is kept.
  const endsOnLeadIn =
    leadIns?.findLeadInKind(text, skipSpaceBackward(text, text.read(Infinity).length)) === 'last'
  const plan = planSnippet(context, hits, {
    hasOmittedContent: endsOnLeadIn || context.hasOmittedContent()
  })
  if (plan.windows.length === 0) return

  const copier = new HighlightingCopier(text, findHitsInWindows(plan.windows), plan.windows)
  const content = copyContent(context, plan.cuts, copier, sliceRange)
  // White space at the start or end of the input was not counted, so it must not be preserved.
  const [firstWindow, lastWindow] = [plan.windows[0], plan.windows.at(-1)]
  trimPreservedWhitespace(content.tree, context.settings, {
    before: firstWindow?.before ? Infinity : 0,
    after: lastWindow?.after ? Infinity : 0
  })
  const {truncated} = plan
  const plainText = getPlainText(content.tree, context)
  const finalizeOptions = {truncated, readMore: plan.readMore, hasTemporaryWrappers: true}
  const tree = finalizeTree({...content, openAncestors: [content.tree]}, context, finalizeOptions)
  return {tree, text: plainText, truncated, kept: plan.kept}
}
