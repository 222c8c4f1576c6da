import type {Root} from 'hast'
import type {VFile} from 'vfile'
import type {Excerpt} from '../../core/options/types.js'
import {assertNode} from '../../core/tree/nodes.js'

declare module 'vfile' {
  interface DataMap {
    /** The excerpt that `rehype-abridge` created for this file. */
    excerpt: Excerpt
  }
}

/** Options, or a function that returns the options for a file, or `false` to skip that file. */
export type PerFileOptions<Options> =
  Options | ((file: VFile) => Options | false | null | undefined) | null

/** The function that unified calls with each file's tree. */
export type Transformer = (tree: Root, file: VFile) => Root | undefined

/**
 * Create a plugin's transformer. If `options` is an object, it is validated immediately. If it is a
 * function, its result is validated for each file.
 */
export function createTransformer<Options extends object>(
  options: PerFileOptions<Options> | undefined,
  checkOptions: (options: Options | null | undefined) => void,
  transformTree: (tree: Root, file: VFile, options: Options) => Root | undefined
): Transformer {
  function resolveOptions(userOptions: Options | null | undefined): Options {
    if (userOptions instanceof Promise)
      throw new TypeError('Expected options, got a promise: the function must not be async')
    checkOptions(userOptions)
    return userOptions ?? ({} as Options)
  }

  const staticOptions = typeof options === 'function' ? undefined : resolveOptions(options)
  return (tree, file) => {
    const userOptions = typeof options === 'function' ? options(file) : staticOptions
    if (userOptions === false) return
    assertNode(tree)
    return transformTree(tree, file, staticOptions ?? resolveOptions(userOptions))
  }
}
