import {
  createMetadata,
  type Metadata,
  type MetadataOptions,
  resolveMetadataOptions
} from '../../api/metadata.js'
import {findMarkerInSource} from '../../features/marker/index.js'
import {checkInput} from './check-input.js'
import {parseAllHtml} from './initial-parse.js'
import {HtmlSource} from './source.js'

/**
 * Get the description, the first picture, the word count and the reading time of a post. The
 * description and the picture never come from behind a paywall.
 *
 * @param html A fragment or a whole page. `null` and `undefined` are an empty post.
 */
export function extractMetadata(
  html: string | null | undefined,
  options?: MetadataOptions | null
): Metadata {
  const inputOptions = resolveMetadataOptions(options)
  const source = checkInput(html ?? '')
  // Searching the tree for a marker that is absent would make `prose` classify all of it.
  if (inputOptions.marker && findMarkerInSource(source, inputOptions.marker) < 0)
    inputOptions.marker = false
  const parsed = parseAllHtml(source)
  return createMetadata(
    new HtmlSource(source, inputOptions, parsed, 'public').getInput(),
    new HtmlSource(source, inputOptions, parsed, 'full').getInput(),
    options ?? {}
  )
}
