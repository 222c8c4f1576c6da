// The browser-side code of `exact.js`.
import {clamp} from 'rehype-abridge/dom'
import {getRenderedLines} from '../test/e2e/browser/count-lines.js'

const widths = [280, 375, 520, 760]
const lineCounts = [2, 3, 5]
const blocksPerCard = 8
const main = document.querySelector('main')

/** The `src` of every image, since the original files are unavailable. Wider than all `widths`. */
const placeholderImageUrl = `data:image/svg+xml,${encodeURIComponent(
  '<svg xmlns="http://www.w3.org/2000/svg" width="800" height="400"/>'
)}`

/** Return the top-level blocks of `html`, with all external resources removed or replaced. */
function parseBlocks(html) {
  const {body} = new DOMParser().parseFromString(html, 'text/html')
  const resourceSelector = 'script, style, link, iframe, object, embed, video, audio, source'
  for (const element of body.querySelectorAll(resourceSelector)) element.remove()
  for (const image of body.querySelectorAll('img')) {
    image.removeAttribute('srcset')
    image.removeAttribute('loading')
    image.src = placeholderImageUrl
  }
  return [...body.children]
}

/**
 * Return every 12th index of `blocks`. Also includes the indices at and before a table or an image,
 * since few posts start with one.
 */
function findStartIndices(blocks) {
  const containsTableOrImage = (block) =>
    block && (block.matches('table') || block.querySelector('table, img'))
  return [...blocks.keys()].filter(
    (index) =>
      index % 12 === 0 ||
      containsTableOrImage(blocks[index]) ||
      containsTableOrImage(blocks[index + 1])
  )
}

function createCard(blocks, width) {
  const card = Object.assign(document.createElement('article'), {className: 'markdown-body'})
  card.style.width = `${width}px`
  card.append(...blocks.map((block) => document.importNode(block, true)))
  return card
}

/** Return the tags among `table`, `img` and `pre` in blocks that start within `lines` lines. */
function findTagsWithinLines(card, lines) {
  let lineCount = 0
  const blocks = [...card.children].filter((block) => {
    if (lineCount >= lines) return false
    lineCount += getRenderedLines(block).length
    return true
  })
  return ['table', 'img', 'pre'].filter((tag) =>
    blocks.some((block) => block.matches(tag) || block.querySelector(tag))
  )
}

/**
 * Return `exact` if content within `lines` is unchanged, or if truncated content has `lines` lines,
 * not counting trailing blank ones. Otherwise return `short` or `over`.
 */
function classifyCut(originalLines, visibleLineCount, lines, isChanged) {
  if (visibleLineCount > lines) return 'over'
  if (originalLines.length <= lines) return isChanged ? 'short' : 'exact'
  return visibleLineCount > originalLines.slice(0, lines).lastIndexOf(true) ? 'exact' : 'short'
}

/** Clamp the cards of `html` at each of `widths` and `lineCounts`, and classify each result. */
export async function clampPost(html, readMore) {
  const blocks = parseBlocks(html)
  const cards = findStartIndices(blocks).flatMap((start) =>
    widths.map((width) => ({
      start,
      width,
      card: createCard(blocks.slice(start, start + blocksPerCard), width)
    }))
  )
  main.replaceChildren(...cards.map(({card}) => card))
  await Promise.all([...document.images].map((image) => image.decode()))
  const originals = cards.map(({card}) => ({lines: getRenderedLines(card), html: card.innerHTML}))

  return lineCounts.flatMap((lines) => {
    const tags = cards.map(({card}) => findTagsWithinLines(card, lines))
    const clamped = clamp(main.children, {lines, readMore})
    const cuts = cards.map(({card, start, width}, index) => {
      const original = originals[index]
      const visibleLineCount = getRenderedLines(card).length
      const category = classifyCut(
        original.lines,
        visibleLineCount,
        lines,
        card.innerHTML !== original.html
      )
      const htmlSuffix = card.innerHTML.replaceAll(placeholderImageUrl, '').slice(-160)
      return {
        start,
        width,
        lines,
        visibleLineCount,
        category,
        tags: tags[index],
        htmlSuffix
      }
    })
    clamped.restore()
    return cuts
  })
}
