import {checkDepth} from '../check/errors.js'
import {materializeNode} from '../tree/lazy-tree.js'
import {BLOCK, BREAK, getNodeFlags, PRE, UNWRAPPED} from '../tree/node-flags.js'
import {isBlankText, type Node} from '../tree/nodes.js'
import type {ReaderConfig} from './types.js'

/**
 * Whether `node` is a block that contains only no-break spaces, such as `<p>&nbsp;</p>`. E-mail
 * clients and editors emit these for a blank line. They have no visible text, so their size is 0.
 */
export function isSpacer(node: Node, flags: number, readerConfig: ReaderConfig): boolean {
  if (
    (flags & (BLOCK | PRE)) !== BLOCK ||
    readerConfig.isVerbatim ||
    !getWhitespaceContent(node)?.includes('\xa0')
  )
    return false
  // A partially loaded block may have more text.
  materializeNode(node, readerConfig)
  return getWhitespaceContent(node) !== undefined
}

/**
 * Get the text of `children`, or `undefined` unless they contain only white space and elements with
 * no flags other than `BREAK` and `UNWRAPPED`.
 */
function getWhitespaceContent({children = []}: Node, depth = 0): string | undefined {
  checkDepth(depth)
  let whitespace = ''
  for (const child of children) {
    const isPlain = child?.type === 'element' && !(getNodeFlags(child) & ~(BREAK | UNWRAPPED))
    const childWhitespace = isBlankText(child)
      ? child.value
      : isPlain
        ? getWhitespaceContent(child, depth + 1)
        : undefined
    if (childWhitespace === undefined) return
    whitespace += childWhitespace
  }
  return whitespace
}
