import type {Properties} from 'hast'
import {html, type Token, type TreeAdapter} from 'parse5'
import {assertDefined, checkDepth} from '../../core/check/errors.js'
import {isText, type Node} from '../../core/tree/nodes.js'
import {SPACE} from '../../core/unicode/character-classes.js'
import {addProperties} from './properties.js'

// Parser-internal fields have symbol keys, so that copies of the nodes do not include them.
const parent = Symbol('parent')
const namespace = Symbol('namespace')
const attributes = Symbol('attributes')

const noAttributes: Token.Attribute[] = []

/** A hast node with the parent pointer that the parser needs. */
export interface ParsedNode extends Node {
  children?: ParsedNode[]
  content?: ParsedParent
  [parent]?: ParsedParent | undefined
}

/** A root or an element. */
export interface ParsedParent extends ParsedNode {
  children: ParsedNode[]
}

// Nodes are class instances, because an object literal with symbol keys is several times slower.
export class ParsedElement implements ParsedParent {
  type = 'element'
  tagName: string
  properties: Properties
  children: ParsedNode[] = []
  declare content?: ParsedParent;
  [parent]: ParsedParent | undefined = undefined;
  [namespace]: html.NS;
  [attributes]: Token.Attribute[]

  constructor(tagName: string, namespaceUri: html.NS, attributeList: Token.Attribute[]) {
    this.tagName = tagName
    this.properties = addProperties({}, attributeList, namespaceUri === html.NS.SVG)
    this[namespace] = namespaceUri
    // The parser reads the list again only to find the HTML integration points of MathML.
    this[attributes] = tagName === 'annotation-xml' ? attributeList : noAttributes
  }
}

class ParsedText implements ParsedNode {
  type = 'text'
  value: string;
  [parent]: ParsedParent | undefined = undefined

  constructor(value: string) {
    this.value = value
  }
}

/** The node types, keyed by their names in the type map of `parse5`. */
export type ParsedTypes = Record<'element' | 'template', ParsedElement> &
  Record<'parentNode' | 'document' | 'documentFragment', ParsedParent> &
  Record<'node' | 'childNode' | 'commentNode' | 'textNode' | 'documentType', ParsedNode>

/** The maximum node count for one input. Misnested tags can multiply the number of nodes. */
const maxNodes = 500_000

const getNodeValue = ({value = ''}: ParsedNode): string => value

/**
 * A `parse5` tree adapter that builds hast directly, so that the tree is readable during parsing.
 * It is stateful, so each parser needs a separate instance.
 */
export class HastAdapter implements TreeAdapter<ParsedTypes> {
  /** The approximate parsed text length, in code units, in the elements that pass `countsText`. */
  textLength = 0
  readonly #countsText: (tagName: string | undefined) => boolean
  #nodeCount = 0
  #depth = 0
  #mode = html.DOCUMENT_MODE.NO_QUIRKS

  constructor(countsText: (tagName: string | undefined) => boolean) {
    this.#countsText = countsText
  }

