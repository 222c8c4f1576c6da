import {memoizeByKey} from '../../core/cache.js'
import {getStringProperty, hasClass} from '../../core/tree/attributes.js'
import {
  ATOM,
  BLOCK,
  createNameSet,
  getNodeFlags,
  HIDDEN,
  hasVisibleContent,
  OPAQUE,
  READ_AS_TEXT
} from '../../core/tree/node-flags.js'
import {getTextContent, isBlankText, isText, type Node} from '../../core/tree/nodes.js'
import {isSizer} from './pictures/size.js'
import {
  asideWords,
  bodyClass,
  categoryWords,
  coverClasses,
  creditWords,
  entryWords,
  hidingClasses,
  modifierClasses,
  noteReferenceClasses,
  sectionIds,
  standfirstWords,
  stateClass,
  tabsClasses,
  textImageWords,
  verseWords
} from './platforms.js'

/**
 * The classification of an element by tag name, ARIA role, class and id. Every category except
 * `'article'` indicates that the content is not prose.
 */
export type ElementCategory =
  | 'article' // Contains the running text.
  | 'header' // Contains the title, and optionally a summary.
  | 'layout' // A weak indicator such as `sidebar`, which themes also set on article wrappers.
  | 'paywall' // Contains the rest of the text, or a short notice instead.
  | 'code' // May be the wrapper of a code block.
  | 'supplement' // Part of the article, but not running text: a caption, a note.
  | 'chrome' // Part of the site around the article: a menu, an advert.
  | 'footer' // Site chrome that contains paragraphs: a comment section, a footer.

/**
 * The alert types, as in `<Note>` and “Note:”. These words are too common to match in classes,
 * where only container names such as `admonition` are matched.
 */
export const alertKinds = 'Caution Danger Important Info Note Tip Warning'

// The tag names, ARIA roles and component names of each category. See:
// <https://www.w3.org/TR/wai-aria-1.2/#role_definitions> and
// <https://www.w3.org/TR/dpub-aria-1.1/>.
const namesByCategory: Array<[ElementCategory, string]> = [
  ['article', 'main'],
  ['footer', 'contentinfo footer'],
  ['chrome', 'alertdialog aside complementary dialog fieldset menu menubar nav navigation search'],
  ['chrome', 'tablist toolbar'],
  ['supplement', 'address alert caption figcaption figure h1 h2 h3 h4 h5 h6 heading hr img legend'],
  [
    'supplement',
    'listing note pre status tooltip doc-backlink doc-endnote doc-endnotes doc-footnote'
  ],
  ['supplement', 'doc-notice doc-pullquote doc-tip doc-toc'],
  ['supplement', `Admonition Alert Aside Callout Figure ${alertKinds}`],
  ['layout', 'form'],
  ['header', 'banner header hgroup']
]
const categoryByName = new Map<string | undefined, ElementCategory>(
  namesByCategory.flatMap(([category, names]) =>
    names.split(' ').map((name) => [name, category] as const)
  )
)

/** If the tokens of an element match several categories, the first in this list applies. */
const categoryPrecedence = [
  'footer',
  'chrome',
  'supplement',
  'layout',
  'paywall',
  'header',
  'code'
] as const

const phrasingTagNames = createNameSet('a b code em i strong')

/** The maximum number of code units of the combined class and id to tokenize. */
const maxTokenSourceLength = 400

/**
 * Converts `'post-meta postDate'` to `'-post-meta-post-date-'`. Letters after a digit are dropped,
 * because a hash such as `css-1ad4` can contain a keyword by coincidence.
 */
const toTokenString = memoizeByKey((names) => {
  const padded = `-${names.replace(modifierClasses, '')}-`
  return padded.replace(/(?<=[a-z])(?=[A-Z])|(?:\d[a-z]*|\P{L})+/gu, '-').toLowerCase()
})
const classifyTokens = memoizeByKey(
  (tokens) => categoryPrecedence.find((category) => categoryWords[category].test(tokens)) ?? null
)

const isHiddenByClass = memoizeByKey((className) => {
  const names = className.split(/\s+/)
  const hasMatchingClass = (pattern?: RegExp): boolean => names.some((name) => pattern?.test(name))
  return hidingClasses.some(
    ({pattern, unless}) => hasMatchingClass(pattern) && !hasMatchingClass(unless)
  )
})

/** Return the category of `node`, a block or a wrapper, or `undefined` if it has none. */
export function classifyElement(node: Node): ElementCategory | undefined {
  const {tagName} = node
  if (getStringProperty(node, 'itemProp').includes('articleBody')) return 'article'
  if (tagName === 'html' || tagName === 'body') return
  if (node.properties?.dataFootnotes !== undefined) return 'supplement'
  const namedCategory =
    categoryByName.get(getStringProperty(node, 'role')) ?? categoryByName.get(tagName)
  if (namedCategory) return namedCategory
  // A cover block is part of the post, even if it also has the class `overlay` or `banner`.
  if (hasClass(node, coverClasses)) return
  if (hasClass(node, tabsClasses)) return 'supplement'

  const tokens = getClassAndIdTokens(node)
  const category = tokens ? classifyTokens(tokens) : null
  // `isPost` takes precedence over other class tokens, such as `author` in `author-ana`.
  const isPost =
    tagName === 'article' ||
    bodyClass.test(getStringProperty(node, 'className')) ||
    entryWords.test(tokens)
  if (category === 'footer')
    return stateClass.test(getStringProperty(node, 'className')) ? 'layout' : category
  return isPost ? 'article' : (category ?? undefined)
}

