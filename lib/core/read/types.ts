import type {LazyLoader} from '../tree/lazy-tree.js'
import type {Node, NodeTest, Parent} from '../tree/nodes.js'

/**
 * The length of the suffix that an `EditedTree` may still modify in its last text node, in code
 * units and excluding trailing white space. The text before it is final and can be read without
 * loading the next node.
 */
export const mutableSuffixLength = 4

/** The settings that determine which text is read from a tree. */
export interface ReaderConfig extends LazyLoader {
  readonly keep?: NodeTest
  readonly atomic?: NodeTest
  /** Whether white space and invisible characters are preserved, as in plain text. */
  readonly isVerbatim?: boolean
  /** Whether each image, video or other media element is read as one `OBJECT` character. */
  readonly includesObjects?: boolean
  /** Whether the body of a closed `details` is read like any other text. */
  readonly expandsDetails?: boolean
  /** Whether nodes that match `keep` are read as atoms of size 0, instead of being skipped. */
  readonly readsKeepMatches?: boolean
  /**
   * Returns the index of the last sibling to skip along with an `OPAQUE` node. For a raw `<script>`
   * tag, that is the index of its end tag.
   */
  readonly findOpaqueEnd?: (parent: Parent, index: number, readerConfig: ReaderConfig) => number
  /** The ancestors of the tree, outermost first, if it is a subtree of a document. */
  readonly outerAncestors?: readonly Node[]
}

/** A tree and its reader configuration. */
export interface ReaderInput {
  readonly tree: Parent
  readonly readerConfig: ReaderConfig
}

/** The traversal state of one parent node. */
export interface Frame {
  node: Parent
  parent: Frame | undefined
  /** The node's index in its parent. */
  index: number
  depth: number
  flags: number
  /** The union of the flags of `node` and all its ancestors. */
  inheritedFlags: number
  /** The length of the visible text when the traversal entered `node`. */
  start: number
  /** The index of the child to read next. */
  nextIndex: number
}

/**
 * A range of the visible text that comes from one node: the child of `frame` at `index`. It begins
 * at the offset `start` in the visible text, and at the index `from` in the node's `value`.
 */
export interface Run {
  start: number
  frame: Frame
  index: number
  from: number
  /** Whether the run is as long as its source, which means that no white space was collapsed. */
  isAligned: boolean
}

/** A space in the visible text that represents the end of a line, a cell or a block. */
export interface Gap {
  /** The offset at which the text after the gap starts. */
  end: number
  /** `LINE_GAP`, `CELL_GAP` or `BLOCK_GAP`. */
  kind: number
  /** The number of blank lines from `br` elements in the gap. */
  blankLineCount: number
}
