import {getRunNode} from '../../core/read/locate.js'
import type {TreeText} from '../../core/read/tree-text.js'
import {OBJECT, type Span} from '../../core/read/visible-text.js'
import type {VirtualNode} from './virtual-tree.js'

/** A span of the rendered text that is not in the content, because a component rendered it. */
export interface UnmatchedSpan extends Span {
  /** The offset in the content where `nodes` end. */
  contentEnd: number
  /** The nodes of the content that rendered this span. */
  nodes: VirtualNode[]
}

/** The position in the content that corresponds to an offset in the rendered text. */
export interface Alignment {
  /** The offset in the content. If `unmatched` is set, this is an upper bound. */
  offset: number
  unmatched?: UnmatchedSpan
}

/**
 * Convert `offset` in `renderedText` to an offset in the text of `content`.
 *
 * The two texts differ where a component renders additional text. Each run of `content` is searched
 * for in `renderedText`, in order. Runs that are not found belong to an `UnmatchedSpan`, which ends
 * at the next run that is found.
 *
 * For `Hi <Name />, welcome`, the content has one placeholder character at offset 3, where the page
 * shows `Ada Lovelace`. The runs `Hi` and `, welcome` are found, so rendered offset 17, before
 * `welcome`, is content offset 6. Rendered offset 8 is inside the name, so the result is offset 4,
 * after the placeholder, with the name as `unmatched`.
 */
export function alignOffset(content: TreeText, renderedText: string, offset: number): Alignment {
  const contentText = content.read(Infinity)
  if (contentText === renderedText) return {offset}

  const {runs} = content
  const getRunText = (index: number): string =>
    contentText.slice(runs[index]?.start ?? contentText.length, runs[index + 1]?.start).trimEnd()
  let unmatched: UnmatchedSpan = {start: 0, end: 0, contentEnd: 0, nodes: []}

  for (const [index, run] of runs.entries()) {
    const text = getRunText(index)
    const start = findRunText(renderedText, unmatched, text, getRunText(index + 1))
    if (start < 0) {
      unmatched.nodes.push(getRunNode(run))
      continue
    }

    if (offset <= start)
      return alignInUnmatchedSpan({...unmatched, end: start, contentEnd: run.start}, offset)
    if (offset <= start + text.length) return {offset: run.start + offset - start}
    const end = start + text.length
    unmatched = {start: renderedText[end] === ' ' ? end + 1 : end, end, contentEnd: 0, nodes: []}
  }

  return alignInUnmatchedSpan(
    {...unmatched, end: renderedText.length, contentEnd: contentText.length},
    offset
  )
}

function alignInUnmatchedSpan(unmatched: UnmatchedSpan, offset: number): Alignment {
  const {start, contentEnd, nodes} = unmatched
  return offset > start ? {offset: contentEnd, unmatched} : {offset: contentEnd - nodes.length}
}

/** Find the index of a run's `text` in `renderedText`, at or after `start`, or -1 if absent. */
function findRunText(
  renderedText: string,
  {start, nodes}: UnmatchedSpan,
  text: string,
  nextText: string
): number {
  // A component with no children is a placeholder in the content, but may render any text.
  if (!text || text === OBJECT) return -1
  if (nodes.length === 0 && renderedText.startsWith(text, start)) return start

  // A run that is not rendered may have a false match much later. Reject a match that would skip
  // the only occurrence of `nextText`.
  const matchIndex = renderedText.indexOf(text, start)
  if (matchIndex < 0 || nextText === OBJECT) return matchIndex
  const isSkipped = renderedText.slice(start, matchIndex).includes(nextText)
  return isSkipped && !renderedText.includes(nextText, matchIndex + text.length) ? -1 : matchIndex
}
