/**
 * Return `'left'` or `'right'`: the position of the ellipsis in `element` relative to the preceding
 * letter. Runs in the page.
 */
export function getEllipsisSide(element) {
  const walker = document.createTreeWalker(element, NodeFilter.SHOW_TEXT)
  while (!walker.nextNode().data.includes('…'));
  const node = walker.currentNode
  const index = node.data.indexOf('…')

  const [letter, ellipsis] = [node.data.slice(0, index).search(/\p{L}\P{L}*$/u), index].map(
    (start) => {
      const range = document.createRange()
      range.setStart(node, start)
      range.setEnd(node, start + 1)
      return range.getBoundingClientRect()
    }
  )
  return ellipsis.left > letter.left ? 'right' : 'left'
}
