import {getStringProperty, isComponentName} from '../../../core/tree/attributes.js'
import {hasAnyFlag, OPAQUE, READ_AS_TEXT} from '../../../core/tree/node-flags.js'
import type {Node} from '../../../core/tree/nodes.js'
import {getClassAndIdTokens} from '../element-category.js'
import {
  badgeFile,
  badgeUrls,
  decorationFile,
  decorationUrls,
  decorationWords,
  faviconFile,
  floatWords,
  iconFile
} from '../platforms.js'
import {getLazySrcSet, getNoscriptImage, getStaticUrl, resolveImageUrl} from './lazy.js'
import {getDeclaredDimensions, hasMinDeclaredSize} from './size.js'

/** An image with a `width` or `height` below this many pixels is an icon or a tracking pixel. */
const minPictureSize = 50

/**
 * The minimum declared sizes, in pixels, at which an image is not classified as an icon or a
 * decoration by its file name.
 */
const maxIconSize = 100
const maxDecorationSize = 300

/** Matches a style that sizes or aligns an image relative to the surrounding text. */
const textRelativeStyle = /height\s*:\s*[\d.]+r?e[mx]|vertical-align\s*:\s*text/

/**
 * Whether `node` is an `img`, a `picture`, the `noscript` fallback of a lazy image, or a childless
 * component such as `<Image />`.
 */
export function isImage(node: Node): boolean {
  const {tagName} = node
  if (tagName === 'noscript') return getNoscriptImage(node) !== undefined
  if (!isComponentName(tagName)) return tagName === 'img' || tagName === 'picture'
  const hasImageName = /(?:Image|Img|Picture|Photo|Figure)s?(?![a-z])/.test(tagName ?? '')
  return hasImageName && hasAnyFlag(node, OPAQUE)
}

export function isDecoration(node: Node): boolean {
  const image = getImageElement(node)
  const tokens = getClassAndIdTokens(image) + getClassAndIdTokens(node)
  // Logos and avatars often declare a large size that CSS scales down. Icons and badges do not.
  const isLarge = hasMinDeclaredSize(image, maxDecorationSize)
  return (
    hasAnyFlag(image, READ_AS_TEXT) ||
    getDeclaredDimensions(image).some((dimension) => dimension < minPictureSize) ||
    decorationWords.test(isLarge ? tokens.replace(/-(?:badge|icon)(?=s?-)/g, '-') : tokens) ||
    matchesHostOrFile(image, decorationUrls, decorationFile) ||
    faviconFile.test(getNonDataUrl(image)) ||
    isBadge(image)
  )
}

export function isBadge(image: Node): boolean {
  if (matchesHostOrFile(image, badgeUrls, badgeFile)) return true
  return /^(?:\w+ ){0,2}(?:build|ci) status$/i.test(getStringProperty(image, 'alt'))
}

/** A `hostPattern` match is conclusive. A large declared size overrides a `filePattern` match. */
function matchesHostOrFile(image: Node, hostPattern: RegExp, filePattern: RegExp): boolean {
  const url = getNonDataUrl(image)
  return (
    hostPattern.test(url) ||
    (filePattern.test(url) && !hasMinDeclaredSize(image, maxDecorationSize))
  )
}

/**
 * Whether `link` contains a badge from an unknown host: an SVG with no `width` that links to a
 * page. A content image would link to a larger image.
 */
export function isLinkedBadge(link: Node): boolean {
  const image = link.tagName === 'a' ? link.children?.find(isImage) : undefined
  if (!image || !isUnsizedSvg(image)) return false
  return !/\.(?:svg|png|jpe?g|gif|webp|avif)\b/i.test(getStringProperty(link, 'href'))
}

/**
 * Whether `images`, the images of one line, are badges from unknown hosts: two or more SVGs with no
 * `width`. A diagram would be the only image on its line.
 */
export function isRowOfBadges(images: Node[]): boolean {
  return images.length > 1 && images.every(isUnsizedSvg)
}

function isUnsizedSvg(image: Node): boolean {
  return !image.properties?.width && /\.svg(?:\?|$)/i.test(getNonDataUrl(image))
}

/** Return the URL of `image`, or `''` for a `data:` URL, whose payload can match any keyword. */
function getNonDataUrl(image: Node): string {
  const url = resolveImageUrl(image)
  return url.startsWith('data:') ? '' : url
}

/** Whether the image `node` has a URL to load. */
export function canLoad(node: Node): boolean {
  if (node.tagName === 'picture') return Boolean(node.children?.some(canLoad))
  if (node.tagName === 'source' && !isFromJsx(node))
    return Boolean(getStaticUrl(node) || getLazySrcSet(node))
  if (node.tagName === 'noscript') return canLoad(getNoscriptImage(node) ?? {type: 'element'})
  // In MDX and in templates, the URL can be an expression that is evaluated later, as in `:src`.
  const isBoundAttribute = (key: string): boolean =>
    key !== 'src' && /^(?!data|srcSet).*(?:src|image_)/i.test(key)
  if (isFromJsx(node) || resolveImageUrl(node) !== '') return true
  return Object.keys(node.properties ?? {}).some(isBoundAttribute)
}

/**
 * Whether the inline image `node` is probably an icon: an SVG with no `width`, a
 * `textRelativeStyle` match, or an `iconFile` match with no declared size of at least
 * `maxIconSize`.
 */
export function mayBeIcon(node: Node): boolean {
  const image = getImageElement(node)
  if (isUnsizedSvg(image) || textRelativeStyle.test(getStringProperty(image, 'style'))) return true
  return iconFile.test(getNonDataUrl(image)) && !hasMinDeclaredSize(image, maxIconSize)
}

export function isFloated(node: Node): boolean {
  return (
    /^(?:left|right)$/i.test(getStringProperty(node, 'align')) ||
    /float\s*:\s*(?:left|right)/i.test(getStringProperty(node, 'style')) ||
    floatWords.test(getClassAndIdTokens(node))
  )
}

/** Find the child that a `picture` displays: its `img`, unless only its `noscript` has a URL. */
export function findDisplayedChild({children = []}: Node): Node | undefined {
  const candidates = children.filter(isImageOrFallback)
  const image = candidates.find(({tagName}) => tagName === 'img')
  return image && canLoad(image) ? image : (candidates.find(canLoad) ?? image)
}

export function isImageOrFallback({tagName}: Node): boolean {
  return tagName === 'img' || tagName === 'noscript'
}

/** Return the `img` inside `node` if it is a `picture` or a `noscript`, and otherwise `node`. */
export function getImageElement(node: Node): Node {
  const displayed = (node.tagName === 'picture' && findDisplayedChild(node)) || node
  return (displayed.tagName === 'noscript' && getNoscriptImage(displayed)) || displayed
}

/** Whether `first` and `second` reference the same file, ignoring the extension and the query. */
export function hasSameFile(first: Node, second: Node): boolean {
  const getBasePath = (image: Node): string =>
    resolveImageUrl(image)
      .replace(/\?.*/s, '')
      .replace(/(?:\.[a-z]{3,4}){1,2}$/i, '')
  const getBasePaths = (node: Node): string[] =>
    [getImageElement(node), ...(node.children ?? [])].map(getBasePath)
  const files = new Set(getBasePaths(first))
  return getBasePaths(second).some((file) => file !== '' && files.has(file))
}

/** Whether an element was lowered from MDX, in which case its attributes are only partly known. */
export function isFromJsx({extraFlags}: Node): boolean {
  return extraFlags !== undefined
}
