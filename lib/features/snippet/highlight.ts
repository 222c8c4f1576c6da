import {NodeCopier} from '../../core/cut/copy.js'
import {detachString} from '../../core/cut/detach.js'
import {findRunRange, getRunNode, toSourceIndex} from '../../core/read/locate.js'
import type {TreeText} from '../../core/read/tree-text.js'
import type {Span} from '../../core/read/visible-text.js'
import {NO_TEXT_CHILDREN, PRE} from '../../core/tree/node-flags.js'
import {createElement, type Node} from '../../core/tree/nodes.js'
import {createTemporaryWrapper} from '../../core/tree/temporary-wrappers.js'
import {mergeSpans} from './hits.js'

/**
 * Copies a tree and wraps each hit in a `mark` element. `copyLeaf` must return a single node, so
 * the nodes for a text with hits are returned in a temporary wrapper, which is unwrapped later.
 */
export class HighlightingCopier extends NodeCopier {
  readonly #highlights: Map<Node, Span[]>

  constructor(text: TreeText, hits: readonly Span[], windows: readonly Span[]) {
    super(text.readerConfig)
    this.#highlights = findHighlights(text, hits, windows)
  }

  override copyLeaf(node: Node, start: number, end: number): Node {
    const spans = clipSpans(this.#highlights.get(node) ?? [], {start, end})
    if (spans.length === 0) return super.copyLeaf(node, start, end)

    const createTextNode = (from: number, to: number): Node => ({
      type: 'text',
      value: detachString(node.value?.slice(from, to) ?? '')
    })
    const nodes = spans.flatMap((span, index) => [
      createTextNode(spans[index - 1]?.end ?? start, span.start),
      createElement('mark', [createTextNode(span.start, span.end)])
    ])
    nodes.push(createTextNode(spans.at(-1)?.end ?? start, end))
    const nonEmptyNodes = nodes.filter(({value}) => value !== '')
    return createTemporaryWrapper(nonEmptyNodes, 0)
  }
}

/**
 * Map each text node to the spans of its `value` to highlight. Ignores `hits` outside `windows`.
 */
function findHighlights(
  text: TreeText,
  hits: readonly Span[],
  windows: readonly Span[]
): Map<Node, Span[]> {
  const highlights = new Map<Node, Span[]>()

  for (const {start, end} of mergeSpans(windows.flatMap((window) => clipSpans(hits, window)))) {
    const runs = text.runs.slice(...findRunRange(text, {start, end}))
    const spans = new Map<Node, Span>()

    for (const run of runs) {
      const {flags} = run.frame
      const node = getRunNode(run)
      // Inside `xmp` or `plaintext`, a browser would render the `mark` tag as text.
      if (node.type !== 'text' || (flags & PRE && flags & NO_TEXT_CHILDREN)) continue
      const from = spans.get(node)?.start ?? (run === runs[0] ? toSourceIndex(run, start) : 0)
      spans.set(node, {start: from, end: run === runs.at(-1) ? toSourceIndex(run, end) : Infinity})
    }

    for (const [node, span] of spans) {
      if (!highlights.get(node)?.push(span)) highlights.set(node, [span])
    }
  }

  return highlights
}

/** Intersect each of `hits` with `window`, omitting those outside it. */
function clipSpans(hits: readonly Span[], window: Span): Span[] {
  return hits
    .filter(({start, end}) => start < window.end && end > window.start)
    .map(({start, end}) => ({start: Math.max(start, window.start), end: Math.min(end, window.end)}))
}
