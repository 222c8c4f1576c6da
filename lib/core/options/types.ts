import type {ElementContent, Nodes, Root} from 'hast'

/** Content to add to a tree: a string (text, never HTML), a hast node, or an array of both. */
export type TreeContent = string | ElementContent | ReadonlyArray<string | ElementContent>

/**
 * Selects nodes: a tag name, a function that returns whether a node matches, a node from the tree
 * itself, or an array of these. The main plugin and `rehype-abridge/html` also take CSS selectors.
 */
export type Test<TestedNode extends Nodes = Nodes> =
  SingleTest<TestedNode> | readonly SingleTest<TestedNode>[]

/** One item of a `Test`. `TestedNode` is the type of node that a predicate receives. */
export type SingleTest<TestedNode extends Nodes = Nodes> =
  Nodes | string | ((node: TestedNode) => unknown)

/** The basic options, which every entry point for trees takes. `null` means “use the default”. */
export interface CoreOptions {
  /**
   * The maximum size of the retained text (default: `140`, or no limit with `fit` or `maxBytes`).
   * The default unit is the grapheme cluster, so an emoji counts as one. Set `unit` to change it.
   * `rehype-abridge/core` always counts grapheme clusters.
   */
  size?: number | null | undefined
  /**
   * The text or nodes to add at the cut (default: `'…'`, but none in `truncate`). Pass `''` for no
   * ellipsis.
   */
  ellipsis?: TreeContent | null | undefined
  /**
   * The maximum number of grapheme clusters that the cut may move back to avoid splitting a word
   * (default: `30`). Pass `0` to cut exactly at `size`.
   */
  maxCharacterStrip?: number | null | undefined
  /**
   * Whether the ellipsis counts toward `size` (default: `false` for trees and HTML, `true` for
   * plain text). If `true`, an ellipsis that is larger than `size` is omitted. The option has no
   * effect when `unit` is `'word'`, `'sentence'` or `'block'`.
   */
  countEllipsis?: boolean | null | undefined
  /**
   * The locale for word and sentence segmentation, as a language tag such as `'th'` (default: the
   * nearest `lang` attribute, or else Unicode's default rules).
   */
  locale?: string | null | undefined
  /**
   * Nodes to remove from the result, such as `'figure'` (default: none). Their text does not count
   * toward `size`.
   */
  ignore?: Test | null | undefined
  /**
   * Nodes whose text does not count toward `size` (default: none). Such a node is retained whole if
   * it precedes the cut, and is removed if it follows the cut.
   */
  keep?: Test | null | undefined
  /**
   * Nodes that must never be split (default: none). Such a node, called an atom, counts toward
   * `size` and is either retained whole or removed whole. Images, formulas, `ruby` and form
   * controls are always atoms.
   */
  atomic?: Test | null | undefined
}

/** A truncated tree and its metadata. */
export interface Excerpt<Tree extends Nodes = Root> {
  /** A truncated copy of the input, including the ellipsis and `readMore`. */
  tree: Tree
  /** The excerpt as plain text, with the ellipsis but without `readMore`. It is not escaped. */
  text: string
  /**
   * Whether content was omitted: the input exceeded a limit such as `size`, or had a marker or a
   * paywall.
   */
  truncated: boolean
  /** The size of the retained text in `unit`, excluding the ellipsis and `readMore`. */
  kept: number
}
