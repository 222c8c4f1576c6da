import {type ParseArgsConfig, parseArgs} from 'node:util'
import {formatValue, getErrorMessage} from '../../core/check/errors.js'
import {checkHtmlOptions, type HtmlOptions} from '../html/options.js'
import {fitLines} from '../lines/index.js'
import {flags} from './flag-table.js'

/** The parsed command-line arguments. */
export interface CommandRequest {
  action: 'help' | 'version' | 'html' | 'text' | 'json'
  /** Whether to print the entire input as chunks, instead of an excerpt. */
  isChunked: boolean
  files: string[]
  options: HtmlOptions
  /** The search terms of `--around`. */
  query: string | undefined
}

/** The flags that position a single cut, and so do not apply to snippets or chunks. */
const singleCutFlags = ['position', 'marker', 'lines', 'threshold', 'max-character-add']

/** For each flag, the flags that it cannot be combined with. */
const conflictingFlags = {
  text: ['json'],
  around: [...singleCutFlags, 'max-bytes'],
  chunk: [...singleCutFlags, 'around', 'ellipsis', 'count-ellipsis', 'read-more']
}

/** For each flag, the flags that it depends on. At least one of them must be present. */
const requiredFlags = {
  width: ['lines'],
  pictures: ['prose'],
  match: ['around'],
  fragments: ['around'],
  chunk: ['size', 'max-bytes']
}

const config: NonNullable<ParseArgsConfig['options']> = {}
for (const {name, short, valueName, isRepeatable = false} of flags)
  config[name] = {
    type: valueName ? 'string' : 'boolean',
    multiple: isRepeatable,
    ...(short && {short})
  }

const optionalValueFlags = flags.filter((flag) => flag.isValueOptional).map(({name}) => `--${name}`)

/** Parse `rawArgs`. Error messages name the flag (`--max-bytes`), not the option (`maxBytes`). */
export function parseFlags(rawArgs: readonly string[]): CommandRequest {
  // Append `=` to a `--marker` without a value, or the next file name would be parsed as its value.
  // All arguments after `--` are file names.
  const terminatorIndex = rawArgs.includes('--') ? rawArgs.indexOf('--') : Infinity
  const args = rawArgs.map((arg, index) =>
    optionalValueFlags.includes(arg) && index < terminatorIndex ? `${arg}=` : arg
  )
  const {values, positionals} = parseArgs({args, options: config, allowPositionals: true})
  checkFlagCombination(values)

  const actions = ['help', 'version', 'text', 'json'] as const
  const action = actions.find((name) => values[name]) ?? 'html'
  const query = typeof values.around === 'string' ? values.around : undefined
  const isChunked = Boolean(values.chunk)
  return {action, isChunked, files: positionals, options: toOptions(values), query}
}

function checkFlagCombination(values: Record<string, unknown>): void {
  const hasFlag = (flag: string): boolean => flag in values

  for (const [flag, otherFlags] of Object.entries(conflictingFlags)) {
    const conflictingFlag = hasFlag(flag) && otherFlags.find(hasFlag)
    if (conflictingFlag) throw new Error(`Use either \`--${flag}\` or \`--${conflictingFlag}\``)
  }

  for (const [flag, otherFlags] of Object.entries(requiredFlags)) {
    if (hasFlag(flag) && !otherFlags.some(hasFlag))
      throw new Error(`\`--${flag}\` needs \`--${otherFlags.join('` or `--')}\``)
  }
}

function toOptions(values: Record<string, unknown>): HtmlOptions {
  const options: Record<string, unknown> = {}

  for (const {name: flag, valueName, isCommandOnly} of flags) {
    const value = values[flag]
    if (value === undefined || isCommandOnly) continue
    const name = flag.replace(/-./g, (dash) => dash.charAt(1).toUpperCase())
    options[name] = valueName === 'number' ? toNumber(flag, value) : value
  }

  if (options.marker === '') options.marker = true
  if (typeof options.breakAt === 'string') options.breakAt = toPattern(options.breakAt)
  if (Array.isArray(options.protect)) options.protect = options.protect.map(toPattern)

  try {
    if (values.lines !== undefined) {
      const width = values.width === undefined ? undefined : toNumber('width', values.width)
      options.fit = fitLines({lines: toNumber('lines', values.lines), width})
    }
    const operation = values.around === undefined ? 'cut' : 'snippet'
    checkHtmlOptions(options, values.chunk ? 'chunk' : operation)
  } catch (cause) {
    const toFlag = (name: string): string => `--${name.replace(/[A-Z]/g, '-$&').toLowerCase()}`
    const message = getErrorMessage(cause).replace(/(?<=^Invalid `)\w+/, toFlag)
    throw new Error(message.replace(/ or a function$/, ''), {cause})
  }

  return options
}

function toNumber(flag: string, value: unknown): number {
  const number = typeof value === 'string' && value.trim() ? Number(value) : Number.NaN
  if (!Number.isNaN(number)) return number
  throw new Error(`Invalid \`--${flag}\`: got ${formatValue(value)}, expected a number`)
}

/** Convert a `value` of the form `/source/flags` to a RegExp. Return any other value unchanged. */
function toPattern(value: string): string | RegExp {
  const [, source, flags] = /^\/(.+)\/([dgimsuvy]*)$/s.exec(value) ?? []
  return source ? new RegExp(source, flags) : value
}
