import type {Span} from '../../core/read/visible-text.js'
import {ATOM, hasAnyFlag, OPAQUE, PRE} from '../../core/tree/node-flags.js'
import {
  containsNode,
  isBlankText,
  isMdxNode,
  isParent,
  type Node,
  type Parent
} from '../../core/tree/nodes.js'
import {getFootnoteItems, isFootnoteSection, type SourceMap} from './source-map.js'
import {findTextSpan, findVerbatimNode, getTextRuns} from './text-search.js'

/**
 * A span of the source that is either one leaf node, or a gap between the located descendants of
 * `parent`. A gap contains markup, dropped HTML, and the source of the nodes that are not located.
 */
export interface Segment extends Span {
  /** The nearest located ancestor. */
  parent: Parent
  /** The leaf, if the segment is not a gap. */
  leaf?: Node
  /** The located node before the gap, unless the gap starts `parent`. */
  previous?: Node | undefined
  /** The nodes in the gap that are not located. */
  unlocatedNodes: Node[]
}

/**
 * Divide the source of `tree` into segments. A node without a position, such as highlighted code,
 * is located by its text if possible, and is then added to `spans`.
 *
 * In `Tea.\n\n<!--more-->\n\nGo.`, the paragraphs end at offset 4 and start at offset 19. So the
 * comment at offset 6 lies in the gap between them.
 */
export function getSegments(tree: Parent, {text, spans, unverifiedStarts}: SourceMap): Segment[] {
  const segments: Segment[] = []

  function addNode(node: Node, span: Span, parent: Parent): void {
    const hasLocatedContent = node.children?.some((child) => isOrContainsLocatedNode(child))
    const isLeaf =
      node.tagName === 'script' || node.content || (isOpaqueUnit(node) && !hasLocatedContent)
    if (isParent(node) && !isLeaf) addChildren(node, span)
    else segments.push({...span, parent, leaf: node, unlocatedNodes: []})
  }

  function isOrContainsLocatedNode(node: Node): boolean {
    return containsNode(node, (descendant) => spans.has(descendant))
  }

  /** Get `nodes`, with each wrapper that is not located replaced by its descendants. */
  function flattenWrappers(nodes: readonly Node[]): Node[] {
    return nodes.flatMap((node) => {
      const {children = []} = node
      if (spans.has(node) || isFootnoteSection(node) || children.every(isBlankText)) return node
      return isOpaqueUnit(node) && !isOrContainsLocatedNode(node) ? node : flattenWrappers(children)
    })
  }

  function addChildren(parent: Parent, bounds: Span): void {
    let gap: Segment = {start: bounds.start, end: bounds.end, parent, unlocatedNodes: []}

    function addLocatedNode(node: Node, span: Span): void {
      // If `node` was moved, the preceding gap may extend to the end of `parent`.
      const isInOrder = span.start >= gap.start
      if (isInOrder || !gap.unlocatedNodes.every(isBlankText))
        segments.push(isInOrder ? {...gap, end: span.start} : gap)
      addNode(node, span, parent)
      const end = span.end > bounds.end ? text.length : bounds.end
      gap = {start: span.end, end, parent, previous: node, unlocatedNodes: []}
    }

    /** Locate `nodes` by their text, up to the first whose text is not in the source. */
    function addUnlocatedNodes(nodes: Node[], end: number): void {
      let hasFailed = false
      for (const node of nodes) {
        const runs: string[] = hasFailed ? [] : getSourceRuns(node)
        const start = Math.max(gap.start, unverifiedStarts.get(node) ?? 0)
        const span = findTextSpan(runs, text, {start, end})
        hasFailed ||= runs.length > 0 && !span
        if (span) {
          spans.set(node, span)
          addLocatedNode(node, span)
        } else gap.unlocatedNodes.push(node)
      }
    }

    const pendingNodes: Node[] = []
    for (const node of flattenWrappers(parent.children)) {
      const span = spans.get(node)
      if (span) {
        addUnlocatedNodes(pendingNodes.splice(0), span.start)
        addLocatedNode(node, span)
      } else if (isFootnoteSection(node)) addFootnotes(node, parent)
      else pendingNodes.push(node)
    }
    addUnlocatedNodes(pendingNodes, bounds.end)
    segments.push(gap)
  }

  function addFootnotes(section: Node, parent: Parent): void {
    for (const item of getFootnoteItems(section)) {
      const span = spans.get(item)
      if (span) addNode(item, span, parent)
      else segments.push({start: 0, end: text.length, parent, unlocatedNodes: [item]})
    }
  }

  addChildren(tree, {start: 0, end: text.length})
  return segments
}

/** Whether a plugin generates `node` as a whole, so that its parts have no source of their own. */
function isOpaqueUnit(node: Node): boolean {
  if (isMdxNode(node)) return false
  return node.tagName === 'code' || hasAnyFlag(node, ATOM | OPAQUE | PRE) || isAsset(node)
}

/** A highlighter may add these to its first code block. */
function isAsset({tagName}: Node): boolean {
  return tagName === 'script' || tagName === 'style'
}

/** Get the runs by which to locate `node`. Punctuation alone would match in any markup. */
function getSourceRuns(node: Node): string[] {
  const runs = isAsset(node) ? [] : getTextRuns(findVerbatimNode(node))
  return runs.some((run) => /[\p{L}\p{N}]/u.test(run)) ? runs : []
}
