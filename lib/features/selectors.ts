import type {Element, Nodes, Root} from 'hast'
import {matches, select, selectAll} from 'hast-util-select'
import {find, html, svg} from 'property-information'
import {formatValue, getErrorMessage} from '../core/check/errors.js'
import {isFunction, isString} from '../core/check/validators.js'
import {isTagName, toNodeTest, toTestList} from '../core/options/node-test.js'
import type {Test} from '../core/options/types.js'
import {asHast, visitTree} from '../core/tree/nodes.js'
import {isJsx, jsxToElement} from './mdx.js'

/** The options that take selectors. */
export type SelectorOptions = Partial<
  Record<(typeof selectorOptionNames)[number], Test<Element> | null | undefined>
>

const selectorOptionNames = ['ignore', 'keep', 'atomic', 'unwrap'] as const

/**
 * Matches a selector with no combinator or pseudo-class, whose result depends only on the element.
 */
const localSelectorPattern = /^[^\s>+~:]+(?:(?<=,)\s*[^\s>+~:]+)*$/

const attributeSelector = /\[(?:"[^"]*"|'[^']*'|[^\]"'])*\]/g

/**
 * Matches a tag name in a selector, in group 1. Also consumes attribute selectors and
 * pseudo-classes such as `:lang(en)`, so that their arguments are not matched as tag names.
 */
const tagNamePattern = new RegExp(
  String.raw`${attributeSelector.source}|:(?:lang|dir|nth-[\w-]+)\([^)]*\)|(?<![^\s>+~,(])([a-z][\w-]*)`,
  'gi'
)

const emptyElement: Element = {type: 'element', tagName: 'p', properties: {}, children: []}

/** Throw if a selector in `options` cannot be parsed. Call this before reading any input. */
export function checkSelectors(options: SelectorOptions): void {
  for (const name of selectorOptionNames) {
    for (const item of toTestList(options[name])) {
      if (isSelector(item)) checkSelector(name, item)
    }
  }
}

/** Whether matching the tests in `options` requires parsing the whole document. */
export function needsWholeTree(options: SelectorOptions): boolean {
  return selectorOptionNames.some((name) => toTestList(options[name]).some(needsLookahead))
}

/**
 * Whether the result of `test` can depend on nodes later in document order, as with `:last-child`
 * or a function.
 */
export function needsLookahead(test: unknown): boolean {
  if (!isString(test)) return isFunction(test)
  return /:(?:has|last-|only-|nth-last-|empty|blank|dir)/i.test(test)
}

/** Throw if the selector for the option `name` cannot be parsed. */
export function checkSelector(name: string, selector: string): void {
  runSelector(name, selector, () => select(selector, emptyElement))
}

/**
 * Create a predicate for finding the first match of `selector`. The caller must test elements in
 * document order and stop at the first match.
 */
export function toFirstMatchTest(
  tree: Root,
  name: string,
  selector: string
): (element: Element) => boolean {
  if (isLocalSelector(selector)) return toLocalTest(name, selector)
  checkNesting(tree)
  const firstMatch = runSelector(name, selector, () =>
    select(toCaseInsensitiveSelector(selector), tree)
  )
  return (element) => element === firstMatch
}

/**
 * Replace the CSS selectors in `options` with predicates, because the core has no selector engine.
 */
export function resolveSelectors<Options extends SelectorOptions>(
  tree: Root,
  options: Options
): Options {
  let resolved = options

  for (const name of selectorOptionNames) {
    const items = toTestList(options[name])
    if (!items.some(isSelector)) continue
    const tests = items.map((item) => (isSelector(item) ? toPredicate(tree, name, item) : item))
    resolved = {...resolved, [name]: tests}
  }

  return resolved
}

function isSelector(item: unknown): item is string {
  return isString(item) && !isTagName(item)
}

function toPredicate(tree: Root, name: string, selector: string): (node: Nodes) => boolean {
  if (isLocalSelector(selector)) {
    const matchesElement = toLocalTest(name, selector)
    return (node) => {
      const element = isJsx(node) ? asHast<Element>(jsxToElement(node)) : node
      return element.type === 'element' && matchesElement(element)
    }
  }

  checkNesting(tree)
  const matchedNodes = new Set<Nodes>(
    runSelector(name, selector, () => selectAll(toCaseInsensitiveSelector(selector), tree))
  )
  return (node) => matchedNodes.has(node)
}

function isLocalSelector(selector: string): boolean {
  return localSelectorPattern.test(
    selector.replace(attributeSelector, '[]').replace(/:(?:is|not)\(/g, '(')
  )
}

/**
 * Make the tag names in `selector` case-insensitive, as in a browser: `DIV` becomes `:is(DIV,div)`.
 * `hast-util-select` is case-sensitive. The original case is retained for MDX components.
 */
function toCaseInsensitiveSelector(selector: string): string {
  return selector.replace(tagNamePattern, (match, name?: string) =>
    name && name !== name.toLowerCase() ? `:is(${name},${name.toLowerCase()})` : match
  )
}

/**
 * Create a predicate that matches `selector` against a single element. Unlike `selectAll`, it does
 * not traverse the whole document, so matching stops at the cut.
 */
function toLocalTest(name: string, selector: string): (element: Element) => boolean {
  const names = selector.split(',').map((part) => part.trim())
  if (names.every(isTagName)) {
    const hasMatchingName = toNodeTest(name, names)
    return (element) => Boolean(hasMatchingName(element))
  }
  const query = toCaseInsensitiveSelector(selector)
  const hasAttributes = selector.includes('[')

  function matchesElement({tagName, properties}: Element): boolean {
    // Omit the children, which `hast-util-select` would search for `:not` and `:is`.
    const element: Element = {type: 'element', tagName, properties, children: []}
    return runSelector(name, selector, () =>
      matches(query, element, hasAttributes ? inferNamespace(element) : 'html')
    )
  }

  // `hast-util-select` parses the selector on each call. So cache the results for elements without
  // attributes, which differ only in their tag name.
  const cacheByTagName = new Map<string, boolean>()
  return (element) => {
    if (Object.keys(element.properties ?? {}).length > 0) return matchesElement(element)
    const isMatch = cacheByTagName.get(element.tagName) ?? matchesElement(element)
    cacheByTagName.set(element.tagName, isMatch)
    return isMatch
  }
}

/**
 * Infer the namespace of an element from its `properties`, because its ancestors are unknown. For
 * example, only SVG has `strokeWidth`.
 */
function inferNamespace({properties}: Element): 'html' | 'svg' {
  const isSvgOnly = (key: string): boolean => {
    const {attribute, property} = find(svg, key)
    return property === key && find(html, attribute).property !== key
  }
  return Object.keys(properties ?? {}).some(isSvgOnly) ? 'svg' : 'html'
}

/**
 * Throw if `tree` exceeds the depth limit of `visitTree`, as a cyclic tree does. `hast-util-select`
 * has no depth limit.
 */
function checkNesting(tree: Nodes): void {
  visitTree(tree, () => {})
}

/** Call `runQuery`, and wrap any error in a `TypeError` that includes `name` and `selector`. */
function runSelector<Result>(name: string, selector: string, runQuery: () => Result): Result {
  try {
    return runQuery()
  } catch (cause) {
    const problem = `got ${formatValue(selector)}, expected a CSS selector such as "h2, .ad"`
    throw new TypeError(`Invalid \`${name}\`: ${problem}: ${formatSelectorError(cause)}`, {cause})
  }
}

/** Rewrite a selector engine `error`, whose messages use grammar terms: “Expected rule. Pos: 2”. */
function formatSelectorError(error: unknown): string {
  const message = getErrorMessage(error)
  const [, pseudoName] = /Unknown pseudo-\w+:? ["`]([\w-]+)/.exec(message) ?? []
  if (pseudoName) return `":${pseudoName}" is not supported`
  if (message.includes('end of input') || message.includes('Expected end'))
    return 'unexpected end of input'
  return message.includes('parse error') ? 'missing identifier or unexpected character' : message
}
