// Distinguishes datelines and bylines, which give a post's date or author, from its body text.
import type {BlockMetrics} from '../measure.js'

/** A block with a lower letter count may be a byline or a date. */
export const maxDatelineLetters = 80

/** Matches a date or a time in any language: `2024-05-06`, `3 May 2024`, `2024年5月`, `9:30`. */
const datePattern =
  /\b\d\d?\D{1,14}(?:19|20)\d\d\b|\b(?:19|20)\d\d\D{1,3}\d\d?\b|\b\d\d?:\d\d\b|\b\d\d?([./])\d\d?\1\d\d\b/

/**
 * Matches the text after a date if it continues a sentence: several words that are not all proper
 * names, with no separator such as `|`.
 */
const sentenceContinuation = /^(?! by )(?=.*(?:\p{Lo}| \p{Ll}))[^\d,|·•/–—-]{8,}\d?$/u

/**
 * Matches the label of a publication or modification date. These are few, while an event can have
 * any label.
 */
const dateLabel =
  /^(?:Last [A-Za-z]+ed|Last [Uu]pdate|Zuletzt \p{L}+|Edited|Modified|Posted|Published|Updated|Aktualisiert|Erschienen|Stand|Veröffentlicht|Mis à jour|Publié|Actualizado|Publicado)(?: ?:| (?:on|at|am|le|el) | \P{Ll})/u

/** Matches the label of an event date. */
const eventLabel = /^(?:When|Deadline):/i

/** Matches an hour with no minutes, such as `7pm`. A generated timestamp includes the minutes. */
const hourPattern = /(?<![\d.:])\d\d? ?[ap]\.?m\b/i

/** Matches a label with a colon, or at least six words. The date “14 de junio de 2025” has five. */
const labelOrSixWords = /\p{L}\s?[:：]|^(?:\S+\s+){5}/u

/** Matches a word that starts with three lowercase letters, or a caseless letter. */
const sentenceWord = /\p{Lo}|\s\p{Ll}{3}/u

/** Matches a dateline from its author or category to the end. Apply to the result of `maskDate`. */
const authorOrCategory = /(?:^0 (?:by|in) |[|·•]).*/s

/** Matches three consecutive lowercase words, which do not occur in the rest of a dateline. */
const lowercasePhrase = /(?<!\S)\p{Ll}+,? \p{Ll}+,? \p{Ll}/u

const bylinePattern =
  /^(?:(?:Written |Posted )?(?:By|by|BY)|Von|Par|Por):?(?: (?:\p{Lu}\S*|and|&))+(?:$|[,|]| [^\p{Ll}]| on )|\d[ -]?min(?:ute)?s?\.? read\b/u

/** Matches the word before the author names in a byline. */
const authorPrefix = /(?<!\S)(?:by|von|par|por):?\s/i

/**
 * Matches the lowercase text allowed in an author list: conjunctions, name particles such as `van`,
 * `@handles`, and remarks in parentheses.
 */
const authorListWords =
  /\(.*?\)|@\S+|(?<!\p{L})(?:and|und|et|y|on|at|d[aeiu]|de[lnr]|v[ao]n|la|le|bin|al)(?!\p{L})/gu

/** Whether `isSentence` is false and the block has a date or author markup: `Ada | 3 May 2024`. */
export function isCredit({text, creditLetterCount, isSentence}: BlockMetrics): boolean {
  return !isSentence && (creditLetterCount > 0 || datePattern.test(text))
}

/** Whether a block contains only the post's date or author. */
export function isDateOrByline(metrics: BlockMetrics): boolean {
  const {text, letterCount} = metrics
  return isAuthorList(text) || (letterCount < maxDatelineLetters && isDateline(metrics))
}

/**
 * Whether `text` is labelled as the post's date or byline, as in “Posted on …” and “By Ana Lee”.
 */
export function isLabelledCredit(text: string): boolean {
  return dateLabel.test(text) || bylinePattern.test(text) || isAuthorList(text)
}

/**
 * Whether `text` contains a date, and text other than the post's author or category: “Termin:
 * 14.6.2025”, “Saturday 14 June, 10am to 4pm”. A generated dateline can have the same form, so call
 * this only after a line of prose.
 */
export function isEventDate({text, creditLetterCount}: BlockMetrics): boolean {
  if (creditLetterCount > 0 || authorOrCategory.test(maskDate(text))) return false
  return hourPattern.test(text) || (datePattern.test(text) && labelOrSixWords.test(text))
}

/**
 * Replace the first date in `text` with `0`, so that its words are not matched: “3 May 2024 by Ada”
 * becomes “0 by Ada”.
 */
function maskDate(text: string): string {
  return text.replace(datePattern, '0')
}

function isDateline({text, letterCount, creditLetterCount, isSentence}: BlockMetrics): boolean {
  if (eventLabel.test(text)) return false
  if (creditLetterCount > letterCount * 0.6) return true
  const match = datePattern.exec(text)
  const maskedText = maskDate(text)
  if (!match && !isSentence && bylinePattern.test(text)) return true
  // “Come and vote on June 4th, 6:30” contains a phrase, so it is not a publication date.
  if (lowercasePhrase.test(maskedText.replace(dateLabel, '').replace(authorOrCategory, '')))
    return false
  if (isSentence)
    return match !== null && (dateLabel.test(maskedText) || !sentenceWord.test(maskedText))
  return (
    creditLetterCount > 0 ||
    (match !== null && !sentenceContinuation.test(text.slice(match.index + match[0].length)))
  )
}

/**
 * Whether `text` is a byline with only names after “by”. This detects bylines that end like a
 * sentence: “March 3, 2024 by Ana Lee and Tom Ray.”
 */
function isAuthorList(text: string): boolean {
  const prefixMatch = authorPrefix.exec(text.slice(0, maxDatelineLetters))
  if (!prefixMatch) return false
  const leadingText = text
    .slice(0, prefixMatch.index)
    .replace(/^(?:Written|Posted|Published|Updated)\b/, '')
  // Other words before “by” indicate prose: “Ulysses by James Joyce.” may be the topic of a post.
  if (/\p{L}/u.test(leadingText) && !datePattern.test(leadingText)) return false
  const remainingText = leadingText + text.slice(prefixMatch.index + prefixMatch[0].length)
  return !/(?<![\p{L}\p{M}\d'’-])[\p{Ll}\p{Lo}]/u.test(remainingText.replace(authorListWords, ''))
}
