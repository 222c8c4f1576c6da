import {type SelectorOptions, treeValidators} from '../../api/options.js'
import {cutDocument, excerptDefaults, toExcerpt} from '../../api/pipeline/cut-document.js'
import {selectInput} from '../../api/select.js'
import {checkOptions, type ValidatorsFor} from '../../core/check/options.js'
import {booleanValidator, isString} from '../../core/check/validators.js'
import {cloneTree} from '../../core/cut/clone.js'
import {asHast} from '../../core/tree/nodes.js'
import {restoreModules} from '../../features/mdx.js'
import {containsRaw} from '../../features/raw.js'
import {checkSelectors} from '../../features/selectors.js'
import {withinValidators} from '../../features/within.js'
import {addWarning, restoreFromSource} from './source.js'
import {createTransformer, type PerFileOptions, type Transformer} from './transformer.js'

/** Options for the rehype plugin. `null` means “use the default”. */
export interface PluginOptions extends SelectorOptions {
  /**
   * Whether the excerpt replaces the document (default: `true`). Pass `false` to leave the document
   * unchanged and only set `file.data.excerpt`.
   */
  replace?: boolean | null | undefined
  /** The field of `file.data` in which to store the excerpt (default: `'excerpt'`). */
  dataKey?: string | null | undefined
}

const validators = {
  ...treeValidators,
  ...withinValidators,
  replace: booleanValidator,
  dataKey: {
    expected: 'the name of a field in `file.data`',
    isValid: (value) => isString(value) && value && value !== '__proto__',
    type: 'string'
  }
} satisfies ValidatorsFor<PluginOptions>

/**
 * A rehype plugin that truncates each document to `size` (default: 140 characters), with `…` at the
 * cut. The excerpt is also stored in `file.data.excerpt`, as `{tree, text, truncated, kept}`.
 *
 * @param options The options, or a function that returns them for each file. The function can
 *   return `false` to skip a file.
 */
export function rehypeAbridge(options?: PerFileOptions<PluginOptions>): Transformer {
  return createTransformer(options, checkPluginOptions, (document, file, fileOptions) => {
    const restoredTree = restoreFromSource(document, file, fileOptions)
    const {input, publicTree} = selectInput(restoredTree, fileOptions)
    const result = cutDocument(input, excerptDefaults)
    // Keep all MDX imports and exports, even after the cut. Other modules may import them, and the
    // default export is the page's layout.
    restoreModules(publicTree, result.tree)
    file.data[fileOptions.dataKey ?? 'excerpt'] = toExcerpt(result)

    if (result.hasNonHastNodes && containsRaw(result.tree))
      addWarning(file, 'raw', 'Raw HTML is not counted; use `rehype-raw` before `rehype-abridge`')

    // Return a copy, so that later plugins do not mutate the tree in `file.data`.
    return fileOptions.replace === false ? undefined : asHast(cloneTree(result.tree))
  })
}

function checkPluginOptions(options: PluginOptions | null | undefined): void {
  checkOptions(options, validators)
  checkSelectors(options ?? {})
}
