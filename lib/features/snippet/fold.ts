import {findPartitionPoint} from '../../core/read/binary-search.js'
import type {Span} from '../../core/read/visible-text.js'

/** A case-folded text without accents, with a mapping from its offsets to source offsets. */
export interface FoldedText {
  value: string
  /**
   * Map `offset` to the source text. Returns `undefined` inside an expanded character, such as
   * between the two letters of the `ss` that `ß` is folded to.
   */
  toSourceOffset(offset: number): number | undefined
}

/**
 * The combining characters that a search ignores: accents, and Hebrew and Arabic vowel points.
 * Those of Thai, Hindi and Japanese kana are retained, because they distinguish letters.
 */
const accents = /[[\p{Mn}&&[\p{sc=Zinh}\p{sc=Hebr}\p{sc=Arab}]]--[\u3099\u309a]]/gv

/**
 * Characters inside a word that a search ignores: invisible ones such as the soft hyphen and the
 * zero-width non-joiner, and the tatweel that stretches Arabic words.
 */
const ignoredCharacter = /[\xad\u200b\u200c\u2060\ufeff\u0640]/

/**
 * Replacements that Unicode normalization lacks: ligatures, letters with a stroke, and the Arabic
 * forms of kaf and yeh, which map to the Persian forms.
 */
const letterReplacements: Record<string, string> = {
  đ: 'd',
  ł: 'l',
  ø: 'o',
  œ: 'oe',
  æ: 'ae',
  '\u0643': '\u06a9',
  '\u0649': '\u06cc',
  '\u064a': '\u06cc'
}

/** Unicode decomposes these Cyrillic letters, but they are distinct letters of their alphabets. */
const distinctLetter = /^[йўї]$/i

/**
 * Case-fold `source` and remove its accents, so that `Café` becomes `cafe`. Collapses each run of
 * white space to one space.
 */
export function foldText(source: string): FoldedText {
  const changes: Array<Span & {sourceStart: number; sourceEnd: number}> = []
  const cache = new Map<string, string>()
  let shift = 0

  const value = source.replace(/\s{2,}|[иуіИУІ][\u0306\u0308]|[^ -~]/gu, (match, index: number) => {
    const folded = cache.get(match) ?? foldCharacter(match)
    cache.set(match, folded)
    if (folded.length !== match.length) {
      const start = index + shift
      const end = start + folded.length
      changes.push({start, end, sourceStart: index, sourceEnd: index + match.length})
      shift += folded.length - match.length
    }
    return folded
  })

  return {
    // Only uppercase ASCII letters still need folding.
    value: value.replace(/[A-Z]+/g, (capitals) => capitals.toLowerCase()),
    toSourceOffset(offset) {
      const change = changes[findPartitionPoint(changes, ({start}) => start <= offset) - 1]
      if (!change) return offset
      if (offset >= change.end) return change.sourceEnd + offset - change.end
      return offset === change.start ? change.sourceStart : undefined
    }
  }
}

function foldCharacter(character: string): string {
  if (ignoredCharacter.test(character) && character.length === 1) return ''
  if (!character.trim()) return ' '
  const composed = character.normalize()
  if (distinctLetter.test(composed)) return composed.toLowerCase()
  // The round trip through uppercase maps `ß` to `ss`, and both forms of sigma to one letter.
  const unaccented = character.normalize('NFKD').replace(accents, '')
  const folded = unaccented.toLowerCase().toUpperCase().toLowerCase()
  return toAsciiPunctuation(
    Array.from(folded, (letter) => letterReplacements[letter] ?? letter).join('')
  )
}

/**
 * Replace typographic quotes and dashes in `text` with ASCII. NFKD normalization has already
 * expanded `…` to three dots.
 */
function toAsciiPunctuation(text: string): string {
  return text
    .replace(/[‘’‚‛‹›ʼ′]/g, "'")
    .replace(/[“”„‟«»]/g, '"')
    .replace(/[\p{Pd}−]/gu, '-')
}
