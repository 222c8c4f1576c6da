// React stores its DOM nodes in the fiber tree, and has no public API for text nodes. This module
// reads that tree, and never writes to it. If a version of React changes these internals, the
// lookups return empty results, and a translated page behaves as it does with any other component.
import {getField} from '../../../core/check/errors.js'
import {isDomNode} from '../../rendered/virtual-tree.js'

interface Fiber {
  return: Fiber | null
  child: Fiber | null
  sibling: Fiber | null
  /** Each component has two fibers, which alternate as the current one (double buffering). */
  alternate: Fiber | null
  /**
   * The DOM node, the instance of a class, the state of a root or a portal, or the opening comment
   * of a dehydrated boundary.
   */
  stateNode: unknown
  /** The props, or for a text node its text. */
  memoizedProps: unknown
}

/**
 * A DOM node as React rendered it, regardless of later external mutations. The content of a
 * dehydrated `Suspense` has no fibers, so it is represented by its two delimiting comments.
 */
export interface HostNodeRecord {
  node: ChildNode
  parent: Node
  /** The text of a text node, or of an element like `<p>Tea</p>`, whose text node has no fiber. */
  text: string | undefined
}

/**
 * Get the host nodes under the class component `instance`, in document order. Returns one array for
 * each of its last two renders whose `children` satisfy `matchesChildren`.
 */
export function getGuardRecordLists(
  instance: object,
  matchesChildren: (children: unknown) => boolean
): HostNodeRecord[][] {
  const fiber = getField(instance, '_reactInternals')
  const parent = isFiber(fiber) && findHostParent(fiber)
  if (!parent) return []
  return getFiberPair(fiber)
    .filter(({memoizedProps}) => matchesChildren(getField(memoizedProps, 'children')))
    .map((renderFiber) => collectHostRecords(renderFiber, parent.node))
}

/** Like `getGuardRecordLists`, for the parent element of `instance`. */
export function getParentRecordLists(instance: object): HostNodeRecord[][] {
  const fiber = getField(instance, '_reactInternals')
  const parent = isFiber(fiber) && findHostParent(fiber)
  return parent
    ? getFiberPair(parent.fiber).map((renderFiber) => collectHostRecords(renderFiber, parent.node))
    : []
}

export function isReactHostNode(node: Node): boolean {
  return getFiber(node) !== undefined
}

export function hasRef(element: Element): boolean {
  return Boolean(getField(getFiber(element), 'ref'))
}

export function isComment(value: unknown): value is Comment {
  return isDomNode(value) && value.nodeType === value.COMMENT_NODE
}

function collectHostRecords(
  {child}: Fiber,
  parent: Node,
  records: HostNodeRecord[] = []
): HostNodeRecord[] {
  for (; child; child = child.sibling) {
    const {stateNode: node, memoizedProps: props} = child
    if (isComment(node)) {
      for (const comment of [node, findClosingComment(node)])
        if (comment) records.push({node: comment, parent, text: undefined})
    } else if (isDomNode(node)) {
      const text = getField(props, 'children') ?? props
      records.push({node, parent, text: typeof text === 'string' ? text : undefined})
      collectHostRecords(child, node, records)
    } else if (!getContainerInfo(child)) collectHostRecords(child, parent, records)
  }
  return records
}

/** Find the `<!--/$-->` that matches `openingComment`. `Activity` uses `&` instead of `$`. */
function findClosingComment(openingComment: Comment): Comment | undefined {
  let depth = 1
  for (let node = openingComment.nextSibling; node; node = node.nextSibling) {
    if (!isComment(node)) continue
    if (/^[$&]/.test(node.data)) depth++
    else if (/^\/[$&]/.test(node.data) && --depth === 0) return node
  }
}

function findHostParent({return: fiber}: Fiber): {fiber: Fiber; node: Node} | undefined {
  if (!fiber) return
  const node = getContainerInfo(fiber) ?? fiber.stateNode
  return isDomNode(node) ? {fiber, node} : findHostParent(fiber)
}

/** Get the element that a root or a portal renders into. */
function getContainerInfo({stateNode}: Fiber): unknown {
  return getField(stateNode, 'containerInfo')
}

function getFiberPair(fiber: Fiber): Fiber[] {
  return fiber.alternate ? [fiber, fiber.alternate] : [fiber]
}

function getFiber(node: Node): unknown {
  return getField(node, Object.keys(node).find((key) => key.startsWith('__reactFiber')) ?? '')
}

function isFiber(value: unknown): value is Fiber {
  return getField(value, 'memoizedProps') !== undefined
}
