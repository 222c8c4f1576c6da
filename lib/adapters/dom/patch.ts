import {isParent, type Parent, type Node as TreeNode} from '../../core/tree/nodes.js'
import {type ColumnGroup, isColumnGroup} from '../rendered/columns.js'
import {type DomVirtualTree, isElement, translationSelector} from '../rendered/virtual-tree.js'

interface ChildrenChange {
  parent: Node
  before: Node[]
  after: Node[]
  /** The text of each node in `after`, which is `null` for an element. */
  texts: Array<string | null>
}

/**
 * Mutates the DOM to match a cut tree, and reverts those mutations. A patch only removes and
 * inserts nodes, and never edits a node. Retained nodes stay attached, with their listeners, focus
 * and state.
 */
export class DomPatch {
  #changes: ChildrenChange[] = []

  applyTree(parent: Node, tree: Parent, virtualTree: DomVirtualTree): void {
    const usedNodes = new Set<Node>()
    const after = tree.children.map((child) => this.#toDom(child, virtualTree, usedNodes))
    const before = getChildNodes(parent)
    if (before.length === after.length && before.every((node, index) => node === after[index]))
      return
    this.#changes.push({parent, before, after, texts: after.map(({nodeValue}) => nodeValue)})
    setChildren(parent, after)
  }

  /** Whether a translator or an extension has injected nodes that `revertChanges` would discard. */
  hasInjectedNodes(): boolean {
    return this.#changes.some((change) => findInjectedNodes(change).length > 0)
  }

  /** Restore the original nodes. External mutations since `applyTree` are preserved. */
  revertChanges(): void {
    for (const change of this.#changes.reverse()) {
      const {parent, before, after, texts} = change
      const patchedNodes = new Set(after)
      const isPatchedNode = (node: Node): boolean => patchedNodes.has(node)
      const injectedNodes = findInjectedNodes(change)
      if (injectedNodes.length > 0) {
        const otherNodes = getChildNodes(parent).filter(
          (child) => !isPatchedNode(child) && !injectedNodes.includes(child)
        )
        for (const [index, node] of after.entries()) node.nodeValue = texts[index] ?? null
        setChildren(parent, [...after, ...otherNodes])
      }

      const currentChildren = getChildNodes(parent)
      // If external code has replaced all children, as by setting `innerHTML`, retain the new ones.
      const isReplaced = after.length > 0 && !currentChildren.some(isPatchedNode)
      if (isReplaced) continue

      const restored = before.filter((node) =>
        isPatchedNode(node) ? node.parentNode === parent : !node.parentNode
      )
      const firstPatchedIndex = Math.max(0, currentChildren.findIndex(isPatchedNode))
      const added = currentChildren.slice(firstPatchedIndex).filter((node) => !isPatchedNode(node))
      setChildren(parent, [...currentChildren.slice(0, firstPatchedIndex), ...restored, ...added])
    }
    this.#changes = []
  }

  #toDom(node: TreeNode, virtualTree: DomVirtualTree, usedNodes: Set<Node>): Node {
    if (isColumnGroup(node)) return toColgroup(node, virtualTree.document)
    let source = virtualTree.getDomNode(node)
    if (!source || (node.type === 'text' && source.nodeValue !== node.value))
      return virtualTree.document.createTextNode(node.value ?? '')

    // A cut in the middle can split one element into two, which must not share an `id`.
    if (usedNodes.has(source)) {
      source = source.cloneNode(false)
      if (node.children && isElement(source)) source.removeAttribute('id')
    }

    usedNodes.add(source)
    if (isParent(node)) this.applyTree(source, node, virtualTree)
    return source
  }
}

/**
 * Find the nodes that external code has injected for the text nodes in `after`. They match
 * `translationSelector`, or leave the concatenated `texts` unchanged, as when an extension wraps
 * words. Any other node is new content.
 */
function findInjectedNodes({parent, after, texts}: ChildrenChange): Node[] {
  const patchedNodes = new Set(after)
  const currentChildren = getChildNodes(parent)
  const otherNodes = currentChildren.filter((node) => !patchedNodes.has(node))
  const currentTexts = currentChildren.map((node) =>
    patchedNodes.has(node) ? node.nodeValue : node.textContent
  )
  return currentTexts.join('') === texts.join('')
    ? otherNodes.filter(({textContent}) => textContent)
    : otherNodes.filter((node) => isElement(node) && node.matches(translationSelector))
}

function toColgroup({widths}: ColumnGroup, document: Document): Node {
  const group = document.createElement('colgroup')
  for (const width of widths)
    group.appendChild(document.createElement('col')).style.width = `${width}px`
  return group
}

function setChildren(parent: Node, children: Node[]): void {
  const childSet = new Set(children)
  for (const child of getChildNodes(parent)) if (!childSet.has(child)) parent.removeChild(child)

  let next: Node | null = parent.firstChild
  for (const child of children) {
    if (child === next) next = next.nextSibling
    else parent.insertBefore(child, next)
  }
}

/** Get the children of `parent`. This loop is several times as fast as iterating `childNodes`. */
function getChildNodes(parent: Node): Node[] {
  const children: Node[] = []
  for (let child = parent.firstChild; child; child = child.nextSibling) children.push(child)
  return children
}
