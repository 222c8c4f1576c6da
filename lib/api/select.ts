import type {Root} from 'hast'
import {asHast, type Parent} from '../core/tree/nodes.js'
import {resolveSelectors} from '../features/selectors.js'
import {selectWithin} from '../features/within.js'
import type {Input} from './input.js'
import type {SelectorOptions} from './options.js'
import {findPublicContent} from './paywall.js'

/**
 * Create the `Input` for `options` that may contain CSS selectors. The selectors are matched
 * against `publicTree` only, so `within` never selects paid content.
 */
export function selectInput(
  document: Parent,
  options: SelectorOptions
): {input: Input; publicTree: Root} {
  const publicContent = findPublicContent(document)
  const publicTree = asHast(publicContent?.tree ?? document)
  const hasPaidContent = publicContent?.hasPaidContent ?? false
  return {input: {...selectFullInput(publicTree, options), hasPaidContent}, publicTree}
}

/** Like `selectInput`, but retains paid content. */
export function selectFullInput(document: Root, options: SelectorOptions): Input {
  const {content, ancestors} = selectWithin(document, options)
  return {tree: content, options: resolveSelectors(document, options), outerAncestors: ancestors}
}
