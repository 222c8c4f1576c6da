import {formatValue} from '../../core/check/errors.js'
import type {ValidatorsFor} from '../../core/check/options.js'
import {
  createEnumValidator,
  createNumberValidator,
  isFunction,
  nonNegativeNumberValidator
} from '../../core/check/validators.js'
import {createLimitFinder, type RangeMeasurer} from '../../core/fit/limit.js'
import type {TextContext} from '../../core/options/settings.js'
import {countGraphemeClusters} from '../../core/unicode/graphemes.js'
import {countBytes} from './bytes.js'
import {estimateLimit, findLongestHead} from './search.js'
import {createSegmentSizes} from './segment-size.js'
import {addMediaSizes, createTextSizes, type MediaOptions, type SizeFunctions} from './text-size.js'
import {getColumnCounter} from './width.js'

export {countBytes} from './bytes.js'
export {findLongestHead, findLongestTail} from './search.js'
export {type MediaOptions, mediaValidators} from './text-size.js'
export {getColumnCounter} from './width.js'

const unitNames = ['character', 'word', 'sentence', 'block', 'width', 'byte'] as const
type UnitName = (typeof unitNames)[number]

/** Options for the unit of `size`. */
export interface UnitOptions {
  /**
   * The unit of `size` (default: `'character'`). A `'character'` is a grapheme cluster, so an emoji
   * with a skin tone counts once. A `'block'` is a block element such as a paragraph, a heading or
   * a list item. `'width'` counts terminal columns, and `'byte'` counts the UTF-8 bytes of the
   * text. A function returns the size of a text, such as its token count, and must never return
   * less for a longer text.
   */
  unit?: UnitName | ((text: string) => number) | null | undefined
  /**
   * The width in terminal columns of a character such as `±` or `①` (default: `1`). Unicode calls
   * these “East Asian Ambiguous”, and many East Asian terminals render them two columns wide.
   */
  ambiguousWidth?: 1 | 2 | null | undefined
}

export const unitValidators = {
  unit: {...createEnumValidator(unitNames, ' or a function', isFunction), alias: /^byWords$/},
  ambiguousWidth: createNumberValidator('1 or 2', (value) => value === 1 || value === 2)
} satisfies ValidatorsFor<UnitOptions>

/** Measures one text in one unit. */
export interface TextMeasurer extends Pick<SizeFunctions, 'measureKeptText' | 'measureSpan'> {
  /** Measure `indicator`, the text of an ellipsis or other inserted content. */
  measureIndicator(indicator: string): number
  /** Find the end offset of the longest head that fits in `budget` with `indicator` appended. */
  findMaxOffset(budget: number, indicator?: string): number
}

/** The maximum size of one UTF-16 code unit in each unit. */
const maxSizePerCodeUnit = {character: 1, width: 2, byte: 3}

/**
 * Create the measurer for `context.text` in `unit`. If `trustsSums` is true, `findMaxOffset`
 * accepts the result of `estimateLimit` when its size is exact, which saves about a third of the
 * calls to a `unit` function. The head never exceeds `budget`, but if the function rounds, it may
 * be less than one unit shorter than the maximum.
 */
export function createMeasurer(
  context: TextContext<UnitOptions & MediaOptions>,
  {trustsSums = false} = {}
): TextMeasurer {
  const {text, options} = context
  const {measureKeptText, measureSpan, findLimit} = addMediaSizes(
    text,
    createUnitSizes(context),
    options.mediaSize
  )
  const measureIndicator = (indicator: string): number =>
    indicator ? measureKeptText(0, undefined, indicator) : 0
  // Cache the last limit, because planning a cut requests it repeatedly and a `unit` function may
  // be slow.
  let cachedLimit: {budget: number; indicator: string; limit: number} | undefined

  function searchLimit(budget: number, indicator: string): number {
    if (budget === Infinity) return text.read(Infinity).length
    const isWithinBudget = (offset: number): boolean =>
      measureKeptText(offset, undefined, indicator) <= budget
    if (typeof options.unit !== 'function') return findLongestHead(text, isWithinBudget)
    const estimate = estimateLimit(text, measureSpan, budget - measureIndicator(indicator))
    // If the size of the whole head equals `estimate.size`, the sum over its spans, accept the
    // estimate and skip the search.
    if (trustsSums && !indicator && measureKeptText(estimate.offset) === estimate.size)
      return estimate.offset
    return findLongestHead(text, isWithinBudget, estimate.offset)
  }

  function findMaxOffset(budget: number, indicator = ''): number {
    if (cachedLimit?.budget !== budget || cachedLimit.indicator !== indicator) {
      const limit = findLimit
        ? findLimit(budget - measureIndicator(indicator))
        : searchLimit(budget, indicator)
      cachedLimit = {budget, indicator, limit}
    }
    return cachedLimit.limit
  }

  return {measureKeptText, measureSpan, measureIndicator, findMaxOffset}
}

function createUnitSizes({text, options, settings}: TextContext<UnitOptions>): SizeFunctions {
  const unit = options.unit ?? 'character'
  if (unit === 'word' || unit === 'sentence' || unit === 'block')
    return createSegmentSizes(text, unit, settings.locale)

  const countSize = getUnitCounter(unit, options)
  const sizes = createTextSizes(text, countSize, settings.blockSeparator)
  // `findLimit` is valid only if the size is a sum over all characters of the text.
  const hasUncounted = settings.includesObjects || (settings.keep && settings.readsKeepMatches)
  if (typeof unit !== 'function' && !hasUncounted)
    sizes.findLimit = createLimitFinder(text, countSize, maxSizePerCodeUnit[unit])
  return sizes
}

function getUnitCounter(
  unit: string | ((text: string) => number),
  options: UnitOptions
): RangeMeasurer {
  if (unit === 'character') return countGraphemeClusters
  if (unit === 'byte') return countBytes
  if (typeof unit === 'string') return getColumnCounter(options.ambiguousWidth ?? 1)

  return (value, start, end) => {
    const size = start < end ? unit(value.slice(start, end)) : 0
    if (typeof size === 'number' && size >= 0) return size
    throw new TypeError(
      `Invalid \`unit\`: it returned ${formatValue(size)}, expected ${nonNegativeNumberValidator.expected}`
    )
  }
}
