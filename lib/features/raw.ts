import {checkDepth} from '../core/check/errors.js'
import type {ReaderConfig} from '../core/read/types.js'
import {materializeNode} from '../core/tree/lazy-tree.js'
import {
  BLOCK,
  createNameSet,
  getTagFlags,
  isBlock,
  NO_TEXT_CHILDREN
} from '../core/tree/node-flags.js'
import type {Node, Parent} from '../core/tree/nodes.js'
import {type RawToken, rawTextNames, tokenizeRaw} from '../core/tree/raw-tokens.js'
import type {PathStep, TreePosition} from '../core/tree/tree-position.js'

/** Functions that balance the raw tags that are open at the end of a head or start of a tail. */
export const rawTagRepairs = {closeTags: closeRawTags, reopenTags: reopenRawTags}
export type RawTagRepairs = typeof rawTagRepairs

/**
 * Append end tags for the unclosed raw HTML tags in each of `openAncestors`. An end tag preserves
 * the case of its start tag, because Svelte distinguishes `Note` from `note`.
 */
export function closeRawTags(openAncestors: readonly Parent[]): void {
  for (const {children} of openAncestors) {
    const tags = findOpenRawTags(children).map(
      ({name = '', source}) => `</${source.slice(1, name.length + 1)}>`
    )
    if (tags.length > 0) children.push({type: 'raw', value: tags.reverse().join('')})
  }
}

/** Finds the raw tags that are open before the child at `step`. */
type TagFinder = (step: PathStep) => RawToken[]

/**
 * Create a `TagFinder` that resumes at its last index for each parent, so that consecutive cuts
 * take linear time in total.
 */
export function createTagFinder(): TagFinder {
  const checkpoints = new Map<Parent, {index: number; tags: RawToken[]}>()
  return ({parent, index}) => {
    const checkpoint = checkpoints.get(parent)
    const start = checkpoint && checkpoint.index <= index ? checkpoint : {index: 0, tags: []}
    const tags = findOpenRawTags(parent.children.slice(start.index, index), start.tags)
    checkpoints.set(parent, {index, tags})
    return tags
  }
}

/**
 * Prepend to `openAncestors` the raw start tags that are open at the start of a tail. Removes their
 * `id` attributes, except from components. Skips ancestors whose depth is less than `minDepth`.
 */
export function reopenRawTags(
  {steps, leaf}: TreePosition,
  openAncestors: readonly Parent[],
  minDepth = 0,
  findTagsBefore: TagFinder = ({parent, index}) => findOpenRawTags(parent.children.slice(0, index))
): void {
  for (const [depth, step] of steps.entries()) {
    const isInRaw = leaf?.node.type === 'raw' && depth === steps.length - 1
    const precedingNodes = isInRaw
      ? [{type: 'raw', value: leaf.node.value?.slice(0, leaf.offset)}]
      : []

    const tags = findOpenRawTags(precedingNodes, findTagsBefore(step)).map(({source}) =>
      isComponentTag(source) ? source : source.replace(/\sid=("[^"]*"|'[^']*'|[^\s>]*)/i, '')
    )
    if (depth >= minDepth && tags.length > 0)
      openAncestors[depth]?.children.unshift({type: 'raw', value: tags.join('')})
  }
}

/** Get the end tags in `html` that have no start tag, followed by the unclosed start tags. */
export function findUnmatchedTags(html: string): RawToken[] {
  const endTags: RawToken[] = []
  const startTags = findOpenRawTags([{type: 'raw', value: html}], [], (tag) => endTags.push(tag))
  return [...endTags, ...startTags]
}

export function containsRaw(node: Node): boolean {
  return node.type === 'raw' || Boolean(node.children?.some(containsRaw))
}

/** See: <https://html.spec.whatwg.org/multipage/syntax.html#elements-2>. */
const voidNames = createNameSet('area base br col embed hr img input link meta source track wbr')

/** Groups of elements whose end tag is optional: a `dd` or `dt` closes an open `dd` or `dt`. */
const implicitCloseGroups = ['li', 'dd dt', 'td th', 'tr', 'option'].map(createNameSet)

/** The maximum number of open tags to search for an element that a start tag implicitly closes. */
const maxImplicitCloseDistance = 8

/**
 * Get the start tags that are still open after the raw nodes among `nodes`, outermost first.
 * `initialTags` has the tags that were already open.
 */
function findOpenRawTags(
  nodes: readonly Node[],
  initialTags: readonly RawToken[] = [],
  onStrayEndTag?: (token: RawToken) => void
): RawToken[] {
  const openTags = [...initialTags]
  const names = openTags.map(({name = ''}) => name)

  function closeTags(index: number, count = Infinity): void {
    if (index >= 0) for (const list of [openTags, names]) list.splice(index, count)
  }

  for (const node of nodes) {
    // A block implicitly closes an open `p`, but formatting elements such as `b` remain open.
    if (node.tagName && isBlock(node)) closeTags(names.lastIndexOf('p'), 1)
    if (node.type !== 'raw') continue

    for (const token of tokenizeRaw(node.value ?? '', names.at(-1))) {
      const {name, source} = token
      if (!name) continue
      if (name[0] === '/') {
        const index = names.lastIndexOf(name.slice(1))
        if (index < 0) onStrayEndTag?.(token)
        closeTags(index)
        continue
      }

      if (getTagFlags(name) & BLOCK) closeTags(names.lastIndexOf('p'), 1)
      closeTags(findImplicitlyClosedIndex(names, name))
      // `/>` closes only SVG and MathML elements and components. HTML elements ignore the slash.
      const isSelfClosing =
        source.endsWith('/>') &&
        (isComponentTag(source) ||
          /^<(?:svg|math)/.test(source) ||
          names.includes('svg') ||
          names.includes('math'))
      if (voidNames.has(name) || isSelfClosing) continue
      checkDepth(openTags.push(token))
      names.push(name)
    }
  }

  return openTags
}

/** Whether a start tag is a component, as in Svelte. An uppercase name is legacy HTML. */
function isComponentTag(source: string): boolean {
  return /^<[A-Z][a-z]/.test(source)
}

function findImplicitlyClosedIndex(names: string[], name: string): number {
  const group = implicitCloseGroups.find((set) => set.has(name))
  const minIndex = Math.max(0, names.length - maxImplicitCloseDistance)
  for (let index = names.length - 1; group && index >= minIndex; index--) {
    if (group.has(names[index])) return index
    if (getTagFlags(names[index]) & NO_TEXT_CHILDREN) break
  }
  return -1
}

/**
 * Find the index of the sibling that closes the raw text element, such as `script` or `style`, that
 * opens at `index`. Inside a paragraph, Markdown parses the source of a script as text nodes
 * between two raw tags, and that text must not be counted.
 */
export function findRawScriptEnd(parent: Parent, index: number, config: ReaderConfig): number {
  const siblings = parent.children
  const node = siblings[index]
  const name = node?.type === 'raw' ? findOpenRawTags([node]).at(-1)?.name : ''
  if (!name || !rawTextNames.has(name)) return index
  materializeNode(parent, config)
  const isEndTag = (sibling: Node | undefined): boolean =>
    sibling?.type === 'raw' && !tokenizeRaw(sibling.value ?? '', name).next().done
  do index++
  while (index < siblings.length && !isEndTag(siblings[index]))
  return Math.min(index, siblings.length - 1)
}
