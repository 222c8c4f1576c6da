import {checkOptions, type ValidatorsFor} from '../core/check/options.js'
import {createNumberValidator} from '../core/check/validators.js'
import {cloneNode} from '../core/cut/clone.js'
import {toParent} from '../core/cut/root.js'
import {toOptionalTest} from '../core/options/node-test.js'
import {getStringProperty} from '../core/tree/attributes.js'
import {containsNode, isMdxNode, type Node} from '../core/tree/nodes.js'
import {type BaseUrlOptions, rebaseUrls} from '../features/base-url.js'
import {findFirstPicture, getArticleContent, replaceShortcodes} from '../features/prose/index.js'
import {withinValidators} from '../features/within.js'
import {type DescribeOptions, describeInput, resolveDescribeOptions} from './describe.js'
import {type Input, runWithRetry} from './input.js'
import {type SelectorOptions, treeValidators} from './options.js'
import {measureInput, prepareDocument} from './pipeline/prepare-document.js'

/** The fields that a list page, a feed or the `head` of a post needs. */
export interface Metadata {
  /** The text for a meta description, as `describeHtml` returns it. It is not escaped. */
  description: string | undefined
  /** The article's first picture. It may follow the marker, but never a paywall. */
  image: MetadataImage | undefined
  /** The number of words in the article's visible text, including code, tables and paid text. */
  wordCount: number
  /** The reading time in minutes, rounded up. It is 0 if there are no words. */
  readingTime: number
}

/** A picture, in the shape that `rehype-meta` takes. */
export interface MetadataImage {
  /** The URL, resolved against `baseUrl`. For a lazy image, this is the URL that it would load. */
  url: string
  /** The `alt` attribute, unless it is missing or empty. */
  alt: string | undefined
  /** The `width` attribute, if it is a number of pixels. */
  width: number | undefined
  /** The `height` attribute, if it is a number of pixels. */
  height: number | undefined
}

/** Options for `extractMetadata` and `rehype-abridge/meta`. `null` means “use the default”. */
export interface MetadataOptions extends Omit<DescribeOptions, 'size'> {
  /** The maximum width of `description` in columns, including the ellipsis (default: `155`). */
  descriptionSize?: number | null | undefined
  /** The reading speed for `readingTime` (default: `230`). */
  wordsPerMinute?: number | null | undefined
  /** The URL of the post, or its root-relative path, for `image.url` (default: none). */
  baseUrl?: BaseUrlOptions['baseUrl']
}

const {size, baseUrl, marker, ignore, locale} = treeValidators
const validators = {
  descriptionSize: {...size, alias: /^size$/},
  wordsPerMinute: createNumberValidator(
    'a finite number above 0',
    (value) => value > 0 && value < Infinity
  ),
  baseUrl,
  marker,
  ignore,
  locale,
  ...withinValidators
} satisfies ValidatorsFor<MetadataOptions>

const defaultWordsPerMinute = 230

/** Validate `options`, and return the options with which the adapters create each `Input`. */
export function resolveMetadataOptions(
  options: MetadataOptions | null | undefined
): SelectorOptions {
  checkOptions(options, validators)
  const {descriptionSize, marker, within, ignore, locale} = options ?? {}
  return resolveDescribeOptions({size: descriptionSize, marker, within, ignore, locale})
}

/**
 * Get the metadata of a fully parsed post. `publicInput` lacks the paid content, and `fullInput`
 * has it. The options of both must come from `resolveMetadataOptions`.
 */
export function createMetadata(
  publicInput: Input,
  fullInput: Input,
  {baseUrl, wordsPerMinute}: MetadataOptions
): Metadata {
  const wordCount = countWords(fullInput)
  return {
    description: describeInput(publicInput),
    image: findImage(publicInput, baseUrl),
    wordCount,
    readingTime: Math.ceil(wordCount / (wordsPerMinute ?? defaultWordsPerMinute))
  }
}

function findImage(
  publicInput: Input,
  baseUrl: MetadataOptions['baseUrl']
): MetadataImage | undefined {
  const options = {ignore: publicInput.options.ignore, baseUrl, prose: true, pictures: Infinity}
  return runWithRetry({...publicInput, options}, (input) => {
    // Without a picture, the search would classify the whole article.
    if (!containsNode(input.tree, mayBeImage)) return
    const {text, document} = prepareDocument(input, {ellipsis: '', needsRunningText: true})
    const picture = findFirstPicture(text.tree, text.readerConfig)
    if (!picture) return
    const image = cloneNode(picture, [])
    if (baseUrl) rebaseUrls({type: 'root', children: [image]}, baseUrl, document, [])
    return {
      url: getStringProperty(image, 'src').trim(),
      alt: getStringProperty(image, 'alt') || undefined,
      width: getPixels(image, 'width'),
      height: getPixels(image, 'height')
    }
  })
}

/** An MDX component may be an image too. */
function mayBeImage(node: Node): boolean {
  return node.tagName === 'img' || isMdxNode(node) || Boolean(node.properties?.src)
}

function getPixels(image: Node, name: string): number | undefined {
  return Number(getStringProperty(image, name).replace(/px$/, '')) || undefined
}

function countWords({tree, options: {ignore, locale}, outerAncestors}: Input): number {
  const document = replaceShortcodes(toParent(tree), {}, true)
  const html = document.children.find(({tagName}) => tagName === 'html')
  return measureInput({
    tree: html ? getArticleContent(document, toOptionalTest('ignore', ignore)) : document,
    options: {unit: 'word', ignore, locale},
    outerAncestors: html ? [html] : outerAncestors
  })
}
