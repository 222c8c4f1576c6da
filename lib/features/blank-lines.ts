import {skipSpaceBackward, type VisibleText} from '../core/read/visible-text.js'

/** Find the offsets in `[from, to)` at which text starts after a blank line. */
export function findStartsAfterBlankLines(text: VisibleText, from: number, to: number): number[] {
  const value = text.read(to)
  const searchStart = Math.max(0, from - 2)

  // A blank line contains two newlines, so skip words that follow a single white space character.
  const words = value.slice(searchStart, to).matchAll(/\s\s\S/g)
  const starts = Array.from(words, ({index}) => searchStart + index + 2)
  return starts.filter((start) => {
    const end = skipSpaceBackward(text, start)
    return end > 0 && /\n[^\n]*\n/.test(value.slice(end, start))
  })
}
