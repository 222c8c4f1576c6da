import ansiRegex from 'ansi-regex'
import {memoizeByKey} from '../core/cache.js'
import type {CutPlan} from '../core/indicator/resolve.js'
import type {AtomSpan, Span, VisibleText} from '../core/read/visible-text.js'
import {findStartsAfterBlankLines} from './blank-lines.js'

/** An ANSI escape sequence, and its offset in the visible text. */
export interface Escape {
  offset: number
  sequence: string
}

/** Matches one ANSI escape sequence (ECMA-48) exactly at `lastIndex`. */
const escapePattern = /* @__PURE__ */ new RegExp(/* @__PURE__ */ ansiRegex(), 'y')

/** The visible text of a string: all its characters except ANSI escape sequences. */
export class StringText implements VisibleText {
  readonly atoms: readonly AtomSpan[] = []
  /** The escape sequences in the text that has been read so far. */
  readonly escapes: Escape[] = []
  readonly #source: string
  #value = ''
  #sourceOffset = 0

  constructor(source: string) {
    this.#source = source
  }

  read(length: number): string {
    while (this.#value.length < length && this.#sourceOffset < this.#source.length) {
      // Read ahead by at least 1/8 of `#value.length`, so that the total time of many small reads
      // is linear.
      this.#readChunk(Math.max(length - this.#value.length, this.#value.length >> 3) + 24)
    }
    return this.#value
  }

  /** Find the block starts in `[from, to)`. In plain text, a blank line separates blocks. */
  findBlockStarts(from: number, to: number): number[] {
    return findStartsAfterBlankLines(this, from, to)
  }

  hasBlockBoundary(): boolean {
    return false
  }

  getInheritedAttribute(): undefined {}

  isCodeAt(): boolean {
    return false
  }

  findHeadingStart(): undefined {}

  #readChunk(length: number): void {
    const base = this.#sourceOffset
    const chunk = this.#source.slice(base, base + length)
    const hasOneByteForm = chunk.includes('\x9b')
    const introducers = hasOneByteForm ? chunk.replaceAll('\x9b', '\x1b') : chunk
    let consumedLength = 0

