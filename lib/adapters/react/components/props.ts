import {type HTMLAttributes, isValidElement, type ReactNode, type Ref} from 'react'
import {type CommonOptions, textValidators} from '../../../api/common-options.js'
import {
  checkOptions,
  type OptionValidator,
  type OptionValidators,
  type ValidatorsFor
} from '../../../core/check/options.js'
import {
  createItemOrArrayPredicate,
  functionValidator,
  nonNegativeNumberValidator,
  positiveIntegerValidator
} from '../../../core/check/validators.js'
import {createIndicatorValidators} from '../../../features/indicators.js'

/** The attributes and event handlers of the wrapper `span`. */
export interface WrapperAttributes
  extends Omit<HTMLAttributes<HTMLElement>, 'children' | 'dangerouslySetInnerHTML' | 'onToggle'> {
  /** A ref to the wrapper `span`. Requires React 19 or later. */
  ref?: Ref<HTMLElement> | undefined
}

/**
 * Props for `Truncate`. They include the options of `excerpt` that apply to text, and `ellipsis`
 * and `readMore` may be JSX. Attributes such as `className` are set on a wrapper `span`.
 */
export interface TruncateProps extends CommonOptions<ReactNode>, WrapperAttributes {
  /**
   * The content to cut, including the text in nested elements and in the children of components.
   */
  children?: ReactNode
  /**
   * The maximum number of lines, measured in the browser. Cannot be combined with `size`,
   * `threshold` or `fit`.
   */
  lines?: number | null | undefined
  /** The amount that an image or a childless component counts toward `size` (default: `0`). */
  mediaSize?: number | null | undefined
  /** The tag names of elements that are retained or removed as a unit (default: none). */
  atomic?: string | readonly string[] | null | undefined
  /** Called after the first fit, and whenever `truncated` changes. */
  onTruncate?: ((truncated: boolean) => void) | null | undefined
}

/**
 * Makes it a type error to pass `lines` together with `size`, `threshold` or `fit`.
 *
 * `Count` and `Size` are inferred only from non-optional props. A plain union would also reject a
 * wrapper component that forwards both `lines` and `size` as optional props.
 */
export type ExclusiveLimit<Count, Size> = ({lines: Count} | object) &
  ({size: Size} | {threshold: Size} | {fit: Size} | object) &
  ([Count, Size] extends [number, number | object]
    ? {'`lines` cannot be combined with `size`, `threshold` or `fit`': never}
    : unknown)

/** The props that are not attributes of the wrapper. */
export type OwnProps<Props> = Omit<Props, keyof WrapperAttributes>

function isJsxContent(value: unknown): boolean {
  if (Array.isArray(value)) return value.every(isJsxContent)
  // Elements from a server component may still be lazy.
  return typeof value !== 'object' || value === null || isValidElement(value) || '$$typeof' in value
}

export const jsxContentValidator: OptionValidator = {expected: 'text or JSX', isValid: isJsxContent}

export const truncateValidators = {
  ...textValidators,
  lines: positiveIntegerValidator,
  ...createIndicatorValidators(jsxContentValidator),
  mediaSize: nonNegativeNumberValidator,
  atomic: {
    expected: 'a tag name or a list of tag names',
    isValid: createItemOrArrayPredicate((value) => typeof value === 'string')
  },
  onTruncate: functionValidator,
  children: {expected: 'text or JSX', isValid: (value) => typeof value !== 'function'}
} satisfies ValidatorsFor<OwnProps<TruncateProps>>

/**
 * Validate `props`, and return them with the wrapper's attributes moved to `attributes`. Throws if
 * a prop is invalid.
 */
export function checkProps<Props extends TruncateProps>(
  props: Props,
  validators: OptionValidators
): Props & {attributes: WrapperAttributes | undefined} {
  const {ownProps, attributes} = splitAttributes(props, validators)
  checkOptions(ownProps, validators)
  const sizePropNames = ['size', 'threshold', 'fit'] as const
  const conflictingProp = sizePropNames.find((name) => (props[name] ?? false) !== false)
  if (props.lines && conflictingProp)
    throw new TypeError(`Expected either \`lines\` or \`${conflictingProp}\`, got both`)
  return {...ownProps, attributes}
}

// The attributes are listed by name, so that a misspelled option is still an error.
// See: <https://html.spec.whatwg.org/multipage/dom.html#global-attributes>.
const globalAttributeNames =
  'about accessKey autoCapitalize autoCorrect autoFocus className color content contentEditable ' +
  'datatype dir draggable enterKeyHint exportparts hidden id inert inputMode is itemID itemProp ' +
  'itemRef itemScope itemType lang nonce part popover prefix property ref resource role slot ' +
  'spellCheck style suppressContentEditableWarning suppressHydrationWarning tabIndex title ' +
  'translate typeof vocab'
const attributeNamePattern = new RegExp(
  `^(?:aria-|data-|on[A-Z]|(?:${globalAttributeNames.replaceAll(' ', '|')})$)`
)

/** Split `props` into the component's props, which have `validators`, and wrapper attributes. */
function splitAttributes<Props extends object>(
  props: Props,
  validators: OptionValidators
): {ownProps: Props; attributes: WrapperAttributes | undefined} {
  const ownProps: Record<string, unknown> = {}
  let attributes: Record<string, unknown> | undefined

  for (const [name, value] of Object.entries(props)) {
    if (name in validators || !attributeNamePattern.test(name)) ownProps[name] = value
    else attributes = {...attributes, [name]: value}
  }

  // All attributes are optional, so the remaining props still have the type `Props`.
  return {ownProps: ownProps as Props, attributes}
}
