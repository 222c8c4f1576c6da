import {assertDefined, checkDepth} from '../check/errors.js'
import {loadChildAt, materializeNode} from '../tree/lazy-tree.js'
import {
  ATOM,
  BLOCK,
  BREAK,
  CELL,
  CLOSED_DETAILS,
  getNodeFlags,
  HIDDEN,
  isHiddenByDetails,
  MEDIA,
  NOTE_REF,
  OPAQUE,
  PRE,
  READ_AS_TEXT,
  SUPERSCRIPT
} from '../tree/node-flags.js'
import {isParent, isText, type Node, type Parent, type Text} from '../tree/nodes.js'
import {LINE_FEED} from '../unicode/character-classes.js'
import {toSuperscript} from '../unicode/superscript.js'
import {findHeadingLikeAncestor, findInheritedAttribute} from './ancestors.js'
import {findPartitionPoint} from './binary-search.js'
import {advanceCollapsedOffset, collapseWhitespace, isHtmlSpace} from './collapse.js'
import {findInvisibleCharacter, isCjkAt} from './invisible-characters.js'
import {resolveNodeFlags} from './resolve-flags.js'
import {isSpacer} from './spacer.js'
import {getTextAlternative} from './text-alternative.js'
import {type Frame, type Gap, mutableSuffixLength, type ReaderConfig, type Run} from './types.js'
import {
  type AtomSpan,
  BLOCK_GAP,
  CELL_GAP,
  LINE_GAP,
  OBJECT,
  SPACE_GAP,
  type VisibleText,
  WRAP_GAP
} from './visible-text.js'

/**
 * The number of code units to read beyond `targetLength` in a text node, because the next `read`
 * usually requests only a few more.
 */
const readAheadLength = 8

/** The maximum code units in a run. Resolving an offset may scan its run, so runs must be short. */
const maxRunLength = 4096

/**
 * The visible text of a tree, read lazily.
 *
 * `read` traverses the tree in document order, and pauses when it has `length` code units. The
 * traversal state is a linked list of frames, so the next call can resume, even inside a text node.
 * Hidden nodes are skipped. White space, `br` and block boundaries set a pending gap, which is
 * emitted as a single space only if more text follows. Each text fragment is recorded in `runs`,
 * which map offsets back to nodes.
 *
 * For example, take `<p>Hot  <b>tea</b> </p><p hidden>No</p><p>now</p>`. The traversal emits `Hot`,
 * and the two spaces become the pending gap, which is emitted as one space before `tea`. The space
 * after `tea` starts a new gap, which `</p>` promotes to `BLOCK_GAP`. The hidden paragraph is
 * skipped. The result is `Hot tea now`, with runs at the offsets 0, 4 and 8, and a `BLOCK_GAP` that
 * ends at 8.
 */
export class TreeText implements VisibleText {
  readonly tree: Parent
  readonly readerConfig: ReaderConfig
  readonly atoms: AtomSpan[] = []
  readonly runs: Run[] = []
  readonly gaps: Gap[] = []
  /** Whether the traversal has visited a footnote reference. */
  hasNoteRefs = false

  #value = ''
  /** The current frame, or `undefined` after the whole tree has been read. */
  #frame: Frame | undefined
  /** The index at which to resume in the current text node, if the traversal paused inside it. */
  #resumeIndex = 0
  /**
   * The length of the prefix of the current text node that an `EditedTree` can no longer modify.
   */
  #finalLength = 0
  /** The pending gap: the maximum gap kind since the last text, or 0 for none. */
  #gap = 0
  /** The number of blank lines from `br` elements since the last text. */
  #blankLineCount = 0
  /** The atom that is being traversed. Its `start` is -1 until it has text. */
  #openAtom: AtomSpan | undefined
  #endsInCjk = false
  #lastCode = 0

  constructor(tree: Parent, readerConfig: ReaderConfig) {
    // Clear `ATOM` on the root, or no cut would be possible.
    const flags =
      tree.type === 'root'
        ? 0
        : getNodeFlags(tree) & ~(readerConfig.expandsDetails ? ATOM | CLOSED_DETAILS : ATOM)
    this.tree = tree
    this.readerConfig = readerConfig
    if (!(flags & (HIDDEN | OPAQUE))) this.#pushFrame(tree, flags, undefined, 0)
  }

