import type {CoreOptions} from '../options/types.js'
import {isNode} from '../tree/nodes.js'
import {isLocale} from '../unicode/segmenter.js'
import {checkDepth} from './errors.js'
import type {OptionValidator, ValidatorsFor} from './options.js'

export const isString = (value: unknown): value is string => typeof value === 'string'
/** Unlike `Number.isInteger`, this returns true for `Infinity`. */
export const isIntegerOrInfinite = (value: number): boolean => Math.floor(value) === value
export const isFunction = (value: unknown): boolean => typeof value === 'function'

/** Extend `isValid` to also accept an array of valid values. */
export function createItemOrArrayPredicate(
  isValid: (value: unknown) => boolean
): (value: unknown) => boolean {
  return (value) => (Array.isArray(value) ? value.every(isValid) : isValid(value))
}

/**
 * Create a validator that accepts any of `keywords`, and any value that passes `isOtherValid`.
 * `otherDescription` describes those values in the error message, as in `' or a function'`.
 */
export function createEnumValidator(
  keywords: readonly string[],
  otherDescription = '',
  isOtherValid?: (value: unknown) => boolean
): OptionValidator {
  return {
    expected: `'${keywords.join("', '")}'${otherDescription}`,
    isValid: (value) => (isString(value) && keywords.includes(value)) || isOtherValid?.(value),
    type: 'string'
  }
}

/** Create a validator that accepts the numbers that pass `isValid`. */
export function createNumberValidator(
  expected: string,
  isValid: (value: number) => boolean,
  alias?: RegExp
): OptionValidator {
  return {
    expected,
    isValid: (value) => typeof value === 'number' && isValid(value),
    type: 'number',
    alias
  }
}

export const nonNegativeNumberValidator = createNumberValidator(
  'a number, 0 or more',
  (value) => value >= 0
)
export const positiveNumberValidator = /* @__PURE__ */ createNumberValidator(
  'a number above 0',
  (value) => value > 0
)
const isPositiveInteger = (value: number): boolean => value > 0 && isIntegerOrInfinite(value)
export const positiveIntegerValidator = /* @__PURE__ */ createNumberValidator(
  'a whole number, 1 or more',
  isPositiveInteger,
  /^maxLines$/
)

export const booleanValidator: OptionValidator = {
  expected: 'a boolean',
  isValid: (value) => typeof value === 'boolean'
}

export const functionValidator: OptionValidator = {expected: 'a function', isValid: isFunction}

const nodeTestValidator: OptionValidator = {
  expected: 'a node, a tag name, a function, or a list of those',
  isValid: createItemOrArrayPredicate(
    (value) => isString(value) || isFunction(value) || isNode(value)
  )
}

/** Whether `value` and all its descendants are serializable nodes. */
function isSerializableTree(value: unknown, depth: number): boolean {
  checkDepth(depth)
  if (!isNode(value)) return false
  const needsValue = !value.children && value.type !== 'element' && value.type !== 'root'
  return needsValue
    ? isString(value.value)
    : (value.children ?? []).every((child) => isSerializableTree(child, depth + 1))
}

export const coreValidators = {
  size: {
    ...nonNegativeNumberValidator,
    alias: /^(?:max_?)?(?:chars|characters|length|words|size|limit)$/i
  },
  ellipsis: {
    expected: 'a string, a node, or a list of those',
    isValid: createItemOrArrayPredicate((value) => isString(value) || isSerializableTree(value, 0)),
    alias: /^(?:ell?ips\w+|suffix|omission|indicator|append)$/i
  },
  maxCharacterStrip: nonNegativeNumberValidator,
  countEllipsis: booleanValidator,
  locale: {expected: "a language tag such as 'en-GB'", isValid: isLocale, type: 'string'},
  ignore: {...nodeTestValidator, alias: /^(?:excludes?|ignoreTags)$/},
  keep: nodeTestValidator,
  atomic: nodeTestValidator
} satisfies ValidatorsFor<CoreOptions>
