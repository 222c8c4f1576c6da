import {type ChunkOptions, chunkValidators} from '../../api/chunk.js'
import {type SelectorOptions, treeValidators} from '../../api/options.js'
import {type SnippetOptions, snippetValidators} from '../../api/snippet.js'
import {checkOptions, type ValidatorsFor} from '../../core/check/options.js'
import {nonNegativeNumberValidator, positiveNumberValidator} from '../../core/check/validators.js'
import {checkSelectors} from '../../features/selectors.js'
import {withinValidators} from '../../features/within.js'

/** Options for `truncateHtml` and `excerptHtml`. `null` means “use the default”. */
export interface HtmlOptions extends SelectorOptions {
  /**
   * The maximum size of the resulting HTML in UTF-8 bytes, including tags, entities and the
   * ellipsis (default: no limit). With this option, `size` defaults to `Infinity`. If no excerpt
   * fits, the result is `''`. In `chunkHtml`, the limit applies to each chunk.
   */
  maxBytes?: number | null | undefined
}

/** Options for `snippetHtml`: the options of `snippet`, plus `within` and CSS selectors. */
export type HtmlSnippetOptions = SnippetOptions<SelectorOptions>

/** Options for `chunkHtml`. Pass `size`, `maxBytes` or both. Each limit applies per chunk. */
export type HtmlChunkOptions = ChunkOptions<HtmlOptions>

const validatorsByOperation = {
  chunk: {
    ...chunkValidators,
    ...withinValidators,
    maxBytes: positiveNumberValidator
  } satisfies ValidatorsFor<HtmlChunkOptions>,
  cut: {
    ...treeValidators,
    ...withinValidators,
    maxBytes: nonNegativeNumberValidator
  } satisfies ValidatorsFor<HtmlOptions>,
  snippet: {...snippetValidators, ...withinValidators} satisfies ValidatorsFor<HtmlSnippetOptions>
}

/** Throw if `options` is invalid for `operation`. */
export function checkHtmlOptions(
  options: HtmlOptions | null | undefined,
  operation: keyof typeof validatorsByOperation = 'cut'
): void {
  checkOptions(options, validatorsByOperation[operation])
  if (operation === 'chunk' && !options?.size && !options?.maxBytes)
    throw new TypeError(
      'Missing option: `chunkHtml` requires `size` or `maxBytes` as the maximum chunk size'
    )
  if (options) checkSelectors(options)
}