  read(length: number): string {
    if (this.#value.length >= length) return this.#value
    // Grow `#value` by at least 1/8 on each call, so that many small requests take linear time.
    const targetLength = Math.max(length, this.#value.length + (this.#value.length >> 3))

    // The traversal never pauses inside an atom, because callers need the `end` of each atom.
    while (this.#frame && (this.#value.length < targetLength || this.#openAtom)) {
      const frame = this.#frame
      // Loading more children may parse more HTML, which is too expensive for read-ahead.
      const needsLoading =
        this.readerConfig.loadMoreChildren && frame.nextIndex >= frame.node.children.length
      if (needsLoading && this.#value.length >= length && !this.#openAtom) break
      const node = loadChildAt(frame.node, frame.nextIndex, this.readerConfig)
      if (node) this.#visitChild(frame, node, targetLength)
      else this.#exitFrame(frame)
    }

    return this.#value
  }

  findBlockStarts(from: number, to: number, minGapKind: number): number[] {
    this.read(to)
    const countGapsBefore = (offset: number): number =>
      findPartitionPoint(this.gaps, ({end}) => end < offset)
    return this.gaps
      .slice(countGapsBefore(from), countGapsBefore(to))
      .filter(({end, kind}) => end > 0 && kind >= minGapKind)
      .map(({end}) => end)
  }

  hasBlockBoundary(from: number, to: number): boolean {
    return this.findBlockStarts(from + 1, to + 1, CELL_GAP).length > 0
  }

  getInheritedAttribute(offset: number, name: string): string | undefined {
    return findInheritedAttribute(
      this.findRunAt(offset)?.frame,
      this.readerConfig.outerAncestors,
      name
    )
  }

  isCodeAt(offset: number): boolean {
    return Boolean((this.findRunAt(offset)?.frame.inheritedFlags ?? 0) & PRE)
  }

  findHeadingStart(offset: number): number | undefined {
    return findHeadingLikeAncestor(this.findRunAt(offset)?.frame)?.start
  }

  /** Get the source node of the last run, or `undefined` after the whole tree has been read. */
  getLastReadNode(): Node | undefined {
    const run = this.#frame && this.runs.at(-1)
    return run?.frame.node.children[run.index]
  }

  /** Get the run that contains the code unit at `offset`. For a gap, returns the preceding run. */
  getRunAt(offset: number): Run {
    return assertDefined(this.findRunAt(offset), 'text at an offset')
  }

  /** Like `getRunAt`, but returns `undefined` if no run starts at or before `offset`. */
  findRunAt(offset: number): Run | undefined {
    const {runs} = this
    // Most lookups are for the cut, which is usually in the last run.
    const last = runs.at(-1)
    if (last && last.start <= offset) return last
    return runs[findPartitionPoint(runs, ({start}) => start <= offset) - 1]
  }

  #visitChild(frame: Frame, node: Node, targetLength: number): void {
    if (isHiddenByDetails(frame.flags, node)) frame.nextIndex++
    else if (!isText(node))
      this.#visitNonTextNode(
        frame,
        node,
        resolveNodeFlags(node, frame.inheritedFlags, this.readerConfig)
      )
    else if (this.readerConfig.keep?.(node)) frame.nextIndex++
    else this.#readText(frame, node, targetLength)
  }

  /** Process a non-text `node`: skip it, emit replacement text for it, or descend into it. */
  #visitNonTextNode(parent: Frame, node: Node, flags: number): void {
    const {keep, atomic, includesObjects, readsKeepMatches, findOpaqueEnd} = this.readerConfig
    const index = parent.nextIndex++

    if (flags & HIDDEN) {
      if (flags & NOTE_REF) this.hasNoteRefs = true
      return
    }

    // A raw `<script>` tag and its source are sibling nodes, which are skipped together.
    if (findOpaqueEnd && flags & OPAQUE)
      parent.nextIndex = findOpaqueEnd(parent.node, index, this.readerConfig) + 1
    const matchesKeep = keep?.(node)
    this.#recordBlockBoundary(parent, flags)
    const isObject = flags & MEDIA && includesObjects && !matchesKeep

    if (isObject || (flags & READ_AS_TEXT && (!matchesKeep || readsKeepMatches))) {
      // An image is read as `OBJECT`, and a formula as its text alternative. Both are atoms.
      const fragment = isObject ? OBJECT : getTextAlternative(node)
      if (!fragment) return
      const start = this.#appendRun(fragment, parent, index, 0, 0)
      const objects = isObject ? 1 : 0
      if (this.#openAtom) this.#openAtom.objectCount += objects
      else
        this.atoms.push({
          start,
          end: this.#value.length,
          isText: !isObject && !matchesKeep,
          objectCount: objects
        })
    } else if (flags & BREAK) {
      // A `br` on a line without text produces a blank line.
      if (this.#gap >= LINE_GAP || !this.#value) this.#blankLineCount++
      this.#promoteGap(LINE_GAP)
    } else if (!(parent.inheritedFlags & PRE) && isSpacer(node, flags, this.readerConfig)) {
      if (!((flags | parent.inheritedFlags) & CELL)) this.#blankLineCount++
    } else if (!(flags & OPAQUE) && isParent(node) && (!matchesKeep || readsKeepMatches)) {
      checkDepth(parent.depth + 1)
      const isAtom = !this.#openAtom && (flags & ATOM || matchesKeep || atomic?.(node))
      if (isAtom) this.#openAtom = {start: -1, end: -1, isText: !matchesKeep, objectCount: 0}
      // Only the outermost atom retains `ATOM`, so that `#exitFrame` can detect the atom's end.
      flags = isAtom ? flags | ATOM : flags & ~ATOM
      if (this.readerConfig.expandsDetails) flags &= ~CLOSED_DETAILS
      this.#pushFrame(node, flags, parent, index)
    }
  }

  #pushFrame(node: Parent, flags: number, parent: Frame | undefined, index: number): void {
    const depth = parent ? parent.depth + 1 : 0
    const inheritedFlags = (parent?.inheritedFlags ?? 0) | flags
    this.#frame = {
      node,
      parent,
      index,
      depth,
      flags,
      inheritedFlags,
      start: this.#value.length,
      nextIndex: 0
    }
  }

