import {getStringProperty} from '../../../core/tree/attributes.js'
import {type LazyLoader, loadChildAt} from '../../../core/tree/lazy-tree.js'
import {ATOM, hasAnyFlag} from '../../../core/tree/node-flags.js'
import type {Node} from '../../../core/tree/nodes.js'
import {isBoilerplate} from '../element-category.js'
import {isImage} from './classify.js'

/**
 * Find the first picture with a `src` in `parent`, which `prose` has edited with `pictures`. The
 * tree is loaded only up to that picture.
 */
export function findFirstPicture(parent: Node, loader: LazyLoader): Node | undefined {
  for (let index = 0; ; index++) {
    const node = loadChildAt(parent, index, loader)
    if (!node) return
    // An image that is not boilerplate is part of the text, as an emoji or a formula is.
    if (isImage(node) && getStringProperty(node, 'src') && isBoilerplate(node)) return node
    const picture = hasAnyFlag(node, ATOM) ? undefined : findFirstPicture(node, loader)
    if (picture) return picture
  }
}
