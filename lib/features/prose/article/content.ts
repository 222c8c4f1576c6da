import {createElement, type NodeTest, type Parent} from '../../../core/tree/nodes.js'
import type {ProseContext} from '../context.js'
import {selectBlocks} from './select.js'

/**
 * Get all content of the article in the fully loaded `page`: its running text, and also its
 * headings, code, tables and captions. The nodes are shared with `page`.
 */
export function getArticleContent(page: Parent, ignore: NodeTest | undefined): Parent {
  const context: ProseContext = {
    ignore,
    isMarker: undefined,
    includePictures: false,
    hasFallback: true
  }
  const children = [...selectBlocks(page, context).blocks]
    .filter(
      ({kind, isProse, isInArticle}) =>
        isProse || (isInArticle && kind !== 'chrome' && kind !== 'footer')
    )
    // The block separates the words of an anonymous block from those of the next.
    .map(({kind, node}) => createElement('div', kind === 'anonymous' ? node.children : [node]))
  return {type: 'root', children}
}
