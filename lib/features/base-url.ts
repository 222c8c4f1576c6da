import type {ValidatorsFor} from '../core/check/options.js'
import {isString} from '../core/check/validators.js'
import {decodeId} from '../core/cut/footnotes.js'
import {getStringProperty, isComponentName} from '../core/tree/attributes.js'
import {createNameSet} from '../core/tree/node-flags.js'
import type {Node, Parent} from '../core/tree/nodes.js'

/** Options for an excerpt that is rendered on a page with a different URL. */
export interface BaseUrlOptions {
  /**
   * The URL of the full page, or its root-relative path (default: URLs are unchanged). Set this
   * when the excerpt is shown on another page, such as a list of posts. Relative URLs are resolved
   * against it. Ids that the excerpt does not reference are removed to prevent duplicate ids.
   */
  baseUrl?: string | URL | null | undefined
}

export const baseUrlValidators = {
  baseUrl: {
    expected: "an absolute URL or a path that starts with '/'",
    isValid: (value) =>
      (isString(value) || value instanceof URL) && isValidBaseUrl(value.toString())
  }
} satisfies ValidatorsFor<BaseUrlOptions>

const urlProperties = createNameSet('href xLinkHref src dataSrc poster')
const baseAncestorNames = createNameSet('html head')
const metadataNames = createNameSet('head link meta title')

/**
 * Resolve the relative URLs in `tree` against `baseUrl` and prune its ids, in place, so that the
 * tree is valid on another page and next to other excerpts. Skips `indicatorNodes` (the ellipsis
 * and `readMore`), whose URLs are already relative to that other page.
 */
export function rebaseUrls(
  tree: Parent,
  baseUrl: string | URL,
  document: Node,
  indicatorNodes: readonly Node[]
): void {
  const pageUrl = baseUrl.toString()
  const declaredBase = resolveUrl(findBaseHref(document) ?? '', pageUrl)
  // Ignore a `base` element with a scheme such as `javascript:`, which every link would inherit.
  const base =
    /^(?:https?:|\/)/i.test(declaredBase) && isValidBaseUrl(declaredBase) ? declaredBase : pageUrl

  const nodes = collectNodes(tree, indicatorNodes)

  for (const {tagName, properties = {}} of nodes) {
    for (const [key, value] of Object.entries(properties)) {
      if (value && value !== true && /^(?:data)?srcset$/i.test(key))
        properties[key] = resolveSrcSet([value].flat().join(', '), base)
      if (typeof value !== 'string' || !urlProperties.has(key)) continue
      // Outside a link, `#id` references an SVG shape, so it must not be resolved against `base`.
      const isLink = tagName === 'a' || tagName === 'area' || isComponentName(tagName)
      const isLocalReference = value ? value[0] === '#' && !isLink : key !== 'href'
      if (!isLocalReference)
        properties[key] = resolveUrl(value, tagName === 'base' ? pageUrl : base)
    }
  }

  pruneIds(nodes)
}

function collectNodes(node: Node, indicatorNodes: readonly Node[], collected: Node[] = []): Node[] {
  if (indicatorNodes.includes(node)) return collected
  collected.push(node)
  for (const child of node.children ?? []) collectNodes(child, indicatorNodes, collected)
  return collected
}

/** Find the `href` of the `base` element in `parent`. Stops at the first content element. */
function findBaseHref(parent: Node): string | undefined {
  for (const node of parent.children ?? []) {
    const {tagName, properties} = node
    if (tagName === 'base' && properties?.href !== undefined) return getStringProperty(node, 'href')
    const href = baseAncestorNames.has(tagName) ? findBaseHref(node) : undefined
    if (href !== undefined || (tagName && parent.tagName !== 'head' && !metadataNames.has(tagName)))
      return href
  }
}

/** The origin for resolving relative URLs. RFC 2606 reserves `.invalid`, so no site uses it. */
export const dummyOrigin = 'https://base.invalid'

/**
 * Matches one `srcset` candidate. Group 1 is the URL, which may contain commas and non-ASCII white
 * space. Group 2 is the descriptor.
 */
const srcSetCandidatePattern = /([^\t\n\f\r ,](?:[^\t\n\f\r ]*[^\t\n\f\r ,])?)([\t\n\f\r ][^,]*|)/g

function isValidBaseUrl(url: string): boolean {
  return url[0] === '/' ? URL.canParse(url, dummyOrigin) : URL.canParse('page', url)
}

/**
 * Resolve `url` against `base`, an absolute URL or a path. Returns `url` unchanged if it is
 * absolute or malformed.
 */
