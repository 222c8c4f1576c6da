import {resolveSettings, type TreeOptions, treeDefaults} from '../../api/common-options.js'
import {cutTree} from '../../api/pipeline/cut-tree.js'
import {cloneNode, cloneTree} from '../../core/cut/clone.js'
import type {TextContext} from '../../core/options/settings.js'
import {TreeText} from '../../core/read/tree-text.js'
import {
  ATOM,
  BLOCK,
  CLOSED_DETAILS,
  EXCLUDES_READ_MORE,
  getNodeFlags,
  HEADING_LIKE
} from '../../core/tree/node-flags.js'
import type {Node, NodeTest, Parent} from '../../core/tree/nodes.js'
import {createLengthFit, getKeptLength} from '../../features/fit.js'
import {type Counts, getEllipsis, isIndicatorFunction} from '../../features/indicators.js'
import {createMeasurer} from '../../features/units/index.js'
import {fixColumnWidths} from './columns.js'

/** The parameters of one trial cut. */
export interface CutRequest {
  /** The maximum number of code units to keep. */
  length: number
  /** Whether `readMore` may be inserted in a heading, a table or a code block, to save a line. */
  allowsReadMoreInBlocks?: boolean
  /**
   * Whether `length` is the end offset of a rendered line, so the cut skips the word break search.
   */
  isAtLineEnd?: boolean
  /**
   * Fixed column widths for the table at `offset`, so that its cells wrap as in the uncut table.
   */
  columns?: {offset: number; widths: number[]} | undefined
  omitsEllipsis?: boolean
  omitsReadMore?: boolean
  /** Whether `readMore` may use one line more than `lines`. */
  hasExtraLine?: boolean
}

/** A part of `ellipsis` or `readMore`: text, or a virtual node for a DOM node or JSX. */
export type IndicatorPart = string | Node

interface CutResult {
  tree: Parent
  /** The number of code units that the cut keeps, after moving to a break. */
  keptLength: number
}

/**
 * Content that is being fitted to rendered lines. This class only cuts to a requested length,
 * because only browser layout determines which length fits.
 */
export class RenderedContent {
  readonly text: TreeText
  readonly hasReadMore: boolean
  readonly #tree: Parent
  readonly #context: TextContext<TreeOptions>
  readonly #results = new WeakMap<CutRequest, CutResult>()
  #unrestrictedTree: Parent | undefined

  constructor(tree: Parent, userOptions: TreeOptions) {
    // Every image or other opaque node occupies width on a line, so each needs one code unit.
    const options = {...userOptions, size: Infinity, mediaSize: 1}
    const settings = resolveSettings(options, treeDefaults)
    // By default `cutTree` removes a heading at the end of a cut, which would leave a line unused.
    clearBlockFlag(tree, HEADING_LIKE, settings.atomic)
    this.#tree = tree
    this.text = new TreeText(tree, settings)
    this.hasReadMore = Boolean(userOptions.readMore)
    this.#context = {text: this.text, options, settings}
  }

  /**
   * Cut as `request` specifies. Cached, because the search and the adapter both read the result.
   */
  createCut(request: CutRequest): CutResult {
    const cachedResult = this.#results.get(request)
    if (cachedResult) return cachedResult

    const options: TreeOptions = {...this.#context.options, fit: createLengthFit(request.length)}
    if (request.isAtLineEnd && (options.breakAt ?? 'word') === 'word')
      options.maxCharacterStrip ??= 0
    // Only a string `ellipsis` is omitted. A function or a node may render a count or a link, and
    // is retained.
    if (request.omitsEllipsis && typeof (options.ellipsis ?? '') === 'string') options.ellipsis = ''
    if (request.omitsReadMore) options.readMore = ''
    const source = request.allowsReadMoreInBlocks ? this.#getUnrestrictedTree() : this.#tree

    const {tree, cut: plannedCut} = cutTree(source, options)
    if (request.columns)
      fixColumnWidths(tree, this.text, request.columns.offset, request.columns.widths)
    const result = {
      tree,
      keptLength: getKeptLength(this.text, plannedCut.headEnd, plannedCut.tailStart)
    }
    this.#results.set(request, result)
    return result
  }

  /** Get `ellipsis` and `readMore` at their maximum width, which is with the maximum `Counts`. */
  getWidestIndicators(): IndicatorPart[] {
    const getMaxCounts = (): Counts => {
      const total = createMeasurer(this.#context).measureKeptText(Infinity)
      return {kept: total, omitted: total}
    }
    return [
      getEllipsis({isComplete: false}, this.#context),
      this.#context.options.readMore
    ].flatMap((indicator) => getIndicatorParts(indicator, getMaxCounts))
  }

  /** Get `readMore` without `ellipsis`, for content that CSS clamps. */
  getReadMoreParts(counts: Counts): IndicatorPart[] {
    return getIndicatorParts(this.#context.options.readMore, () => counts)
  }

  /** Measure the rendered `text` before and after offset `end`, in the caller's `unit`. */
  getCounts(text: TreeText, end: number): Counts {
    const measurer = createMeasurer({...this.#context, text})
    const kept = measurer.measureKeptText(end)
    return {kept, omitted: measurer.measureKeptText(Infinity) - kept}
  }

  /** Get a copy of `#tree` that allows `readMore` inside headings, tables and code blocks. */
  #getUnrestrictedTree(): Parent {
    if (!this.#unrestrictedTree) {
      this.#unrestrictedTree = cloneNode(this.#tree, this.#tree.children.map(cloneTree))
      clearBlockFlag(this.#unrestrictedTree, EXCLUDES_READ_MORE, this.#context.settings.atomic)
    }
    return this.#unrestrictedTree
  }
}

function getIndicatorParts(
  indicator: TreeOptions['ellipsis'],
  getCounts: () => Counts
): IndicatorPart[] {
  return [(isIndicatorFunction(indicator) ? indicator(getCounts()) : indicator) ?? ''].flat()
}

/**
 * Clear `flag` on the descendant blocks of `parent`, and preserve their other flags. `flag` derives
 * from the tag name, so each such block becomes a `div`. `atomic` may also match by tag name, so
 * its result is stored before `tagName` changes.
 */
function clearBlockFlag(parent: Node, flag: number, atomic: NodeTest | undefined): void {
  for (const node of parent.children ?? []) {
    if (!node.children) continue
    const flags = getNodeFlags(node)
    // Skip a closed `details`: `isHiddenByDetails` finds its `summary` by tag name, and a `summary`
    // should not contain a button.
    if (flags & CLOSED_DETAILS) continue

    if (flags & flag && flags & BLOCK) {
      node.extraFlags = (flags & ~flag) | (atomic?.(node) ? ATOM : 0)
      node.tagName = 'div'
    }
    clearBlockFlag(node, flag, atomic)
  }
}
