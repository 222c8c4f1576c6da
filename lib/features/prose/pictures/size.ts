// Gatsby and Next.js stretch an image over a wrapper with `position: absolute`, and reserve its
// space with the wrapper or an empty sizer element. If only some of these are retained, the image
// has no height or covers the page. So `restoreNormalFlow` returns it to normal flow, at its
// wrapper's size.
import {getStringProperty, hasClass} from '../../../core/tree/attributes.js'
import type {Node, NodeTest} from '../../../core/tree/nodes.js'
import {absoluteImageClasses} from '../platforms.js'

const absolutePosition = /position\s*:\s*absolute/i

/** Matches a percentage padding, which makes the height of a box proportional to its width. */
export const ratioPadding = /(?<![\w-])(padding-(?:top|bottom))\s*:\s*([\d.]+)%/i

/** The maximum number of elements, such as `a` and `picture`, between an image and its wrapper. */
const maxWrapperDepth = 4

/** Whether `node` has `position: absolute`, from its `style` or from a class such as Gatsby's. */
export function isAbsolutelyPositioned(node: Node): boolean {
  return (
    absolutePosition.test(getStringProperty(node, 'style')) || hasClass(node, absoluteImageClasses)
  )
}

/** Whether `node` is an empty element that only reserves space for an image. */
export function isSizer(node: Node): boolean {
  return node.children?.length === 0 && ratioPadding.test(getStringProperty(node, 'style'))
}

/** Whether `node` is an absolutely positioned `img`, or contains one within `maxWrapperDepth`. */
export function containsAbsoluteImage(node: Node): boolean {
  return containsImage(node, isAbsolutelyPositioned, 0)
}

export function containsImage(node: Node, predicate: NodeTest, depth: number): boolean {
  if (node.tagName === 'img') return Boolean(predicate(node))
  if (depth >= maxWrapperDepth) return false
  return Boolean(node.children?.some((child) => containsImage(child, predicate, depth + 1)))
}

/**
 * Return the `width` and `height` of `image` in pixels, from its `style` or attributes. Relative
 * values such as `40%` are omitted.
 */
export function getDeclaredDimensions(image: Node): number[] {
  // Next.js gives an absolutely positioned image a `width` of 0 and a `min-width` of 100%.
  const style = getStringProperty(image, 'style')
  if (isAbsolutelyPositioned(image) && style.includes('100%')) return []
  return ['width', 'height'].flatMap((dimension) => {
    const declaration = style.split(';').find((part) => part.trim().startsWith(`${dimension}:`))
    const value = declaration?.split(/[:!]/)[1] ?? getStringProperty(image, dimension)
    return /^[\d.]+(?:px)?$/.test(value.trim()) ? Number.parseFloat(value) : []
  })
}

/** Whether `image` declares a width or a height, and neither is less than `minPixels`. */
export function hasMinDeclaredSize(image: Node, minPixels: number): boolean {
  const dimensions = getDeclaredDimensions(image)
  return dimensions.length > 0 && dimensions.every((dimension) => dimension >= minPixels)
}
