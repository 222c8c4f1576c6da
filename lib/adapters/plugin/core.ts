import {checkCoreOptions, excerpt} from '../../api/core.js'
import {cloneTree} from '../../core/cut/clone.js'
import type {CoreOptions} from '../../core/options/types.js'
import {asHast} from '../../core/tree/nodes.js'
import {withholdPaidSource} from '../../features/restore/index.js'
import {createTransformer, type PerFileOptions, type Transformer} from './transformer.js'

/**
 * A rehype plugin that truncates each document to `size` characters (default: `140`), with `…` at
 * the cut. The excerpt is also stored in `file.data.excerpt`. It accepts only the options of
 * `/core`.
 *
 * @param options The options, or a function that returns them for each file. The function can
 *   return `false` to skip a file.
 */
export function rehypeAbridgeCore(options?: PerFileOptions<CoreOptions>): Transformer {
  return createTransformer(options, checkCoreOptions, (tree, file, fileOptions) => {
    file.data.excerpt = excerpt(asHast(withholdPaidSource(tree, String(file))), fileOptions)
    // Return a copy, so that later plugins do not mutate the tree in `file.data`.
    return asHast(cloneTree(file.data.excerpt.tree))
  })
}
