import {trimPunctuationAtBreak} from '../../core/break/find-break.js'
import type {BreakSearch} from '../../core/break/search.js'
import type {ValidatorsFor} from '../../core/check/options.js'
import {booleanValidator, isFunction, isString} from '../../core/check/validators.js'
import {NodeCopier} from '../../core/cut/copy.js'
import {findPartitionPoint} from '../../core/read/binary-search.js'
import {createTreePosition} from '../../core/read/locate.js'
import type {TreeText} from '../../core/read/tree-text.js'
import type {Run} from '../../core/read/types.js'
import {hasTextAfter, skipSpace, skipSpaceBackward} from '../../core/read/visible-text.js'
import {hasVisibleContent} from '../../core/tree/node-flags.js'
import {isBefore, type TreePosition} from '../../core/tree/tree-position.js'
import type {Break} from '../breaks/index.js'
import {sliceTail} from '../position/index.js'
import {endsSentence} from '../segments/index.js'
import type {MarkerRange} from './find.js'
import type {MarkerOptions} from './recognize.js'

export {
  type FoundMarker,
  findMarker,
  locateMarker,
  locateTopLevelMarker,
  type MarkerRange
} from './find.js'
export {findMarkerInSource, type MarkerOptions, toMarkerTest} from './recognize.js'

export const markerValidators = {
  marker: {
    expected: "a boolean, a comment's text or a function",
    alias: /^comment$/,
    isValid: (value) =>
      booleanValidator.isValid(value) || isFunction(value) || (isString(value) && value)
  }
} satisfies ValidatorsFor<MarkerOptions>

/** Find the text offset of a marker. Returns `undefined` if no visible content follows it. */
export function findMarkerOffset(text: TreeText, {start, end}: MarkerRange): number | undefined {
  const offset = findTextEndBefore(text, start)
  const isLast =
    !hasTextAfter(text, offset) &&
    !hasVisibleContent(sliceTail(end, new NodeCopier(text.readerConfig)).tree)
  return isLast ? undefined : offset
}

/**
 * Create the break at `search.limit`, the offset of the marker. Inside a sentence, `isComplete` is
 * false and trailing punctuation such as a comma is trimmed.
 */
export function createMarkerBreak(search: BreakSearch): Break {
  const {text, limit} = search
  const nextTextStart = skipSpace(text, limit)
  const isComplete =
    limit === 0 ||
    !hasTextAfter(text, limit) ||
    text.hasBlockBoundary(limit, nextTextStart) ||
    endsSentence(text.read(limit).slice(0, limit))
  return {offset: isComplete ? limit : trimPunctuationAtBreak(search, limit), isComplete}
}

/** Find the end offset of the text before `position`, excluding trailing white space. */
function findTextEndBefore(text: TreeText, position: TreePosition): number {
  const isEarlier = ({frame, index}: Run): boolean =>
    isBefore(createTreePosition(frame, index), position)

  // Read until `lastRun` is after `position`, or the text ends.
  let length = 0
  for (let lastRun: Run | undefined; !lastRun || isEarlier(lastRun); lastRun = text.runs.at(-1)) {
    const targetLength = length + 1
    length = text.read(targetLength).length
    if (length < targetLength) break
  }
  return skipSpaceBackward(
    text,
    text.runs[findPartitionPoint(text.runs, isEarlier)]?.start ?? length
  )
}
