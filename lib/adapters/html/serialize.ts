import {toHtml} from 'hast-util-to-html'
import {asHast, type Node, type Parent} from '../../core/tree/nodes.js'
import {getChildNamespace, type Namespace, toInertNode} from './inert.js'
import {exceedsMaxBytes} from './max-bytes.js'

/** The properties of the input document that serialization depends on. */
export interface SerializationContext {
  doctype: string | undefined
  /** The excerpt's ancestors in the input, outermost first. */
  outerAncestors: readonly Node[]
}

const characterReferences = {useNamedReferences: true}

/** Serialize `tree` so that parsing the HTML produces the same tree again. */
export function serializeTree(
  tree: Parent,
  {doctype, outerAncestors}: SerializationContext
): string {
  const namespace = outerAncestors.reduce<Namespace>(getChildNamespace, 'html')
  const space = namespace === 'svg' ? 'svg' : 'html'
  const serializeNode = (node: Node): string =>
    toHtml(asHast(toInertNode(node, namespace)), {characterReferences, space})

  // A legacy doctype selects the rendering mode, and hast does not store it.
  if (!doctype || /^<!doctype\s+html\s*>$/i.test(doctype)) return serializeNode(tree)
  return tree.children
    .map((node) => (node.type === 'doctype' ? doctype : serializeNode(node)))
    .join('')
}

/**
 * Serialize `tree`. If the HTML exceeds `maxBytes`, call `removeNodes` to remove non-rendered
 * nodes, and serialize again if it returns `true`. The result may still exceed `maxBytes`.
 */
export function serializeWithinMaxBytes(
  tree: Parent,
  context: SerializationContext,
  maxBytes: number,
  removeNodes: (tree: Parent) => boolean
): string {
  const html = serializeTree(tree, context)
  return exceedsMaxBytes(html, maxBytes) && removeNodes(tree) ? serializeTree(tree, context) : html
}