export function isHeading({tagName = ''}: Node): boolean {
  return /^h\d$/.test(tagName)
}

/** The elements whose text is code, input or output. */
export const codeTagNames = createNameSet('code kbd pre samp')

/** Whether `node` is a `pre` that contains a poem rather than code. */
export function isVerse(node: Node): boolean {
  const tokens = node.tagName === 'pre' ? getClassAndIdTokens(node) : ''
  return verseWords.test(tokens) && !categoryWords.code.test(tokens)
}

/** Whether the class or id of `node` identifies it as the summary after an article's title. */
export function isStandfirst(node: Node): boolean {
  return standfirstWords.test(getClassAndIdTokens(node))
}

/** Whether the inline element `node` marks up an author or a date. */
export function isCreditElement(node: Node): boolean {
  if (node.tagName === 'time' || getStringProperty(node, 'rel') === 'author') return true
  return creditWords.test(getClassAndIdTokens(node))
}

/**
 * Whether a node is a link, emphasis or code with at most two children and no attribute except
 * `href`. This is a fast path: most elements in a post match, and they have no category.
 */
export function isPlainInline({tagName, properties, children}: Node): boolean {
  if (!phrasingTagNames.has(tagName) || !children || children.length > 2) return false
  for (const key in properties) if (key !== 'href') return false
  return true
}

/**
 * Whether `node`, a descendant of a paragraph, list or quotation, is not part of the running text.
 * Examples are an image, a tooltip and a side note.
 */
export function isBoilerplate(node: Node): boolean {
  if (isText(node)) return false
  if (node.type === 'raw') return /^<img\b[^>]*>$/i.test(node.value ?? '')
  if (isLikelyHidden(node) || isSizer(node)) return true
  if (!node.children || isVerse(node)) return false

  const flags = getNodeFlags(node)
  if (flags & OPAQUE)
    return !(flags & READ_AS_TEXT) && !textImageWords.test(getClassAndIdTokens(node))
  if (node.tagName === 'table' || /^(?:tab|tooltip)$/.test(getStringProperty(node, 'role')))
    return true
  // Org separates consecutive footnote references with a superscript comma.
  if (
    node.tagName === 'sup' &&
    (hasClass(node, noteReferenceClasses) || getTextContent(node) === ', ')
  )
    return true
  // CSS-only tabs are `label` elements for hidden radio buttons.
  if (node.tagName === 'label' && node.properties?.htmlFor) return true
  if (!(flags & BLOCK)) return isLinkCluster(node) || asideWords.test(getClassAndIdTokens(node))

  const category = flags & ATOM ? undefined : classifyElement(node)
  if (category === 'code') return node.children.some(({tagName}) => tagName === 'pre')
  return category !== undefined && category !== 'article'
}

/** Whether `node` has visible content, or is a script with a `src`, which is usually an embed. */
export function isRenderedOrEmbed(node: Node): boolean {
  return hasVisibleContent(node) || (node.tagName === 'script' && Boolean(node.properties?.src))
}

/** Whether `node` is hidden by its node flags, a known class or `visibility: hidden`. */
export function isLikelyHidden(node: Node): boolean {
  if (isText(node)) return false
  if (getNodeFlags(node) & HIDDEN || isHiddenByClass(getStringProperty(node, 'className')))
    return true
  return /visibility\s*:\s*hidden/i.test(getStringProperty(node, 'style'))
}

/**
 * Whether a node has three or more link children with only white space as text between them. That
 * is usually a menu or a hover card, which a style sheet hides.
 */
function isLinkCluster({children = []}: Node): boolean {
  if (children.length < 3 || children.filter(({tagName}) => tagName === 'a').length < 3)
    return false
  return children.every((child) => !isText(child) || isBlankText(child))
}

/** Return the lowercase tokens of the class and id of `node`, delimited by `-`: `-post-meta-`. */
export function getClassAndIdTokens(node: Node): string {
  const className = getStringProperty(node, 'className')
  const id = getStringProperty(node, 'id')
  if (!className && !id) return ''
  // Skip the id of a section. Sphinx and Pandoc generate it from the heading, so a section about
  // cookies would be classified as a cookie notice.
  const isSlug = (node.tagName === 'section' || className === 'section') && !sectionIds.test(id)
  return toTokenString(`${className} ${isSlug ? '' : id}`.slice(0, maxTokenSourceLength))
}
