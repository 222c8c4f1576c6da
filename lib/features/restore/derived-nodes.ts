import {checkDepth} from '../../core/check/errors.js'
import {getStringProperty} from '../../core/tree/attributes.js'
import type {Node, NodeTest, Parent} from '../../core/tree/nodes.js'
import {getFootnoteItems, isFootnoteSection} from './source-map.js'

/**
 * Find the nodes of `tree` that are public by position, but are derived from withheld content: a
 * generated link to it, as in a table of contents, and a footnote that only it references.
 */
export function findDerivedNodes(tree: Parent, isWithheld: NodeTest): Node[] {
  const paidIds = new Set<string>()
  const publicIds = new Set<string>()
  const publicLinks: Node[] = []
  const sections: Node[] = []

  function visitNode(node: Node, isInPaid: boolean, depth: number): void {
    checkDepth(depth)
    const isPaid = isInPaid || Boolean(isWithheld(node))
    const ids = isPaid ? paidIds : publicIds
    ids.add(normalizeId(getStringProperty(node, 'id')))
    if (!isPaid && getStringProperty(node, 'href').startsWith('#')) publicLinks.push(node)
    if (isFootnoteSection(node)) sections.push(node)
    for (const child of node.children ?? []) visitNode(child, isPaid, depth + 1)
  }

  visitNode(tree, false, 0)
  const publicTargets = new Set(publicLinks.map(getTargetId))
  const isPaidLink = (link: Node): boolean =>
    !link.position && paidIds.has(getTargetId(link)) && !publicIds.has(getTargetId(link))
  const isPaidNote = (item: Node): boolean =>
    Boolean(isWithheld(item)) || !publicTargets.has(normalizeId(getStringProperty(item, 'id')))

  return [
    ...publicLinks.filter(isPaidLink),
    ...sections.flatMap((section) => {
      const items = getFootnoteItems(section)
      return items.every(isPaidNote) ? section : items.filter(isPaidNote)
    })
  ]
}

function getTargetId(link: Node): string {
  return normalizeId(getStringProperty(link, 'href').slice(1))
}

/** A sanitizer prefixes an id, but not the links to it. */
function normalizeId(id: string): string {
  return id.replace(/^(?:user-content-)+/, '')
}
