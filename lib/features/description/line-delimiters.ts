import {endsMidSentence, startsInLowercase} from '../segments/index.js'
import type {Line} from './lines.js'

/** A script's delimiters: between list items, after a term, after a sentence and between words. */
interface Punctuation {
  comma: string
  colon: string
  fullStop: string
  space: string
}

const latinPunctuation: Punctuation = {comma: ', ', colon: ': ', fullStop: '. ', space: ' '}

/** The punctuation of a script. If the languages of a script differ, the first match applies. */
interface ScriptPunctuation extends Partial<Punctuation> {
  letter: RegExp
  /** Matches the language's tag at the start, or else anything that only its text contains. */
  language?: RegExp
}

/** Thai and Lao end a sentence with only a space. */
const punctuationByScript: ScriptPunctuation[] = [
  {
    letter: /[\p{sc=Han}\p{sc=Hira}\p{sc=Kana}]/u,
    comma: '、',
    colon: '：',
    fullStop: '。',
    space: ''
  },
  {letter: /\p{sc=Arab}/u, language: /^ur\b|[ٹڈڑںے۔]/, comma: '، ', fullStop: '۔ '}, // Urdu
  {letter: /\p{sc=Arab}/u, comma: '، '},
  {letter: /\p{sc=Deva}/u, language: /^mr\b|ळ|आहे|^[^।]*\p{sc=Deva}\.$/u}, // Marathi
  {letter: /[\p{sc=Deva}\p{sc=Beng}]/u, fullStop: '। '},
  {letter: /\p{sc=Armn}/u, fullStop: '։ '},
  {letter: /\p{sc=Ethi}/u, comma: '፣ ', fullStop: '። '},
  {letter: /[\p{sc=Thai}\p{sc=Laoo}]/u, fullStop: ' '}
]

/**
 * Matches punctuation or an emoji at the end of a line. Closing quotes, brackets, citations and
 * bidi controls may follow it.
 */
const trailingPunctuation =
  /(?:[\p{Term}\p{Pd}…·•|～♪\p{ExtPict}\p{EMod}\p{RI}]\ufe0f?|[:;]-?[()DP])(?:[\s"'\p{Pi}\p{Pf}\p{Pe}\p{Cf}⁰¹²³⁴-⁹*†‡]|\[\d+\])*$/u

/** Matches full-width Chinese and Japanese punctuation, which needs no space after it. */
const widePunctuation = /[\u3001-\u303f\uff01-\uff60]/

/** A `br` after a line of at least this many code units is probably a hard wrap. */
const wrappedLineLength = 60

/**
 * Return the delimiter to insert when `line` and `next` are joined.
 *
 * The list items “Clay” and “Lunch” are joined with `comma`. The subtitle “A year of pots” is
 * followed by `fullStop`. “We fired the” and “kiln” are one sentence, so they are joined with
 * `space`.
 */
export function getLineDelimiter(line: Line, next: Line, locale = ''): string {
  const lineEnd = line.baselineText.slice(-wrappedLineLength)
  const [punctuation] = trailingPunctuation.exec(lineEnd) ?? []
  if (punctuation) return widePunctuation.test(punctuation) ? '' : ' '

  const languageSample = `${locale} ${lineEnd} ${next.text}`
  // A list item in Latin script, such as a product name, uses the punctuation of `next`.
  const scriptPunctuation =
    detectPunctuation(lineEnd, languageSample) ??
    (line.listItem && detectPunctuation(next.text.slice(0, wrappedLineLength), languageSample))
  const {comma, colon, fullStop, space} = {...latinPunctuation, ...scriptPunctuation}

  if (line.listItem?.node.tagName === 'dt' && next.listItem?.node.tagName === 'dd') return colon
  if (line.listItem && next.listItem && line.listItem !== next.listItem) return comma
  if (!isSameSentence(line, next)) return fullStop
  // Two blocks are always separated, also in a script without spaces.
  return next.isAfterLineBreak ? space : ' '
}

function detectPunctuation(text: string, languageSample: string): ScriptPunctuation | undefined {
  // Require over 25% of the letters, so that one Chinese name does not select Chinese punctuation.
  const letters = text.match(/\p{L}/gu) ?? []
  return punctuationByScript.find(
    ({letter, language}) =>
      letters.filter((character) => letter.test(character)).length * 4 > letters.length &&
      (language?.test(languageSample) ?? true)
  )
}

function isSameSentence(line: Line, next: Line): boolean {
  if (endsMidSentence(line.text)) return true
  // After a caseless script, a lowercase word is only a name, such as `npx`.
  const isCased = !/\p{Lo}\P{L}*$/u.test(line.text.slice(-wrappedLineLength))
  if (
    isCased &&
    startsInLowercase(next.text) &&
    (!next.listItem || line.listItem === next.listItem)
  )
    return true
  // In a caseless script, a `br` that ends a sentence is indistinguishable from a hard wrap.
  return (
    next.isAfterLineBreak && (/^\p{Lo}/u.test(next.text) || line.text.length >= wrappedLineLength)
  )
}
