import type {ReaderConfig} from '../../core/read/types.js'
import {loadChildAt} from '../../core/tree/lazy-tree.js'
import type {Node, NodeTest} from '../../core/tree/nodes.js'

/** The reader configuration and options that prose selection depends on. */
export interface ProseContext
  extends Pick<ReaderConfig, 'keep' | 'expandsDetails' | 'loadMoreChildren'> {
  ignore: NodeTest | undefined
  /** The predicate for the `marker` option, or `undefined` if that option is not set. */
  isMarker: NodeTest | undefined
  includePictures: boolean
  /** Whether a document with no prose falls back to its other text, such as headings or code. */
  hasFallback: boolean
}

/** The depth limit of `hasDescendant`, which may run once per wrapper in a deeply nested tree. */
export const maxSearchDepth = 32

/** Whether a descendant of `parent` within `maxSearchDepth` matches `predicate`. */
export function hasDescendant(
  parent: Node,
  predicate: NodeTest,
  context: ProseContext,
  depth = 0
): boolean {
  if (!parent.children || depth > maxSearchDepth) return false
  for (let index = 0; ; index++) {
    const child = loadChildAt(parent, index, context)
    if (!child) return false
    if (predicate(child) || hasDescendant(child, predicate, context, depth + 1)) return true
  }
}

export function containsTag(parent: Node, name: string, context: ProseContext): boolean {
  return hasDescendant(parent, ({tagName}) => tagName === name, context)
}
