import {isBreakingSpace, isNoBreakSpace} from './character-classes.js'

const urlOrEmailPattern =
  /(?:\b[a-z][a-z\d+]*:\/\/|\bwww\.)[!-~\p{sc=Latn}\p{sc=Grek}\p{sc=Cyrl}]*[\p{L}\d/=#_-]|\b[\w.+-]+@[\w-]+(?:\.[\w-]+)+/giu

/** Whether `code` always ends a word, so that the text on each side can be segmented separately. */
export function isWordSeparator(code: number): boolean {
  // Include the ideographic comma and full stop, because Chinese and Japanese have no spaces.
  return isBreakingSpace(code) || code === 0x3001 || code === 0x3002
}

/**
 * Create a predicate for the offsets in `text` at which a word boundary from `Intl.Segmenter` is
 * not a break opportunity: inside a URL or an e-mail address, or adjacent to a no-break space.
 */
export function createNoBreakTest(text: string): (offset: number) => boolean {
  const matches = /@|:\/\/|www\./i.test(text) ? [...text.matchAll(urlOrEmailPattern)] : []

  return (offset) =>
    isNoBreakSpace(text.charCodeAt(offset - 1)) ||
    isNoBreakSpace(text.charCodeAt(text[offset] === '.' ? offset + 1 : offset)) ||
    matches.some((match) => match.index < offset && offset < match.index + match[0].length)
}
