import {assertDefined} from '../check/errors.js'
import type {ReaderConfig, ReaderInput} from '../read/types.js'
import {HIDDEN, OPAQUE, PRE, READ_AS_TEXT} from '../tree/node-flags.js'
import {isParent, isText, type Node, type NodeTest, type Parent} from '../tree/nodes.js'
import {
  type BoundaryNormalizer,
  type ContentBoundary,
  findTrimmedStart,
  type InsertionPoint
} from './content-boundary.js'
import {createRootEdit, type NodeEdit, type NodeEditHooks, resolveChildEdit} from './node-edits.js'

/** The edits to apply to a tree before it is read. */
export interface EditConfig extends NodeEditHooks {
  /** The normalizers to apply at each content boundary, in order. */
  readonly boundaryNormalizers: readonly BoundaryNormalizer[]
  /** A node to remove, and its ancestors. `markerPlaceholder` replaces the removed node. */
  readonly markerPath?: ReadonlySet<Node> | undefined
}

/** Records the position of a removed marker, such as `<!--more-->`, in the edited tree. */
export const markerPlaceholder: Node = {type: 'markerPlaceholder'}

/** The traversal state of one parent node. */
interface EditFrame {
  edit: NodeEdit
  /** The copy to append children to. For `'unwrapEmpty'`, this is the copy of the parent. */
  copy: Parent
  /** The depth of `copy`. */
  depth: number
  nextIndex: number
}

/**
 * An edited copy of the input, before any cut. Only this class removes or unwraps nodes and inserts
 * the resulting separators as text. Measuring and copying both read this tree, so their results are
 * consistent.
 *
 * With `ignore: 'img'`, `<div>one<p><img></p>two</div>` becomes `<div>one two</div>`. Removing the
 * `img` empties the `p`, so the `p` is removed too. A normalizer then inserts a space at the
 * boundary between the two words (see `content-boundary.ts`).
 *
 * An unwrapped element remains as a temporary wrapper with the flag `UNWRAPPED`, because the break
 * stage needs its flags, for example to detect a heading. The wrapper is replaced by its children
 * after the cut, which changes no text.
 *
 * The tree is built lazily. Loading always pauses directly after a content node, so only the suffix
 * of the last text node can still change. `materializeNode` finalizes that node.
 */
export class EditedTree implements ReaderInput {
  readonly tree: Parent
  /** The configuration with which `TreeText` reads and lazily loads `tree`. */
  readonly readerConfig: ReaderConfig

  readonly #editConfig: EditConfig
  readonly #stack: EditFrame[] = []
  /** Maps each copy to its original, because `keep` and `atomic` must receive input nodes. */
  readonly #originals: Map<Node, Node> | undefined
  #boundary: ContentBoundary

  constructor(input: ReaderInput, editConfig: EditConfig) {
    const {keep, atomic} = input.readerConfig
    this.#editConfig = editConfig
    this.#originals = keep || atomic ? new Map() : undefined
    this.tree = this.#pushFrame(createRootEdit(input.tree))
    this.#boundary = this.#createBoundary(undefined)

    this.readerConfig = {
      ...input.readerConfig,
      keep: keep && this.#adaptTestToCopies(keep),
      atomic: atomic && this.#adaptTestToCopies(atomic),
      loadMoreChildren: (node) => this.#loadMoreChildren(node)
    }
  }

  /** Get the last input content node that was loaded, or `undefined` at the end of the input. */
  getLastReadNode(): Node | undefined {
    return this.#stack.length > 0 ? this.#boundary.before?.node : undefined
  }

  /** Advance until `node` has another child or is final. Returns whether a child was added. */
  #loadMoreChildren(node: Node): boolean {
    const childCount = node.children?.length
    while (
      node.children?.length === childCount &&
      (this.#isOpen(node) || this.#mayChangeSuffix(node))
    )
      this.#loadNextContent()
    return node.children?.length !== childCount
  }

