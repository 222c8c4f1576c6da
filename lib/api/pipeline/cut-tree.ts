import type {Cut} from '../../core/break/cut.js'
import {NodeCopier} from '../../core/cut/copy.js'
import {removeDanglingNoteRefs} from '../../core/cut/footnotes.js'
import {toNodes} from '../../core/indicator/content.js'
import type {TreeContent} from '../../core/options/types.js'
import {TreeText} from '../../core/read/tree-text.js'
import type {Parent} from '../../core/tree/nodes.js'
import {insertReadMore, treeContentType} from '../../features/tree-indicators.js'
import {resolveSettings, type TreeOptions, treeDefaults} from '../common-options.js'
import {copyContent} from './copy-content.js'
import {planCut, removesContent} from './plan-cut.js'

/** A truncated copy of a tree, with the offsets of its cut. */
export interface CutTreeResult {
  tree: Parent
  truncated: boolean
  cut: Cut
}

/**
 * Truncate `input` without selecting or editing nodes first. The browser entry points call this,
 * and so bundle none of the features that `cutDocument` adds to `planCut` and `copyContent`.
 */
export function cutTree(input: Parent, options: TreeOptions): CutTreeResult {
  const settings = resolveSettings(options, treeDefaults)
  const context = {text: new TreeText(input, settings), options, settings}

  const plan = planCut<TreeContent>(context, {contentType: treeContentType})
  const {cut, truncated, readMore} = plan
  const {tree, openAncestors, ellipses} = copyContent(
    context,
    removesContent(plan) ? [plan] : [],
    new NodeCopier(settings)
  )

  if (readMore) insertReadMore({openAncestors, indicatorNodes: ellipses}, toNodes(readMore))
  if (truncated) removeDanglingNoteRefs(tree, context.text, undefined)
  return {tree, truncated, cut}
}
