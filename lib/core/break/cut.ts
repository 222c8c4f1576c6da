/**
 * The retained ranges of a text. The head is the text before the removed range, and the tail is the
 * text after it. In `Rain…day`, the head is `Rain` and the tail is `day`.
 */
export interface Cut {
  /** The offset at which the head ends, or 0 if there is no head. */
  headEnd: number
  /** The offset at which the tail starts, or `undefined` if there is no tail. */
  tailStart?: number | undefined
  /** Whether the cut is at the end of a sentence or a block. */
  isComplete?: boolean
  /** Whether a marker such as `<!--more-->` specifies the cut, so that no break search ran. */
  isExplicit?: boolean
}

/**
 * The retained side of a cut. Adding the value to an offset shortens that side: it decreases the
 * end of a head, and increases the start of a tail.
 */
export type Side = typeof HEAD | typeof TAIL

export const HEAD = -1
export const TAIL = 1

export function getOppositeSide(side: Side): Side {
  return side === HEAD ? TAIL : HEAD
}
