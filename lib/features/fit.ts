import {getField} from '../core/check/errors.js'
import type {ValidatorsFor} from '../core/check/options.js'
import {isFunction, nonNegativeNumberValidator} from '../core/check/validators.js'
import {snapToPreviousBoundary, type VisibleText} from '../core/read/visible-text.js'
import type {TextMeasurer} from './units/index.js'

/** Options that determine, together with `size`, whether a text is truncated. */
export interface FitOptions {
  /**
   * Cut the text to a number of lines (default: no limit on lines). Get the value from `fitLines`
   * in `rehype-abridge/lines`. If you also set `size`, the stricter of the two limits applies.
   */
  fit?: Fit | null | undefined
  /**
   * Truncate the text only if its size exceeds this value, in `unit` (default: `size`). With
   * `size: 100` and `threshold: 120`, a text of 110 characters is unchanged, and a text of 130 is
   * cut to 100.
   */
  threshold?: number | null | undefined
}

export const fitValidators = {
  fit: {
    expected: 'the result of `fitLines`',
    isValid: (value) => isFunction(getField(value, 'layOut')),
    alias: /^(?:lines|maxLines)$/
  },
  threshold: nonNegativeNumberValidator
} satisfies ValidatorsFor<FitOptions>

/**
 * The size constraint on the kept text: a budget minus the ellipsis and `readMore`. All offsets are
 * grapheme cluster boundaries.
 */
export interface SizeConstraint {
  /** Whether the head up to `headEnd` and the tail from `tailStart` fit together. */
  allowsCut(headEnd: number, tailStart?: number): boolean
  /** Find the end offset of the longest head that fits when there is no tail. */
  findHeadLimit(): number
  /** Find the end offset of a head that uses half of the budget. */
  findHalfLimit(): number
}

/**
 * `constraint` combines all budgets. `layoutConstraint` represents `fit` alone, which is needed
 * because `maxCharacterAdd` may exceed `size` but never `fit`.
 */
export interface CutConstraints {
  constraint: SizeConstraint
  layoutConstraint: SizeConstraint | undefined
}

/** The visible text of the indicators that are inserted at a cut. */
export interface IndicatorTexts {
  ellipsis: VisibleText
  readMore: VisibleText
}

/** The result of laying out one text for a `Fit`. */
export interface Layout {
  /** The offset at which the text overflows the box, or the text length if it does not overflow. */
  end: number
  /** Whether to cut even if the text does not overflow. Set if the markup exceeds `maxBytes`. */
  forcesCut?: boolean
  createConstraint(indicators: IndicatorTexts): SizeConstraint
}

/** A line limit for the `fit` option, as returned by `fitLines`. Its members are internal. */
export interface Fit {
  layOut(text: VisibleText, ambiguousWidth: number): Layout
}

/** Create a constraint that allows only the cuts that both `first` and `second` allow. */
export function intersectConstraints(
  first: SizeConstraint | undefined,
  second: SizeConstraint
): SizeConstraint {
  if (!first) return second
  return {
    allowsCut: (headEnd, tailStart) =>
      first.allowsCut(headEnd, tailStart) && second.allowsCut(headEnd, tailStart),
    findHeadLimit: () => Math.min(first.findHeadLimit(), second.findHeadLimit()),
    findHalfLimit: () => Math.min(first.findHalfLimit(), second.findHalfLimit())
  }
}

/**
 * Create the constraint that the kept text plus `ellipsis` is at most `size`, intersected with
 * `layoutConstraint` if that is defined.
 */
export function createSizeConstraint(
  layoutConstraint: SizeConstraint | undefined,
  measurer: TextMeasurer,
  size: number,
  ellipsis: string
): SizeConstraint {
  if (layoutConstraint && size === Infinity) return layoutConstraint
  return intersectConstraints(layoutConstraint, {
    allowsCut: (headEnd, tailStart) =>
      measurer.measureKeptText(headEnd, tailStart, ellipsis) <= size,
    findHeadLimit: () => measurer.findMaxOffset(size, ellipsis),
    findHalfLimit() {
      const remainingBudget = size - measurer.measureIndicator(ellipsis)
      return measurer.findMaxOffset(
        Number.isInteger(remainingBudget) ? Math.ceil(remainingBudget / 2) : remainingBudget / 2
      )
    }
  })
}

/**
 * Create a `Fit` that allows at most `length` code units, and no more than `outerFit` allows. For a
 * limit that can only be checked on the result, such as `maxBytes`, call it with different values
 * of `length` until the result is within that limit.
 */
export function createLengthFit(
  length: number,
  {outerFit, forcesCut}: {outerFit?: Fit; forcesCut?: boolean} = {}
): Fit {
  return {
    layOut(text, ambiguousWidth) {
      const layout = outerFit?.layOut(text, ambiguousWidth)
      const constraint: SizeConstraint = {
        allowsCut: (headEnd, tailStart) => getKeptLength(text, headEnd, tailStart) <= length,
        findHeadLimit: () => snapToPreviousBoundary(text, length),
        findHalfLimit: () => snapToPreviousBoundary(text, Math.ceil(length / 2))
      }

      return {
        end: Math.min(constraint.findHeadLimit(), layout?.end ?? Infinity),
        forcesCut,
        createConstraint: (indicators) =>
          intersectConstraints(layout?.createConstraint(indicators), constraint)
      }
    }
  }
}

/** Count the code units in the head up to `headEnd` and the tail from `tailStart`. */
export function getKeptLength(text: VisibleText, headEnd: number, tailStart?: number): number {
  return headEnd + (tailStart !== undefined ? text.read(Infinity).length - tailStart : 0)
}
