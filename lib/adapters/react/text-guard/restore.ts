// Selects the host nodes to restore. `guard` is an instance of `TextGuard`. `currentChildren` and
// `nextChildren` are values of its `children` prop, which identify its two renders.
import {getGuardRecordLists, getParentRecordLists, type HostNodeRecord} from './fibers.js'
import {isEdited, isReordered, restoreSiblings} from './injected-nodes.js'

/** Restore the edited nodes that React is about to update, remove, or insert a node before. */
export function restoreChangingNodes(guard: object, nextChildren: unknown): void {
  const [previousRecords = []] = getGuardRecordLists(guard, (children) => children !== nextChildren)
  const editedRecords = previousRecords.filter(isEdited)
  if (editedRecords.length === 0) return

  const [nextRecords = []] = getGuardRecordLists(guard, (children) => children === nextChildren)
  const nextStates = getNodeStates(nextRecords)
  // React does not mutate a node whose previous sibling is only removed.
  const previousStates = getNodeStates(previousRecords.filter(({node}) => nextStates.has(node)))
  const changingRecords = editedRecords.filter(({node}) => {
    const [previousState, nextState] = [previousStates.get(node), nextStates.get(node)]
    return (
      !nextState ||
      previousState?.text !== nextState.text ||
      previousState?.previous !== nextState.previous
    )
  })
  restoreRecords(guard, previousRecords, changingRecords)
}

/**
 * Restore the edited top-level nodes of `guard`, which React removes to unmount it. Descendants are
 * removed with their ancestors.
 */
export function restoreTopLevelNodes(guard: object, currentChildren: unknown): void {
  const [records = []] = getGuardRecordLists(guard, (children) => children === currentChildren)
  const topLevelRecords = records.filter(({parent}) => parent === records[0]?.parent)
  restoreRecords(guard, topLevelRecords, topLevelRecords.filter(isEdited))
}

/** Map each node in `records` to its text and its previous sibling. */
function getNodeStates(
  records: HostNodeRecord[]
): Map<Node, Pick<HostNodeRecord, 'text'> & {previous: Node | undefined}> {
  const lastChildByParent = new Map<Node, Node>()
  return new Map(
    records.map(({node, parent, text}) => {
      const previous = lastChildByParent.get(parent)
      lastChildByParent.set(parent, node)
      return [node, {text, previous}]
    })
  )
}

/** Restore `targetRecords`, a subset of the `records` under `guard`. */
function restoreRecords(
  guard: object,
  records: HostNodeRecord[],
  targetRecords: HostNodeRecord[]
): void {
  for (const parent of new Set(targetRecords.map((record) => record.parent))) {
    const childRecords = records.filter((record) => record.parent === parent)
    const siblings =
      parent === records[0]?.parent ? addAdjacentRecords(guard, childRecords) : childRecords
    restoreSiblings(
      siblings,
      new Set((isReordered(childRecords) ? childRecords : targetRecords).map(({node}) => node))
    )
  }
}

/**
 * Return the top-level `guardRecords` together with the records of their siblings outside `guard`.
 * With `size` they can share a parent, as in `<p>Ida: <Truncate size={9}>…</Truncate></p>`.
 *
 * React is committing changes to that parent. So a sibling is included only if both renders contain
 * it, and its text counts as unedited if it matches either render.
 */
function addAdjacentRecords(guard: object, guardRecords: HostNodeRecord[]): HostNodeRecord[] {
  const guardRecordByNode = new Map(guardRecords.map((record) => [record.node, record]))
  const renders = getParentRecordLists(guard)
  const states = renders.map(getNodeStates)
  const currentRender =
    renders.find((_, index) => guardRecords.every(({node}) => states[index]?.has(node))) ??
    guardRecords

  function toAdjacentRecord({node, parent, text}: HostNodeRecord): HostNodeRecord | [] {
    if (parent !== guardRecords[0]?.parent || !states.every((state) => state.has(node))) return []
    const matchingText = states
      .map((state) => state.get(node)?.text)
      .find((renderedText) => renderedText === node.nodeValue)
    return {node, parent, text: matchingText ?? text}
  }

  return currentRender.flatMap(
    (record) => guardRecordByNode.get(record.node) ?? toAdjacentRecord(record)
  )
}
