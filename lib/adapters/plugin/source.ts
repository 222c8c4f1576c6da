import type {Root} from 'hast'
import type {VFile} from 'vfile'
import {asHast, type Parent} from '../../core/tree/nodes.js'
import {type MarkerOptions, toMarkerTest} from '../../features/marker/index.js'
import {toPlainHast} from '../../features/mdx.js'
import {restoreMarkers, withholdPaidSource} from '../../features/restore/index.js'

const markerWarning =
  'The marker has no effect: an earlier plugin removed it, and the `position` fields in the ' +
  'tree do not locate it. Keep the comment, or the `position` of its adjacent nodes'

/** Apply the markers and the paywalls in the source of `file`, which `tree` may have lost. */
export function restoreFromSource(tree: Root, file: VFile, options: MarkerOptions): Parent {
  return withholdPaidSource(restoreDroppedMarkers(tree, file, options), String(file), toPlainHast)
}

/**
 * Return `tree` with the markers that earlier plugins removed. If `marker` is a function, it can
 * match only existing nodes, so nothing is restored.
 */
function restoreDroppedMarkers(tree: Root, file: VFile, {marker}: MarkerOptions): Root {
  if (!marker || typeof marker === 'function') return tree
  const restored = restoreMarkers(tree, String(file), toMarkerTest(marker))
  if (restored) return asHast(restored)
  addWarning(file, 'marker', markerWarning)
  return tree
}

export function addWarning(file: VFile, ruleId: string, reason: string): void {
  file.message(reason, {source: 'rehype-abridge', ruleId})
}
