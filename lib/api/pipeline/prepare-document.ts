import {toParent} from '../../core/cut/root.js'
import {wordSeparationNormalizer} from '../../core/edit/content-boundary.js'
import {type EditConfig, EditedTree} from '../../core/edit/edited-tree.js'
import {toOptionalTest} from '../../core/options/node-test.js'
import type {Defaults} from '../../core/options/settings.js'
import {TreeText} from '../../core/read/tree-text.js'
import type {ReaderConfig} from '../../core/read/types.js'
import {containsNode, type Node, type NodeTest, type Parent} from '../../core/tree/nodes.js'
import {
  type FoundMarker,
  findMarker,
  locateMarker,
  locateTopLevelMarker,
  toMarkerTest
} from '../../features/marker/index.js'
import {LeadInNormalizer, type Prose, selectProse} from '../../features/prose/index.js'
import {findRawScriptEnd, rawTagRepairs} from '../../features/raw.js'
import {createMeasurer} from '../../features/units/index.js'
import {createUnwrapper} from '../../features/unwrap.js'
import {createLineNormalizer, VerbatimTreeText} from '../../features/whitespace/index.js'
import {createReaderConfig, getBudget, resolveSettings, treeDefaults} from '../common-options.js'
import {createChildLoader, type Input, runWithRetry} from '../input.js'
import type {Options} from '../options.js'
import type {TreeContext} from './copy-content.js'

/** The defaults of an entry point that reads a document. */
export interface DocumentDefaults extends Defaults {
  /** Whether `prose` returns no text, instead of a fallback, if there is no running text. */
  needsRunningText?: boolean
}

/** A `TreeContext` for a document whose nodes may have been selected and edited by options. */
export interface DocumentContext extends TreeContext {
  options: Input['options']
  /** The source tree of `text`, before any edit. */
  uneditedTree: Parent
  /** The root of the entire input. With `within` or `prose`, `text` covers only a subset of it. */
  document: Node
  /** Whether `text` is read from an `EditedTree`, in which nodes may be removed or unwrapped. */
  isEdited: boolean
  leadIns: LeadInNormalizer | undefined
  restoreMdx: Input['restoreMdx']
  /** Whether content outside of `text` was omitted. Call this only after reading all of `text`. */
  hasOmittedContent(): boolean
  /** Get the last input node that was read, or `undefined` if any node may have been read. */
  getLastReadNode(): Node | undefined
}

/**
 * Apply the options that select nodes (`prose`, `marker`, `ignore` and `unwrap`), and create the
 * text reader. `configOverrides` override the reader configuration derived from the options.
 *
 * The tree has up to three versions, each with its own `readerConfig`: `original`, the blocks
 * `selected` by `prose`, and `editedTree`. The settings are resolved for the last of these.
 */
