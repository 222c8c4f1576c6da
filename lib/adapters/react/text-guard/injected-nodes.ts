// A translator replaces each text node by a `font` element, and a highlighter splits a text node
// around a word. This module finds such injected nodes, and replaces them by React's host nodes.
import {isElement} from '../../rendered/virtual-tree.js'
import {type HostNodeRecord, isComment, isReactHostNode} from './fibers.js'

/** Whether external code has changed `node`, or has removed it from `parent`. */
export function isEdited({node, parent, text}: HostNodeRecord): boolean {
  if (isComment(node)) return false
  if (isElement(node)) {
    // React hoists some elements out of `parent`, such as a `title` into the `head`.
    return node.parentNode !== parent && (parent.contains(node) || !node.isConnected)
  }
  // React itself clears the text nodes in a hidden `Suspense` or `Activity`.
  const isHidden = !node.nodeValue && !isInjectedNode(node.nextSibling)
  return node.parentNode !== parent || (node.nodeValue !== text && !isHidden)
}

/**
 * Restore `targetNodes` among `siblings`, the children of one element. The boundary between the
 * injected nodes of two adjacent nodes is unknown, so adjacent edited nodes are restored too.
 */
export function restoreSiblings(siblings: HostNodeRecord[], targetNodes: ReadonlySet<Node>): void {
  let previous: ChildNode | undefined
  let editedRun: HostNodeRecord[] = []

  for (const sibling of [...siblings, undefined]) {
    if (sibling && (targetNodes.has(sibling.node) || isEdited(sibling))) editedRun.push(sibling)
    else if (!sibling || sibling.node.parentNode === sibling.parent) {
      if (editedRun.some(({node}) => targetNodes.has(node)))
        reinsertRecords(editedRun, previous, sibling?.node)
      previous = sibling?.node
      editedRun = []
    }
  }
}

/** Find the closest inclusive ancestor of `node` that is an element rendered by React. */
export function findClosestHostElement(node: Node | null): Element | undefined {
  if (!node) return
  return isElement(node) && isReactHostNode(node) ? node : findClosestHostElement(node.parentNode)
}

/** Whether the elements in `siblings` are out of order in the DOM, as after a translation. */
export function isReordered(siblings: HostNodeRecord[]): boolean {
  const elements = siblings.filter(({node, parent}) => isElement(node) && parent.contains(node))
  return elements.some(({node}, index) => {
    const position = elements[index - 1]?.node.compareDocumentPosition(node) ?? 0
    return position & node.DOCUMENT_POSITION_PRECEDING
  })
}

function reinsertRecords(
  editedRun: HostNodeRecord[],
  previous: ChildNode | undefined,
  next: ChildNode | undefined
): void {
  for (const {node} of editedRun) node.remove()

  for (const {node, parent, text} of editedRun) {
    const getNextNode = (): ChildNode | null =>
      previous ? previous.nextSibling : parent.firstChild
    removeInjectedNodes(getNextNode(), next)
    if (!isElement(node)) node.nodeValue = text ?? ''
    previous = parent.insertBefore(node, getNextNode())
  }
}

/**
 * Remove consecutive injected nodes, starting at `firstNode` and stopping before `endNode`. Comment
 * nodes delimit a server-rendered `Suspense`, and are retained.
 */
function removeInjectedNodes(firstNode: ChildNode | null, endNode: ChildNode | undefined): void {
  for (
    let node = firstNode;
    node && node !== endNode && (isComment(node) || isInjectedNode(node));
  ) {
    const {nextSibling} = node
    if (!isComment(node)) node.remove()
    node = nextSibling
  }
}

function isInjectedNode(node: Node | null): boolean {
  return node !== null && !isComment(node) && !isReactHostNode(node)
}
