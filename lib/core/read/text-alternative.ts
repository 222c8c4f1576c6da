import {checkDepth} from '../check/errors.js'
import {getClassNames, getStringProperty, hasClass} from '../tree/attributes.js'
import {getNodeFlags, HIDDEN} from '../tree/node-flags.js'
import {containsNode, isBlankText, isText, type Node} from '../tree/nodes.js'
import {collapseWhitespace} from './collapse.js'

/** The infix operators between the children of each MathML element in linear notation. */
const mathOperators = new Map<string | undefined, string>([
  ['mfrac', '/'],
  ['msub', '_'],
  ['msup', '^'],
  ['msubsup', '_^'],
  ['munder', '_'],
  ['munderover', '_^']
])

/**
 * Get the plain text for an emoji image or a MathML formula. Returns `alt` for an image, and `1/2`
 * for an `mfrac` of 1 and 2.
 */
export function getTextAlternative(node: Node, depth = 0): string {
  const {tagName = '', children = []} = node
  if (tagName === 'img') return getStringProperty(node, 'alt')
  if (isText(node)) return collapseWhitespace(node.value).replace(/^ | $/g, '')
  if (getClassNames(node).includes('katex-html')) return getKatexText(node)
  if (getNodeFlags(node) & HIDDEN) return ''
  checkDepth(depth)

  // Skip the invisible operators, such as “invisible times”, which exist for screen readers.
  const visibleChildren = children.filter(
    (child) => !isBlankText(child) && !/^[\u2061-\u2064]$/.test(child.children?.[0]?.value ?? '')
  )
  const parts = visibleChildren.map((child) => getTextAlternative(child, depth + 1))
  // Without a space, 2½ would read as 21/2.
  const needsSpaceBefore = (part: string, index: number): boolean =>
    tagName === 'mtr' ||
    ((mathOperators.has(visibleChildren[index - 1]?.tagName) ||
      visibleChildren[index]?.tagName === 'mfrac') &&
      /[\p{L}\d]{2}/u.test((parts[index - 1] ?? '').slice(-1) + part.slice(0, 1)))
  const joinRow = (): string =>
    parts
      .map((part, index) => (index > 0 && needsSpaceBefore(part, index) ? ` ${part}` : part))
      .join('')

  const operators = mathOperators.get(tagName)
  if (operators)
    return parts
      .map((part, index) => (operators[index - 1] ?? '') + parenthesizeOperand(part))
      .join('')
  if (tagName === 'mroot')
    return `${parenthesizeOperand(parts[0])}^(1/${parenthesizeOperand(parts[1])})`
  if (tagName === 'msqrt') return `√${parenthesizeOperand(joinRow())}`
  return tagName === 'mtable' ? parts.join('; ') : joinRow()
}

/** Parenthesize `operand`, unless it is one number, identifier or symbol, or is parenthesized. */
function parenthesizeOperand(operand = ''): string {
  return /^(?:[\d.]*|.\p{M}*|\p{L}{3,}|\([^()]*\))$/u.test(operand) ? operand : `(${operand})`
}

/** The classes with which KaTeX stacks or overlays characters, as in a fraction or in `≠`. */
const stackedClasses = /* @__PURE__ */ new Set(['vlist', 'rlap', 'llap'])

/** Get the characters of a linear formula. Those of a stacked one are not in reading order. */
function getKatexText(html: Node): string {
  if (containsNode(html, (node) => hasClass(node, stackedClasses))) return '[…]'
  // Spacing is significant only between letters or digits, as in `\sin x`.
  const text = getKatexCharacters(html).replace(/(?<=[\p{L}\d])\0+(?=[\p{L}\d])/gu, ' ')
  return collapseWhitespace(text.replace(/[\0\u200b]/g, '')).trim()
}

/** Concatenate the text of `node`, with `\0` for spacing and for a `\phantom`. */
function getKatexCharacters(node: Node): string {
  const isPhantom = getStringProperty(node, 'style').includes('transparent')
  if (isPhantom || getClassNames(node).includes('mspace')) return '\0'
  return node.children?.map(getKatexCharacters).join('') ?? (isText(node) ? node.value : '')
}
