/**
 * Return one entry per rendered line of `element`: `false` if the line is blank, otherwise `true`.
 * Runs in the page, and shares no code with the library: it traverses the blocks and measures each
 * character. A table row has the lines of its longest cell, and an image is one line at any height.
 */
export function getRenderedLines(element) {
  const {display, whiteSpace} = getComputedStyle(element)
  if (display === 'table-row') {
    return [...element.children]
      .map(getRenderedLines)
      .reduce((a, b) => (b.length > a.length ? b : a), [])
  }

  const lines = []
  let previousRect

  function addRect(rect) {
    const overlap =
      previousRect &&
      Math.min(previousRect.bottom, rect.bottom) - Math.max(previousRect.top, rect.top)
    if (!previousRect || overlap < Math.min(previousRect.height, rect.height) / 3) lines.push(true)
    previousRect = rect
  }

  function endLine() {
    if (!previousRect) lines.push(false)
    previousRect = undefined
  }

  function visitText(node) {
    const range = document.createRange()
    for (const {0: character, index} of node.data.matchAll(/[^ \t\p{Cf}]/gu)) {
      if (character === '\n') {
        if (whiteSpace.startsWith('pre')) endLine()
        continue
      }
      range.setStart(node, index)
      range.setEnd(node, index + character.length)
      const rect = [...range.getClientRects()].findLast(({width}) => width > 0)
      if (rect) addRect(rect)
    }
  }

  function visitNode(node) {
    if (node.nodeType === Node.TEXT_NODE) return visitText(node)
    if (node.nodeType !== Node.ELEMENT_NODE || node.matches('details:not([open]) > :not(summary)'))
      return
    const style = getComputedStyle(node)
    // A float is out of flow and adds no line.
    if (style.display === 'none' || style.float !== 'none') return
    if (node.matches('br')) endLine()
    else if (node.matches('img, svg, input, button')) addRect(node.getBoundingClientRect())
    else if (/^(?:inline|contents)/.test(style.display)) node.childNodes.forEach(visitNode)
    else {
      lines.push(...getRenderedLines(node))
      previousRect = undefined
    }
  }

  element.childNodes.forEach(visitNode)
  return lines
}
