import type {NodeCopier} from '../../core/cut/copy.js'
import {
  createEmptyCells,
  duplicateChild,
  getListStart,
  getNumberedItems
} from '../../core/cut/repair.js'
import {getIntegerProperty} from '../../core/tree/attributes.js'
import type {Node, Parent} from '../../core/tree/nodes.js'
import type {PathStep, TreePosition} from '../../core/tree/tree-position.js'

/** An ancestor that the start of a tail splits. The tail starts in or before the child `index`. */
export interface TailLevel extends PathStep {
  depth: number
  /** The index of the first child whose start is inside the tail. */
  nextIndex: number
  /** The number of ancestors, from this level down, that the head also has copies of. */
  sharedLevelCount: number
  /** Whether white space is preserved: in a `PRE` element, or if `isVerbatim` is true. */
  isPre: boolean
  getItemNumber: ItemNumberGetter
}

/**
 * Returns the number of the first item of `list` at or after `index`, or `undefined` if no item
 * precedes `index`.
 */
export type ItemNumberGetter = (
  list: Parent,
  index: number,
  copier: NodeCopier
) => number | undefined

/** The uncached `ItemNumberGetter`. It can resume at the index `from`, whose `number` is known. */
export function computeItemNumber(
  list: Parent,
  index: number,
  {readerConfig}: NodeCopier,
  from = 0,
  number?: number
): number | undefined {
  const step = list.properties?.reversed ? -1 : 1
  for (const item of getNumberedItems(list.children.slice(from, index)))
    number =
      (getIntegerProperty(item, 'value') ?? number ?? getListStart(list, readerConfig)) + step
  return number
}

/**
 * Create an `ItemNumberGetter` that resumes at its last index for each list, so that consecutive
 * cuts take linear time in total.
 */
export function createItemNumberGetter(): ItemNumberGetter {
  const checkpoints = new Map<Parent, {index: number; number: number | undefined}>()
  return (list, index, copier) => {
    const checkpoint = checkpoints.get(list)
    const from = checkpoint && checkpoint.index <= index ? checkpoint : undefined
    const number = computeItemNumber(list, index, copier, from?.index, from?.number)
    checkpoints.set(list, {index, number})
    return number
  }
}

/**
 * Repair `copy`, whose children before the index `to` were removed: preserve the item numbers of a
 * list and the column alignment of a row.
 */
export function repairLevelStart(
  copy: Parent,
  level: TailLevel,
  to: number,
  copier: NodeCopier
): void {
  const {parent, sharedLevelCount, getItemNumber} = level
  if (copy.tagName === 'tr' && sharedLevelCount < 1)
    copy.children = createEmptyCells({parent, from: 0, to}, copier).concat(copy.children)
  // If `sharedLevelCount` exceeds 1, the head has all preceding children, so no renumbering is
  // needed.
  const number =
    copy.tagName === 'ol' && sharedLevelCount <= 1 ? getItemNumber(parent, to, copier) : undefined
  if (number === undefined) return

  // When the list is joined to its head, `start` would renumber the items of the head. So set
  // `value` on the first item of the tail instead.
  const target = sharedLevelCount === 1 ? getNumberedItems(copy.children)[0] : copy
  if (!target?.properties) return
  if (target === copy) target.properties.start = number
  else target.properties.value ??= String(number)
}

/**
 * Reinsert the doctype and the `head` element, which were removed with the nodes before `start`.
 */
export function restoreDocumentHead(
  start: TreePosition,
  openAncestors: readonly Parent[],
  copier: NodeCopier
): void {
  // The doctype is a child of the root and `head` is a child of `html`, so only depths 0 and 1 are
  // searched.
  for (const [depth, {parent, index}] of start.steps.slice(0, 2).entries()) {
    const preamble = parent.children
      .slice(0, index)
      .filter((node) => node.type === 'doctype' || node.tagName === 'head')
    openAncestors[depth]?.children.unshift(
      ...copier.copyTree({type: 'root', children: preamble}).children
    )
  }
}

/**
 * Reinsert the `summary` of each `details` that `start` splits. Without a `summary`, a browser
 * would render the default label “Details”.
 */
export function restoreSummaries(
  start: TreePosition,
  openAncestors: readonly Parent[],
  copier: NodeCopier
): void {
  const isSummary = (node: Node): boolean => node.tagName === 'summary'
  for (const [depth, {parent}] of start.steps.entries()) {
    const children = openAncestors[depth]?.children
    const index = parent.tagName === 'details' ? parent.children.findIndex(isSummary) : -1
    if (index < 0 || !children || children.some(isSummary)) continue
    children.unshift(...duplicateChild({parent, index}, depth, copier))
  }
}