  #isOpen(node: Node): boolean {
    return !isText(node) && this.#stack.some(({copy}) => copy === node)
  }

  /** Whether `node` is the last loaded text node, and a normalizer might modify its suffix. */
  #mayChangeSuffix(node: Node): boolean {
    if (this.#boundary.before?.copy !== node || this.#stack.length === 0 || !isText(node))
      return false
    return this.#editConfig.boundaryNormalizers.some((normalizer) =>
      normalizer.mayChangeSuffix(node.value)
    )
  }

  /** Load up to the next content node, or to the end of the input. */
  #loadNextContent(): void {
    const boundary = this.#boundary
    while (this.#boundary === boundary && this.#stack.length > 0) this.#visitNextChild()
  }

  /** Process the next child of the current frame, or exit the frame if there is none. */
  #visitNextChild(): void {
    const frame = this.#getCurrentFrame()
    const child = resolveChildEdit(frame.edit, frame.nextIndex++, this.#editConfig)
    // Only `hasImplicitlyRemovedBreak` reads a visited edit again, and not under a copied parent.
    if (child && frame.edit.editAction === 'copy')
      frame.edit.children[frame.nextIndex - 1] = undefined
    if (!child) this.#exitFrame(frame)
    else if (child.editAction === 'remove') this.#skipRemovedNode(child, frame.copy)
    else if (child.editAction === 'unwrapEmpty')
      this.#stack.push({...frame, edit: child, nextIndex: 0})
    else this.#appendCopy(child, frame.copy)
  }

  #appendCopy(edit: NodeEdit, parent: Parent): void {
    const {node, copy, editAction, flags, inheritedFlags} = edit
    parent.children.push(copy)
    this.#originals?.set(copy, node)

    if (isText(copy)) {
      if (inheritedFlags & PRE || findTrimmedStart(copy.value) < copy.value.length)
        this.#endBoundary(edit)
      else this.#boundary.whitespaceEdits.push(edit)
    } else if (editAction === 'copy' && flags & (HIDDEN | OPAQUE | READ_AS_TEXT)) {
      if (edit.sourceChildren.length > 0) this.#editUnreadSubtree(edit)
      if (!(flags & HIDDEN)) this.#endBoundary(edit)
    } else {
      if (isParent(copy)) this.#pushFrame(edit)
      this.#recordEvent(edit, false)
    }
  }

  /**
   * Edit the descendants of a node whose content is not read, such as a hidden element or an `svg`.
   * They use separate boundaries, so that they do not end the boundary that contains the node.
   */
  #editUnreadSubtree(edit: NodeEdit): void {
    const outerBoundary = this.#boundary
    const {length} = this.#stack
    this.#pushFrame(edit)
    this.#boundary = this.#createBoundary(undefined)
    while (this.#stack.length > length) this.#visitNextChild()
    this.#boundary = outerBoundary
  }

  #skipRemovedNode(edit: NodeEdit, parent: Parent): void {
    const {node} = edit
    if (this.#editConfig.markerPath?.has(node)) parent.children.push(markerPlaceholder)
    if (node.tagName === 'tr') parent.children.push({...node, type: 'rowPlaceholder'})
    this.#recordEvent(edit, false)
  }

  #pushFrame(edit: NodeEdit): Parent {
    const copy = assertDefined(isParent(edit.copy) ? edit.copy : undefined, 'a parent')
    this.#stack.push({edit, copy, depth: edit.depth, nextIndex: 0})
    return copy
  }

  #exitFrame({edit}: EditFrame): void {
    this.#stack.pop()
    if (edit.editAction === 'unwrapEmpty') return
    if (this.#stack.length > 0) this.#recordEvent(edit, true)
    else
      for (const normalizer of this.#editConfig.boundaryNormalizers)
        normalizer.normalizeBoundary(this.#boundary)
  }

  #recordEvent(edit: NodeEdit, isExit: boolean): void {
    this.#boundary.events.push({edit, isExit, insertionPoint: this.#getInsertionPoint()})
  }

  /** End the current boundary at `content`, normalize it, and start the next boundary. */
  #endBoundary(content: NodeEdit): void {
    const boundary = this.#boundary
    boundary.after = content
    const isEmpty = boundary.events.length === 0 && boundary.whitespaceEdits.length === 0
    if (!isEmpty)
      for (const normalizer of this.#editConfig.boundaryNormalizers)
        normalizer.normalizeBoundary(boundary)
    this.#boundary = this.#createBoundary(content)
  }

  #createBoundary(before: NodeEdit | undefined): ContentBoundary {
    return {
      before,
      after: undefined,
      start: this.#getInsertionPoint(),
      events: [],
      whitespaceEdits: []
    }
  }

  #getInsertionPoint(): InsertionPoint {
    const {copy, depth} = this.#getCurrentFrame()
    return {siblings: copy.children, index: copy.children.length, depth}
  }

  #getCurrentFrame(): EditFrame {
    return assertDefined(this.#stack.at(-1), 'an open parent')
  }

  #adaptTestToCopies(test: NodeTest): NodeTest {
    return (copy) => {
      const original = this.#originals?.get(copy)
      return original && test(original)
    }
  }
}