  #exitFrame({parent, flags}: Frame): void {
    if (parent) this.#recordBlockBoundary(parent, flags)
    this.#frame = parent
    if (flags & ATOM) this.#closeAtom()
  }

  #closeAtom(): void {
    const atom = assertDefined(this.#openAtom, 'an open atom')
    atom.end = this.#value.length
    if (atom.start >= 0) this.atoms.push(atom)
    this.#openAtom = undefined
  }

  /** Record the start or end of a block: `CELL_GAP` in a table cell, or else `BLOCK_GAP`. */
  #recordBlockBoundary(parent: Frame, flags: number): void {
    if (flags & BLOCK)
      this.#promoteGap((flags | parent.inheritedFlags) & CELL ? CELL_GAP : BLOCK_GAP)
  }

  #promoteGap(kind: number): void {
    if (kind > this.#gap) this.#gap = kind
  }

  /**
   * Resume reading `node`, until it ends or up to `readAheadLength` code units past `targetLength`.
   */
  #readText(frame: Frame, node: Text, targetLength: number): void {
    const {isVerbatim, loadMoreChildren} = this.readerConfig
    const isPre = isVerbatim || frame.inheritedFlags & PRE
    const isAtom = !this.#openAtom && this.readerConfig.atomic?.(node)
    if (isAtom) this.#openAtom = {start: -1, end: -1, isText: true, objectCount: 0}
    // Compute the index up to which to read `node`. An atom is always read to its end.
    const targetEnd = this.#openAtom
      ? Infinity
      : this.#resumeIndex +
        Math.min(targetLength - this.#value.length + readAheadLength, maxRunLength)
    // Materialize `node` before reading its mutable suffix (see `mutableSuffixLength`).
    if (loadMoreChildren) {
      if (this.#resumeIndex === 0)
        this.#finalLength = node.value.trimEnd().length - mutableSuffixLength
      if (targetEnd > this.#finalLength) {
        materializeNode(node, this.readerConfig)
        this.#finalLength = Infinity
      }
    }
    const {value} = node
    const stop = Math.min(value.length, targetEnd)

    // Each iteration emits one segment. A segment ends at `stop`, or at an invisible character such
    // as a soft hyphen.
    for (let from = this.#resumeIndex; from < stop; ) {
      // 1. Add the leading white space to the pending gap.
      while (!isPre && from < stop && isHtmlSpace(value.charCodeAt(from)))
        this.#recordWhitespace(value, from++)
      // 2. Find the `end` of the segment. In verbatim text, white space after a pending gap is a
      //    separate segment, so that the gap ends at the first word.
      const invisible =
        from < stop && !isVerbatim
          ? findInvisibleCharacter(value, from, stop, !this.#gap && this.#value !== '')
          : undefined
      const end =
        invisible?.end ??
        (isVerbatim && this.#gap ? findLeadingWhitespaceEnd(value, from, stop) : stop)
      // 3. Exclude the trailing white space, which is emitted only if more text follows.
      let to = end
      while (!isPre && to > from && isHtmlSpace(value.charCodeAt(to - 1))) to--

      // 4. Emit the text in `[from, to)`.
      if (to > from) {
        // A newline between two Chinese or Japanese characters is not rendered as a space.
        if (this.#gap === WRAP_GAP && this.#endsInCjk && isCjkAt(value, from)) this.#gap = 0
        const sourceText = value.slice(from, to)
        const fragment = frame.inheritedFlags & SUPERSCRIPT ? toSuperscript(sourceText) : sourceText
        this.#appendRun(
          isPre ? fragment : collapseWhitespace(fragment),
          frame,
          frame.nextIndex,
          from,
          to
        )
        this.#endsInCjk = isCjkAt(value, to - 1)
      }

      // 5. Add the trailing white space to the pending gap, and skip the invisible character.
      while (to < end) this.#recordWhitespace(value, to++)
      if (invisible?.isSpace) this.#promoteGap(SPACE_GAP)
      from = invisible?.nextStart ?? end
    }

    if (isAtom) this.#closeAtom()
    // Store the resume index in `node`, or advance to the next sibling.
    this.#resumeIndex = stop < value.length ? stop : 0
    if (this.#resumeIndex === 0) frame.nextIndex++
  }

  #recordWhitespace(value: string, index: number): void {
    this.#promoteGap(value.charCodeAt(index) === LINE_FEED ? WRAP_GAP : SPACE_GAP)
  }

  /**
   * Append the pending gap and then `fragment`, and return the start offset of `fragment`. Its
   * source is `[from, to)` in the `value` of the child of `frame` at `index`.
   */
  #appendRun(fragment: string, frame: Frame, index: number, from: number, to: number): number {
    // In verbatim text, existing white space already separates two blocks, so the gap adds no
    // space. The gap remains pending if `fragment` starts with white space.
    const {isVerbatim} = this.readerConfig
    const gap = isVerbatim && isHtmlSpace(fragment.charCodeAt(0)) ? 0 : this.#gap
    const endsWithWhitespace = isVerbatim && isHtmlSpace(this.#lastCode)
    const blankLineCount = this.#blankLineCount
    const openAtom = this.#openAtom
    if (gap && this.#value && !endsWithWhitespace) this.#value += ' '
    const start = this.#value.length

    if (gap >= LINE_GAP && (start || blankLineCount))
      this.gaps.push({end: start, kind: gap, blankLineCount})
    if (openAtom && openAtom.start < 0) openAtom.start = start
    this.runs.push({start, frame, index, from, isAligned: fragment.length === to - from})
    this.#value += fragment
    if (gap) this.#gap = this.#blankLineCount = 0
    this.#lastCode = fragment.charCodeAt(fragment.length - 1)
    this.#endsInCjk = false
    return start
  }
}

/** Find the end of the white space that starts at `from`. Returns `to` if none starts there. */
function findLeadingWhitespaceEnd(value: string, from: number, to: number): number {
  return isHtmlSpace(value.charCodeAt(from))
    ? Math.min(to, advanceCollapsedOffset(value, from, 1))
    : to
}
