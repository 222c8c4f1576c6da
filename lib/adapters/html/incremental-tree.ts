import {createNameSet} from '../../core/tree/node-flags.js'
import type {Node, Parent} from '../../core/tree/nodes.js'
import {getTablePart} from '../../core/tree/tables.js'
import {PausingParser} from './pausing-parser.js'
import {HastAdapter} from './tree-adapter.js'

/** White space, a comment or an XML declaration. */
const preamble = /\s+|<!--.*?-->|<\?[^>]*>/sy
const documentStart = /<!doctype[^>]*>?|<(?:html|head|body)[\s/>]/iy

/** See: <https://html.spec.whatwg.org/multipage/parsing.html#formatting>. */
const formattingTagNames = createNameSet('a b big code em font i nobr s small strike strong tt u')

/** The elements whose text counts as running text in the parse length estimate for `prose`. */
const proseContainerTagNames = createNameSet('body div em font html li p span strong')
/** The blocks that `prose` retains or removes as a unit. */
const proseBlockTagNames = createNameSet('blockquote ol p ul')

const isProseBlock = ({tagName}: Node): boolean => proseBlockTagNames.has(tagName)
const isProseContainer = (tagName: string | undefined): boolean =>
  proseContainerTagNames.has(tagName)
const isTextContainer = (tagName: string | undefined): boolean =>
  tagName !== 'script' && tagName !== 'style'

/**
 * Up to this offset in the HTML, the parser does not pause where misnested markup could still
 * rearrange the tree. Beyond it, the parser may pause, so that a huge table is not fully parsed.
 */
const misnestingCheckLimit = 8192

/** The maximum additional text, in code units, that is parsed to close a block for `prose`. */
const maxBlockLookahead = 1200

/** The minimum length of HTML, in code units, to parse in one step. */
const minStepLength = 32

/** An HTML document or fragment that is parsed incrementally into `tree`. */
export class IncrementalHtmlTree {
  readonly tree: Parent
  readonly isDocument: boolean
  /** The source text of the doctype, which hast does not store. */
  readonly doctype: string | undefined
  /** The error that terminated parsing, if the HTML exceeds the node count or depth limit. */
  limitError: RangeError | undefined

  readonly #parser: PausingParser
  readonly #adapter: HastAdapter
  readonly #countsProse: boolean
  /** The number of code units of HTML parsed so far. */
  #length = 0

  /**
   * `countMode` selects the text that counts toward the `textLength` of `parseToOffset`. With
   * `'prose'`, the text of links, headings and code does not count.
   */
  constructor(html: string, countMode: 'text' | 'prose' = 'text') {
    const start = findDocumentStart(html)
    this.isDocument = start !== undefined
    this.doctype = start?.[1] === '!' ? start : undefined
    this.#countsProse = countMode === 'prose'
    this.#adapter = new HastAdapter(this.#countsProse ? isProseContainer : isTextContainer)
    this.#parser = new PausingParser(html, start ? 'document' : 'fragment', this.#adapter)
    this.tree = {type: 'root', children: this.#parser.children}
  }

  /** The number of code units of the HTML that have been parsed. */
  get parsedLength(): number {
    return this.#length
  }

  get isFullyParsed(): boolean {
    return this.#parser.isDone
  }

  /** Parse to the offset `end`, and on until the tree has about `textLength` code units of text. */
  parseToOffset(end: number, textLength = 0): void {
    if (this.isFullyParsed || this.limitError) return
    try {
      if (end > this.#length) this.#length = this.#parser.parseToOffset(end)
      this.#parseWhile(() => this.#adapter.textLength < textLength, textLength)
      // `prose` classifies complete blocks, so parse to the end of the open block to avoid a retry.
      const block = this.#countsProse && this.#parser.getOpenElements().findLast(isProseBlock)
      const maxTextLength = textLength + maxBlockLookahead
      if (block)
        this.#parseWhile(() => this.isOpen(block) && this.#adapter.textLength < maxTextLength)
      this.#parseWhile(() => this.#length < misnestingCheckLimit && this.#mayBeRearranged())
    } catch (error) {
      // Defer the error to `parseMore`, since the excerpt may never need the HTML that caused it.
      if (!(error instanceof RangeError)) throw error
      this.limitError = error
    }
  }

  /** Parse to `offset`, and continue until the tree has at least one more code unit of text. */
  parseToTextAfter(offset: number): void {
    this.parseToOffset(offset)
    this.parseToOffset(0, this.#adapter.textLength + 1)
  }

  /**
   * Parse at least 25% more HTML and twice the text length, so that repeated calls take linear time
   * in total. Throws `limitError` if an earlier step has set it.
   */
  parseMore(): void {
    if (this.limitError) throw this.limitError
    this.parseToOffset(
      Math.floor(this.#length * 1.25) + 2 * minStepLength,
      this.#adapter.textLength * 2
    )
  }

  /** Whether the parser may still append children to `node`. */
  isOpen(node: Node): boolean {
    return !this.isFullyParsed && (node === this.tree || this.#parser.isOpen(node))
  }

  /**
   * Parse in steps while `needsMoreInput` returns `true`. `textLength` is the target text length,
   * if known. Text is never longer than its HTML, so a step can span the entire missing length.
   */
  #parseWhile(needsMoreInput: () => boolean, textLength = 0): void {
    while (!this.isFullyParsed && needsMoreInput()) {
      // `needsMoreInput` can scan all open elements, so the step is proportional to `#length`.
      const step = Math.max(textLength - this.#adapter.textLength, minStepLength, this.#length / 16)
      this.#length = this.#parser.parseToOffset(this.#length + Math.floor(step))
    }
  }

  /**
   * Whether later HTML could still move nodes that are already in the tree. Foster parenting moves
   * misplaced content before an open table. The adoption agency algorithm moves a block out of a
   * misnested formatting element, as in `<b><p>a</b>`.
   */
  #mayBeRearranged(): boolean {
    let containsNonFormatting = false
    for (const element of this.#parser.getOpenElements()) {
      const isFormatting = formattingTagNames.has(element.tagName)
      if (isFormatting ? containsNonFormatting : getTablePart(element)) return true
      containsNonFormatting ||= !isFormatting
    }
    return false
  }
}

/**
 * Find the doctype, or the `html`, `head` or `body` tag, at the start of `html`. Returns
 * `undefined` for a fragment.
 */
function findDocumentStart(html: string): string | undefined {
  let start = 0
  for (preamble.lastIndex = 0; preamble.test(html); ) start = preamble.lastIndex
  documentStart.lastIndex = start
  return documentStart.exec(html)?.[0]
}
