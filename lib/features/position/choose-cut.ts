import {type Cut, HEAD, TAIL} from '../../core/break/cut.js'
import type {ValidatorsFor} from '../../core/check/options.js'
import {createEnumValidator} from '../../core/check/validators.js'
import type {TextContext} from '../../core/options/settings.js'
import {hasTextAfter, skipSpace} from '../../core/read/visible-text.js'
import {type BreakContext, findBreak} from '../breaks/index.js'
import type {CutConstraints} from '../fit.js'
import {type RoundUpOptions, roundUpLimit} from '../round-up.js'
import {findLongestHead, findLongestTail} from '../units/index.js'

/** Options for which part of the text is removed. */
export interface PositionOptions {
  /**
   * Which part of the text is removed (default: `'end'`). `'start'` keeps the end of the text.
   * `'middle'` keeps both ends, and assigns the head the larger half of an odd `size`.
   */
  position?: 'end' | 'start' | 'middle' | null | undefined
}

export const positionValidators = {
  position: createEnumValidator(['end', 'start', 'middle'])
} satisfies ValidatorsFor<PositionOptions>

/** Choose the cut for `position: 'start'` or `position: 'middle'`. */
export function chooseCutWithTail(
  context: BreakContext & TextContext<PositionOptions & RoundUpOptions>,
  {constraint, layoutConstraint}: CutConstraints
): Cut {
  const {text} = context
  const isMiddle = context.options.position === 'middle'
  // The head retains its separator, because `src/…/index.js` shows that whole path segments were
  // removed.
  const findHeadBreak = (limit: number): number =>
    findBreak(context, HEAD, limit, {keepsSeparator: true}).offset

  let headEnd = isMiddle ? findHeadBreak(constraint.findHalfLimit()) : 0
  const tailLimit = findLongestTail(
    text,
    (offset) => offset >= headEnd && constraint.allowsCut(headEnd, offset)
  )
  const roundedLimit = Math.max(headEnd, roundUpLimit(context, TAIL, tailLimit))
  const isRounded =
    roundedLimit < tailLimit &&
    (!layoutConstraint || layoutConstraint.allowsCut(headEnd, roundedLimit))
  // If no text remains to remove after rounding up, skip `findBreak`, which would trim the leading
  // punctuation of the tail.
  const tail =
    isRounded && roundedLimit <= skipSpace(text, headEnd)
      ? {offset: roundedLimit, isComplete: false}
      : findBreak(context, TAIL, isRounded ? roundedLimit : tailLimit)
  const tailStart = hasTextAfter(text, tail.offset) ? tail.offset : undefined

  if (isMiddle && !isRounded) {
    // Extend the head by the budget that remains after the tail was shortened to a break.
    const limit = findLongestHead(
      text,
      (offset) => offset <= (tailStart ?? offset) && constraint.allowsCut(offset, tailStart)
    )
    headEnd = Math.max(headEnd, findHeadBreak(limit))
    // A shorter head can need more lines, because a longer word may now be adjacent to the ellipsis
    // and wrap with it.
    while (headEnd > 0 && !constraint.allowsCut(headEnd, tailStart))
      headEnd = findHeadBreak(headEnd - 1)
  }

  // `isComplete` is always false for `'middle'`, because only an ellipsis indicates the omission.
  return {headEnd, tailStart, isComplete: !isMiddle && tail.isComplete}
}
