import type {TreeText} from '../read/tree-text.js'
import {getNodeFlags, NOTE_REF} from '../tree/node-flags.js'
import {appendNode, isBlankText, type Node, type Parent, visitTree} from '../tree/nodes.js'

/**
 * Remove the footnote references whose targets are not in `tree`, and their `sup` wrappers. `input`
 * is the unedited tree. Pass it only if nothing was truncated: a reference whose target is not in
 * `input` either is then retained.
 */
export function removeDanglingNoteRefs(
  tree: Parent,
  source: TreeText,
  input: Parent | undefined
): void {
  const {keep, outerAncestors} = source.readerConfig
  // Nodes that match `keep` are not read, so `hasNoteRefs` does not cover their references.
  if (!(source.hasNoteRefs || keep)) return
  const retainedTargets = collectLinkTargets(tree)
  // With `outerAncestors`, `input` is a subtree, and its footnotes may be outside it.
  const inputTargets = input && !outerAncestors ? collectLinkTargets(input) : undefined

  function isDangling(node: Node): boolean {
    const id = getNodeFlags(node) & NOTE_REF ? getFragmentId(node) : undefined
    // `#` and `#top` are valid fragments in every document.
    if (!id || id.toLowerCase() === 'top') return false
    const hasTarget = (targets: Set<unknown>): boolean =>
      targets.has(id) || targets.has(decodeId(id))
    return !hasTarget(retainedTargets) && (!inputTargets || hasTarget(inputTargets))
  }

  /** Remove the dangling references in `node`. Returns true if `node` itself must be removed. */
  function pruneReferences(node: Node): boolean {
    if (!node.children) return false
    if (isDangling(node)) return true
    const retainedChildren = node.children.filter((child) => !pruneReferences(child))
    if (retainedChildren.length === node.children.length) return false

    node.children = []
    for (const child of retainedChildren) appendNode(node.children, child)
    return node.tagName === 'sup' && retainedChildren.every(isBlankText)
  }

  pruneReferences(tree)
}

function collectLinkTargets(tree: Node): Set<unknown> {
  const targets = new Set<unknown>()
  visitTree(tree, ({properties}) => targets.add(properties?.id).add(properties?.name))
  return targets
}

/**
 * Get the id that `reference` links to. The link is `reference` itself (GFM, Pandoc) or a
 * descendant (markdown-it, pulldown-cmark).
 */
function getFragmentId(reference: Node): string | undefined {
  let href: unknown
  visitTree(reference, (node) => {
    href ??= node.properties?.href
  })
  return typeof href === 'string' && href[0] === '#' ? href.slice(1) : undefined
}

/** Percent-decode the URL fragment `id`. Returns `id` unchanged if it is malformed. */
export function decodeId(id: string): string {
  try {
    return decodeURIComponent(id)
  } catch {
    return id
  }
}