    for (let index = introducers.indexOf('\x1b'); index >= 0; ) {
      escapePattern.lastIndex = base + index
      if (escapePattern.test(this.#source)) {
        this.#value += chunk.slice(consumedLength, index)
        consumedLength = escapePattern.lastIndex - base
        const sequence = this.#source.slice(base + index, base + consumedLength)
        this.escapes.push({offset: this.#value.length, sequence})
      }
      index = introducers.indexOf('\x1b', Math.max(consumedLength, index + 1))
    }

    this.#value += chunk.slice(consumedLength)
    this.#sourceOffset += Math.max(consumedLength, chunk.length)
  }
}

/** A forward-only cursor over a string with escape sequences. `state` has the active styles. */
export class SourceCursor {
  readonly state = new AnsiState()
  readonly #escapes: readonly Escape[]
  #nextEscapeIndex = 0
  /** The total length of the escape sequences before the cursor, in code units. */
  #escapeLength = 0

  constructor({escapes}: StringText) {
    this.#escapes = escapes
  }

  /** Apply the escape sequences up to `offset` in the visible text. Returns the source offset. */
  advanceToOffset(offset: number): number {
    const escapes = this.#escapes
    for (
      let ansiEscape = escapes[this.#nextEscapeIndex];
      ansiEscape && ansiEscape.offset <= offset;
      ansiEscape = escapes[++this.#nextEscapeIndex]
    ) {
      // At `offset` itself, apply only closing sequences. The ellipsis then follows a fully
      // retained style, as it follows a fully retained element in a tree.
      if (ansiEscape.offset === offset && !isClosingSequence(ansiEscape)) break
      this.state.applyEscape(ansiEscape)
      this.#escapeLength += ansiEscape.sequence.length
    }
    return offset + this.#escapeLength
  }
}

/**
 * Slice a span of `source`, opening and closing its active styles. `cursor` only moves forward, so
 * spans must be in ascending order.
 */
export function sliceSpan(source: string, cursor: SourceCursor, {start, end}: Span): string {
  const from = cursor.advanceToOffset(start)
  const openingSequences = cursor.state.getOpeningSequences()
  return (
    openingSequences +
    source.slice(from, cursor.advanceToOffset(end)) +
    cursor.state.getClosingSequences()
  )
}

/**
 * Apply `plannedCut` to `source`. Styles and links that are open at the cut are closed after the
 * head, and opened again before the tail.
 */
export function sliceString(source: string, text: StringText, plannedCut: CutPlan<string>): string {
  const {cut, controls, readMore} = plannedCut
  const ellipsis = controls
    ? controls.before + plannedCut.ellipsis + controls.after
    : plannedCut.ellipsis
  const {headEnd, tailStart} = cut

  const cursor = new SourceCursor(text)
  const {state} = cursor
  const head = source.slice(0, cursor.advanceToOffset(headEnd))
  if (tailStart === undefined) return head + ellipsis + state.getClosingSequences() + readMore

  const closedHead = headEnd > 0 ? head + ellipsis + state.getClosingSequences() : ''
  const tail = source.slice(cursor.advanceToOffset(tailStart))
  return closedHead + state.getOpeningSequences() + (headEnd > 0 ? '' : ellipsis) + tail + readMore
}

/**
 * Each pair has the SGR (Select Graphic Rendition) code that ends a style, and a pattern for the
 * codes that start the style. For example, 39 ends the text colours, such as 31 for red.
 */
const styleResetCodes: ReadonlyArray<[end: string, start: RegExp]> = [
  ['39', /^(?:3[0-8]|9[0-7])\b/],
  ['49', /^(?:4[0-8]|10[0-7])\b/],
  ['22', /^[12]$/],
  ['23', /^(?:3|20)$/],
  ['24', /^(?:4|21)\b/],
  ['25', /^[56]$/],
  ['27', /^7$/],
  ['28', /^8$/],
  ['29', /^9$/],
  ['10', /^1[1-9]$/],
  ['54', /^5[12]$/],
  ['55', /^53$/],
  ['59', /^58\b/],
  ['75', /^7[34]$/]
]

/** Matches one SGR code. A colour with arguments, such as `38;5;208`, counts as one code. */
const sgrCodePattern = /0*[345]8;0*(?:5;\d*|2;\d*;\d*;\d*)|[\d:]+|(?<=^|;)(?=;|$)/g

/**
 * The effect of one SGR code or link. `end` is the sequence that ends this kind of style. `start`
 * is the sequence that starts the style, and is absent if the change only ends it.
 */
interface StyleChange {
  end: string
  start: string | undefined
  /** Whether the style combines with others that have the same `end`, as bold and faint do. */
  isAdditive: boolean
}

const RESET = '\x1b[0m'
const LINK_END = '\x1b]8;;'

/** The memoized `parseEscapeSequence`. Terminal output repeats a small set of sequences. */
const getStyleChanges = /* @__PURE__ */ memoizeByKey(parseEscapeSequence)

/** The colours, styles and link that are active at an offset in terminal text. */
class AnsiState {
  #activeStyles: StyleChange[] = []

  applyEscape({sequence}: Escape): void {
    for (const change of getStyleChanges(sequence)) {
      this.#activeStyles = this.#activeStyles.filter(
        (activeStyle) => !overridesStyle(change, activeStyle)
      )
      if (change.start) this.#activeStyles.push(change)
    }
  }

  /** Get the sequences that start all active styles. */
  getOpeningSequences(): string {
    return this.#activeStyles.map(({start}) => start).join('')
  }

  /** Get the sequences that end all active styles. */
  getClosingSequences(): string {
    let result = ''
    for (const {end} of this.#activeStyles) if (!result.includes(end)) result = end + result
    return result
  }
}

/** Whether `sequence` only ends styles or a link. */
function isClosingSequence({sequence}: Escape): boolean {
  const changes = getStyleChanges(sequence)
  return changes.length > 0 && changes.every(({start}) => !start)
}

function overridesStyle(change: StyleChange, activeStyle: StyleChange): boolean {
  const isLink = activeStyle.end.startsWith(LINK_END)
  if (change.end === RESET && !change.start) return !isLink
  if (isLink) return change.end.startsWith(LINK_END)
  return (
    change.end === activeStyle.end && (!change.isAdditive || change.start === activeStyle.start)
  )
}

function parseEscapeSequence(sequence: string): StyleChange[] {
  const link = /^\x1b\]8;[^;]*;(.*?)(\x07|\x1b\\|\x9c)$/s.exec(sequence)
  if (link) return [{end: LINK_END + link[2], start: link[1] && sequence, isAdditive: false}]

  const parameters = /^(?:\x1b\[|\x9b)([\d:;]*)m$/.exec(sequence)?.[1]?.match(sgrCodePattern) ?? []
  return parameters.map((paddedCode): StyleChange => {
    const code = paddedCode.replace(/^0+/, '').replace(/^4:0+$/, '24')
    const isEnd = !code || styleResetCodes.some(([end]) => end === code)
    // If `code` is not in `styleResetCodes`, `end` is undefined, and only `RESET` ends the style.
    const end = isEnd ? code : styleResetCodes.find(([, start]) => start.test(code))?.[0]
    const isAdditive = !isEnd && (!end || end === '22')
    return {end: `\x1b[${end || 0}m`, start: isEnd ? undefined : `\x1b[${code}m`, isAdditive}
  })
}
