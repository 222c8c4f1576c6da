import {type BreakOptions, breakValidators} from '../../api/common-options.js'
import {formatValue} from '../../core/check/errors.js'
import {checkOptions, type OptionValidator, type ValidatorsFor} from '../../core/check/options.js'
import {
  createItemOrArrayPredicate,
  functionValidator,
  positiveIntegerValidator
} from '../../core/check/validators.js'
import {createIndicatorValidators, type Indicator} from '../../features/indicators.js'
import {isDomNode, isElement} from '../rendered/virtual-tree.js'

/** The content of `ellipsis` or `readMore`: text, a DOM node, or a list of text and nodes. */
export type DomContent = string | Node | ReadonlyArray<string | Node>

/** Options for `clamp`. */
export interface ClampOptions extends BreakOptions {
  /** The maximum number of lines (default: `1`). */
  lines?: number | null | undefined
  /**
   * The content that replaces the omitted content (default: `'…'`).
   *
   * If you clamp several elements, each element gets a clone of a node, without the node's
   * listeners. To keep listeners, pass a function that creates a new node.
   */
  ellipsis?: Indicator<DomContent> | null | undefined
  /**
   * The content to add on the last line after a cut, such as a link (default: none). It takes the
   * same values as `ellipsis`.
   */
  readMore?: Indicator<DomContent> | null | undefined
  /** CSS selectors for elements that are retained or removed as a unit (default: none). */
  atomic?: string | readonly string[] | null | undefined
  /**
   * Called after the first fit of an element, and whenever `truncated` changes for that element.
   */
  onTruncate?: ((truncated: boolean, element: Element) => void) | null | undefined
}

export const domContentValidator: OptionValidator = {
  expected: 'a string, a DOM node, a list of strings and nodes',
  isValid: createItemOrArrayPredicate((value) => typeof value === 'string' || isDomNode(value))
}

const validators = {
  lines: positiveIntegerValidator,
  ...breakValidators,
  ...createIndicatorValidators(domContentValidator),
  atomic: {
    expected: 'a CSS selector or a list of selectors',
    isValid: createItemOrArrayPredicate(isSelector)
  },
  onTruncate: functionValidator
} satisfies ValidatorsFor<ClampOptions>

/** Validate the arguments of `clamp`, and return `elements` as an array. */
export function checkArguments(elements: unknown, options: unknown): Element[] {
  const items = isIterable(elements) && !isDomNode(elements) ? [...new Set(elements)] : [elements]
  const elementList = items.map((item) => {
    if (isElement(item)) return item
    const hint = typeof item === 'string' ? ': pass the result of `querySelectorAll`' : ''
    throw new TypeError(
      `Expected an element or a list of elements, got ${formatValue(item)}${hint}`
    )
  })

  checkOptions(options, validators)
  return elementList
}

function isIterable(value: unknown): value is Iterable<unknown> {
  return typeof value === 'object' && value !== null && Symbol.iterator in value
}

function isSelector(value: unknown): boolean {
  try {
    return typeof value === 'string' && !document.createDocumentFragment().querySelector(value)
  } catch {
    return false
  }
}
