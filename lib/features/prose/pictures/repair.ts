import {getClassNames, getStringProperty} from '../../../core/tree/attributes.js'
import type {Node} from '../../../core/tree/nodes.js'
import {unloadedClass} from '../platforms.js'
import {findDisplayedChild, getImageElement, isFromJsx, isImageOrFallback} from './classify.js'
import {
  copyWithProperties,
  createOriginTest,
  getLazySizes,
  getLazySrcSet,
  getNoscriptImage,
  getStaticSrcSet,
  getStaticUrl,
  isLazyAttribute,
  resolveImageUrl
} from './lazy.js'
import {canPromoteSrcSet, canPromoteUrl} from './promote.js'
import {
  containsAbsoluteImage,
  containsImage,
  isAbsolutelyPositioned,
  isSizer,
  ratioPadding
} from './size.js'

/** Return `node`, part of a picture, rewritten to render without the site's scripts and CSS. */
export function repairPictureNode(node: Node, baseUrl: string): Node {
  if (!node.children || isFromJsx(node)) return node
  const {tagName} = node
  if (tagName === 'noscript') return restoreNormalFlow(getNoscriptImage(node) ?? node)
  if (tagName === 'picture')
    return restoreNormalFlow({...node, children: filterPictureChildren(node, baseUrl)})
  return restoreNormalFlow(
    tagName === 'img' || tagName === 'source' ? promoteLazyAttributes(node, baseUrl) : node
  )
}

/** Return the children of `picture`, without unusable `source` elements and duplicate images. */
function filterPictureChildren(picture: Node, baseUrl: string): Node[] {
  const displayed = findDisplayedChild(picture)
  const isAllowed = displayed && createOriginTest(getImageElement(displayed), baseUrl)
  // A browser prefers any `source` to the `img`, so `isAllowed` also applies to each `source`.
  const isUsable = (source: Node): boolean =>
    isFromJsx(source) ||
    Boolean(getStaticUrl(source)) ||
    canPromoteSrcSet(getLazySrcSet(source), isAllowed)
  return (picture.children ?? []).filter((child) =>
    child.tagName === 'source' ? isUsable(child) : child === displayed || !isImageOrFallback(child)
  )
}

/**
 * Return a copy of `image`, an `img` or a `source`, with its lazy URLs in `src` and `srcset`.
 * Returns `image` itself if there is nothing to promote.
 */
function promoteLazyAttributes(image: Node, baseUrl: string): Node {
  const originalSrc = getStringProperty(image, 'src')
  const url = image.tagName === 'img' ? resolveImageUrl(image, baseUrl) : ''
  // `url` may be a candidate from the image's `srcset`, which few sanitizers check.
  const src = url !== originalSrc.trim() && canPromoteUrl(url) ? url : originalSrc
  const srcSet = getLazySrcSet(image, createOriginTest(image, baseUrl))
  if (!srcSet && src === originalSrc) return image

  // Remove the lazy attributes and classes, so that the site's script skips the image and its style
  // sheet does not hide it. Remove handlers such as `onload`, which promotion would trigger.
  const isKept = (key: string): boolean => !key.startsWith('on') && !isLazyAttribute(key)
  const loaded = copyWithProperties(image, isKept, {
    className: getClassNames(image).filter((name) => !unloadedClass.test(name)),
    src,
    srcSet: srcSet || getStaticSrcSet(image),
    sizes: getLazySizes(image) || getStringProperty(image, 'sizes')
  })
  const isTransparent = /(?<![\w-])opacity:\s*0\s*(?:;|$)/.test(getStringProperty(image, 'style'))
  return isTransparent ? appendStyle(loaded, ['opacity:1']) : loaded
}

/**
 * Return an absolutely positioned image, or its wrapper, with a style that needs neither absolute
 * positioning nor a sizer. Any other `node` is returned unchanged.
 */
function restoreNormalFlow(node: Node): Node {
  if (!node.properties?.style && !node.properties?.className && !node.children?.some(isSizer))
    return node
  const style = getStringProperty(node, 'style')
  const display = /(?<![\w-])display\s*:/i.test(style) ? [] : ['display:block']
  if (isAbsolutelyPositioned(node) && containsAbsoluteImage(node))
    return appendStyle(node, [...display, 'position:static', 'width:100%', 'height:100%'])

  const padding = ratioPadding.exec(style)
  const sizer = node.children?.find(isSizer)
  const ratio = (sizer ? ratioPadding.exec(getStringProperty(sizer, 'style')) : padding)?.[2]
  if (!ratio || node.tagName === 'img' || !containsImage(node, () => true, 0)) return node
  const declarations = [...display, 'height:auto', `aspect-ratio:100/${ratio}`]
  if (padding) declarations.push(`${padding[1]}:0`)
  // An image positioned only by a style sheet has its intrinsic size in a feed, so its wrapper must
  // be able to expand.
  if (containsAbsoluteImage(node)) declarations.push('overflow:hidden')
  return appendStyle(node, declarations)
}

/**
 * Copy `node` with `declarations` appended to its `style`, so that they override it. The original
 * style is not parsed: splitting at `;` would turn the string in `top:';background:url(x);'` into
 * an active declaration.
 */
function appendStyle(node: Node, declarations: string[]): Node {
  const originalStyle = getStringProperty(node, 'style')
  const added = declarations.map((declaration) =>
    /!\s*important/i.test(originalStyle) ? `${declaration}!important` : declaration
  )
  const style =
    (originalStyle === '' || originalStyle.endsWith(';') ? originalStyle : `${originalStyle};`) +
    added.join(';')
  return {...node, properties: {...node.properties, style}}
}
