import {treeDefaults} from '../../api/common-options.js'
import type {Options} from '../../api/options.js'
import {type CutResult, cutDocument, excerptDefaults} from '../../api/pipeline/cut-document.js'
import {createSnippet} from '../../api/snippet.js'
import {detachString} from '../../core/cut/detach.js'
import type {Parent} from '../../core/tree/nodes.js'
import {parseQuery, type Query} from '../../features/snippet/index.js'
import {checkInput} from './check-input.js'
import {parseAllHtml, parseForCut} from './initial-parse.js'
import {estimateTextLength, type RenderedExcerpt, renderWithinMaxBytes} from './max-bytes.js'
import {trimTrailingNonRenderedNodes} from './non-rendered-nodes.js'
import type {HtmlOptions} from './options.js'
import {serializeTree, serializeWithinMaxBytes} from './serialize.js'
import {HtmlSource} from './source.js'

/** Truncated HTML, with its plain text and size. */
export interface HtmlExcerpt {
  /** The truncated HTML, including the ellipsis and `readMore`. */
  html: string
  /** The excerpt as plain text, with the ellipsis but without `readMore`. It is not escaped. */
  text: string
  /** Whether content was omitted: the input was too long, or had a marker or a paywall. */
  truncated: boolean
  /** The size of the kept text in `unit`, not counting the ellipsis and `readMore`. */
  kept: number
}

/** Internal options that control the fields and the post-processing of the result. */
export interface OutputOptions {
  /** Whether to compute `text` and `kept`, which takes extra time. */
  includesTextAndSize: boolean
  /** Mutates `tree` before it is serialized and its bytes are counted. */
  transformTree?: (tree: Parent) => void
}

/** Truncate the HTML `input`, parsing it incrementally. `userOptions` must be validated. */
export function abridgeHtml(
  input: string,
  userOptions: HtmlOptions,
  outputOptions: OutputOptions
): HtmlExcerpt {
  const html = checkInput(input)
  const maxBytes = userOptions.maxBytes ?? undefined
  const sizedOptions =
    maxBytes === undefined
      ? userOptions
      : Object.assign({}, userOptions, {size: userOptions.size ?? Infinity})
  const {parsed, options} = parseForCut(html, sizedOptions)
  const source = new HtmlSource(html, options, parsed, 'public')

  function renderExcerpt(overrides?: Options): RenderedExcerpt & CutResult {
    const defaults = outputOptions.includesTextAndSize ? excerptDefaults : treeDefaults
    const {tree, text, truncated, kept, cut} = cutDocument(source.getInput(overrides), defaults)
    outputOptions.transformTree?.(tree)
    // To satisfy `maxBytes`, remove trailing scripts and comments before removing any text.
    const html = serializeWithinMaxBytes(
      tree,
      source.serializationContext,
      maxBytes ?? Infinity,
      trimTrailingNonRenderedNodes
    )
    const length = cut.tailStart === undefined ? cut.headEnd : undefined
    return {html, tree, text, truncated, kept, length}
  }

  const result =
    maxBytes === undefined || maxBytes === Infinity
      ? renderExcerpt()
      : renderWithinMaxBytes(maxBytes, estimateTextLength(html, maxBytes), options, renderExcerpt)
  if (!result) return {html: '', text: '', truncated: true, kept: 0}
  return toHtmlExcerpt(result.html, result)
}

/** Cut the HTML `input` around the matches of `query`. `options` must be validated. */
export function createHtmlSnippet(
  input: string,
  query: Query,
  options: HtmlOptions,
  outputOptions: OutputOptions
): HtmlExcerpt {
  const terms = parseQuery(query)
  if (terms.length === 0) return abridgeHtml(input, options, outputOptions)
  const html = checkInput(input)
  const source = new HtmlSource(html, options, parseAllHtml(html), 'public')
  const result = createSnippet(source.getInput(), terms)
  outputOptions.transformTree?.(result.tree)
  return toHtmlExcerpt(serializeTree(result.tree, source.serializationContext), result)
}

function toHtmlExcerpt(html: string, {text, truncated, kept}: CutResult): HtmlExcerpt {
  return {html: detachString(html), text, truncated, kept}
}
