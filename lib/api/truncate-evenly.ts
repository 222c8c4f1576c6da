import type {Nodes} from 'hast'
import {formatValue} from '../core/check/errors.js'
import {checkOptions} from '../core/check/options.js'
import {fromParent} from '../core/cut/root.js'
import {asHast} from '../core/tree/nodes.js'
import {distributeBudget} from '../features/distribute-budget.js'
import {getBudget, type TextOptions, textValidators, treeDefaults} from './common-options.js'
import {measureValue} from './measure.js'
import {type Options, treeValidators} from './options.js'
import {findPublicContent} from './paywall.js'
import {cutDocument} from './pipeline/cut-document.js'
import {cutString} from './truncate-text.js'

/**
 * Truncate several strings or hast trees so that together they fit `size` (default: 140
 * characters), as for a breadcrumb trail. The longest items are truncated first, and short items
 * are unchanged. Strings get the defaults of `truncateText`, and trees those of `excerpt`.
 *
 * With `size: 30`, `['Home', 'Notes on tides', 'Reading a tide table']` gives
 * `['Home', 'Notes on…', 'Reading a…']`.
 *
 * @returns The items, in the same order. `null` and `undefined` become `''`.
 */
export function truncateEvenly<Item extends Nodes | string | null | undefined>(
  items: readonly Item[],
  options?: Omit<Options, 'marker'> | null
): Array<Item extends Nodes ? Item : string>
export function truncateEvenly(
  items: ReadonlyArray<Nodes | string | null | undefined>,
  options?: Options | null
): Array<Nodes | string> {
  if (!Array.isArray(items))
    throw new TypeError(`Expected a list of strings or trees, got ${formatValue(items)}`)

  const values: Array<Nodes | string> = Array.from(items, (item) => item ?? '')
  // `marker` takes precedence over `size`, which could exceed the shared budget.
  const {marker: _, ...validators} = treeValidators
  const {ellipsis, readMore} = textValidators
  const hasStrings = values.some((value) => typeof value === 'string')
  checkOptions(options, hasStrings ? {...validators, ellipsis, readMore} : validators)

  // Paid content is excluded from the result, so it must not consume any of the budget.
  const getPublicValue = (value: Nodes | string): Nodes | string =>
    typeof value === 'string' ? value : asHast(findPublicContent(value)?.tree ?? value)
  const sizes = values.map((value) => measureValue(getPublicValue(value), options ?? {}))
  const totalSize = sizes.reduce((sum, size) => sum + size, 0)
  const budget =
    totalSize <= (options?.threshold ?? 0) ? Infinity : getBudget(options ?? {}, treeDefaults)
  const itemBudgets = distributeBudget(sizes, budget, sizes.every(Number.isInteger))

  return values.map((value, index) => {
    const itemOptions = {...options, size: itemBudgets[index], threshold: undefined}
    if (typeof value === 'string') return cutString(value, itemOptions as TextOptions)
    return fromParent(value, cutDocument({tree: value, options: itemOptions}, treeDefaults).tree)
  })
}
