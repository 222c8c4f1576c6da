// All use of what `parse5` marks as internal or protected is in this file, and `package.json` pins
// its exact version. Before upgrading it, check these:
// - `Parser`: its constructor, `getFragmentParser`, `document`, `tokenizer`, `insertionMode`;
// - `Parser.openElements`: `items`, `stackTop`, `slotBelow`, `contains`;
// - `Tokenizer`: `write`, `pause`, `resume`, `flushCharacters`, `state`, `runEnd`, and the five
//   methods that are overridden below;
// - `Tokenizer.preprocessor`: `html`, `pos`, `offset`.
import {InsertionMode, Parser, Tokenizer, TokenizerMode, type TreeAdapter} from 'parse5'
import type {Node} from '../../core/tree/nodes.js'
import {SPACE} from '../../core/unicode/character-classes.js'
import {ParsedElement, type ParsedNode, type ParsedTypes} from './tree-adapter.js'

/** A wrapper for the `parse5` parser that can pause at an offset and resume from there. */
export class PausingParser {
  /** The top-level nodes. The parser appends to this array. */
  readonly children: ParsedNode[]
  isDone = false
  readonly #parser: Parser<ParsedTypes>
  readonly #tokenizer: PausingTokenizer

  constructor(html: string, kind: 'document' | 'fragment', treeAdapter: TreeAdapter<ParsedTypes>) {
    // As in `rehype-parse`, the content of `noscript` is parsed as markup.
    const options = {scriptingEnabled: false, sourceCodeLocationInfo: false, treeAdapter}
    const parser =
      kind === 'document' ? new Parser(options) : Parser.getFragmentParser(null, options)
    this.#parser = parser
    this.#tokenizer = parser.tokenizer = new PausingTokenizer(parser)
    this.#tokenizer.pause()
    this.#tokenizer.write(html, true)
    // The parser keeps a fragment in an `html` element.
    this.children = parser.document.children[0]?.children ?? parser.document.children
  }

  /** Parse to the first position at or after `offset` that is outside a tag, and return it. */
  parseToOffset(offset: number): number {
    const tokenizer = this.#tokenizer
    tokenizer.pauseOffset = offset
    // The tokenizer calls back only if it reaches the end of the HTML without pausing.
    tokenizer.resume(() => {
      this.isDone = true
    })
    tokenizer.flushCharacters()
    return tokenizer.preprocessor.offset + 1
  }

  /** Whether `node` is on the stack of open elements. */
  isOpen(node: Node): boolean {
    return node instanceof ParsedElement && this.#parser.openElements.contains(node)
  }

  /** Get the stack of open elements, innermost first. */
  getOpenElements(): ParsedNode[] {
    const stack = this.#parser.openElements
    const elements: ParsedNode[] = []
    // A deep stack has empty slots where misnested elements were removed.
    for (let slot = stack.stackTop; slot >= 0; slot = stack.slotBelow(slot)) {
      const element = stack.items[slot]
      if (element) elements.push(element)
    }
    return elements
  }
}

// Runs of characters that need no special handling in each tokenizer state. A carriage return is
// excluded because it must be normalized to a newline. A text run has at most 200 characters, so
// that the tokenizer can pause inside a long text.
const plainTextRun = /[^<&\0\r]{0,200}/y
const rawTextRun = /[^<\0\r]*/y
const attributeValueRun = /[^"&\0\r]*/y

/**
 * A tokenizer that can pause at an offset. It also consumes a run of plain characters in one step,
 * which halves the time that parsing takes.
 */
class PausingTokenizer extends Tokenizer {
  /** The tokenizer pauses at the first position at or after this offset that is outside a tag. */
  pauseOffset = 0
  readonly #parser: Parser<ParsedTypes>

  constructor(parser: Parser<ParsedTypes>) {
    super(parser.options, parser)
    this.#parser = parser
  }

  protected override _stateData(code: number): void {
    super._stateData(code)
    // In these modes the parser treats white space like other text, so a run may include both.
    const mode = this.#parser.insertionMode
    if (code > SPACE && (mode === InsertionMode.IN_BODY || mode === InsertionMode.IN_CELL))
      this.#consumeRun(plainTextRun)
    if (
      this.state === TokenizerMode.DATA &&
      code >= 0 &&
      this.preprocessor.offset >= this.pauseOffset
    )
      this.pause()
  }

  protected override emitCurrentTagToken(): void {
    super.emitCurrentTagToken()
    if (this.preprocessor.offset >= this.pauseOffset) this.pause()
  }

  protected override _stateScriptData(code: number): void {
    super._stateScriptData(code)
    this.#consumeRun(rawTextRun)
  }

  protected override _stateRawtext(code: number): void {
    super._stateRawtext(code)
    this.#consumeRun(rawTextRun)
  }

  protected override _stateAttributeValueDoubleQuoted(code: number): void {
    super._stateAttributeValueDoubleQuoted(code)
    this.#consumeRun(attributeValueRun)
  }

  /** If `runPattern` matches at the last consumed character, consume the rest of the match. */
  #consumeRun(runPattern: RegExp): void {
    const {preprocessor} = this
    const {pos, html} = preprocessor
    if (this.runEnd !== pos + 1) return
    runPattern.lastIndex = pos
    if (!runPattern.test(html) || runPattern.lastIndex === pos) return
    this.runEnd = runPattern.lastIndex
    preprocessor.pos = this.runEnd - 1
  }
}
