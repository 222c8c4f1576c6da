import type {Nodes} from 'hast'
import {HEAD} from '../core/break/cut.js'
import {checkOptions, type ValidatorsFor} from '../core/check/options.js'
import {detachString} from '../core/cut/detach.js'
import {toTestList} from '../core/options/node-test.js'
import type {CoreOptions} from '../core/options/types.js'
import {createInvalidNodeError, isNode, isParent} from '../core/tree/nodes.js'
import {type Break, createProtectedSearch} from '../features/breaks/index.js'
import {isStruckThrough, toOneLine} from '../features/description/index.js'
import {createMarkerBreak, findMarkerOffset, type MarkerOptions} from '../features/marker/index.js'
import {dropTrailingFragment} from '../features/prose/index.js'
import {checkSelectors} from '../features/selectors.js'
import {type WithinOptions, withinValidators} from '../features/within.js'
import type {TextOptions} from './common-options.js'
import {type Input, runWithRetry} from './input.js'
import {type SelectorOptions, treeValidators} from './options.js'
import {type CutChooser, chooseCut} from './pipeline/choose-cut.js'
import {type DocumentContext, prepareDocument} from './pipeline/prepare-document.js'
import {selectInput} from './select.js'
import {cutString} from './truncate-text.js'

/** Options for `describe` and `describeHtml`. `null` means “use the default”. */
export interface DescribeOptions extends Pick<CoreOptions, 'ignore' | 'locale'>, WithinOptions {
  /**
   * The maximum width of the description in columns, including the ellipsis (default: `155`). A
   * wide character, as in Chinese, counts as two columns.
   */
  size?: number | null | undefined
  /**
   * The marker at which the description ends at the latest (default: `true`, for `<!--more-->` and
   * its variants). Pass the text of a custom comment, or a predicate that matches a node.
   */
  marker?: MarkerOptions['marker']
}

const {size, locale, ignore, marker} = treeValidators
const validators = {
  size,
  locale,
  ignore,
  marker,
  ...withinValidators
} satisfies ValidatorsFor<DescribeOptions>

/** The approximate width, in columns, of the snippet in a search engine result. */
const defaultSize = 155

/**
 * Get a text for `<meta name="description">` from a hast tree: the start of the running text, as
 * one line of plain text. It ends at a sentence boundary if possible, and never includes content
 * after a marker or a paywall.
 *
 * `<h1>Tea</h1><p>You need:</p><ul><li>Leaves</li><li>Water</li></ul>` gives
 * `You need: Leaves, Water`.
 *
 * @param tree A root, an element or a text node. The tree is not mutated.
 * @returns The unescaped text, or `undefined` if `tree` is nullish or has no running text.
 */
export function describe(
  tree: Nodes | null | undefined,
  options?: DescribeOptions | null
): string | undefined {
  const resolvedOptions = resolveDescribeOptions(options)
  if (tree === undefined || tree === null) return
  if (!isNode(tree)) throw createInvalidNodeError(tree)
  const document = isParent(tree) ? tree : {type: 'root', children: [tree]}
  return describeInput(selectInput(document, resolvedOptions).input)
}

/** Validate `options`, and return them with the defaults of `describe` and `prose: true`. */
export function resolveDescribeOptions(
  options: DescribeOptions | null | undefined
): SelectorOptions {
  checkOptions(options, validators)
  checkSelectors(options ?? {})
  return {
    ...options,
    size: options?.size ?? defaultSize,
    marker: options?.marker ?? true,
    prose: true
  }
}

/**
 * Get the description of `initialInput`. Its paid content must be removed already, and its options
 * must come from `resolveDescribeOptions`.
 */
export function describeInput(initialInput: Input): string | undefined {
  const size = initialInput.options.size ?? defaultSize

  return runWithRetry(initialInput, (input) => {
    const options = {
      ...input.options,
      ignore: [...toTestList(input.options.ignore), isStruckThrough]
    }
    const context = prepareDocument({...input, options}, {ellipsis: '…', needsRunningText: true})
    const {offset, isComplete} = findTextEnd(context)
    const locale = options.locale ?? context.text.getInheritedAttribute(0, 'lang')
    const line = toOneLine(context.text, offset, size, locale)

    const cutOptions: TextOptions = {
      size,
      locale,
      unit: 'width',
      breakAt: 'sentence',
      maxCharacterStrip: Infinity
    }
    const text = cutString(isComplete ? line : `${line}…`, cutOptions, chooseDescriptionCut)
    return /[^…]/.test(text) ? detachString(text.replaceAll('\xa0', ' ')) : undefined
  })
}

/** Find the break at `context.marker`. Without a marker, the offset is `Infinity`. */
function findTextEnd(context: DocumentContext): Break {
  const offset = context.marker && findMarkerOffset(context.text, context.marker)
  if (offset === undefined) return {offset: Infinity, isComplete: true}
  return createMarkerBreak(createProtectedSearch(context, HEAD, offset))
}

/** Cut at a sentence boundary if that keeps at least half of `size`, else at a word boundary. */
const chooseDescriptionCut: CutChooser = (context, constraints, hasEllipsis) => {
  const {measurer, settings} = context
  const isLongEnough = (end: number): boolean => measurer.measureKeptText(end) * 2 >= settings.size
  const wordContext = {...context, options: {...context.options, breakAt: 'word' as const}}

  const cut = chooseCut(context, constraints, hasEllipsis)
  if (cut.isComplete && isLongEnough(cut.headEnd)) return cut
  const refineBreak = (candidate: Break): Break =>
    dropTrailingFragment(wordContext, candidate, {hasEllipsis, isLongEnough})
  return chooseCut(wordContext, constraints, hasEllipsis, {refineBreak})
}
