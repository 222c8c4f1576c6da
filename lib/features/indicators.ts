import type {Cut} from '../core/break/cut.js'
import {checkValue, type OptionValidator, type ValidatorsFor} from '../core/check/options.js'
import {coreValidators, isFunction, isString} from '../core/check/validators.js'
import type {TextContext} from '../core/options/settings.js'
import type {VisibleText} from '../core/read/visible-text.js'

/** The argument of an `ellipsis` or `readMore` function. Sizes are in `unit`. */
export interface Counts {
  /** The size of the kept text. */
  readonly kept: number
  /** The size of the removed text. Reading this property traverses the whole input. */
  readonly omitted: number
}

/**
 * A value for `ellipsis` or `readMore`: the content, or a function that returns the content. The
 * function may be called more than once, because the size of its result can change the cut offset.
 */
export type Indicator<Content> = Content | ((counts: Counts) => Content | null | undefined)

/** Options for the indicators that are inserted at a cut. */
export interface IndicatorOptions<Content> {
  /**
   * The content that replaces the removed text (default: `'…'`, but none in `truncate` and
   * `split`). Use `''` for no ellipsis. The default is omitted if the cut is at the end of a
   * sentence or block, as with `breakAt: 'sentence'`. A string is text, never HTML.
   */
  ellipsis?: Indicator<Content> | null | undefined
  /**
   * The content that is appended to a truncated excerpt, such as a “Read more” link (default:
   * none). It does not count towards `size`, but `fit` and `maxBytes` reserve space for it.
   */
  readMore?: Indicator<Content> | null | undefined
}

export const textContentValidator: OptionValidator = {expected: 'a string', isValid: isString}

/** Extend a content validator to also accept functions, for `ellipsis` and `readMore`. */
export function createIndicatorValidators({
  expected,
  isValid
}: OptionValidator): ValidatorsFor<IndicatorOptions<unknown>> {
  const validator: OptionValidator = {
    expected: `${expected}, or a function that returns such a value`,
    isValid: (value) => isValid(value) || isFunction(value)
  }
  return {ellipsis: {...validator, alias: coreValidators.ellipsis.alias}, readMore: validator}
}

/** The validator and text reader for `ellipsis` and `readMore`, for either trees or strings. */
export interface IndicatorContentType<Content> {
  validator: OptionValidator
  readContent(content: Content | string): VisibleText
}

/** Computes the `Counts`. It is called only if `ellipsis` or `readMore` is a function. */
export interface SizeProvider {
  getKeptSize(): number
  /**
   * Get the size of the whole input. This runs inside the user's callback, so it must not throw the
   * signals that `runWithRetry` catches.
   */
  getTotalSize(): number
}

/**
 * Get the ellipsis for a cut. If `isComplete` is true, the default ellipsis is omitted, but an
 * explicit `options.ellipsis` is still returned.
 */
export function getEllipsis<Content>(
  {isComplete}: Pick<Cut, 'isComplete'>,
  {options, settings}: TextContext<IndicatorOptions<Content>>
): Indicator<Content | string> {
  return options.ellipsis ?? (isComplete ? '' : settings.defaultEllipsis)
}

export function isIndicatorFunction<Content>(
  indicator: Indicator<Content> | null | undefined
): indicator is (counts: Counts) => Content | null | undefined {
  return typeof indicator === 'function'
}

/**
 * Get the content of `indicator` before the cut is chosen. Returns `''` for a function, whose
 * result depends on the cut.
 */
export function getStaticContent<Content>(
  indicator: Indicator<Content> | null | undefined
): Content | string {
  return isIndicatorFunction(indicator) ? '' : (indicator ?? '')
}

/**
 * Get the content of the option `name`. If `indicator` is a function, call it and validate the
 * result.
 */
export function resolveIndicator<Content>(
  name: 'ellipsis' | 'readMore',
  indicator: Indicator<Content | string> | null | undefined,
  {validator}: IndicatorContentType<Content>,
  sizeProvider: SizeProvider
): Content | string {
  if (!isIndicatorFunction(indicator)) return indicator ?? ''
  const kept = sizeProvider.getKeptSize()
  const counts: Counts = {
    kept,
    // Use a getter, because `getTotalSize` reads the whole input.
    get omitted() {
      return sizeProvider.getTotalSize() - kept
    }
  }

  const content = indicator(counts) ?? ''
  checkValue(name, content, validator)
  return content
}
