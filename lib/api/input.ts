import type {LazyLoader} from '../core/tree/lazy-tree.js'
import {MdxError, type Node, type Parent} from '../core/tree/nodes.js'
import {lowerMdxToHast} from '../features/mdx.js'
import type {SearchOptions} from '../features/snippet/index.js'
import type {Options} from './options.js'

/** An input tree with validated options. */
export interface Input {
  tree: Node
  options: Options & SearchOptions
  /** The ancestors of `tree`, outermost first, if `tree` is a subtree of a document. */
  outerAncestors?: readonly Node[] | undefined
  /**
   * Whether paid content was removed from the document, or `undefined` before the paywall search.
   * Adapters search before they apply `within`, since a paywall outside of `tree` also applies.
   */
  hasPaidContent?: boolean | undefined
  /** Set if only a prefix of the HTML has been parsed into `tree`. */
  parser?: IncrementalParser | undefined
  /** Set if `tree` is MDX lowered to hast. Converts `copy` back to MDX. */
  restoreMdx?: (copy: Parent) => Parent
}

/** The parser of a partially parsed input. */
export interface IncrementalParser {
  /** Whether the parser has not closed `node`, so that it may get more children. */
  isOpen(node: Node): boolean
  /** Parse more of the HTML, and return the extended input. */
  parseMore(): Input
  /** Parse all of the HTML with a second parser. The current `tree` is not mutated. */
  parseAll(): Input
  /** Whether the HTML, including its unparsed remainder, has paid content. */
  hasPaidContent(): boolean
}

/** Thrown on a read of unparsed HTML. It is not an `Error`, to avoid the cost of a stack trace. */
const incompleteSignal = Symbol('incomplete')

/**
 * Call `processInput` with `initialInput`, and retry whenever it needs more HTML or encounters MDX.
 *
 * This implements incremental parsing. `parseForCut` in `adapters/html` estimates how much HTML the
 * excerpt needs, and pauses the parser there. `processInput` reads the partial tree as if it were
 * complete. After the last child of a node it calls the loader from `createChildLoader`, which
 * throws `incompleteSignal` if that node is still open. This function catches the signal, calls
 * `parseMore`, and retries. The parsed length increases geometrically, so retries are few.
 *
 * Example: with 1,000 times `<p>Tea time.</p>` and `size: 12`, only 76 of the 16,000 characters are
 * parsed, and the first attempt succeeds. With five times `<p hidden>Not shown.</p>` prepended, the
 * parser pauses after 68 characters, because the estimate counts the hidden text. The first attempt
 * finds no text and throws. The parser resumes up to 152 characters, and the retry succeeds.
 *
 * An `MdxError` also causes a retry, with the MDX lowered to hast.
 *
 * Neither exception may propagate through a user's callback, which could catch it. So a value that
 * a callback can read, such as `omitted`, is computed in a separate `runWithRetry` call.
 */
export function runWithRetry<Result>(
  initialInput: Input,
  processInput: (input: Input) => Result
): Result {
  for (let input = initialInput; ; ) {
    try {
      return processInput(input)
    } catch (signal) {
      if (signal === incompleteSignal && input.parser) input = input.parser.parseMore()
      else if (signal instanceof MdxError && !input.restoreMdx)
        input = {...input, ...lowerMdxToHast(input.tree, input.options)}
      else throw signal
    }
  }
}

/** Create the lazy-loading callback for an input, or return `undefined` if it is fully parsed. */
export function createChildLoader({parser}: Input): LazyLoader['loadMoreChildren'] {
  if (!parser) return
  return (node) => {
    if (parser.isOpen(node)) throw incompleteSignal
    return false
  }
}
