import {segmenterContextLength} from '../../core/break/word-break.js'
import {findGraphemeBoundaryBefore} from '../../core/unicode/graphemes.js'
import {segmentText} from '../../core/unicode/segmenter.js'
import {createNoBreakTest} from '../../core/unicode/words.js'

const tokenPattern = /[\S\xa0\u2007\u202f\ufeff]+/g
/**
 * Matches a token (a substring without spaces) that `plainWord` can split. The result is the same
 * as that of the slower `Intl.Segmenter`, in any locale.
 */
const plainToken = /^(?:[^\0-\x1f\x7f-\uffff.:@_]|[‘’“”—]|[.:](?![a-z/]))*$/i
const plainWord = /[a-z\d]+(?:(?:(?<=[a-z])['‘’](?=[a-z])|(?<=\d)[.,;'‘’](?=\d))[a-z\d]+)*/gi

/** Matches an ASCII word with its trailing punctuation and space. This is the fast path. */
const asciiWord = /[a-z\d]+[,.:;!?]?(?: |$)/iy

/**
 * Return the start offsets of the words in `text`. Leading symbols, as in `($5`, belong to the
 * word.
 */
export function findWordStarts(text: string, locale: string | undefined): number[] {
  const starts: number[] = []

  for (let offset = 0; offset < text.length; ) {
    asciiWord.lastIndex = tokenPattern.lastIndex = offset
    if (asciiWord.test(text)) {
      starts.push(offset)
      offset = asciiWord.lastIndex
      continue
    }

    const match = tokenPattern.exec(text)
    if (!match) break
    const {0: token, index: tokenStart} = match
    offset = tokenPattern.lastIndex + 1

    if (token.length < segmenterContextLength && plainToken.test(token) && !/www\./i.test(token)) {
      const initialCount = starts.length
      for (let word = plainWord.exec(token); word; word = plainWord.exec(token))
        starts.push(tokenStart + (starts.length > initialCount ? word.index : 0))
      continue
    }

    if (!/[\p{L}\p{N}_]/u.test(token)) continue
    const isNoBreak = createNoBreakTest(token)
    let isFirst = true
    let isJoined = false

    for (const {index, isWordLike} of segmentText(token, 'word', locale)) {
      // In some scripts, such as Javanese, a word boundary can lie inside a grapheme cluster.
      isJoined &&= isNoBreak(index) || findGraphemeBoundaryBefore(token, index) < index
      if (!isWordLike || isJoined) continue
      starts.push(tokenStart + (isFirst && index < segmenterContextLength ? 0 : index))
      isFirst = false
      isJoined = true
    }
  }

  return starts
}
