import {NodeCopier} from '../../core/cut/copy.js'
import {sliceHead} from '../../core/cut/head.js'
import {removeId} from '../../core/cut/repair.js'
import {repairTables} from '../../core/cut/row-spans.js'
import type {TextContext} from '../../core/options/settings.js'
import {countSplitAncestors, resolvePositionBefore} from '../../core/read/locate.js'
import type {TreeText} from '../../core/read/tree-text.js'
import {hasTextAfter, skipSpace, skipSpaceBackward} from '../../core/read/visible-text.js'
import type {Parent} from '../../core/tree/nodes.js'
import type {PathStep, TreePosition} from '../../core/tree/tree-position.js'
import {resolvePositionAfterTrailingNodes} from '../breaks/index.js'
import {createItemNumberGetter, sliceRange, type Tail} from '../position/index.js'
import {closeRawTags, containsRaw, createTagFinder, reopenRawTags} from '../raw.js'
import type {MediaOptions, UnitOptions} from '../units/index.js'
import {trimPreservedWhitespace} from '../whitespace/index.js'
import {HeaderRepeater} from './header-repeater.js'
import {maxRowChildCount, RowGroups} from './row-groups.js'
import type {ChunkStart} from './split-into-chunks.js'

/** Copies the chunks of a tree, and repairs each copy so that it is valid standalone HTML. */
export class TreeChunkCopier {
  readonly #text: TreeText
  readonly #headerRepeater: HeaderRepeater
  readonly #getItemNumber = createItemNumberGetter()
  readonly #rowGroups = new RowGroups()
  readonly #findRawTags = createTagFinder()
  readonly #hasRaw: boolean

  constructor(context: TextContext<UnitOptions & MediaOptions> & {text: TreeText}) {
    context.text.read(Infinity)
    this.#text = context.text
    this.#headerRepeater = new HeaderRepeater(context)
    this.#hasRaw = containsRaw(context.text.tree)
  }

  measureRepeatedHeaders(previousEnd: number): number | undefined {
    return this.#headerRepeater.measureHeaders(this.#getSplitPath(previousEnd))
  }

  /** Copy the chunk between the offsets `start` and `end`. */
  copyChunk({previousEnd, start, repeatedSize}: ChunkStart, end: number): Parent {
    const text = this.#text
    const copier = new NodeCopier(text.readerConfig)
    copier.maxPaddedRowLength = maxRowChildCount
    const startPosition =
      previousEnd === undefined ? undefined : resolvePositionAfterTrailingNodes(text, previousEnd)
    const endPosition = hasTextAfter(text, end)
      ? resolvePositionAfterTrailingNodes(text, end)
      : undefined
    const {tree, openAncestors, openAtEnd} = this.#sliceTree(startPosition, endPosition, copier)

    const {isVerbatim} = text.readerConfig
    const textStart = skipSpace(text, start)
    const countedWhitespace = {before: textStart - start, after: end - skipSpaceBackward(text, end)}
    if (isVerbatim || text.isCodeAt(textStart) || text.isCodeAt(end - 1))
      trimPreservedWhitespace(tree, text.readerConfig, countedWhitespace)

    openAncestors.forEach(removeId)
    if (previousEnd !== undefined && repeatedSize !== undefined)
      this.#headerRepeater.insertHeaders(this.#getSplitPath(previousEnd), openAncestors, copier)
    if (startPosition || endPosition || copier.hasRemovedRows) {
      repairTables(copier, (section) =>
        this.#rowGroups.getAffectedRows(
          section,
          startPosition?.steps ?? [],
          endPosition?.steps ?? []
        )
      )
    }
    if (this.#hasRaw && startPosition)
      reopenRawTags(startPosition, openAncestors, 0, this.#findRawTags)
    if (this.#hasRaw) closeRawTags(openAtEnd)
    return tree
  }

  #sliceTree(
    startPosition: TreePosition | undefined,
    endPosition: TreePosition | undefined,
    copier: NodeCopier
  ): Tail {
    if (startPosition)
      return sliceRange(
        startPosition,
        copier,
        {getItemNumber: this.#getItemNumber},
        {end: endPosition}
      )
    if (!endPosition)
      return {tree: copier.copyTree(this.#text.tree), openAncestors: [], openAtEnd: []}
    const {tree, openAncestors} = sliceHead(endPosition, copier)
    return {tree, openAncestors: [], openAtEnd: openAncestors}
  }

  /** Get the path through the ancestors that have text on both sides of the offset `end`. */
  #getSplitPath(end: number): PathStep[] {
    const position = resolvePositionAfterTrailingNodes(this.#text, end)
    const depth = countSplitAncestors(this.#text, end, position)
    // Use the path of the next text, so that the last step is the child in which the next chunk
    // starts.
    return resolvePositionBefore(this.#text, skipSpace(this.#text, end)).steps.slice(0, depth)
  }
}
