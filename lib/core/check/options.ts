import {formatValue, getField} from './errors.js'

/** The validator of one option. */
export interface OptionValidator {
  /** A description of the valid values, which follows “expected” in the error message. */
  expected: string
  isValid(value: unknown): unknown
  /** An invalid value with this `typeof` throws a `RangeError`; any other throws a `TypeError`. */
  type?: string
  /** Matches other libraries' names for the option, so that the error can suggest this one. */
  alias?: RegExp
  /** The name of another option that must be truthy if this option is truthy. */
  requiredOption?: string
}

/** The validators of an entry point, by option name. */
export type OptionValidators = Readonly<Record<string, OptionValidator>>

/**
 * One validator for each key of `Options`. Use it with `satisfies`, so that a missing or extra
 * validator is a compile error.
 */
export type ValidatorsFor<Options> = Record<keyof Options, OptionValidator>

/** Throw if `options` has an unknown key or an invalid value. Appends `hint` to the message. */
export function checkOptions(options: unknown, validators: OptionValidators, hint = ''): void {
  if (options === undefined || options === null) return
  if (typeof options !== 'object' || Array.isArray(options)) {
    const [firstName] = Object.keys(validators)
    throw new TypeError(
      `Expected options such as \`{${firstName}: …}\`, got ${formatValue(options)}`
    )
  }

  for (const name in options) {
    const value = getField(options, name)
    const validator = validators[name]
    if (!validator?.isValid)
      throw new TypeError(formatUnknownOptionMessage(name, value, validators) + hint)
    if (value !== undefined && value !== null) checkValue(name, value, validator, hint)
    if (value && validator.requiredOption && !getField(options, validator.requiredOption)) {
      throw new TypeError(
        `Invalid \`${name}\`: it works only together with \`${validator.requiredOption}: true\``
      )
    }
  }
}

/** Throw if `validator` rejects `value`. The message includes the option `name`. */
export function checkValue(
  name: string,
  value: unknown,
  validator: OptionValidator,
  hint = ''
): void {
  if (validator.isValid(value)) return
  const message = `Invalid \`${name}\`: got ${formatValue(value)}, expected ${validator.expected}${hint}`
  throw typeof value === validator.type ? new RangeError(message) : new TypeError(message)
}

function formatUnknownOptionMessage(
  name: string,
  value: unknown,
  validators: OptionValidators
): string {
  const optionNames = Object.keys(validators)
  const suggestedName = optionNames.findLast(
    (optionName) =>
      optionName.toLowerCase() === name.toLowerCase() || validators[optionName]?.alias?.test(name)
  )
  const suggestion = suggestedName
    ? `did you mean \`${suggestedName}\`?`
    : `this function takes ${optionNames.join(', ')}`
  return `Unknown option \`${name}\` (${formatValue(value)}): ${suggestion}`
}

/** Copy `validators` without `names`, for a function that does not accept those options. */
export function omitValidators<Validators extends OptionValidators, Name extends string>(
  validators: Validators,
  names: readonly Name[]
): Omit<Validators, Name> {
  const rest = {...validators}
  for (const name of names) Reflect.deleteProperty(rest, name)
  return rest
}
