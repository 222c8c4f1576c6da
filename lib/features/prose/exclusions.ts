import {getClassNames, hasClass} from '../../core/tree/attributes.js'
import {BLOCK, hasAnyFlag, isBlock, OPAQUE} from '../../core/tree/node-flags.js'
import type {Node} from '../../core/tree/nodes.js'
import {hasDescendant, type ProseContext} from './context.js'
import {
  advertClasses,
  diagramClasses,
  diagramComponents,
  postClasses,
  spoilerClasses,
  spoilerWord
} from './platforms.js'

/** Whether `node` is a spoiler: content that is hidden until the user reveals it. */
export function isSpoiler(node: Node, context: ProseContext): boolean {
  const {tagName = '', properties} = node
  if (tagName === 'html' || tagName === 'body' || tagName === 'article') return false
  if ((properties?.dataMxSpoiler ?? properties?.dataSpoiler ?? 'false') !== 'false') return true
  if (/(?:^|-)spoiler$/i.test(tagName)) return true
  const classes = getClassNames(node)
  if (classes.length === 0 || hasClass(node, postClasses)) return false
  if (classes.some((name) => spoilerClasses.has(normalizeClassName(name)))) return true
  // On a block or an image, a `spoilerWord` match may only describe the topic.
  const hasWord = classes.some((name) => spoilerWord.test(name))
  return hasWord && !hasAnyFlag(node, BLOCK | OPAQUE) && !hasDescendant(node, isBlock, context)
}

/**
 * Convert `name` to the format of `spoilerClasses`. A CSS module compiles `spoiler` to
 * `Post_spoiler__x1Yz`.
 */
function normalizeClassName(name: string): string {
  const localName = /^[^_]+_([^_]+)__/.exec(name)?.[1] ?? name
  return localName.replace(/[-_]/g, '').toLowerCase()
}

/**
 * Whether `node` is a spoiler, an advert, or diagram source code. Unlike an `ElementCategory`, this
 * is not a heuristic, so no amount of prose in `node` overrides it.
 */
export function isAlwaysExcluded(node: Node, context: ProseContext): boolean {
  if (isSpoiler(node, context) || diagramComponents.has(node.tagName ?? '')) return true
  if (node.tagName !== 'div') return false
  return hasClass(node, advertClasses) || isDiagramSource(node, context)
}

/**
 * Whether `node` matches `diagramClasses` and contains no text blocks. A post about diagrams can
 * have the same classes, but diagram source code has no paragraphs.
 */
function isDiagramSource(node: Node, context: ProseContext): boolean {
  const names = getClassNames(node).map((name) => name.replace(/^language-/, ''))
  if (!names.some((name) => diagramClasses.has(name)) || hasClass(node, postClasses)) return false
  const isTextBlock = (child: Node): boolean =>
    child.tagName !== 'pre' && child.tagName !== 'div' && isBlock(child)
  return !hasDescendant(node, isTextBlock, context)
}
