import {isElement} from '../../rendered/virtual-tree.js'
import type {TextEditPredicate} from '../lines/observe-element.js'
import type {HostNodeRecord} from './fibers.js'
import {findClosestHostElement} from './injected-nodes.js'

/**
 * Create a predicate for whether mutations have edited text that React rendered, so that a refit
 * could revert them. It returns false if a child renders different content, or populates an empty
 * element imperatively.
 *
 * @param getRenders Returns React's host nodes, as `TextGuard#getHostRecordLists` does.
 */
export function createTextEditPredicate(getRenders: () => HostNodeRecord[][]): TextEditPredicate {
  const [fittedRecords = []] = getRenders()
  const matchesFittedRender = (hostRecords: HostNodeRecord[]): boolean =>
    hostRecords.length === fittedRecords.length &&
    hostRecords.every(
      ({node, text}, index) =>
        node === fittedRecords[index]?.node && text === fittedRecords[index].text
    )

  function isTextMutation({target}: MutationRecord): boolean {
    const element = findClosestHostElement(target)
    return fittedRecords.some(
      ({node, parent, text}) => text && (isElement(node) ? node : parent) === element
    )
  }

  return (mutations) => getRenders().every(matchesFittedRender) && mutations.some(isTextMutation)
}
