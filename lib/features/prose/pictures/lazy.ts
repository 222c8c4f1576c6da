// Lazy loading stores the URL of an image in another attribute until a script copies it to `src`. A
// teaser is rendered without that script, so the URL must be restored.
import type {Properties} from 'hast'
import {memoizeByKey} from '../../../core/cache.js'
import {getStringProperty} from '../../../core/tree/attributes.js'
import type {Node} from '../../../core/tree/nodes.js'
import {parseSrcSet} from '../../base-url.js'
import {
  dataAttributes,
  lazyAttributes,
  lazyClass,
  lazyHintAttributes,
  lazyNamedAttributes,
  placeholderFile,
  placeholderWord,
  sizedUrlAttributes,
  themeAssetPaths
} from '../platforms.js'
import {canPromoteSrcSet, canPromoteUrl, createSameOriginTest, type OriginTest} from './promote.js'
import {hasMinDeclaredSize, isAbsolutelyPositioned} from './size.js'

/**
 * Convert a hast property name to the attribute name used in `platforms.ts`: `dataSrc` becomes
 * `data-src`.
 */
const toAttributeName = memoizeByKey((property) => property.replace(/[A-Z]/g, '-$&').toLowerCase())

/** Matches a URL with no image content: empty, `#`, `about:blank` or a short `data:` URL. */
const blankUrl = /^(?:#?|about:blank|data:.{0,300})$/is

/** Matches the base64 header of a 1×1 GIF or PNG. Metadata can make it too long for `blankUrl`. */
const onePixelDataUrl = /^data:[^,]*,(?:R0lGOD..AQAB|iVBORw0KGgoAAAANSUhEUgAAAAEAAAAB)/

/** The properties copied from an image in `noscript`. An `onerror` must not become executable. */
const safeProperties = /^(?:alt|className|height|loading|sizes|src|title|width)$/

/** Return the URL that `image`, an `img` or a `source`, has after lazy loading, or `''` if none. */
export function resolveImageUrl(image: Node, baseUrl = '/'): string {
  const staticUrl = getStaticUrl(image)
  const [first] = staticUrl ? [] : parseSrcSet(getLazySrcSet(image))
  const isAllowed = createOriginTest(image, baseUrl)
  return (
    findLazyValue(image, lazyAttributes.src, (url) => canPromoteUrl(url, isAllowed)) ||
    staticUrl ||
    first?.url ||
    // Fall back to any size variant, such as `data-src-large`.
    findLazyValue(image, sizedUrlAttributes, canPromoteUrl)
  )
}

/**
 * Create a predicate for the origins that the lazy URL of `image` may have, or return `undefined`
 * if all are allowed. An image with a static URL and no lazy-loading markup is restricted to the
 * origin of that URL.
 */
export function createOriginTest(image: Node, baseUrl: string): OriginTest | undefined {
  const staticUrl = getStaticUrl(image)
  const hasLazyMarkup = hasLazyClass(image) || hasAttribute(image, lazyNamedAttributes)
  return staticUrl && !hasLazyMarkup ? createSameOriginTest(staticUrl, baseUrl) : undefined
}

/** Return the URL that `image` loads without scripts, or `''` if that is a placeholder. */
export function getStaticUrl(image: Node): string {
  const src = image.tagName === 'source' ? '' : getStringProperty(image, 'src').trim()
  return isPlaceholderUrl(src, image) ? (parseSrcSet(getStaticSrcSet(image))[0]?.url ?? '') : src
}

/** Return the `srcset` of `image`, or `''` if that is a placeholder. */
export function getStaticSrcSet(image: Node): string {
  const srcSet = getListProperty(image, 'srcSet')
  return isPlaceholderUrl(parseSrcSet(srcSet)[0]?.url ?? '', image) ? '' : srcSet
}

export function isLazyAttribute(key: string): boolean {
  return Object.values(lazyAttributes).some((namePattern) => namePattern.test(toAttributeName(key)))
}

/** Return the lazy `sizes` of `image`, except `auto`, which only the site's script can resolve. */
export function getLazySizes(image: Node): string {
  return findLazyValue(image, lazyAttributes.sizes, (value) => value !== 'auto')
}

/** Return the lazy `srcset` of `image` if it can be promoted, and otherwise `''`. */
export function getLazySrcSet(image: Node, isAllowed?: OriginTest): string {
  return findLazyValue(image, lazyAttributes.srcSet, (srcSet) =>
    canPromoteSrcSet(srcSet, isAllowed)
  )
}

function isPlaceholderUrl(url: string, image: Node): boolean {
  if (blankUrl.test(url) || onePixelDataUrl.test(url)) return true
  // A `data:` URL too long for `blankUrl` is a content image, unless it is the blurred preview of a
  // lazy image.
  if (url.startsWith('data:')) return isLazy(image)
  const isThemeAsset = themeAssetPaths.test(url)
  // A placeholder has the `alt` and the size of the final image, and data attributes for its
  // script.
  if (placeholderFile.test(url))
    return isThemeAsset || isLazy(image, dataAttributes) || !hasContentAttributes(image, url)
  // The weaker heuristics below apply only to a `source`, or if a lazy `src` or `srcset` exists.
  if (
    image.tagName !== 'source' &&
    !findLazyValue(image, lazyAttributes.src, canPromoteUrl) &&
    !getLazySrcSet(image)
  )
    return false
  const [, name = '', format = ''] =
    /([^/]{0,60})\.(\w+)$/.exec(url.toLowerCase().split('?', 1).join()) ?? []
  const words = name.match(/no.?image|[a-z]{3,}/g) ?? []
  const isGeneric = words.every((word) => placeholderWord.test(word))
  if (isGeneric && words.some((word) => !word.startsWith('im'))) return true
  return isThemeAsset ? /gif|png|svg/.test(format) : hasLazyClass(image) && /gif|svg/.test(format)
}

function hasLazyClass(image: Node): boolean {
  return lazyClass.test(getStringProperty(image, 'className'))
}

/** Whether `image` has a class or an attribute that indicates lazy loading. */
function isLazy(image: Node, hints = lazyHintAttributes): boolean {
  const patterns = [hints, lazyNamedAttributes, ...Object.values(lazyAttributes)]
  return hasLazyClass(image) || patterns.some((namePattern) => hasAttribute(image, namePattern))
}

function hasAttribute({properties = {}}: Node, namePattern: RegExp): boolean {
  return Object.keys(properties).some((key) => namePattern.test(toAttributeName(key)))
}

/**
 * Whether the `alt` or the declared size of `image` indicates a content image although `url` has a
 * placeholder name such as `empty.png`. A GIF, or a name such as `blank.png`, is so often a
 * placeholder that both are required.
 */
function hasContentAttributes(image: Node, url: string): boolean {
  const [hasAlt, isSized] = [
    getStringProperty(image, 'alt').trim() !== '',
    hasMinDeclaredSize(image, 100)
  ]
  const requiresBoth = /\.gif\b|blank|placeholder|transparent/i.test(url)
  return requiresBoth ? hasAlt && isSized : hasAlt || isSized
}

/** Return a sanitized copy of the fallback image in `noscript`, or `undefined` if it has none. */
export function getNoscriptImage(noscript: Node): Node | undefined {
  const parent = noscript.children?.find(({tagName}) => tagName === 'picture') ?? noscript
  const image = parent.children?.find(({tagName}) => tagName === 'img')
  const src = getStringProperty(image, 'src')
  if (!image || !canPromoteUrl(src)) return
  // Tracking pixels also use `noscript`, but have neither a photo file extension nor an `alt`.
  if (!(/\.(?:avif|jpe?g|png|webp)\b/i.test(src) || image.properties?.alt)) return

  const [srcSet, style] = [getListProperty(image, 'srcSet'), getStringProperty(image, 'style')]
  return copyWithProperties(image, (key) => safeProperties.test(key), {
    srcSet: canPromoteSrcSet(srcSet) ? srcSet : '',
    // A style can load a URL only through a function such as `url()`.
    style: style.includes('(') ? (isAbsolutelyPositioned(image) ? 'position:absolute' : '') : style
  })
}

/**
 * Find the first attribute value of `image` whose name matches `namePattern`, that passes `isValid`
 * and that is not a placeholder. Returns `''` if there is none.
 */
function findLazyValue(
  image: Node,
  namePattern: RegExp,
  isValid: (value: string) => boolean
): string {
  for (const key in image.properties) {
    const value = namePattern.test(toAttributeName(key)) ? getListProperty(image, key) : ''
    if (
      value &&
      isValid(value) &&
      (!placeholderFile.test(value) || hasContentAttributes(image, value))
    )
      return value
  }
  return ''
}

/** Return the property `name` as a string. Older versions of hast store `srcset` as an array. */
function getListProperty(image: Node, name: string): string {
  return [image.properties?.[name] ?? ''].flat().join(', ').trim()
}

/**
 * Copy `node` with the properties that pass `isKept`, merged with `changes`. Empty properties are
 * removed, except `alt`.
 */
export function copyWithProperties(
  node: Node,
  isKept: (key: string) => boolean,
  changes: Properties
): Node {
  const kept = Object.entries(node.properties ?? {}).filter(([key]) => isKept(key))
  const merged = Object.entries({...Object.fromEntries(kept), ...changes})
  const nonEmpty = merged.filter(([key, value]) => key === 'alt' || String(value ?? '') !== '')
  return {...node, properties: Object.fromEntries(nonEmpty)}
}
