import {findPartitionPoint} from '../read/binary-search.js'
import type {Span} from '../read/visible-text.js'
import type {Node} from './nodes.js'

/** Get the items of `spans` that overlap `span`. `spans` must be sorted and disjoint. */
export function findOverlappingSpans<Item extends Span>(
  spans: readonly Item[],
  span: Span
): Item[] {
  return spans.slice(
    findPartitionPoint(spans, ({end}) => end <= span.start),
    findPartitionPoint(spans, ({start}) => start < span.end)
  )
}

/** Get the source offsets in the `position` of `node`. An unclosed element may have no valid end. */
export function getPositionSpan({position}: Node): Span | undefined {
  const start = position?.start?.offset
  if (typeof start !== 'number') return
  return {start, end: Math.max(position?.end?.offset ?? 0, start + 1)}
}
