import type {HostNodeRecord} from './fibers.js'

/** Compute the `textContent` of each node in `records` as React rendered it. */
export function computeTextByNode(records: HostNodeRecord[]): Map<Node, string> {
  const textByNode = new Map<Node, string>()
  // Iterate in reverse, so that an element's text is complete before it is added to its parent's.
  for (const {node, parent, text} of records.toReversed()) {
    const nodeText = text ?? textByNode.get(node) ?? ''
    textByNode.set(node, nodeText).set(parent, nodeText + (textByNode.get(parent) ?? ''))
  }
  return textByNode
}
