import {getColumnCounter} from '../../features/units/index.js'

export const BOLD_FACE = 1
export const ITALIC_FACE = 2
export const MONOSPACE_FACE = 4

/** Measures text. A `style` is a bit mask of the `*_FACE` flags, and 0 is regular text. */
export interface Metrics {
  /** The approximate width of a letter, for initial estimates. */
  letterWidth: number
  /** The width that is added to a line at each start or end of an element. */
  elementBoundaryWidth: number
  measureText(text: string, style: number): number
  /** Get the width of the code unit pair `left`, `right` minus the sum of their separate widths. */
  getKerning(left: number, right: number, style: number): number
}

/** The result of `loadFonts`, for the `fonts` option of `fitLines`. */
export interface Fonts {
  /** The grapheme clusters measured so far that no font has. Each was assumed to be 1.3 em wide. */
  readonly missing: ReadonlySet<string>
  /** Used by `fitLines`. This field is not part of the public API. */
  readonly metrics: Metrics
}

/** Create metrics that measure text in terminal columns. */
export function createColumnMetrics(ambiguousWidth: number): Metrics {
  const countColumns = getColumnCounter(ambiguousWidth)
  const measureText = (text: string): number => countColumns(text, 0, text.length)
  return {letterWidth: 1, elementBoundaryWidth: 0, measureText, getKerning: () => 0}
}
