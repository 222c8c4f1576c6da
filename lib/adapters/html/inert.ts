import {getStringProperty} from '../../core/tree/attributes.js'
import {createNameSet} from '../../core/tree/node-flags.js'
import {isText, type Node} from '../../core/tree/nodes.js'

/** The elements whose text the serializer does not escape. */
const rawTextTagNames = createNameSet('iframe noembed noframes plaintext script style xmp')

/**
 * The elements that a browser closes at the first matching end tag, even if that tag appears to be
 * inside an attribute value or a comment.
 */
const rawEndTagNames = createNameSet(
  'iframe noembed noframes noscript script style textarea title xmp'
)

/** The elements in which a parser ignores a leading newline, so that it must be doubled. */
const leadingNewlineTagNames = createNameSet('listing pre textarea')

/**
 * The namespace in which the children of an element are parsed. `'embedded'` is HTML inside SVG or
 * MathML, as in `foreignObject` or `mtext`.
 */
export type Namespace = 'html' | 'svg' | 'math' | 'embedded'

/** See: <https://html.spec.whatwg.org/multipage/parsing.html#html-integration-point>. */
const integrationPoints = {
  svg: createNameSet('desc foreignObject title'),
  math: createNameSet('mi mn mo ms mtext')
}

/** Get the namespace for the children of an element that is in `parentNamespace`. */
export function getChildNamespace(parentNamespace: Namespace, {tagName}: Node): Namespace {
  if (parentNamespace === 'svg' || parentNamespace === 'math')
    return integrationPoints[parentNamespace].has(tagName) ? 'embedded' : parentNamespace
  if (tagName === 'svg' || tagName === 'math') return tagName
  return parentNamespace === 'embedded' && (tagName === 'mglyph' || tagName === 'malignmark')
    ? 'math'
    : parentNamespace
}

/**
 * Copy `node`, adjusted so that a browser parses the output of `toHtml` back into the same tree.
 * Without this step, inert text could be reparsed as active markup.
 *
 * `endTags` lists the end tags that would close an ancestor early, such as `</noscript`. An
 * attribute that contains one is removed, and a comment that contains one is emptied.
 */
export function toInertNode(
  node: Node,
  parentNamespace: Namespace,
  endTags: readonly string[] = []
): Node {
  const {tagName = '', children, content} = node
  if (!children)
    return node.type === 'comment' && containsEndTag(node.value ?? '', endTags)
      ? {...node, value: ''}
      : node

  const namespace = getChildNamespace(parentNamespace, node)
  const childEndTags =
    rawEndTagNames.has(tagName) && !endTags.includes(`</${tagName}`)
      ? [...endTags, `</${tagName}`]
      : endTags
  let inertChildren = children.map((child) => toInertNode(child, namespace, childEndTags))
  const [firstChild] = inertChildren
  const isHtml = namespace === 'html' || namespace === 'embedded'

  // The serializer decides from the parent's tag name whether to escape a text node. A `root`
  // wrapper emits no tags, and makes it escape the text.
  if (rawTextTagNames.has(tagName) && needsEscaping(inertChildren, namespace))
    inertChildren = [{type: 'root', children: inertChildren}]
  else if (
    isHtml &&
    leadingNewlineTagNames.has(tagName) &&
    isText(firstChild) &&
    firstChild.value[0] === '\n'
  )
    inertChildren.unshift({type: 'text', value: '\n'})

  const properties = filterSafeProperties(node, endTags)
  const copy: Node = {type: node.type, tagName, properties, children: inertChildren}
  if (content) copy.content = toInertNode(content, namespace, childEndTags)
  return copy
}

/**
 * Whether the `children` of a raw text element, such as `style`, must be escaped. In SVG and
 * MathML, a parser recognizes tags and entities there. In embedded HTML it does not, but misnested
 * tags can make it exit that namespace, so only text that contains no tag is safe unescaped.
 */
function needsEscaping(children: Node[], namespace: Namespace): boolean {
  if (namespace !== 'embedded') return namespace !== 'html'
  return /<[a-z!/?]/i.test(children.map(({value}) => value).join(''))
}

function filterSafeProperties(node: Node, endTags: readonly string[]): Node['properties'] {
  if (endTags.length === 0) return node.properties
  const entries = Object.entries(node.properties ?? {})
  return Object.fromEntries(
    entries.filter(([key]) => !containsEndTag(getStringProperty(node, key), endTags))
  )
}

function containsEndTag(value: string, endTags: readonly string[]): boolean {
  return endTags.some((endTag) => value.toLowerCase().includes(endTag))
}
