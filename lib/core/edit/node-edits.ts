import {checkDepth} from '../check/errors.js'
import type {LazyLoader} from '../tree/lazy-tree.js'
import {
  BLOCK,
  BREAK,
  getNodeFlags,
  HIDDEN,
  isRetainedWhenEmpty,
  OPAQUE,
  PRE,
  UNWRAPPED
} from '../tree/node-flags.js'
import {
  assertNode,
  isBlankText,
  isText,
  type Node,
  type NodeTest,
  type Parent
} from '../tree/nodes.js'

/** The edit record of one input node in an `EditedTree`. */
export interface NodeEdit {
  readonly node: Node
  readonly parent: NodeEdit | undefined
  readonly depth: number
  /**
   * `'remove'` leaves at most a separator. `'unwrap'` retains the children of the element. So does
   * `'unwrapEmpty'`, for an inline element in which only white space and `br` elements remain.
   */
  editAction: 'copy' | 'unwrap' | 'unwrapEmpty' | 'remove'
  /** The flags of `node` in the input. */
  readonly flags: number
  /**
   * How `node` separates the adjacent text: `BLOCK`, `BREAK` or 0. For a removed node, this
   * includes the flags of its descendant blocks and `br` elements.
   */
  separatorFlags: number
  /** The union of the flags of `node` and its ancestors in the edited tree. */
  readonly inheritedFlags: number
  /** The union of the input flags of the unwrapped nodes among `node` and its ancestors. */
  readonly unwrappedFlags: number
  /** The mutable copy of `node` in the edited tree. It initially has no children. */
  readonly copy: Node
  /** The child nodes to process. `children` contains their edits, until they are released. */
  readonly sourceChildren: readonly Node[]
  readonly children: Array<NodeEdit | undefined>
  /** Whether `node` makes its parent non-empty. False for white space and `br`. */
  hasContent: boolean
}

/** The hooks that determine the `editAction` of each node. */
export interface NodeEditHooks extends LazyLoader {
  /** Matches the nodes to remove. It is called at most once for a node, in document order. */
  readonly ignore?: NodeTest | undefined
  /** Returns a node to process instead of `node`, or `node` itself. */
  readonly replaceNode?: ((node: Node) => Node) | undefined
  /** Returns `node` to copy it, a temporary wrapper to unwrap it, or `undefined` to remove it. */
  readonly rewriteNode?:
    | ((node: Node, flags: number, parent: NodeEdit) => Node | undefined)
    | undefined
}

/** All removed nodes share these, because a boundary may contain very many of them. */
const emptyNode: Node = {type: 'root'}
const noNodes: readonly Node[] = []
const noEdits: NodeEdit[] = []

/** Create the edit for the root of `tree`, which is never removed. */
export function createRootEdit(tree: Parent): NodeEdit {
  return createNodeEdit(tree, tree.type === 'root' ? 0 : getNodeFlags(tree), tree, undefined)
}

/**
 * Get or create the edit for the child of `parent` at `index`, or return `undefined` if there is no
 * such child. Call with consecutive indices.
 */
export function resolveChildEdit(
  parent: NodeEdit,
  index: number,
  hooks: NodeEditHooks
): NodeEdit | undefined {
  const cachedEdit = parent.children[index]
  if (cachedEdit) return cachedEdit
  // Like `loadChildAt`, but `sourceChildren` of a wrapper is loaded through its original node.
  if (index >= parent.sourceChildren.length && !hooks.loadMoreChildren?.(parent.node)) return

  const node = parent.sourceChildren[index]
  assertNode(node)
  const isIgnored = hooks.ignore?.(node)
  const effectiveNode = isIgnored || !hooks.replaceNode ? node : hooks.replaceNode(node)
  const flags = isText(effectiveNode) ? 0 : getNodeFlags(effectiveNode)
  const replacement = isIgnored
    ? undefined
    : hooks.rewriteNode
      ? hooks.rewriteNode(effectiveNode, flags, parent)
      : effectiveNode
  const edit = createNodeEdit(node, flags, replacement ?? emptyNode, parent)
  parent.children.push(edit)

  if (!replacement) markAsRemoved(edit, getSeparatorFlags(node, edit.depth))
  else if (replacement.children) removeIfEmptied(edit, hooks)
  return edit
}