  createDocument(): ParsedParent {
    return {type: 'root', children: []}
  }
  createDocumentFragment(): ParsedParent {
    return this.createDocument()
  }
  createElement(
    tagName: string,
    namespaceUri: html.NS,
    attributeList: Token.Attribute[]
  ): ParsedElement {
    return this.#countNode(new ParsedElement(tagName, namespaceUri, attributeList))
  }
  createCommentNode(value: string): ParsedNode {
    return this.#countNode({type: 'comment', value})
  }
  createTextNode(value: string): ParsedNode {
    return this.#countNode(new ParsedText(value))
  }
  setDocumentType(document: ParsedParent): void {
    document.children.push(this.#countNode({type: 'doctype'}))
  }

  appendChild(target: ParsedParent, node: ParsedNode): void {
    // The first `push` makes V8 reserve 17 slots, so `[node]` saves memory for an only child. The
    // arrays of the root and of `html` must not be replaced: `IncrementalHtmlTree` may share them.
    if (target.children.length === 0 && target.tagName && target.tagName !== 'html')
      target.children = [node]
    else target.children.push(node)
    node[parent] = target
  }
  insertBefore(target: ParsedParent, node: ParsedNode, referenceNode: ParsedNode): void {
    target.children.splice(target.children.lastIndexOf(referenceNode), 0, node)
    node[parent] = target
  }
  detachNode(node: ParsedNode): void {
    const siblings = node[parent]?.children
    siblings?.splice(siblings.lastIndexOf(node), 1)
    node[parent] = undefined
  }
  insertText(target: ParsedParent, value: string): void {
    const node = this.#addText(target, value, target.children.at(-1))
    if (node) this.appendChild(target, node)
  }
  insertTextBefore(target: ParsedParent, value: string, referenceNode: ParsedNode): void {
    const previous = target.children[target.children.lastIndexOf(referenceNode) - 1]
    const node = this.#addText(target, value, previous)
    if (node) this.insertBefore(target, node, referenceNode)
  }
  adoptAttributes(element: ParsedElement, attributeList: Token.Attribute[]): void {
    addProperties(element.properties, attributeList, false)
  }
  setTemplateContent(template: ParsedElement, content: ParsedParent): void {
    template.content = content
  }
  setDocumentMode(_: ParsedParent, mode: html.DOCUMENT_MODE): void {
    this.#mode = mode
  }

  // Limit the depth while parsing, because the parse time is quadratic in the depth. The check
  // precedes the increment, since the parser's stack also contains an `html` element.
  onItemPush(): void {
    checkDepth(this.#depth++)
  }
  onItemPop(): void {
    this.#depth--
  }

  getDocumentMode(): html.DOCUMENT_MODE {
    return this.#mode
  }
  getTemplateContent(template: ParsedElement): ParsedParent {
    return assertDefined(template.content, 'the content of a template')
  }
  getFirstChild(node: ParsedParent): ParsedNode | null {
    return node.children[0] ?? null
  }
  getChildNodes(node: ParsedParent): ParsedNode[] {
    return node.children
  }
  getParentNode(node: ParsedNode): ParsedParent | null {
    return node[parent] ?? null
  }
  getAttrList(element: ParsedElement): Token.Attribute[] {
    return element[attributes]
  }
  getTagName(element: ParsedElement): string {
    return element.tagName
  }
  getNamespaceURI(element: ParsedElement): html.NS {
    return element[namespace]
  }

  // `TreeAdapter` requires these members for serializing and for source positions. Neither is used.
  getTextNodeContent = getNodeValue
  getCommentNodeContent = getNodeValue
  getDocumentTypeNodeName = getNodeValue
  getDocumentTypeNodePublicId = getNodeValue
  getDocumentTypeNodeSystemId = getNodeValue
  isTextNode = (node: ParsedNode): node is ParsedNode => node.type === 'text'
  isCommentNode = (node: ParsedNode): node is ParsedNode => node.type === 'comment'
  isDocumentTypeNode = (node: ParsedNode): node is ParsedNode => node.type === 'doctype'
  isElementNode = (node: ParsedNode): node is ParsedElement => node instanceof ParsedElement
  getNodeSourceCodeLocation(): undefined {}
  setNodeSourceCodeLocation(): void {}
  updateNodeSourceCodeLocation(): void {}

  /** Append `value` to `previous` if that is a text node. Otherwise return a new text node. */
  #addText(
    target: ParsedParent,
    value: string,
    previous: ParsedNode | undefined
  ): ParsedNode | undefined {
    if (value.charCodeAt(0) > SPACE && this.#countsText(target.tagName))
      this.textLength += value.length
    if (!isText(previous)) return this.createTextNode(value)
    previous.value += value
  }

  #countNode<CreatedNode extends ParsedNode>(node: CreatedNode): CreatedNode {
    if (++this.#nodeCount > maxNodes)
      throw new RangeError('The HTML needs more than the limit of 500,000 nodes')
    return node
  }
}
