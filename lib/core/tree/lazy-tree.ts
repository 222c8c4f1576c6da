import {assertNode, type Node} from './nodes.js'

/**
 * The loader of a lazy tree: incrementally parsed HTML, the blocks that a feature selects, or an
 * `EditedTree`. The `children` arrays of a lazy tree may be incomplete. Traverse it with
 * `loadChildAt`, and call `materializeNode` before passing a node to code that reads `children`
 * directly.
 */
export interface LazyLoader {
  /**
   * Appends children to `node`, and returns whether it appended any. After it returns `false`,
   * `node` and its descendants are final. If it needs unparsed HTML, it throws a signal that
   * `runWithRetry` in `api/input.ts` catches to restart the operation.
   */
  readonly loadMoreChildren?: ((node: Node) => boolean) | undefined
}

/**
 * Load and return the child of `parent` at `index`, or `undefined` if there is none. Call with
 * consecutive indices.
 */
export function loadChildAt(
  parent: Node,
  index: number,
  {loadMoreChildren}: LazyLoader
): Node | undefined {
  const {children} = parent
  if (!children || (index >= children.length && !loadMoreChildren?.(parent))) return
  const child = children[index]
  assertNode(child)
  return child
}

/**
 * Load all remaining descendants of `node`, so that `node.children` is safe to read directly.
 * Throws the retry signal of `runWithRetry` if the parser has not closed `node`.
 */
export function materializeNode(node: Node, {loadMoreChildren}: LazyLoader): void {
  while (loadMoreChildren?.(node));
}