function createNodeEdit(
  node: Node,
  flags: number,
  replacement: Node,
  parent: NodeEdit | undefined
): NodeEdit {
  const editedFlags =
    replacement.extraFlags && replacement !== node ? getNodeFlags(replacement) : flags
  const isUnwrapped = Boolean(editedFlags & UNWRAPPED)
  return {
    node,
    parent,
    depth: parent ? parent.depth + 1 : 0,
    editAction: isUnwrapped ? 'unwrap' : 'copy',
    flags,
    separatorFlags: flags & (BLOCK | BREAK),
    inheritedFlags: (parent?.inheritedFlags ?? 0) | editedFlags,
    unwrappedFlags: (parent?.unwrappedFlags ?? 0) | (isUnwrapped ? flags : 0),
    copy: copyShallow(replacement),
    sourceChildren: replacement.children ?? noNodes,
    children: replacement === emptyNode ? noEdits : [],
    hasContent: !(isBlankText(node) || node.tagName === 'br' || node.tagName === 'source')
  }
}

/** Copy `node` without its children. */
function copyShallow(node: Node): Node {
  if (node === emptyNode) return node
  // Spreading is slower, because nodes have many hidden classes in V8.
  const copy = Object.assign({}, node)
  if (copy.children) copy.children = []
  return copy
}

function markAsRemoved(edit: NodeEdit, separatorFlags: number): void {
  edit.editAction = 'remove'
  edit.separatorFlags = separatorFlags
  edit.hasContent = false
}

/**
 * Remove or unwrap the element of `edit` if all its content has been removed. Otherwise, removing
 * the `img` from `<p><a><img></a></p>` would leave an empty link in an empty paragraph.
 */
function removeIfEmptied(edit: NodeEdit, hooks: NodeEditHooks): void {
  checkDepth(edit.depth)
  let hasEditedChild = false

  for (let index = 0; ; index++) {
    const child = resolveChildEdit(edit, index, hooks)
    if (!child) break
    if (child.hasContent) return
    hasEditedChild ||= child.editAction !== 'copy'
  }

  if (edit.editAction === 'unwrap') edit.hasContent = false
  else if (!hasEditedChild || isRetainedWhenEmpty(edit.node)) return
  else if (edit.flags & (BLOCK | HIDDEN | OPAQUE))
    markAsRemoved(edit, edit.flags & HIDDEN ? 0 : edit.separatorFlags)
  else [edit.editAction, edit.hasContent] = ['unwrapEmpty', false]
}

/**
 * Whether removing an emptied block also removed a descendant `br`, or a newline in `pre`, whose
 * `editAction` is `'copy'`.
 */
export function hasImplicitlyRemovedBreak({editAction, children}: NodeEdit): boolean {
  const isLineBreak = (child: NodeEdit): boolean =>
    child.editAction === 'copy' &&
    (Boolean(child.flags & BREAK) ||
      (isText(child.copy) &&
        Boolean(child.inheritedFlags & PRE) &&
        child.copy.value.includes('\n')))
  return (
    editAction !== 'copy' &&
    children.some((child) => child && (isLineBreak(child) || hasImplicitlyRemovedBreak(child)))
  )
}

/**
 * Compute `separatorFlags` for a removed `node`. If it is or contains a block or a `br`, the
 * adjacent words must remain separated.
 */
function getSeparatorFlags(node: Node, depth: number): number {
  checkDepth(depth)
  const flags = isText(node) ? HIDDEN : getNodeFlags(node)
  if (flags & HIDDEN) return 0
  if (flags & (BLOCK | BREAK | OPAQUE)) return flags & (BLOCK | BREAK)
  return (node.children ?? []).reduce(
    (separatorFlags, child) => separatorFlags | getSeparatorFlags(child, depth + 1),
    0
  )
}
