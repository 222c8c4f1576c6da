import type {IncrementalParser, Input} from '../../api/input.js'
import type {Options} from '../../api/options.js'
import {findPublicContent} from '../../api/paywall.js'
import {findDelimiterTokens} from '../../core/paywall/delimiter-tokens.js'
import {containsPaywall} from '../../core/paywall/find.js'
import {mayContainDelimiter} from '../../core/paywall/paywall-delimiters.js'
import {asHast, type Node, type Parent} from '../../core/tree/nodes.js'
import {resolveSelectors} from '../../features/selectors.js'
import {selectWithin} from '../../features/within.js'
import type {IncrementalHtmlTree} from './incremental-tree.js'
import {parseAllHtml} from './initial-parse.js'
import type {HtmlOptions} from './options.js'
import {removePaidHtml} from './public-html.js'
import type {SerializationContext} from './serialize.js'

/** The subtree that `within` selects. It must be selected again after more HTML is parsed. */
interface SelectedSubtree {
  subtree: Parent
  outerAncestors?: Node[] | undefined
  /** Whether paid content was removed from the document that contains `subtree`. */
  hasPaidContent: boolean
  /** Whether the unparsed HTML can no longer add to `subtree`. */
  isFinal: boolean
  /** The options, with their CSS selectors converted to predicates. */
  options: Options
}

/** `'public'` removes the paid content of the document, and `'full'` retains it. */
type SourceMode = 'public' | 'full'

/** Adapts HTML to an `Input` that is parsed on demand. See `runWithRetry` in `api/input.ts`. */
export class HtmlSource {
  readonly #html: string
  readonly #options: HtmlOptions
  readonly #parsed: IncrementalHtmlTree
  readonly #mode: SourceMode
  #selection: SelectedSubtree
  #fullSource: HtmlSource | undefined

  /** `parsed` is the parsed prefix of `html`, of the length that the cut is estimated to need. */
  constructor(html: string, options: HtmlOptions, parsed: IncrementalHtmlTree, mode: SourceMode) {
    this.#mode = mode
    this.#html = html
    this.#options = options
    this.#parsed = parsed
    this.#selection = this.#selectSubtree()
  }

  get serializationContext(): SerializationContext {
    return {doctype: this.#parsed.doctype, outerAncestors: this.#selection.outerAncestors ?? []}
  }

  /** Get the input parsed so far, with `overrides` applied to its options. */
  getInput(overrides?: Options): Input {
    const {subtree, outerAncestors, options, hasPaidContent, isFinal} = this.#selection
    return {
      tree: subtree,
      // `Object.assign` is several times as fast as spreading two objects.
      options: overrides ? Object.assign({}, options, overrides) : options,
      outerAncestors,
      hasPaidContent,
      parser: isFinal ? undefined : this.#createParser(overrides)
    }
  }

  #createParser(overrides: Options | undefined): IncrementalParser {
    const {subtree, outerAncestors} = this.#selection
    return {
      isOpen: (node) =>
        this.#parsed.isOpen(node === subtree ? (outerAncestors?.at(-1) ?? subtree) : node),
      parseMore: () => {
        this.#parsed.parseMore()
        this.#selection = this.#selectSubtree()
        return this.getInput(overrides)
      },
      parseAll: () => this.#getFullSource().getInput(overrides),
      hasPaidContent: () => removePaidHtml(this.#html).hasPaidContent
    }
  }

  #getFullSource(): HtmlSource {
    this.#fullSource ??= new HtmlSource(
      this.#html,
      this.#options,
      parseAllHtml(this.#html),
      this.#mode
    )
    return this.#fullSource
  }

  #selectSubtree(): SelectedSubtree {
    const parsed = this.#parsed
    for (; !this.#hasReachedPaywall(); parsed.parseMore()) {
      const selection = this.#createSelection(parsed.tree, parsed.isFullyParsed, false)
      // If `within` has no match yet, parse more, since the match may come later.
      if (selection.outerAncestors || !this.#options.within || selection.isFinal) return selection
    }

    const {publicHtml, hasPaidContent} = removePaidHtml(this.#html)
    const {tree} = parseAllHtml(publicHtml)
    const publicContent = findPublicContent(tree)
    const isTruncated = hasPaidContent || publicContent?.hasPaidContent === true
    return this.#createSelection(publicContent?.tree ?? tree, true, isTruncated)
  }

  /**
   * Whether the parsed prefix contains a delimiter. The source shows one that the parser discards,
   * and the tree shows one that is written with character references.
   */
  #hasReachedPaywall(): boolean {
    const prefix = this.#html.slice(0, this.#parsed.parsedLength)
    return (
      this.#mode === 'public' &&
      mayContainDelimiter(prefix) &&
      (findDelimiterTokens(prefix).length > 0 || containsPaywall(this.#parsed.tree))
    )
  }

  #createSelection(tree: Parent, isFinal: boolean, hasPaidContent: boolean): SelectedSubtree {
    const {content, ancestors} = selectWithin(asHast(tree), this.#options)
    const options = resolveSelectors(asHast(tree), this.#options)
    return {subtree: content, outerAncestors: ancestors, options, hasPaidContent, isFinal}
  }
}
