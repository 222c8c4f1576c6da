import type {DataMapMatter} from 'vfile'
import {
  createMetadata,
  type Metadata,
  type MetadataOptions,
  resolveMetadataOptions
} from '../../api/metadata.js'
import {selectFullInput, selectInput} from '../../api/select.js'
import {restoreFromSource} from './source.js'
import {createTransformer, type PerFileOptions, type Transformer} from './transformer.js'

export type {Metadata, MetadataImage, MetadataOptions} from '../../api/metadata.js'

/** `rehype-meta` declares wider types for what an author may set, such as a string for `image`. */
type MetaField<Name extends keyof Metadata> =
  Metadata[Name] | (Name extends keyof DataMapMatter ? DataMapMatter[Name] : undefined)

declare module 'vfile' {
  interface DataMapMatter {}

  interface DataMapMeta {
    /** The text for a meta description. It is not escaped. */
    description?: MetaField<'description'>
    /** The article's first picture. */
    image?: MetaField<'image'>
    /** The number of words in the article. */
    wordCount?: number | undefined
    /** The reading time in minutes. */
    readingTime?: MetaField<'readingTime'>
  }

  interface DataMap {
    meta: DataMapMeta
  }
}

/**
 * A rehype plugin that sets `description`, `image`, `wordCount` and `readingTime` in
 * `file.data.meta`. It skips a field that `file.data.meta` or `file.data.matter` already has, and
 * does not mutate the tree.
 *
 * @param options The options, or a function that returns them for each file. The function can
 *   return `false` to skip a file.
 */
export default function rehypeMetadata(options?: PerFileOptions<MetadataOptions>): Transformer {
  return createTransformer(options, resolveMetadataOptions, (tree, file, fileOptions) => {
    const inputOptions = resolveMetadataOptions(fileOptions)
    const {input} = selectInput(restoreFromSource(tree, file, inputOptions), inputOptions)
    const metadata = createMetadata(input, selectFullInput(tree, inputOptions), fileOptions)

    // `rehype-meta` prefers `meta`, so a value there would hide the one in the front matter.
    const authorFields = [file.data.matter, file.data.meta].flatMap((fields) =>
      Object.entries(fields ?? {}).flatMap(([name, value]) =>
        (value ?? null) === null ? [] : name
      )
    )
    const newFields = Object.entries(metadata).filter(
      ([name, value]) => value !== undefined && !authorFields.includes(name)
    )
    file.data.meta = {...file.data.meta, ...Object.fromEntries(newFields)}
  })
}
