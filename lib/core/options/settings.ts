import type {Side} from '../break/cut.js'
import type {ReaderConfig} from '../read/types.js'
import type {VisibleText} from '../read/visible-text.js'
import {toOptionalTest} from './node-test.js'
import type {CoreOptions} from './types.js'

const defaultSize = 140

const defaultMaxCharacterStrip = 30

/** The defaults of an entry point. */
export interface Defaults {
  ellipsis: string
  countEllipsis?: boolean
  /** Whether a cut must preserve all text, including punctuation, as in `split` and `chunk`. */
  isLossless?: boolean
  /** Adjusts a disallowed `offset`, such as `end|.` when the full stop cannot be removed. */
  adjustBreak?: (text: VisibleText, offset: number, side: Side) => number
  /** Whether white space is preserved instead of collapsed, as in plain text. */
  isVerbatim?: boolean
  size?: number
}

/** The `CoreOptions` with defaults applied, and the reader configuration. */
export interface Settings extends ReaderConfig {
  readonly size: number
  readonly maxCharacterStrip: number
  readonly locale: string | undefined
  /** The ellipsis to use if the `ellipsis` option is not set. */
  readonly defaultEllipsis: string
  readonly countEllipsis: boolean
  readonly isLossless: boolean
  readonly adjustBreak: Defaults['adjustBreak']
  /** The separator between two unwrapped blocks. */
  readonly blockSeparator: ' ' | '\n'
}

/** The text to cut, with its settings. Each feature narrows `Options` to the options it reads. */
export interface TextContext<Options> {
  text: VisibleText
  options: Options
  settings: Settings
}

export function resolveSize({size}: Pick<CoreOptions, 'size'>, defaults: Defaults): number {
  return size ?? defaults.size ?? defaultSize
}

export function toReaderConfig({keep, atomic}: Pick<CoreOptions, 'keep' | 'atomic'>): ReaderConfig {
  return {keep: toOptionalTest('keep', keep), atomic: toOptionalTest('atomic', atomic)}
}

/**
 * Convert validated `options` to settings. Call this after editing: `readerConfig` must belong to
 * the tree to cut, which may be an `EditedTree`.
 */
export function toSettings(
  options: Omit<CoreOptions, 'ellipsis'>,
  defaults: Defaults,
  readerConfig: ReaderConfig,
  size = resolveSize(options, defaults)
): Settings {
  return {
    size,
    maxCharacterStrip: options.maxCharacterStrip ?? defaultMaxCharacterStrip,
    locale: options.locale ?? undefined,
    defaultEllipsis: defaults.ellipsis,
    countEllipsis: options.countEllipsis ?? defaults.countEllipsis ?? false,
    isLossless: defaults.isLossless ?? false,
    adjustBreak: defaults.adjustBreak,
    blockSeparator: readerConfig.isVerbatim ? '\n' : ' ',
    // Spreading `readerConfig` would take 20% of the time of a basic cut. `satisfies` makes a
    // missing field a compile error.
    keep: readerConfig.keep,
    atomic: readerConfig.atomic,
    isVerbatim: readerConfig.isVerbatim,
    includesObjects: readerConfig.includesObjects,
    expandsDetails: readerConfig.expandsDetails,
    readsKeepMatches: readerConfig.readsKeepMatches,
    findOpaqueEnd: readerConfig.findOpaqueEnd,
    outerAncestors: readerConfig.outerAncestors,
    loadMoreChildren: readerConfig.loadMoreChildren
  } satisfies Settings & Record<keyof Settings, unknown>
}
