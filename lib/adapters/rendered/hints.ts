import {alignOffset} from './align.js'
import {findBlockContainer, getTransformScale} from './container.js'
import type {IndicatorPart, RenderedContent} from './content.js'
import {LayoutSnapshot, type LineEnd, type Size} from './layout-snapshot.js'
import type {SearchHints} from './search.js'
import type {FitSteps, FitTarget} from './view.js'

/** Estimate the length of the cut from `fullLayout`, the layout of the uncut content. */
export function* computeSearchHints(
  target: FitTarget,
  content: RenderedContent,
  fullLayout: LayoutSnapshot,
  {end, isForcedBreak}: LineEnd
): FitSteps<SearchHints> {
  const {element, lines, position} = target
  const isTextIdentical = content.text.read(Infinity) === fullLayout.value
  if (!isTextIdentical && position !== 'end') return {estimates: [], fillsLines: () => false}

  let indicatorSize = measureIndicators(content.getWidestIndicators(), element, fullLayout)
  if (!indicatorSize) {
    yield 'probe'
    fullLayout = new LayoutSnapshot(element, lines)
    // If React has not mounted the probe, only the estimate is affected: every cut is measured.
    const size = target.getProbe()?.getBoundingClientRect() ?? {width: 0, height: 0}
    indicatorSize = scaleSize(size, getFontScale(element, fullLayout))
  }

  const estimate = fullLayout.estimateLength(position, indicatorSize)
  if (position !== 'end')
    return {estimates: [estimate], fillsLines: ({lineCount}) => lineCount >= fullLayout.lineCount}

  // A shrink-to-fit box can widen to fit the ellipsis. So if the last line ends in a forced break,
  // first try to keep that whole line.
  const mayWiden = isForcedBreak && end > estimate && !fullLayout.lastLine?.edges.isScrollable
  const alignments = (mayWiden ? [end, estimate] : [estimate]).map((offset) =>
    alignOffset(content.text, fullLayout.value, offset)
  )

  const width = fullLayout.getAvailableWidth()
  return {
    estimates: alignments.map(({offset}) => offset),
    // If the cut has changed the width of the box, `estimate` is no longer valid.
    fillsLines: (layout) =>
      layout.lineCount >= fullLayout.lineCount &&
      !alignments.at(-1)?.unmatched &&
      (Math.abs(layout.getAvailableWidth() - width) < 1 ||
        fullLayout.lastLine?.block?.localName === 'pre')
  }
}

/** Measure `parts` without forcing a layout. Returns `undefined` if a part is not a string. */
function measureIndicators(
  parts: IndicatorPart[],
  element: Element,
  {lastLine}: LayoutSnapshot
): Size | undefined {
  if (!parts.every((part) => typeof part === 'string')) return
  const size = measureText(lastLine?.block ?? element, parts.join(''))
  return size && scaleSize(size, getTransformScale(findBlockContainer(element)).x)
}

/** Get the font size of `lastLine` divided by that of `element`: more than 1 in a heading. */
function getFontScale(element: Element, {lastLine}: LayoutSnapshot): number {
  const getFontSize = (box: Element): number => Number.parseFloat(getComputedStyle(box).fontSize)
  return (lastLine?.block && getFontSize(lastLine.block) / (getFontSize(element) || Infinity)) || 1
}

function scaleSize({width, height}: Size, factor: number): Size {
  return {width: width * factor, height: height * factor}
}

const canvasContexts = new WeakMap<Document, CanvasRenderingContext2D | null>()

/**
 * Measure `text` on a canvas, in the font of `element`. Returns `undefined` if there is no canvas,
 * or if `element` has styles that the canvas would ignore.
 */
function measureText(element: Element, text: string): Size | undefined {
  const document = element.ownerDocument
  const context = canvasContexts.get(document) ?? document.createElement('canvas').getContext('2d')
  canvasContexts.set(document, context)
  const style = getComputedStyle(element)
  const isCanvasCompatible = style.textTransform === 'none' && style.letterSpacing === 'normal'
  if (!context || !isCanvasCompatible) return

  context.font = `${style.fontStyle} ${style.fontWeight} ${style.fontSize} ${style.fontFamily}`
  const {width, fontBoundingBoxAscent, fontBoundingBoxDescent} = context.measureText(text)
  return {width, height: fontBoundingBoxAscent + fontBoundingBoxDescent}
}
