const blockSelector = `address, article, aside, blockquote, caption, dd, details, div, dl, dt,
  figcaption, figure, footer, h1, h2, h3, h4, h5, h6, header, li, main, nav, ol, p, section, summary,
  table, td, th, ul`

/** Return the `dir` that `html` declares on its `html` or `body` element, or `undefined`. */
export function getDocumentDirection(html) {
  return new DOMParser().parseFromString(html, 'text/html').body.closest('[dir]')?.dir
}

/**
 * Set `dir` on `root` and on each block in it that neither has nor inherits a `dir` from the post.
 * `documentDirection` is the post's `dir` for `root`, if any.
 */
export function setDirections(root, documentDirection) {
  root.removeAttribute('dir')
  if (documentDirection) root.dir = documentDirection
  // A block without letters, such as a table cell with a number, inherits its direction.
  const blocks = [root, ...root.querySelectorAll(blockSelector)].filter(
    (block) => !block.closest('[dir]') && /\p{L}/u.test(block.textContent)
  )
  for (const code of root.querySelectorAll(':is(pre, code):not([dir], pre *)')) code.dir = 'ltr'

  // `dir="auto"` skips descendants that have a `dir`, so a list of such items would have no text.
  // Resolve each block to a fixed value before its descendants get the attribute.
  for (const block of blocks) {
    block.dir = 'auto'
    block.dir = block.matches(':dir(rtl)') ? 'rtl' : 'ltr'
  }
}
