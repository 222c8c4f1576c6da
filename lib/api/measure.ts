import type {Nodes} from 'hast'
import {checkOptions} from '../core/check/options.js'
import {StringText} from '../features/terminal.js'
import {createMeasurer} from '../features/units/index.js'
import {resolveSettings, treeDefaults} from './common-options.js'
import {type Options, treeValidators} from './options.js'
import {measureInput} from './pipeline/prepare-document.js'

/**
 * Measure the visible text of a hast tree or a string, in `unit` (default: characters).
 *
 * `measure('Tea time', {unit: 'word'})` returns `2`.
 *
 * @param options The same options as for `truncate`, so that one object serves both functions.
 *   Options that only position the cut, such as `size`, have no effect.
 */
export function measure(value: Nodes | string, options?: Options | null): number {
  checkOptions(options, treeValidators)
  return measureValue(value, options ?? {})
}

/** Like `measure`, for options that are already validated. */
export function measureValue(value: Nodes | string, options: Options): number {
  // `marker` only positions the cut, so the text after the marker is measured too.
  if (typeof value !== 'string')
    return measureInput({tree: value, options: {...options, marker: false}})
  const settings = resolveSettings(options, treeDefaults)
  return createMeasurer({text: new StringText(value), options, settings}).measureKeptText(Infinity)
}
