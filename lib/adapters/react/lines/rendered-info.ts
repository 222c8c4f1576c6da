import {isBlock} from '../../../core/tree/node-flags.js'
import {getTextContent, type Node, visitTree} from '../../../core/tree/nodes.js'
import type {DomVirtualTree} from '../../rendered/virtual-tree.js'
import type {HostNodeRecord} from '../text-guard/fibers.js'
import {computeTextByNode} from '../text-guard/host-text.js'

/** Information from the rendered DOM of `children` that their JSX does not contain. */
export interface RenderedInfo {
  /** The inherited `lang` and `dir` of the content. */
  properties: Node['properties']
  /** Whether `text` is the entire text of a block, or of a node whose last child is a block. */
  isBlockText(text: string): boolean
}

export function createRenderedInfo(
  virtualTree: DomVirtualTree,
  records: HostNodeRecord[]
): RenderedInfo {
  let blockTexts: Set<string | undefined> | undefined

  function collectBlockTexts(): Set<string | undefined> {
    // The DOM text of a translated block differs from its JSX, but `records` has the original.
    const textByNode = computeTextByNode(records)
    const collectedTexts = new Set<string | undefined>()
    visitTree(virtualTree.root, (node) => {
      if (!isBlock(node) && !isBlock(node.children?.at(-1))) return
      const element = virtualTree.getElement(node)
      collectedTexts.add(getTextContent(node)).add(element && textByNode.get(element))
    })
    return collectedTexts
  }

  return {
    properties: virtualTree.root.properties,
    isBlockText(text) {
      // Computed lazily, because only content with components calls `isBlockText`.
      blockTexts ??= collectBlockTexts()
      return text !== '' && blockTexts.has(text)
    }
  }
}
