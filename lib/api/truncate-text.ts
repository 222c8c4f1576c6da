import {createNonStringError} from '../core/check/errors.js'
import {checkOptions} from '../core/check/options.js'
import {detachString} from '../core/cut/detach.js'
import {type IndicatorContentType, textContentValidator} from '../features/indicators.js'
import {StringText, sliceString} from '../features/terminal.js'
import {resolveSettings, type TextOptions, textDefaults, textValidators} from './common-options.js'
import type {CutChooser} from './pipeline/choose-cut.js'
import {planCut} from './pipeline/plan-cut.js'

/**
 * Truncate plain text or terminal output to `size` (default: 140 characters). White space is not
 * collapsed, and ANSI colours and links have size 0. By default, the ellipsis counts toward `size`.
 *
 * `truncateText('Warm the pot first', {size: 12})` returns `'Warm the…'`.
 *
 * @param value The text. `null` and `undefined` give `''`.
 */
export function truncateText(
  value: string | null | undefined,
  options?: TextOptions | null
): string {
  checkOptions(options, textValidators)
  return cutString(value, options ?? {})
}

const stringContentType: IndicatorContentType<string> = {
  validator: textContentValidator,
  readContent: (content) => new StringText(content)
}

/** Like `truncateText`, for validated `options`. `cutChooser` replaces the default `chooseCut`. */
export function cutString(value: unknown, options: TextOptions, cutChooser?: CutChooser): string {
  if (value === undefined || value === null) return ''
  if (typeof value !== 'string') throw createNonStringError('a string', value)

  const text = new StringText(value)
  const context = {text, options, settings: resolveSettings(options, textDefaults)}
  const plan = planCut(context, {contentType: stringContentType, cutChooser})
  const isUnchanged = !plan.truncated && text.read(plan.cut.headEnd + 1).length <= plan.cut.headEnd
  return isUnchanged ? value : detachString(sliceString(value, text, plan))
}
