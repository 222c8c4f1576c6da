import type {ValidatorsFor} from '../core/check/options.js'
import {coreValidators} from '../core/check/validators.js'
import type {CoreOptions, TreeContent} from '../core/options/types.js'
import {type BaseUrlOptions, baseUrlValidators} from '../features/base-url.js'
import {createIndicatorValidators} from '../features/indicators.js'
import {type MarkerOptions, markerValidators} from '../features/marker/index.js'
import {type ProseOptions, proseValidators} from '../features/prose/index.js'
import {type MediaOptions, mediaValidators} from '../features/units/index.js'
import {type UnwrapOptions, unwrapValidators} from '../features/unwrap.js'
import {type WhitespaceOptions, whitespaceValidators} from '../features/whitespace/index.js'
import type {WithinOptions} from '../features/within.js'
import {type CommonOptions, textValidators} from './common-options.js'

/** Options for hast trees, as in `truncate` and `excerpt`. `null` means “use the default”. */
export interface Options
  extends Omit<CoreOptions, 'ellipsis'>,
    CommonOptions<TreeContent>,
    MediaOptions,
    MarkerOptions,
    ProseOptions,
    UnwrapOptions,
    WhitespaceOptions,
    BaseUrlOptions {}

/** Options for the plugin and the HTML functions, which also accept CSS selectors. */
export interface SelectorOptions extends Options, WithinOptions {}

export const treeValidators = {
  ...textValidators,
  ...coreValidators,
  ...createIndicatorValidators(coreValidators.ellipsis),
  ...markerValidators,
  ...baseUrlValidators,
  ...mediaValidators,
  ...proseValidators,
  ...unwrapValidators,
  ...whitespaceValidators
} satisfies ValidatorsFor<Options>
