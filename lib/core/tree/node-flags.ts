import {getStringProperty} from './attributes.js'
import {getClassFlags, getSupFlags, isEmoji} from './class-flags.js'
import {assertNode, isBlankText, isPlaceholder, isText, type Node} from './nodes.js'
import {
  ATOM,
  BLOCK,
  BREAK,
  CELL,
  CLOSED_DETAILS,
  createNameSet,
  EXCLUDES_READ_MORE,
  getTagFlags,
  HIDDEN,
  MEDIA,
  NOTE_REF,
  OPAQUE,
  PRE,
  READ_AS_TEXT,
  UNWRAPPED
} from './tag-flags.js'

export * from './tag-flags.js'

const documentTagNames = createNameSet('html head body')

const markdownTypes = createNameSet(
  'paragraph heading list blockquote code table html link emphasis strong inlineCode'
)

/** Get the bit mask of the flags in `tag-flags.ts` for `node`, which must not be a text node. */
export function getNodeFlags(node: Node): number {
  if (node.type !== 'element') return getNonElementFlags(node)
  const {properties, extraFlags = 0} = node
  if (extraFlags & UNWRAPPED) return extraFlags
  let flags = getTagFlags(node.tagName) | extraFlags

  // Most elements have few properties, so iterating is faster than one lookup per name.
  for (const key in properties) {
    const value = properties[key]
    if (value === undefined || value === null || value === false) continue
    if (key === 'className') flags |= getClassFlags(node)
    else if (key === 'style' && hasDisplayNone(getStringProperty(node, key))) flags |= HIDDEN
    else if (key === 'alt' && flags & MEDIA && isEmoji(getStringProperty(node, key)))
      flags ^= MEDIA | READ_AS_TEXT
    else if (key === 'hidden' || (key === 'ariaHidden' && getStringProperty(node, key) === 'true'))
      flags |= HIDDEN
    else if (key === 'dataFootnoteRef') flags |= HIDDEN | NOTE_REF
    else if (key === 'role' && getStringProperty(node, key) === 'doc-noteref')
      flags |= HIDDEN | NOTE_REF
  }

  if (!(flags & BLOCK)) return node.tagName === 'sup' ? flags | getSupFlags(node) : flags
  // `remark-math` wraps a formula in `pre` and `code`. Renderers replace the whole `pre`, so the
  // `pre` is the atom.
  const code = flags & PRE ? node.children?.[0] : undefined
  if (code) return flags | (getClassFlags(code) & ATOM)
  if (node.tagName === 'details' && !properties?.open)
    return flags | EXCLUDES_READ_MORE | CLOSED_DETAILS
  return node.tagName === 'dialog' && !properties?.open ? HIDDEN : flags
}

/**
 * Whether `style` sets `display: none`. The last declaration applies, unless one is `!important`.
 */
function hasDisplayNone(style: string): boolean {
  if (!/none/i.test(style)) return false
  const declarations = style.match(/(?<=^|;)\s*display\s*:[^;]+/gi) ?? []
  return /:\s*none/i.test(
    declarations.findLast((declaration) => declaration.includes('!')) ?? declarations.at(-1) ?? ''
  )
}

function getNonElementFlags(node: Node): number {
  const {type, children} = node
  assertNode(node)
  if (markdownTypes.has(type)) {
    throw new TypeError(
      `Expected a hast tree, got the mdast node \`${type}\`: run \`remark-rehype\` first`
    )
  }

  if (isPlaceholder(node)) return HIDDEN
  if (children) return 0
  if (type !== 'raw') return node.extraFlags ?? HIDDEN
  if (/^<br\b[^>]*>$/i.test(node.value ?? '')) return BREAK
  return getCommentText(node) === undefined ? OPAQUE : HIDDEN
}

/** Whether `node` has any flag in `mask`. Returns false for a text node or `undefined`. */
export function hasAnyFlag(node: Node | undefined, mask: number): boolean {
  return node !== undefined && !isText(node) && (getNodeFlags(node) & mask) !== 0
}

export function isBlock(node: Node | undefined): boolean {
  return hasAnyFlag(node, BLOCK)
}

/** The text of a `comment` node, or of a `raw` node that is exactly one comment. */
export function getCommentText({type, value = ''}: Node): string | undefined {
  if (type === 'comment') return value
  if (type === 'raw') return getDelimitedText(value.trim(), '<!--', '-->')
}

/**
 * Get the text between `open` and `close`, if `value` starts with `open` and ends at the first
 * `close`.
 */
export function getDelimitedText(value: string, open: string, close: string): string | undefined {
  const end = value.startsWith(open) ? value.indexOf(close, open.length) : -1
  if (end >= 0 && end + close.length === value.length) return value.slice(open.length, end)
}

/** Whether `node` renders any text other than white space, or any `OPAQUE` content. */
export function hasVisibleContent(node: Node): boolean {
  if (node.type === 'text') return !isBlankText(node)
  const flags = getNodeFlags(node)
  return !(flags & HIDDEN) && Boolean(flags & OPAQUE || node.children?.some(hasVisibleContent))
}

/**
 * Whether `node` is retained even if it is empty. A cell preserves column alignment, a `video`
 * still renders, and a document requires `html`, `head` and `body`.
 */
export function isRetainedWhenEmpty(node: Node): boolean {
  if (node.tagName === 'picture') return false
  return hasAnyFlag(node, CELL | OPAQUE) || documentTagNames.has(node.tagName)
}

/** Whether `child` is hidden because its parent is a closed `details`. */
export function isHiddenByDetails(parentFlags: number, child: Node): boolean {
  return Boolean(parentFlags & CLOSED_DETAILS) && child.tagName !== 'summary'
}
