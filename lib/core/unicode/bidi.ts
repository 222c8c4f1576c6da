/** Matches potentially bidirectional text: a right-to-left letter or a bidi control. */
export const bidiTextPattern =
  /[\u0590-\u08ff\u202a-\u202e\u2066-\u2069\ufb1d-\ufdff\ufe70-\ufefc\ud802\ud803\ud83a]/

const leftToRightLetter =
  /[^\P{L}\p{sc=Hebr}\p{sc=Arab}\p{sc=Syrc}\p{sc=Thaa}\p{sc=Nkoo}\p{sc=Adlm}\p{sc=Rohg}\u0640]/u

/** The left-to-right mark and the right-to-left mark: invisible, strong directional characters. */
const LRM = '\u200e'
const RLM = '\u200f'

/** The Unicode bidi algorithm (UAX #9) ignores controls that are nested deeper than this. */
const maxEmbeddingDepth = 125

/** Get the direction of each word in `text`, as `LRM` or `RLM`. */
export function getWordDirections(text: string): string[] {
  // Without a left-to-right letter, all words have the same direction, so one entry is enough.
  const words = text.match(leftToRightLetter.test(text) ? /\p{L}+/gu : /\p{L}/u) ?? []
  return words.map((word) => (leftToRightLetter.test(word) ? LRM : RLM))
}

/**
 * Find the bidi controls that `text` opens and does not close. `text` must begin at the start of a
 * paragraph. See rules X1 to X8 of UAX #9.
 */
export function findUnclosedControls(text: string): string[] {
  const unclosed: string[] = []

  for (const control of text.match(/[\u202a-\u202e\u2066-\u2069]/g) ?? []) {
    if (control === '\u2069') {
      const index = unclosed.findLastIndex(isIsolate)
      if (index >= 0) unclosed.length = index
    } else if (control !== '\u202c') {
      if (unclosed.length < maxEmbeddingDepth) unclosed.push(control)
    } else if (!isIsolate(unclosed.at(-1) ?? '')) unclosed.pop()
  }

  return unclosed
}

/** Get the bidi controls that close `unclosed`, innermost first. */
export function getClosingControls(unclosed: string[]): string {
  return unclosed.reduce(
    (closers, control) => (isIsolate(control) ? '\u2069' : '\u202c') + closers,
    ''
  )
}

function isIsolate(control: string): boolean {
  return control >= '\u2066'
}

/** Get the direction of `value` (a bidi control or a `dir` attribute), as `LRM` or `RLM`. */
export function getExplicitDirection(value = ''): string | undefined {
  if (/^(?:rtl|[\u202b\u202e\u2067])$/.test(value)) return RLM
  if (/^(?:ltr|[\u202a\u202d\u2066])$/.test(value)) return LRM
}