export function prepareDocument(
  input: Input,
  defaults: DocumentDefaults,
  configOverrides?: ReaderConfig
): DocumentContext {
  const {options, outerAncestors, restoreMdx, hasPaidContent = false} = input
  const uneditedTree = toParent(input.tree)
  const document = outerAncestors?.[0] ?? uneditedTree
  const inputConfig: ReaderConfig = {
    outerAncestors,
    loadMoreChildren: createChildLoader(input),
    findOpaqueEnd: findRawScriptEnd
  }
  // `Object.assign` is several times as fast as three spreads, which is measurable in a basic cut.
  const original = {
    tree: uneditedTree,
    readerConfig: Object.assign(createReaderConfig(options, defaults), inputConfig, configOverrides)
  }

  const ignore = toOptionalTest('ignore', options.ignore)
  const isMarker = options.marker ? toMarkerTest(options.marker) : undefined
  // If the running text is paid content, do not fall back to the title or the site navigation.
  const hasFallback = !hasPaidContent && !defaults.needsRunningText
  const proseOptions = {ignore, isMarker, hasFallback, size: getBudget(options, defaults)}
  const prose = options.prose ? selectProse(original, options, proseOptions) : undefined
  const selected = prose ?? original

  const foundMarker =
    isMarker && findMarker(selected.tree, isMarker, selected.readerConfig, prose?.isInPostHeader)
  const leadIns = prose && new LeadInNormalizer({markerPath: foundMarker?.path, hasPaidContent})
  // `unwrap` also applies to a list whose match is in an item that is not parsed yet.
  const removesNodes = Boolean(prose || options.unwrap) || mayMatch(ignore, input)
  const resolvedMarker =
    foundMarker && !removesNodes
      ? locateTopLevelMarker(selected.tree, foundMarker, selected.readerConfig)
      : undefined

  const isEdited = removesNodes || Boolean(foundMarker && !resolvedMarker)
  const editedTree = isEdited
    ? new EditedTree(
        selected,
        createEditConfig(options, selected.readerConfig, {ignore, prose, foundMarker, leadIns})
      )
    : undefined
  const {tree, readerConfig} = editedTree ?? selected
  const marker =
    resolvedMarker ??
    (isMarker && foundMarker && locateMarker(tree, isMarker, readerConfig, foundMarker))

  // A marker takes precedence over `size`, so all content before the marker is kept.
  const settings = resolveSettings(
    marker ? {...options, size: Infinity} : options,
    defaults,
    readerConfig
  )
  const text = new (options.preserveWhitespace ? VerbatimTreeText : TreeText)(tree, settings)
  return {
    text,
    options,
    settings,
    uneditedTree,
    document,
    isEdited,
    marker,
    leadIns,
    rawTags: rawTagRepairs,
    restoreMdx,
    hasOmittedContent: () => hasOmittedContent(input, prose),
    // To find the article, `prose` reads far beyond the end of the text.
    getLastReadNode: () => (prose ? undefined : (editedTree ?? text).getLastReadNode())
  }
}

function hasOmittedContent(
  {options, hasPaidContent, parser}: Input,
  prose: Prose | undefined
): boolean {
  // The subtree that `within` selects may end before the parser has reached the paywall.
  if (hasPaidContent || parser?.hasPaidContent()) return true
  // Without a limit, the result is the complete running text and not a teaser, so it omits nothing.
  const hasLimit = options.size !== Infinity || options.fit
  return Boolean(hasLimit && prose?.hasOmittedContent())
}

/**
 * Whether `test` may match a node of `tree`. If it matches none, no `EditedTree` is needed. The
 * search is worth its cost only for partially parsed HTML, which ends shortly after the cut.
 */
function mayMatch(test: NodeTest | undefined, {tree, parser}: Input): boolean {
  return test !== undefined && (!parser || containsNode(tree, test))
}

/** The feature results from which the `EditConfig` is built. */
interface FeatureResults {
  ignore: NodeTest | undefined
  prose: Prose | undefined
  foundMarker: FoundMarker | undefined
  leadIns: LeadInNormalizer | undefined
}

function createEditConfig(
  {unwrap}: Options,
  readerConfig: ReaderConfig,
  results: FeatureResults
): EditConfig {
  const {isVerbatim, loadMoreChildren} = readerConfig
  const {prose, foundMarker, leadIns} = results
  const ignore = prose?.ignore ?? results.ignore
  const gapNormalizer = isVerbatim
    ? createLineNormalizer({loadMoreChildren})
    : wordSeparationNormalizer
  return {
    ignore: foundMarker ? (node) => node === foundMarker.node || ignore?.(node) : ignore,
    replaceNode: prose?.replaceNode,
    rewriteNode: unwrap
      ? createUnwrapper(unwrap, {
          isVerbatim,
          loadMoreChildren,
          expandsDetails: readerConfig.expandsDetails
        })
      : undefined,
    boundaryNormalizers:
      prose && leadIns ? [leadIns, ...prose.boundaryNormalizers, gapNormalizer] : [gapNormalizer],
    markerPath: foundMarker?.path,
    loadMoreChildren
  }
}

/** Measure all of `input` in `unit`. Partially parsed HTML is parsed completely for this. */
export function measureInput(input: Input): number {
  return runWithRetry(input.parser?.parseAll() ?? input, (parsedInput) =>
    createMeasurer(prepareDocument(parsedInput, treeDefaults)).measureKeptText(Infinity)
  )
}
