// Node flags are a bit mask that describes how a node is rendered and read. This file defines the
// flags, and maps each tag name to its flags.

/** A block, such as `p`, which starts and ends a line. */
export const BLOCK = 1
/** A table cell: a block that shares its row with others. */
export const CELL = 2
/** An element that preserves white space, such as `pre`. */
export const PRE = 4
/** A line break: `br`. */
export const BREAK = 8
/** A non-rendered node, such as `script` or a comment. */
export const HIDDEN = 16
/** A node that is visible but whose content is not read as text, such as `svg` or `select`. */
export const OPAQUE = 32
/** An image, a video or other embedded content. */
export const MEDIA = 64
/** An atom: an element that a cut never splits, such as `button`. */
export const ATOM = 128
/** A reference to a footnote. */
export const NOTE_REF = 256
/** An element in which an ellipsis cannot be a direct child, such as `ul` or `tr`. */
export const NO_TEXT_CHILDREN = 512
/** A link or a button, which must not contain another link or button. */
export const INTERACTIVE = 1024
/** An element that must not contain `readMore`, such as a heading or a table. */
export const EXCLUDES_READ_MORE = 2048
/** A closed `details`, which renders only its `summary`. */
export const CLOSED_DETAILS = 4096
/** An element that labels the following content, such as a heading or a caption. */
export const HEADING_LIKE = 8192
/** An element whose text comes from `getTextAlternative`: an emoji image or a formula. */
export const READ_AS_TEXT = 16384
/** An exponent, whose digits and operators are read as superscript characters. */
export const SUPERSCRIPT = 32768
/**
 * A temporary wrapper for an element that matches `unwrap`. It is replaced by its children after
 * the cut. Its flags come only from `extraFlags`.
 */
export const UNWRAPPED = 65536

const flagsByTagName = new Map<string | undefined, number>()

function defineTagFlags(flags: number, tagNames: string): void {
  for (const tagName of tagNames.split(' ')) flagsByTagName.set(tagName, flags)
}

// See: <https://html.spec.whatwg.org/multipage/rendering.html#non-replaced-elements>.
defineTagFlags(
  BLOCK,
  'address article aside blockquote body center dd details dialog div fieldset figure footer ' +
    'form header hr html li main nav p search section'
)
defineTagFlags(BLOCK | HEADING_LIKE, 'caption dt figcaption legend summary')
defineTagFlags(BLOCK | NO_TEXT_CHILDREN, 'dir dl menu ol tbody tfoot thead tr ul')
defineTagFlags(BLOCK | NO_TEXT_CHILDREN | EXCLUDES_READ_MORE, 'hgroup table')
defineTagFlags(BLOCK | EXCLUDES_READ_MORE | HEADING_LIKE, 'h1 h2 h3 h4 h5 h6')
defineTagFlags(BLOCK | EXCLUDES_READ_MORE | PRE, 'listing pre')
// The text of these elements is not escaped, so an ellipsis inside them could become markup.
defineTagFlags(BLOCK | EXCLUDES_READ_MORE | PRE | NO_TEXT_CHILDREN, 'plaintext xmp')
defineTagFlags(BLOCK | CELL, 'td th')
defineTagFlags(BREAK, 'br')
// See: <https://html.spec.whatwg.org/multipage/rendering.html#hidden-elements>.
defineTagFlags(
  HIDDEN,
  'annotation annotation-xml datalist head noembed noframes noscript rp rt script style ' +
    'template title'
)
// See: <https://html.spec.whatwg.org/multipage/dom.html#embedded-content>.
defineTagFlags(OPAQUE | MEDIA, 'audio canvas embed iframe img object picture svg video')
defineTagFlags(OPAQUE, 'input meter progress select textarea')
defineTagFlags(ATOM | READ_AS_TEXT, 'math')
defineTagFlags(ATOM, 'mjx-container ruby')
defineTagFlags(ATOM | INTERACTIVE, 'button')
defineTagFlags(INTERACTIVE, 'a')

export function getTagFlags(tagName: string | undefined): number {
  return flagsByTagName.get(tagName) ?? 0
}

/**
 * Create a set from the space-separated `names`. The type allows `set.has(node.tagName)` for nodes
 * without a `tagName`.
 */
export function createNameSet(names: string): ReadonlySet<string | undefined> {
  return new Set(names.split(' '))
}
