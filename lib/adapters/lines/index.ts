import {getField} from '../../core/check/errors.js'
import {checkOptions, checkValue, type ValidatorsFor} from '../../core/check/options.js'
import {positiveIntegerValidator, positiveNumberValidator} from '../../core/check/validators.js'
import type {Fit} from '../../features/fit.js'
import {LineLayout} from './layout.js'
import {createColumnMetrics, type Fonts} from './metrics.js'

/** Options for `fitLines`: the dimensions of the box that the text must fit in. */
export interface LinesOptions {
  /** The maximum number of lines to keep. */
  lines: number
  /**
   * The width at which lines wrap: in pixels with `fonts`, and otherwise in terminal columns.
   * Without `width`, lines do not wrap, and only forced line breaks count.
   */
  width?: number | null | undefined
  /** The result of `loadFonts`, to measure the text in pixels (default: none). Requires `width`. */
  fonts?: Fonts | null | undefined
}

const validators = {
  lines: positiveIntegerValidator,
  width: positiveNumberValidator,
  fonts: {
    expected: 'the awaited result of `loadFonts`',
    isValid: (value) => typeof getField(getField(value, 'metrics'), 'measureText') === 'function'
  }
} satisfies ValidatorsFor<LinesOptions>

/**
 * Create a value for the `fit` option that truncates to `options.lines` lines, without a browser.
 * The ellipsis and `readMore` fit on the last line.
 */
export function fitLines(options: LinesOptions): Fit {
  checkOptions(options, validators)
  checkValue('lines', options?.lines, positiveIntegerValidator)
  const {lines, width, fonts} = options
  if (fonts)
    checkValue('width', width, {
      ...positiveNumberValidator,
      expected: 'a width in pixels with `fonts`'
    })

  return {
    layOut(text, ambiguousWidth) {
      const metrics = fonts?.metrics ?? createColumnMetrics(ambiguousWidth)
      return new LineLayout(text, {lines, width: width ?? Infinity, metrics})
    }
  }
}
