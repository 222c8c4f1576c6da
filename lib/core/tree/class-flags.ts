import {LAST_ASCII} from '../unicode/character-classes.js'
import {superscriptablePattern} from '../unicode/superscript.js'
import {getClassNames, getStringProperty} from './attributes.js'
import {containsNode, isBlankText, isText, type Node} from './nodes.js'
import {
  ATOM,
  BLOCK,
  BREAK,
  createNameSet,
  getTagFlags,
  HEADING_LIKE,
  HIDDEN,
  NOTE_REF,
  READ_AS_TEXT,
  SUPERSCRIPT
} from './tag-flags.js'

/**
 * Matches class names with a conventional meaning across sites and generators. The capture groups
 * are, in order: a formula, a possible formula, a footnote reference, screen-reader-only text, and
 * code line numbers. A match without a group is the title of a callout or a code block.
 */
const knownClassPattern =
  /^(?:(arithmatex|katex|language-math)|(math)|(footnote-(?:anchor|ref(?:erence)?))|(sr-only|visually-hidden)|((?:rouge-)?gutter|line-?(?:nos?|number|numbers-\w+)|lnt?|hljs-ln-numbers))$|^(?:\w+-)?(?:admonition|alert|aside|callout|code|custom-block)[-_]*(?:[Tt]itle|[Hh]eading)/

const formulaTagNames = createNameSet('code div p pre span')

/** Get the node flags that the class names of `node` imply. */
export function getClassFlags(node: Node): number {
  const value = node.properties?.className
  let flags = 0

  for (const name of Array.isArray(value)
    ? value
    : getStringProperty(node, 'className').split(' ')) {
    const match = knownClassPattern.exec(String(name))
    if (!match) continue
    const [, formula, math, noteRef, screenReaderOnly, gutter] = match
    if (formula === 'katex' && isKatexWithoutMathml(node)) flags |= ATOM | READ_AS_TEXT
    else if (formula || math) flags |= formula || isSingleFormula(node) ? ATOM : 0
    else if (noteRef) flags |= HIDDEN | NOTE_REF
    // CSS grids also use `gutter`, so it is `HIDDEN` only if it has just digits and white space.
    else if (screenReaderOnly || gutter)
      flags |= screenReaderOnly || containsOnlyMatchingText(node, /^[\d\s]*$/) ? HIDDEN : 0
    else flags |= HEADING_LIKE
  }

  return flags
}

/**
 * Get the node flags of `sup`. If its only child is a link to `#…`, it is a footnote reference,
 * regardless of its classes. If its text matches `superscriptablePattern`, it is an exponent.
 */
export function getSupFlags(sup: Node): number {
  const [link, secondChild] = sup.children?.filter((child) => !isBlankText(child)) ?? []
  if (!secondChild && getStringProperty(link, 'href')[0] === '#') return HIDDEN | NOTE_REF
  return containsOnlyMatchingText(sup, superscriptablePattern) ? SUPERSCRIPT : 0
}

/** Whether `node` is a heading permalink such as `<a href="#tea">#</a>`. */
export function isPermalink(node: Node): boolean {
  const isAnchorLink = node.tagName === 'a' && getStringProperty(node, 'href').includes('#')
  return isAnchorLink && containsOnlyMatchingText(node, /^\s*[#¶§🔗]?\s*$/u)
}

/**
 * Whether an element with the class `math` is a single formula. Themes also set that class on a
 * whole post, as its category or to load a script.
 */
function isSingleFormula({tagName, children}: Node): boolean {
  const isLineBoundary = (child: Node): number => getTagFlags(child.tagName) & (BLOCK | BREAK)
  return formulaTagNames.has(tagName) && !children?.some(isLineBoundary)
}

/** KaTeX hides its HTML from screen readers, even with `output: 'html'`, which omits the MathML. */
function isKatexWithoutMathml({children}: Node): boolean {
  const first = children?.find((child) => !isBlankText(child))
  return first !== undefined && getClassNames(first).includes('katex-html')
}

/** Whether `node` contains no `img`, and each of its text nodes matches `pattern`. */
function containsOnlyMatchingText(node: Node, pattern: RegExp): boolean {
  return !containsNode(node, (descendant) =>
    isText(descendant) ? !pattern.test(descendant.value) : descendant.tagName === 'img'
  )
}

/**
 * Whether `text` consists of emoji. `\p{EComp}` also matches ASCII digits, which start keycap
 * sequences, so the last code unit must not be ASCII.
 */
export function isEmoji(text: string): boolean {
  return text.charCodeAt(text.length - 1) > LAST_ASCII && /^[\p{ExtPict}\p{EComp}]+$/u.test(text)
}
