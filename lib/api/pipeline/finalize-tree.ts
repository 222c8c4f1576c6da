import {removeDanglingNoteRefs} from '../../core/cut/footnotes.js'
import {toNodes} from '../../core/indicator/content.js'
import type {TreeContent} from '../../core/options/types.js'
import {collapseWhitespace} from '../../core/read/collapse.js'
import {TreeText} from '../../core/read/tree-text.js'
import type {Parent} from '../../core/tree/nodes.js'
import {unwrapTemporaryWrappers} from '../../core/tree/temporary-wrappers.js'
import {rebaseUrls} from '../../features/base-url.js'
import {findRawScriptEnd} from '../../features/raw.js'
import {insertReadMore} from '../../features/tree-indicators.js'
import type {CopiedContent} from './copy-content.js'
import type {DocumentContext} from './prepare-document.js'

/** The properties of the cut that `finalizeTree` needs. */
export interface FinalizeOptions {
  truncated: boolean
  readMore?: TreeContent
  /**
   * Whether the copy may contain temporary wrappers, which `unwrap` and snippets create (default:
   * `isEdited`).
   */
  hasTemporaryWrappers?: boolean
}

/** Get the plain text of `tree`. Call this before `finalizeTree`, which inserts `readMore`. */
export function getPlainText(
  tree: Parent,
  {options, settings: {isVerbatim}}: DocumentContext
): string {
  const text = new TreeText(tree, {findOpaqueEnd: findRawScriptEnd, isVerbatim}).read(Infinity)
  return options.prose && !isVerbatim ? collapseWhitespace(text).trim() : text
}

/**
 * Post-process `tree` in place: insert `readMore`, unwrap the temporary wrappers, and then either
 * resolve URLs against `baseUrl` or remove dangling footnote references. MDX is restored last.
 */
export function finalizeTree(
  {tree, openAncestors = [], ellipses = []}: Partial<CopiedContent> & {tree: Parent},
  {text, options, settings, uneditedTree, document, isEdited, restoreMdx}: DocumentContext,
  {truncated, readMore, hasTemporaryWrappers = isEdited}: FinalizeOptions
): Parent {
  const readMoreNodes = readMore ? toNodes(readMore) : []
  if (readMore)
    insertReadMore(
      {openAncestors, indicatorNodes: ellipses},
      readMoreNodes,
      settings.blockSeparator
    )
  if (hasTemporaryWrappers) unwrapTemporaryWrappers(tree)

  // Footnote references are retained if their notes are still reachable: on the full page with
  // `baseUrl`, or in another chunk with `split` and `chunk`.
  if (options.baseUrl) rebaseUrls(tree, options.baseUrl, document, [...ellipses, ...readMoreNodes])
  else if (!settings.isLossless)
    removeDanglingNoteRefs(tree, text, truncated ? undefined : uneditedTree)
  return restoreMdx?.(tree) ?? tree
}
