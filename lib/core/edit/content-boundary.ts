import {isHtmlSpace} from '../read/collapse.js'
import {isCjkAt} from '../read/invisible-characters.js'
import {PRE} from '../tree/node-flags.js'
import {createElement, isText, type Node} from '../tree/nodes.js'
import {hasImplicitlyRemovedBreak, type NodeEdit} from './node-edits.js'

/** A position between two nodes of an `EditedTree`, at which text can be inserted. */
export interface InsertionPoint {
  siblings: Node[]
  index: number
  depth: number
}

/** A start tag, end tag or removed node in a boundary, with the insertion point after it. */
export interface TraversalEvent {
  edit: NodeEdit
  isExit: boolean
  insertionPoint: InsertionPoint
}

/**
 * The tags, white space and removed nodes between two retained content nodes, such as texts or
 * images. In `<p>one</p> <hr><p>two</p>`, the boundary is `</p>`, a space, `<hr>` and `<p>`.
 */
export interface ContentBoundary {
  /** The content node on each side, or `undefined` at the start or end of the tree. */
  readonly before: NodeEdit | undefined
  after: NodeEdit | undefined
  /** The insertion point directly after `before`. */
  readonly start: InsertionPoint
  readonly events: TraversalEvent[]
  /** The edits of the text nodes in the boundary, which contain only white space. */
  readonly whitespaceEdits: NodeEdit[]
}

/** Rewrites white space and punctuation at a content boundary. */
export interface BoundaryNormalizer {
  /**
   * Whether `normalizeBoundary` might modify the suffix of `text`. It must not modify anything
   * before that suffix (see `mutableSuffixLength`).
   */
  mayChangeSuffix(text: string): boolean
  normalizeBoundary(boundary: ContentBoundary): void
}

/**
 * Separates two words whose only separators were removed or unwrapped blocks or `br` elements.
 * Inserts a space, or a newline in `pre`. Restores a `br` that was removed only because its block
 * became empty.
 */
export const wordSeparationNormalizer: BoundaryNormalizer = {
  mayChangeSuffix: (text) => isHtmlSpace(text.charCodeAt(text.length - 1)) && endsInCjk(text),

  normalizeBoundary(boundary) {
    const {before, after, events} = boundary
    if (!before || !after || !events.some(({edit}) => edit.separatorFlags)) return
    if (events.some(({edit}) => edit.separatorFlags && edit.editAction === 'copy')) return

    const insertionPoint = events
      .map(({insertionPoint}) => insertionPoint)
      .reduce(getShallowerPoint, boundary.start)
    const [left, right] = [getEditedText(before), getEditedText(after)]
    const hasRemovedBreak = ({edit}: TraversalEvent): boolean =>
      edit.editAction === 'remove' && hasImplicitlyRemovedBreak(edit)
    const isInCjk = endsInCjk(left) && isCjkAt(right.trimStart(), 0)

    if (before.inheritedFlags & after.inheritedFlags & PRE) {
      if (!getBoundaryWhitespace(boundary).some((space) => space.includes('\n')))
        insertText(insertionPoint, '\n')
    } else if (events.some(hasRemovedBreak))
      insertionPoint.siblings.splice(insertionPoint.index, 0, createElement('br'))
    else if (isInCjk || !getBoundaryWhitespace(boundary).some(Boolean)) {
      // Existing white space is sufficient, except between Chinese or Japanese characters. A
      // newline is not rendered there, so the white space is replaced with U+0020.
      removeBoundaryWhitespace(boundary)
      if (!getBoundaryWhitespace(boundary).some(Boolean)) insertText(insertionPoint, ' ')
    }
  }
}

/**
 * Get the trailing white space of `before`, the text of `whitespaceEdits`, and the leading white
 * space of `after`.
 */
export function getBoundaryWhitespace({before, after, whitespaceEdits}: ContentBoundary): string[] {
  const [left, right] = [getEditedText(before), getEditedText(after)]
  return [
    left.slice(findTrimmedEnd(left)),
    ...whitespaceEdits.map(getEditedText),
    right.slice(0, findTrimmedStart(right))
  ]
}

/** Remove the white space from a boundary, except in `pre`, where it is significant. */
export function removeBoundaryWhitespace({before, after, whitespaceEdits}: ContentBoundary): void {
  const [left, right] = [getEditedText(before), getEditedText(after)]
  if (before && left && !(before.inheritedFlags & PRE))
    before.copy.value = left.slice(0, findTrimmedEnd(left))
  if (after && right && !(after.inheritedFlags & PRE))
    after.copy.value = right.slice(findTrimmedStart(right))
  for (const {copy} of whitespaceEdits.splice(0)) copy.type = 'whitespacePlaceholder'
}

/** Get the insertion point with the smaller `depth`, or `first` if the depths are equal. */
export function getShallowerPoint(first: InsertionPoint, second: InsertionPoint): InsertionPoint {
  return second.depth < first.depth ? second : first
}

/** Insert a text node with `value`. This invalidates later indices, so insert in reverse order. */
export function insertText({siblings, index}: InsertionPoint, value: string): void {
  siblings.splice(index, 0, {type: 'text', value})
}

/** Get the `value` of `edit.copy`, or `''` if it is not a text node. */
export function getEditedText(edit: NodeEdit | undefined): string {
  return isText(edit?.copy) ? edit.copy.value : ''
}

/** Find the index after the leading HTML white space of `text`. */
export function findTrimmedStart(text: string): number {
  let start = 0
  while (isHtmlSpace(text.charCodeAt(start))) start++
  return start
}

function findTrimmedEnd(text: string): number {
  let end = text.length
  while (isHtmlSpace(text.charCodeAt(end - 1))) end--
  return end
}

function endsInCjk(text: string): boolean {
  return isCjkAt(text, findTrimmedEnd(text) - 1)
}
