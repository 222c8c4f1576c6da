import {type DescribeOptions, describeInput, resolveDescribeOptions} from '../../api/describe.js'
import {detachString} from '../../core/cut/detach.js'
import type {Query} from '../../features/snippet/index.js'
import {abridgeHtml, createHtmlSnippet, type HtmlExcerpt} from './abridge-html.js'
import {checkInput} from './check-input.js'
import {createHtmlChunks} from './chunk-html.js'
import {parseForCut} from './initial-parse.js'
import {
  checkHtmlOptions,
  type HtmlChunkOptions,
  type HtmlOptions,
  type HtmlSnippetOptions
} from './options.js'
import {HtmlSource} from './source.js'

export type {Metadata, MetadataImage, MetadataOptions} from '../../api/metadata.js'
export {extractMetadata} from './extract-metadata.js'
export type {HtmlChunkOptions, HtmlExcerpt, HtmlOptions, HtmlSnippetOptions}

/**
 * Truncate an HTML fragment or document to `size` (default: 140 characters of visible text), with
 * `…` at the cut. Open elements are closed, and only as much HTML is parsed as the excerpt needs.
 *
 * `truncateHtml('<p>Tea time</p>', {size: 6})` gives `'<p>Tea…</p>'`.
 *
 * This function is not a sanitizer: unsafe markup in `html` stays unsafe.
 */
export function truncateHtml(html: string, options?: HtmlOptions | null): string {
  checkHtmlOptions(options)
  return abridgeHtml(html, options ?? {}, {includesTextAndSize: false}).html
}

/**
 * Truncate HTML as `truncateHtml` does, and also return the plain text, whether there was a cut,
 * and the size of the kept text.
 */
export function excerptHtml(html: string, options?: HtmlOptions | null): HtmlExcerpt {
  checkHtmlOptions(options)
  return abridgeHtml(html, options ?? {}, {includesTextAndSize: true})
}

/**
 * Get a text for `<meta name="description">` from HTML: the start of the running text, as one line
 * of plain text. It ends at a sentence boundary if possible, and never includes content after a
 * marker or a paywall.
 *
 * `describeHtml('<h1>Tea</h1><p>Warm the pot.</p>')` returns `'Warm the pot.'`.
 *
 * @returns The unescaped text, or `undefined` if `html` is nullish or has no running text.
 */
export function describeHtml(
  html: string | null | undefined,
  options?: DescribeOptions | null
): string | undefined {
  const resolvedOptions = resolveDescribeOptions(options)
  if (html === undefined || html === null) return
  const checkedHtml = checkInput(html)
  const initialParse = parseForCut(checkedHtml, resolvedOptions)
  return describeInput(
    new HtmlSource(checkedHtml, initialParse.options, initialParse.parsed, 'public').getInput()
  )
}

/**
 * Get an excerpt of HTML around the matches of a search, with each match wrapped in `<mark>`. The
 * search ignores case and accents. If nothing matches, the result is the ordinary excerpt.
 *
 * @param query A string of space-separated terms, or an array of terms that may contain spaces.
 */
export function snippetHtml(
  html: string,
  query: Query,
  options?: HtmlSnippetOptions | null
): HtmlExcerpt {
  checkHtmlOptions(options, 'snippet')
  return createHtmlSnippet(html, query, options ?? {}, {includesTextAndSize: true})
}

/**
 * Split HTML into chunks of at most `size` or `maxBytes`. Each chunk is well-formed HTML.
 *
 * `chunkHtml('<p>Tea time</p>', {size: 4})` returns `['<p>Tea</p>', '<p>time</p>']`.
 *
 * @throws A `RangeError` if an element exceeds `maxBytes` and cannot be cut, such as an image with
 *   a long `data:` URL.
 */
export function chunkHtml(html: string, options: HtmlChunkOptions): string[] {
  checkHtmlOptions(options, 'chunk')
  return createHtmlChunks(html, options).map((chunk) => detachString(chunk.html))
}