function resolveUrl(url: string, base: string): string {
  const isPath = base[0] === '/'
  const absoluteBase = new URL(base, dummyOrigin)
  const needsNoBase =
    /^[a-z][a-z\d+.-]*:/i.test(stripIgnoredCharacters(url)) || (isPath && hasHost(url))
  if (needsNoBase || !URL.canParse(url, absoluteBase)) return url

  const {href, host, pathname, search, hash} = new URL(url, absoluteBase)
  if (!isPath) return href
  // A path that starts with `//` would be parsed as a host, so prefix it with `/.`.
  const prefix = hasHost(base) ? `//${host}` : pathname[1] === '/' ? '/.' : ''
  return prefix + pathname + search + (hash || (href.endsWith('#') ? '#' : ''))
}

/** Split `srcSet` into candidates, such as `{url: 'a.jpg', descriptor: ' 2x'}`. */
export function parseSrcSet(srcSet: string): Array<{url: string; descriptor: string}> {
  const matches = srcSet.matchAll(srcSetCandidatePattern)
  return Array.from(matches, ([, url = '', descriptor = '']) => ({url, descriptor}))
}

/**
 * Resolve each URL in `value`, a `srcset`, against `base`. The npm package `srcset` would also
 * rewrite their descriptors.
 */
function resolveSrcSet(value: string, base: string): string {
  return value.replace(
    srcSetCandidatePattern,
    (_, url: string, descriptor: string) => resolveUrl(url, base) + descriptor
  )
}

function hasHost(url: string): boolean {
  return /^[/\\]{2}/.test(stripIgnoredCharacters(url))
}

/**
 * Remove the characters that a URL parser ignores. See:
 * <https://url.spec.whatwg.org/#concept-basic-url-parser>.
 */
function stripIgnoredCharacters(url: string): string {
  return url.replace(/^[\0- ]+|[\t\n\r]/g, '')
}

/** Matches the names of the properties whose values are id references. */
const idReferenceProperty =
  /^(?:for|htmlFor|form|list|headers|itemRef|popoverTarget|commandFor|aria(?:ActiveDescendant|Controls|DescribedBy|Details|ErrorMessage|FlowTo|LabelledBy|Owns))$/i

// These patterns match id references. Each captures the id in group 1.
const selectorIdPattern = /#((?:[\w\x80-\uffff-]|\\[^\da-f])+)/gi
const urlIdPattern = /#(?<=(?:^|url\(\s*["']?)#)([^\s"'()]+)/gi
/** Matches the id in an SVG `begin` or `end` attribute that refers to an event: `other.end`. */
const timingIdPattern = /(?:^|;)\s*([^\s.;]+)\./g
const tokenIdPattern = /([^\s#,]+)/g

/** Remove the ids that none of `nodes` references, and the references to undefined ids. */
function pruneIds(nodes: readonly Node[]): void {
  const definedIds = new Set(nodes.map((node) => getStringProperty(node, 'id')))
  const referencedIds = new Set<string | undefined>()

  function addReferences(value: string, pattern: RegExp): void {
    // An id can be percent-encoded in a URL, or contain backslash escapes in CSS.
    for (const [, id = ''] of value.matchAll(pattern))
      referencedIds.add(id).add(decodeId(id)).add(id.replaceAll('\\', ''))
  }

  for (const node of nodes) {
    const {tagName, properties = {}, children} = node
    if (tagName === 'style')
      for (const pattern of [selectorIdPattern, urlIdPattern])
        addReferences(children?.[0]?.value ?? '', pattern)

    for (const key of Object.keys(properties)) {
      const value = getStringProperty(node, key)
      if (hasCustomAttributes(node)) addReferences(value, tokenIdPattern)
      else if (key === 'begin' || key === 'end') addReferences(value, timingIdPattern)
      else if (!idReferenceProperty.test(key)) addReferences(value, urlIdPattern)
      else {
        const ids = value.split(/\s+/).filter((id) => id && definedIds.has(id))
        for (const id of ids) referencedIds.add(id)
        if (ids.length === 0) delete properties[key]
        else properties[key] = Array.isArray(properties[key]) ? ids : ids.join(' ')
      }
    }
  }

  for (const node of nodes) {
    if (!hasCustomAttributes(node) && !referencedIds.has(getStringProperty(node, 'id')))
      delete node.properties?.id
  }
}

/**
 * Whether a node is a component or a custom element. Its `id` or `list` has unknown semantics, so
 * all its attributes are retained, and each value is treated as a possible id reference.
 */
function hasCustomAttributes({tagName}: Node): boolean {
  return isComponentName(tagName) || Boolean(tagName?.includes('-'))
}
