import {checkDepth} from '../../../core/check/errors.js'
import {type LazyLoader, materializeNode} from '../../../core/tree/lazy-tree.js'
import {BLOCK, BREAK, getTagFlags, HIDDEN, OPAQUE} from '../../../core/tree/node-flags.js'
import {
  createNodeVariant,
  isParent,
  isText,
  type Node,
  type Parent
} from '../../../core/tree/nodes.js'
import {findOverlappingSpans} from '../../../core/tree/spans.js'
import {codeTagNames} from '../element-category.js'
import {findShortcodes, type Shortcode, tagStart} from './find.js'

/** Whether `node` stands for a removed shortcode. The boilerplate filter removes it in turn. */
export function isShortcodeNode({type}: Node): boolean {
  return type === 'shortcode'
}

/**
 * Return `tree` with a node of type `'shortcode'` in place of each shortcode. A closing tag may be
 * anywhere, so all of `tree` is loaded if the loaded part contains what may be a tag. With
 * `retainsContent`, only the tags are replaced.
 */
export function replaceShortcodes(
  tree: Parent,
  loader: LazyLoader,
  retainsContent = false
): Parent {
  if (!containsTagStart(tree, 0)) return tree
  materializeNode(tree, loader)
  const text = toSearchText(tree, 0)
  const shortcodes = findShortcodes(text, retainsContent)
  let offset = 0

  /** Visit the nodes in the order of `toSearchText`, with `offset` as their offset in `text`. */
  function editChildren(parent: Parent): Parent {
    const children = parent.children.flatMap((child) => {
      if (!isSearched(child)) return editLeaf(child)
      const separatorLength = getLineSeparator(child).length
      offset += separatorLength
      const edited = editChildren(child)
      offset += separatorLength
      return edited
    })
    const isUnchanged = parent.children.every((child, index) => child === children[index])
    return isUnchanged ? parent : createNodeVariant(parent, {children})
  }

  function editLeaf(node: Node): Node | Node[] {
    const start = offset
    offset += getLeafText(node).length
    const matches = start < offset ? findOverlappingSpans(shortcodes, {start, end: offset}) : []
    const [first] = matches
    if (!first) return node
    if (!isText(node)) {
      const isRetained = first.kind === 'aside' && !codeTagNames.has(node.tagName)
      return isRetained ? node : {type: 'shortcode'}
    }

    const nodes: Node[] = []
    let index = 0
    for (const shortcode of matches) {
      if (shortcode.start > start + index)
        nodes.push({type: 'text', value: node.value.slice(index, shortcode.start - start)})
      nodes.push(
        ...(shortcode.start < start ? [{type: 'shortcode'}] : getReplacement(shortcode, text))
      )
      index = shortcode.end - start
    }
    if (index < node.value.length) nodes.push({type: 'text', value: node.value.slice(index)})
    return nodes
  }

  return shortcodes.length > 0 ? editChildren(tree) : tree
}

const wordStart = /[\p{LC}\d]/uy

function getReplacement({kind, start, end}: Shortcode, text: string): Node[] {
  if (kind === 'spoiler') return [{type: 'text', value: '[…]'}]
  const node = {
    type: 'shortcode',
    extraFlags: kind === 'embed' || kind === 'paid' ? OPAQUE : HIDDEN
  }
  // Formatting may cover part of a word, as a drop cap does. Other shortcodes separate words.
  const previous = text[start - 1] ?? ' '
  const isSeparator = kind === 'formatting' ? /[\].!?}]/.test(previous) : /[^\s\0([]/.test(previous)
  wordStart.lastIndex = end
  return isSeparator && wordStart.test(text) ? [node, {type: 'text', value: ' '}] : [node]
}

/** Whether the children of `node` may contain shortcodes. Code only quotes them. */
function isSearched(node: Node): node is Parent {
  const isOpaque = getTagFlags(node.tagName) & (HIDDEN | OPAQUE) || codeTagNames.has(node.tagName)
  return isParent(node) && !isOpaque
}

function containsTagStart(node: Node, depth: number): boolean {
  // `includes` is several times as fast as `tagStart`.
  if (isText(node))
    return (node.value.includes('[') || node.value.includes('{')) && tagStart.test(node.value)
  checkDepth(depth)
  return (
    Boolean(node) &&
    isSearched(node) &&
    node.children.some((child) => containsTagStart(child, depth + 1))
  )
}

/** Concatenate the text of `node`, with `\0` between lines and U+FFFC for each opaque node. */
function toSearchText(node: Node, depth: number): string {
  if (!isSearched(node)) return getLeafText(node)
  checkDepth(depth)
  const separator = depth > 0 ? getLineSeparator(node) : ''
  return (
    separator + node.children.map((child) => toSearchText(child, depth + 1)).join('') + separator
  )
}

function getLeafText(node: Node): string {
  // A blank line separates paragraphs in the stored text of a WordPress post.
  if (isText(node)) return node.value.replace(/\n(?=[ \t\r]*\n)/g, '\0')
  return node.type === 'comment' ? '' : '\ufffc'
}

function getLineSeparator({tagName}: Node): string {
  return getTagFlags(tagName) & (BLOCK | BREAK) ? '\0' : ''
}
