import type {BoundaryNormalizer, ContentBoundary} from '../../core/edit/content-boundary.js'
import type {Node} from '../../core/tree/nodes.js'

/**
 * Manages the white space between the blocks of an article, which separates paragraphs if a theme
 * strips their tags. Removed blocks would leave consecutive white space nodes, so only the first in
 * each boundary is retained, and none at the start or the end of the tree.
 */
export class BlockWhitespace implements BoundaryNormalizer {
  readonly #nodes = new Set<Node>()

  /** Create and register a text node for the white space `value` before a block. */
  createNode(value: string): Node {
    const node = {type: 'text', value}
    this.#nodes.add(node)
    return node
  }

  mayChangeSuffix(): boolean {
    return false
  }

  normalizeBoundary({before, after, whitespaceEdits}: ContentBoundary): void {
    const retainedCount = before && after ? 1 : 0
    if (whitespaceEdits.length <= retainedCount) return
    const blockSpaces = whitespaceEdits.filter(({node}) => this.#nodes.has(node))
    const redundantSpaces = new Set(blockSpaces.slice(retainedCount))
    for (const space of whitespaceEdits.splice(0)) {
      if (redundantSpaces.has(space)) space.copy.type = 'whitespacePlaceholder'
      else whitespaceEdits.push(space)
    }
  }
}
