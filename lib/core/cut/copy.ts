import {checkDepth} from '../check/errors.js'
import type {ReaderConfig} from '../read/types.js'
import {
  appendNode,
  assertNode,
  isParent,
  isPlaceholder,
  type Node,
  type Parent
} from '../tree/nodes.js'
import {getTablePart} from '../tree/tables.js'
import {cloneNode} from './clone.js'

/** Copies nodes, and records the metadata that the repair steps need after a cut. */
export class NodeCopier {
  /** Whether a node that is not hast was copied, such as a `raw` node. */
  hasNonHastNodes = false
  /** Whether an option such as `ignore` removed a table row from the copied range. */
  hasRemovedRows = false
  /** A row with more children than this is not padded with empty cells after a cut. */
  maxPaddedRowLength = Infinity
  readonly readerConfig: ReaderConfig
  /** Maps each table row of the input to its first copy. */
  rowCopies: Map<Node, Parent> | undefined
  /** The originals of the copied tables and table sections, whose row spans may need repair. */
  readonly tableSections: Parent[] = []

  constructor(readerConfig: ReaderConfig = {}) {
    this.readerConfig = readerConfig
  }

  /** Copy `tree` and all its descendants. */
  copyTree(tree: Parent): Parent {
    return this.copyParent(tree, this.copyChildren(tree, 0, tree.children.length, 0))
  }

  /** Copy the children of `parent` in `[start, end)`, and append the copies to `result`. */
  copyChildren(
    parent: Parent,
    start: number,
    end: number,
    depth: number,
    result: Node[] = []
  ): Node[] {
    checkDepth(depth)
    for (let index = start; index < end; index++) {
      const child = parent.children[index]
      assertNode(child)
      if (isPlaceholder(child)) this.hasRemovedRows ||= child.type === 'rowPlaceholder'
      else if (!isParent(child)) appendNode(result, this.copyLeaf(child, 0, Infinity))
      else
        result.push(
          this.copyParent(child, this.copyChildren(child, 0, child.children.length, depth + 1))
        )
    }
    return result
  }

  /** Copy `node`, replacing its children with `children`. */
  copyParent(node: Node, children: Node[]): Parent {
    this.#recordNodeType(node)
    const copy = cloneNode(node, children)
    const part = getTablePart(node)
    if (part === 'row') {
      this.rowCopies ??= new Map()
      if (!this.rowCopies.has(node)) this.rowCopies.set(node, copy)
    } else if ((part === 'table' || part === 'section') && isParent(node))
      this.tableSections.push(node)
    return copy
  }

  /** Copy a childless `node`, slicing its `value` to `[start, end)`. */
  copyLeaf(node: Node, start: number, end: number): Node {
    this.#recordNodeType(node)
    const isWhole = start === 0 && end === Infinity
    return cloneNode(isWhole ? node : {...node, value: node.value?.slice(start, end)}, undefined)
  }

  #recordNodeType({type}: Node): void {
    this.hasNonHastNodes ||=
      type !== 'text' && type !== 'element' && type !== 'root' && type !== 'comment'
  }
}
