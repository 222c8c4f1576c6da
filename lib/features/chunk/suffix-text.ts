import {findPartitionPoint} from '../../core/read/binary-search.js'
import {TreeText} from '../../core/read/tree-text.js'
import type {Frame} from '../../core/read/types.js'
import type {AtomSpan, VisibleText} from '../../core/read/visible-text.js'
import {getTablePart} from '../../core/tree/tables.js'
import {findHeader} from './header-repeater.js'

/**
 * A view of `source` from the offset `start`, which becomes offset 0. This lets the break search
 * for excerpts find the end of any chunk. The view is read lazily, so the cost of a chunk is
 * proportional to its length.
 */
export class SuffixText implements VisibleText {
  readonly atoms: AtomSpan[] = []
  readonly #source: VisibleText
  readonly #start: number
  #value = ''
  /** The index of the first atom of `#source` that is not in `atoms` yet. */
  #nextAtomIndex: number

  /** `source` must already have been read to its end. */
  constructor(source: VisibleText, start: number) {
    this.#source = source
    this.#start = start
    this.#nextAtomIndex = findPartitionPoint(source.atoms, ({end}) => end <= start)
  }

  read(length: number): string {
    if (this.#value.length >= length) return this.#value
    const {atoms} = this.#source
    const start = this.#start
    // Double the length, so that the total time of many small reads is linear.
    let end = start + Math.max(length, this.#value.length * 2)

    for (
      let atom = atoms[this.#nextAtomIndex];
      atom && atom.start < end;
      atom = atoms[++this.#nextAtomIndex]
    ) {
      this.atoms.push({...atom, start: Math.max(0, atom.start - start), end: atom.end - start})
      end = Math.max(end, atom.end)
    }

    this.#value = this.#source.read(Infinity).slice(start, end)
    return this.#value
  }

  findBlockStarts(from: number, to: number, minGap: number): number[] {
    const start = this.#start
    const offsets = this.#source.findBlockStarts(start + Math.max(from, 1), start + to, minGap)
    return offsets.map((offset) => offset - start)
  }

  hasBlockBoundary(from: number, to: number): boolean {
    return this.#source.hasBlockBoundary(this.#start + from, this.#start + to)
  }

  getInheritedAttribute(offset: number, name: 'lang' | 'dir'): string | undefined {
    return this.#source.getInheritedAttribute(this.#start + offset, name)
  }

  isCodeAt(offset: number): boolean {
    return this.#source.isCodeAt(this.#start + offset)
  }

  findHeadingStart(offset: number): number | undefined {
    const sourceOffset = this.#start + offset
    const start =
      this.#source.findHeadingStart(sourceOffset) ??
      findTableHeaderStart(this.#source, sourceOffset)
    return start === undefined ? undefined : Math.max(0, start - this.#start)
  }
}

/**
 * Find the start offset of the table header that contains `offset`. Like a heading, a header must
 * not end a chunk.
 */
function findTableHeaderStart(text: VisibleText, offset: number): number | undefined {
  let frame = text instanceof TreeText ? text.findRunAt(offset)?.frame : undefined
  for (; frame; frame = frame.parent) {
    if (frame.node.tagName === 'thead' || isHeaderFrame(frame)) return frame.start
  }
}

function isHeaderFrame({node, parent, index}: Frame): boolean {
  const table = parent && getTablePart(parent.node) === 'section' ? parent.parent : parent
  // Only the first row can be the header. Its `index` may exceed 0, because white space and
  // comments can precede it.
  if (node.tagName !== 'tr' || !table || index > 8) return false
  const header = findHeader(table.node)
  return header?.parent === parent?.node && header?.index === index
}
