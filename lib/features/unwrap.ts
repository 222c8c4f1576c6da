import type {Element} from 'hast'
import type {ValidatorsFor} from '../core/check/options.js'
import {coreValidators} from '../core/check/validators.js'
import type {NodeEdit, NodeEditHooks} from '../core/edit/node-edits.js'
import {toNodeTest, toTestList} from '../core/options/node-test.js'
import type {Test} from '../core/options/types.js'
import {isSpacer} from '../core/read/spacer.js'
import {getTextAlternative} from '../core/read/text-alternative.js'
import type {ReaderConfig} from '../core/read/types.js'
import {isPermalink} from '../core/tree/class-flags.js'
import {materializeNode} from '../core/tree/lazy-tree.js'
import {
  BLOCK,
  BREAK,
  CELL,
  CLOSED_DETAILS,
  createNameSet,
  getNodeFlags,
  HEADING_LIKE,
  HIDDEN,
  isHiddenByDetails,
  MEDIA,
  NO_TEXT_CHILDREN,
  NOTE_REF,
  OPAQUE,
  PRE,
  READ_AS_TEXT,
  SUPERSCRIPT
} from '../core/tree/node-flags.js'
import {
  isParent,
  isText,
  type Node,
  type NodeTest,
  type Parent,
  type Text
} from '../core/tree/nodes.js'
import {getTablePart} from '../core/tree/tables.js'
import {createTemporaryWrapper, isTemporaryWrapper} from '../core/tree/temporary-wrappers.js'
import {toSuperscript} from '../core/unicode/superscript.js'

/** Options for removing tags. */
export interface UnwrapOptions {
  /**
   * Elements to replace with their visible content (default: none). With `unwrap: 'a'`,
   * `<a href="/">Tea</a>` becomes `Tea`. This is not a sanitizer. A function is called only with
   * elements, which in MDX include JSX elements, with a `name` and no `tagName`.
   */
  unwrap?: Test<Element> | null | undefined
}

export const unwrapValidators = {unwrap: coreValidators.keep} satisfies ValidatorsFor<UnwrapOptions>

const listNames = createNameSet('dir dl menu ol ul')
const listItemNames = createNameSet('dd dt li')

/** Convert the `unwrap` option to a predicate that matches only elements. */
export function toUnwrapTest(test: Test<Element>): NodeTest {
  const isMatch = toNodeTest('unwrap', test)
  return (node) => node.type === 'element' && isMatch(node)
}

/**
 * Create the `rewriteNode` hook that unwraps the elements that match `test`, and the elements that
 * structurally depend on them, such as the items of an unwrapped list.
 */
export function createUnwrapper(
  test: Test<Element>,
  config: ReaderConfig
): NodeEditHooks['rewriteNode'] {
  const isSelected = toUnwrapTest(test)
  // Testing all items of a list can require parsing more HTML. Skip that test if `test` has only
  // tag names such as `a`, which match no structural child.
  const maySelectStructuralChild = toTestList(test).some(
    (item) => typeof item !== 'string' || isStructuralChildName(item)
  )
  // The flags that are cleared on an unwrapped element. With `preserveWhitespace`, a `br` becomes a
  // newline, so `BREAK` would add a second line break. Otherwise, the white space of a `pre`
  // collapses.
  const removedFlags =
    CLOSED_DETAILS |
    MEDIA |
    OPAQUE |
    READ_AS_TEXT |
    NO_TEXT_CHILDREN |
    (config.isVerbatim ? BREAK : PRE)

  /**
   * Whether `node` or one of its structural children matches `test`. A table without its row tags
   * would concatenate words, and a `details` without its `summary` tags would hide that text.
   */
  function shouldUnwrap(node: Node): boolean {
    if (isSelected(node)) return true
    if (!isNoteSup(node) && !(maySelectStructuralChild && needsStructuralChildren(node)))
      return false
    const isRequiredChild = (child: Node): boolean =>
      isStructuralChild(node, child) && getTablePart(child) !== 'columns'
    if (node.children?.some((child) => isRequiredChild(child) && shouldUnwrap(child))) return true
    materializeNode(node, config)
    return false
  }

  return (node, flags, parent) => {
    // Do not edit the descendants of an `svg` or a formula, because they are not HTML text.
    if (parent.inheritedFlags & (OPAQUE | READ_AS_TEXT) || isTemporaryWrapper(node)) return node
    if (
      parent.editAction === 'unwrap' &&
      isHiddenByDetails(parent.flags, node) &&
      !config.expandsDetails
    )
      return
    if (isText(node)) return transformUnwrappedText(node, parent)
    if (node.type === 'doctype') {
      const isHtmlUnwrapped = parent.sourceChildren.some(
        (sibling) => sibling.tagName === 'html' && isSelected(sibling)
      )
      return isHtmlUnwrapped ? undefined : node
    }
    if (!isParent(node)) return node

    const isUnwrapped = isUnwrappedWithParent(node, parent) || shouldUnwrap(node)
    // A heading's permalink counts as hidden only while it is a link in a heading. If the link or
    // the heading is unwrapped, its `#` would become text, so remove it.
    if (
      (isUnwrapped ? parent.inheritedFlags : parent.unwrappedFlags) & HEADING_LIKE &&
      isPermalink(node)
    )
      return
    if (!isUnwrapped) return node
    // Outside its block, the no-break space of a spacer would be counted as text.
    const content = isSpacer(node, flags, config) ? [] : getVisibleContent(node, flags)
    // In a retained `pre`, the edited tree has a newline for each unwrapped block or `br`. Clear
    // these flags so that only that newline is counted.
    const removedBoundaryFlags =
      parent.inheritedFlags & PRE && !config.isVerbatim ? BLOCK | BREAK | CELL : 0
    return (
      content &&
      createTemporaryWrapper(content, flags & ~(removedFlags | removedBoundaryFlags), node)
    )
  }
}

