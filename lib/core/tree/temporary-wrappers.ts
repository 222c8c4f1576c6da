import {appendNode, isParent, type Node, type Parent} from './nodes.js'
import {UNWRAPPED} from './tag-flags.js'

/**
 * Create an element that has `flags` during the cut and is unwrapped afterwards. It copies
 * `tagName`, `lang` and `dir` from `original`, because the break search may read them.
 */
export function createTemporaryWrapper(children: Node[], flags: number, original?: Node): Parent {
  const {lang, dir} = original?.properties ?? {}
  const tagName = original?.tagName ?? ''
  return {
    type: 'element',
    tagName,
    properties: {lang, dir},
    children,
    extraFlags: flags | UNWRAPPED
  }
}

/** Whether a node is an element that is unwrapped after the cut. */
export function isTemporaryWrapper({extraFlags = 0}: Node): boolean {
  return Boolean(extraFlags & UNWRAPPED)
}

/** Replace each temporary wrapper in `parent`, a copy, with its children. The text is unchanged. */
export function unwrapTemporaryWrappers(parent: Parent): void {
  const children: Node[] = []

  function appendUnwrapped(node: Node): void {
    if (isParent(node) && isTemporaryWrapper(node)) node.children.forEach(appendUnwrapped)
    else {
      if (isParent(node)) unwrapTemporaryWrappers(node)
      appendNode(children, node)
    }
  }

  parent.children.forEach(appendUnwrapped)
  parent.children = children
}
