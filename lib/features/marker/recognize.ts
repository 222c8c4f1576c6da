import type {Nodes} from 'hast'
import {getStringProperty} from '../../core/tree/attributes.js'
import {getCommentText} from '../../core/tree/node-flags.js'
import {asHast, type Node, type NodeTest} from '../../core/tree/nodes.js'
import {matchesAt} from '../../core/unicode/character-classes.js'

/** Options for a cut position that the document specifies. */
export interface MarkerOptions {
  /**
   * Cut at a marker such as `<!--more-->` (default: `false`). `true` matches a comment with the
   * text `more`, `truncate` or `excerpt`. A string matches a comment with that text, and a function
   * can match any node. The first marker takes precedence over `size` and `position`, which apply
   * only if the document has no marker.
   */
  marker?: boolean | string | ((node: Nodes) => unknown) | null | undefined
}

type MarkerOption = NonNullable<MarkerOptions['marker']>

const defaultWords = ['more', 'truncate', 'excerpt']

/**
 * WordPress allows link text, as in `<!--more Read on-->`, and non-Latin link text needs no space.
 * A comment with a space before `more`, such as `<!-- more to do -->`, is not a marker.
 */
const linkTextPattern = /^more(?:\s|[^\p{ASCII}\p{sc=Latn}])/u

/** Convert the `marker` option to a node predicate. */
export function toMarkerTest(marker: MarkerOption): NodeTest {
  if (typeof marker === 'function') return (node) => marker(asHast(node))
  const words = typeof marker === 'string' ? [normalizeComment(marker)] : defaultWords

  return (node) => {
    if (node.children) return marker === true && isRenderedMarker(node)
    const comment = getCommentText(node)
    if (comment === undefined) return false
    return (
      words.includes(normalizeComment(comment)) ||
      (marker === true && linkTextPattern.test(comment))
    )
  }
}

/**
 * Whether `node` is the anchor that a blog engine renders for the comment: `<span id="more">` in
 * Hexo and WordPress, or `<a name="more">` in Blogger. A sanitizer adds the prefix `user-content-`.
 */
function isRenderedMarker(node: Node): boolean {
  if ((node.tagName !== 'span' && node.tagName !== 'a') || node.children?.length !== 0) return false
  // With a fragment as its `href`, it is the permalink of a heading with the text “More”.
  if (/#(?:user-content-)?more/.test(getStringProperty(node, 'href'))) return false
  const name = getStringProperty(node, 'id') || getStringProperty(node, 'name')
  return /^(?:user-content-)?more(?:-\d+)?$/.test(name)
}

/**
 * Find the lowest index in `html` at which a marker can occur, without parsing. Returns -1 if there
 * is no marker, and `Infinity` if `marker` is a function, which can match any node.
 */
export function findMarkerInSource(html: string, marker: MarkerOption): number {
  if (typeof marker === 'function') return Infinity
  if (typeof marker === 'string')
    return findStickyMatch(html, '!', createCommentStartPattern([normalizeComment(marker)]))
  const commentIndex = findStickyMatch(html, '!', defaultCommentStart)
  const anchorIndex = findStickyMatch(
    commentIndex < 0 ? html : html.slice(0, commentIndex),
    'more',
    anchorNamePattern
  )
  return anchorIndex < 0 ? commentIndex : anchorIndex
}

const defaultCommentStart = /* @__PURE__ */ createCommentStartPattern(defaultWords)
const anchorNamePattern = /(?<=(?:id|name)\s*=\s*["']?(?:user-content-)?)more/iy

/** Create a pattern that matches at the `!` of a comment that may contain one of `words`. */
function createCommentStartPattern(words: string[]): RegExp {
  const starts = words.map((word) => [...word.replace(/[^a-z].*/s, '')].join('\\s*'))
  return new RegExp(`(?<=<)!-*\\s*(?:${starts.join('|')})`, 'iy')
}

/**
 * Find the first match of the sticky `pattern`, whose matches start with `literal`. Searching for
 * `literal` with `indexOf` is about five times as fast as a RegExp search.
 */
function findStickyMatch(html: string, literal: string, pattern: RegExp): number {
  let index = html.indexOf(literal)
  while (index >= 0 && !matchesAt(pattern, html, index)) index = html.indexOf(literal, index + 1)
  return index
}

function normalizeComment(comment: string): string {
  return comment.replace(/\s|^<!--|-->$/g, '').toLowerCase()
}