/**
 * Get the visible content of `node`. Returns `undefined` if `flags` has `HIDDEN`, or has `OPAQUE`
 * as for an image or a form field.
 */
function getVisibleContent(node: Parent, flags: number): Node[] | undefined {
  if (flags & HIDDEN) return
  if (flags & READ_AS_TEXT) return [{type: 'text', value: getTextAlternative(node)}]
  if (node.tagName === 'picture') return node.children.filter(({tagName}) => tagName === 'img')
  return flags & OPAQUE ? undefined : node.children
}

/** Adjust `text` for its unwrapped ancestors: an unwrapped `<sup>2</sup>` becomes `²`. */
function transformUnwrappedText(text: Text, {inheritedFlags, unwrappedFlags}: NodeEdit): Text {
  if (unwrappedFlags & SUPERSCRIPT) return {...text, value: toSuperscript(text.value)}
  // Outside `pre`, a newline between Chinese or Japanese characters is removed by white space
  // collapsing, so replace it with a space.
  const mayJoinWords =
    unwrappedFlags & PRE && !(inheritedFlags & PRE) && /^\s*$|[\u2e80-\uffef]/.test(text.value)
  return mayJoinWords ? {...text, value: text.value.replaceAll('\n', ' ')} : text
}

function isUnwrappedWithParent(node: Node, parent: NodeEdit): boolean {
  // A `dl` may have a `div` around each group of items.
  const container =
    listItemNames.has(node.tagName) && parent.node.tagName === 'div' ? parent.parent : parent
  return container?.editAction === 'unwrap' && isStructuralChild(container.node, node)
}

/** Whether `node` is invalid without the tags of its children, like a list or a table. */
function needsStructuralChildren(node: Node): boolean {
  const {tagName} = node
  const tablePart = getTablePart(node)
  const isTableContainer = tablePart === 'table' || tablePart === 'section' || tablePart === 'row'
  return isTableContainer || listNames.has(tagName) || tagName === 'details'
}

/** Whether `name` is the tag name of a structural child of a list, a table or a `details`. */
function isStructuralChildName(name: string): boolean {
  const tagName = name.toLowerCase()
  return listItemNames.has(tagName) || tagName === 'summary' || Boolean(getTablePart({tagName}))
}

/** Whether `child` is valid only inside `parent`, like an `li` inside a list. */
function isStructuralChild(parent: Node, child: Node): boolean {
  if (listNames.has(parent.tagName)) return listItemNames.has(child.tagName)
  if (parent.tagName === 'details') return child.tagName === 'summary'
  if (parent.tagName === 'ruby') return child.tagName === 'rt' || child.tagName === 'rp'
  if (isNoteSup(parent)) return child.tagName === 'a'
  const tablePart = getTablePart(child)
  return tablePart !== undefined && tablePart !== 'table' && getTablePart(parent) !== undefined
}

/** Whether `node` is the `sup` of a footnote reference, whose number must not become plain text. */
function isNoteSup(node: Node): boolean {
  return node.tagName === 'sup' && Boolean(getNodeFlags(node) & NOTE_REF)
}
