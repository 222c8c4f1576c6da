import type {Nodes} from 'hast'
import {checkOptions, type ValidatorsFor} from '../core/check/options.js'
import {fromParent} from '../core/cut/root.js'
import {losslessDefaults} from '../features/breaks/index.js'
import {toMarkerTest} from '../features/marker/index.js'
import {type Input, runWithRetry} from './input.js'
import {type Options, treeValidators} from './options.js'
import {copyRest} from './pipeline/copy-content.js'
import {cutPreparedDocument} from './pipeline/cut-document.js'
import {finalizeTree} from './pipeline/finalize-tree.js'
import {prepareDocument} from './pipeline/prepare-document.js'

/** The result of `split`: the content on each side of the cut. */
export interface Split<Tree extends Nodes> {
  /** The content before the cut. */
  head: Tree
  /**
   * The content after the cut, or `undefined` if everything fits in `head`. An element that the cut
   * splits appears in both `head` and `rest`.
   */
  rest: Tree | undefined
}

const validators = {
  ...treeValidators,
  position: {expected: "'end' in `split`", isValid: (value) => value === 'end', type: 'string'},
  prose: {expected: '`false`, because `split` is lossless', isValid: (value) => value === false}
} satisfies ValidatorsFor<Options>

/**
 * Split a hast tree in two at `size` (default: 140 characters), as for a “show more” button.
 *
 * `head` and `rest` contain all visible text, except the white space at the cut. No punctuation is
 * removed, and there is no ellipsis by default. With `size: 4`, `<p>Tea time</p>` gives the head
 * `<p>Tea</p>` and the rest `<p>time</p>`.
 *
 * `head` is empty if `tree` starts with an atomic element that exceeds `size`, such as a formula. A
 * loop over `rest` may therefore never terminate: use `chunk` to get all chunks.
 *
 * @param tree A root, an element or a text node. The tree is not mutated.
 */
export function split<Tree extends Nodes>(
  tree: Tree,
  options?:
    | (Options & {position?: 'end' | null | undefined; prose?: false | null | undefined})
    | null
): Split<Tree> {
  checkOptions(options, validators)

  return runWithRetry({tree, options: options ?? {}}, (input) => {
    const context = prepareDocument(addSplitMarkers(input), losslessDefaults)
    const head = cutPreparedDocument(context, input, losslessDefaults)
    const rest = head.truncated
      ? finalizeTree({tree: copyRest(context, head)}, context, {truncated: true})
      : undefined
    return {head: fromParent(tree, head.tree), rest: rest && fromParent(tree, rest)}
  })
}

/**
 * Return `input` with `marker: true` extended to Ghost's `<!--members-only-->`. `split` returns
 * both sides and so removes no paid content, but that comment is a split point set by the author.
 */
function addSplitMarkers(input: Input): Input {
  if (input.options.marker !== true) return input
  const markerTests = [toMarkerTest(true), toMarkerTest('members-only')]
  return {
    ...input,
    options: {...input.options, marker: (node) => markerTests.some((isMarker) => isMarker(node))}
  }
}
