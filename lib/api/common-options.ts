import type {ValidatorsFor} from '../core/check/options.js'
import {coreValidators} from '../core/check/validators.js'
import {
  type Defaults,
  resolveSize,
  type Settings,
  toReaderConfig,
  toSettings
} from '../core/options/settings.js'
import type {CoreOptions, TreeContent} from '../core/options/types.js'
import type {ReaderConfig} from '../core/read/types.js'
import {type BreakAtOptions, breakAtValidators} from '../features/breaks/index.js'
import {type FitOptions, fitValidators} from '../features/fit.js'
import {
  createIndicatorValidators,
  type IndicatorOptions,
  textContentValidator
} from '../features/indicators.js'
import {type PositionOptions, positionValidators} from '../features/position/index.js'
import {type RoundUpOptions, roundUpValidators} from '../features/round-up.js'
import {type MediaOptions, type UnitOptions, unitValidators} from '../features/units/index.js'
import type {WhitespaceOptions} from '../features/whitespace/index.js'

/** Options for the position of a cut, in any input type. `null` means “use the default”. */
export interface BreakOptions
  extends Pick<CoreOptions, 'maxCharacterStrip' | 'locale'>,
    Pick<UnitOptions, 'unit'>,
    PositionOptions,
    BreakAtOptions {}

/** The options that apply to both trees and plain text. */
export interface CommonOptions<Content>
  extends Pick<CoreOptions, 'size' | 'countEllipsis'>,
    BreakOptions,
    UnitOptions,
    FitOptions,
    RoundUpOptions,
    IndicatorOptions<Content> {}

/** Options for plain text, as in `truncateText`. `null` means “use the default”. */
export type TextOptions = CommonOptions<string>

/** The tree options that neither select nor edit nodes. */
export interface TreeOptions
  extends CommonOptions<TreeContent>,
    MediaOptions,
    Pick<CoreOptions, 'atomic'> {}

const {size, maxCharacterStrip, countEllipsis, locale} = coreValidators

export const breakValidators = {
  unit: unitValidators.unit,
  ...positionValidators,
  maxCharacterStrip,
  ...breakAtValidators,
  locale
} satisfies ValidatorsFor<BreakOptions>

export const textValidators = {
  size,
  ...breakValidators,
  ...unitValidators,
  ...roundUpValidators,
  ...fitValidators,
  ...createIndicatorValidators(textContentValidator),
  countEllipsis
} satisfies ValidatorsFor<TextOptions>

export const treeDefaults: Defaults = {ellipsis: '…'}
export const textDefaults: Defaults = {ellipsis: '…', countEllipsis: true, isVerbatim: true}

type UserOptions = Omit<CoreOptions, 'ellipsis'> & FitOptions & MediaOptions & WhitespaceOptions

/** Create the reader configuration for validated `options`, including the feature options. */
export function createReaderConfig(options: UserOptions, defaults: Defaults): ReaderConfig {
  const {keep, atomic} = toReaderConfig(options)
  return {
    keep,
    atomic,
    isVerbatim: options.preserveWhitespace ?? defaults.isVerbatim ?? false,
    includesObjects: Boolean(options.mediaSize),
    // Nodes that match `keep` do not count toward `size`, but they occupy width on a line.
    readsKeepMatches: Boolean(options.fit)
  }
}

/** Get `size`, or its default. With `fit`, the default is `Infinity`. */
export function getBudget(options: UserOptions, defaults: Defaults): number {
  return options.fit ? (options.size ?? Infinity) : resolveSize(options, defaults)
}

/** Convert validated `options` to the core's `Settings`. */
export function resolveSettings(
  options: UserOptions,
  defaults: Defaults,
  readerConfig = createReaderConfig(options, defaults)
): Settings {
  return toSettings(options, defaults, readerConfig, getBudget(options, defaults))
}
