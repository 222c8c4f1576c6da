import {OBJECT} from '../../core/read/visible-text.js'
import {alignOffset} from './align.js'
import {measureColumnWidths} from './columns.js'
import type {CutRequest} from './content.js'
import {clampWithCss, isAllAtoms, isTooCoarse} from './css-clamp.js'
import {computeSearchHints} from './hints.js'
import {LayoutSnapshot} from './layout-snapshot.js'
import {type Candidate, CutSearch, type SearchHints} from './search.js'
import type {FitSteps, FitTarget, View} from './view.js'

/** Whether the current content of `target.element` exceeds `target.lines`. */
export function exceedsLineLimit(target: FitTarget): boolean {
  const fullLayout =
    target.lines < Infinity ? new LayoutSnapshot(target.element, target.lines) : undefined
  // The position of `readMore` after expanded content also depends on the rendered DOM.
  if (fullLayout?.overflows) target.createContent(fullLayout.virtualTree)
  return fullLayout?.overflows ?? false
}

/** Like `fitToLines`, but never cuts: content that exceeds `target.lines` gets a CSS clamp. */
export function* fitWithCssClamp(target: FitTarget): FitSteps<View> {
  const {element, lines, clampElement = element} = target
  const {overflows, virtualTree} = new LayoutSnapshot(element, lines)
  if (!overflows) return 'whole'
  return yield* clampWithCss(clampElement, lines, target.createContent(virtualTree))
}

/**
 * Find the view that fits in `target.lines`. The element must initially show the `'whole'` view.
 *
 * This generator only reads the DOM. It yields each view to measure, and the caller renders that
 * view before the next step. A caller can thus batch the DOM writes for many elements.
 *
 * 1. Measure the whole content, and stop if the content fits.
 * 2. Use a CSS clamp if the last line ends in text that React cannot cut (see `isTooCoarse`).
 * 3. Estimate the length of the cut from the measurements, and search from that estimate.
 * 4. If the best cut leaves a line unused, try other `CutRequest` settings to fill that line.
 *
 * For example, take `lines: 2`, and a paragraph of one line above an image as wide as the element,
 * with more text below. The ellipsis does not fit beside the image, so step 3 keeps only the
 * paragraph. Step 4 then tries the image without an ellipsis, which uses both lines and is
 * selected.
 */
export function* fitToLines(target: FitTarget): FitSteps<View> {
  const {element, lines, position, clampElement} = target
  if (lines === Infinity) return 'whole'
  const fullLayout = new LayoutSnapshot(element, lines)
  if (!fullLayout.overflows) return 'whole'

  // A component can render text that is not in its children, and such text cannot be cut.
  const content = target.createContent(fullLayout.virtualTree)
  const lineEnd = fullLayout.findLastLineEnd()
  const {offset, unmatched} = alignOffset(content.text, fullLayout.value, lineEnd.end)
  const canUseCssClamp = clampElement && unmatched && !isAllAtoms(unmatched)
  if (canUseCssClamp && position === 'end' && isTooCoarse(unmatched, fullLayout.value, lineEnd.end))
    return yield* clampWithCss(clampElement, lines, content)

  const widths = measureColumnWidths(fullLayout.lastLine?.block, element)
  const hints = yield* computeSearchHints(target, content, fullLayout, lineEnd)
  const search = new CutSearch(target, content)

  /**
   * Find the longest cut for `baseRequest`. If its `lineCount` is less than that of `fullLayout`,
   * also try the cut from `suggestLongerCut`.
   */
  function* findBestCut(
    baseRequest: Omit<CutRequest, 'length'>,
    searchHints: SearchHints
  ): FitSteps<Candidate> {
    const best = yield* search.findLongestCut(baseRequest, searchHints)
    if (best.lineCount >= fullLayout.lineCount || position !== 'end') return best

    const cut = suggestLongerCut(content.text.read(Infinity), best, offset)
    const longerCandidate = cut && (yield* search.tryCut(cut))
    return longerCandidate && longerCandidate.lineCount > best.lineCount ? longerCandidate : best
  }

  // `readMore` is inserted below a heading, a table or a code block. If that block starts on the
  // last line, there is no line below, so `readMore` is inserted inside the block.
  const excludingBlockLine =
    content.hasReadMore && position === 'end' ? fullLayout.findExcludingBlockLine() : undefined
  const allowsReadMoreInBlocks = excludingBlockLine === fullLayout.lineCount
  let best = yield* findBestCut({allowsReadMoreInBlocks}, hints)

  // A line may still be unused, because a truncated table wraps differently, or because `readMore`
  // is below a block. So retry with fixed column widths, and with `readMore` inside the block.
  const canRetryInsideBlock = !allowsReadMoreInBlocks && excludingBlockLine !== undefined
  if (
    best.lineCount < fullLayout.lineCount &&
    position === 'end' &&
    (widths || canRetryInsideBlock)
  ) {
    const columns = widths && {offset: offset - 1, widths}
    const alternative = yield* findBestCut(
      {allowsReadMoreInBlocks: content.hasReadMore, columns},
      hints
    )
    if (alternative.lineCount > best.lineCount) best = alternative
  }

  if (best.lineCount < fullLayout.lineCount && canUseCssClamp)
    return yield* clampWithCss(clampElement, lines, content)
  if (best.keptLength > 0 || !content.hasReadMore) return best.cut

  // No content fits beside `readMore`. Fit the content alone, and let `readMore` use an extra line.
  const {cut} = yield* findBestCut({omitsReadMore: true}, {...hints, fillsLines: () => false})
  return {...cut, omitsReadMore: false, hasExtraLine: true}
}

/** Suggest a cut that may fill the line which `longest` leaves unused. */
function suggestLongerCut(
  text: string,
  longest: Candidate,
  lineEnd: number
): CutRequest | undefined {
  const {cut, keptLength} = longest
  const objectOffset = text.indexOf(OBJECT, keptLength)
  // An ellipsis does not fit beside an image that fills a line, so keep the image and omit the
  // ellipsis. This applies only if there is no letter or digit between the cut and the image.
  const isObjectNext =
    objectOffset >= 0 && !/[\p{L}\p{N}]/u.test(text.slice(keptLength, objectOffset))
  if (isObjectNext) return {...cut, length: objectOffset + 1, omitsEllipsis: true}

  // The browser has split a long word across lines, so cut at `lineEnd`, inside that word.
  return lineEnd > keptLength ? {...cut, length: lineEnd, isAtLineEnd: true} : undefined
}
