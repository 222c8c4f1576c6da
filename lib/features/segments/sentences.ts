import {matchesAt} from '../../core/unicode/character-classes.js'
import {segmentText} from '../../core/unicode/segmenter.js'
import {mayBeAbbreviation} from './abbreviations.js'

/**
 * The regular expression source for the number or letter of a list item: `2`, `1.3`, `b`, `iv`.
 * Letters are limited to alphabets, because one Korean or Chinese character can be a sentence.
 */
export const itemLabel = String.raw`\p{Nd}{1,3}(?:\.\p{Nd}+)*|[\p{LC}\p{sc=Hebr}\p{sc=Arab}]|[ivx]{2,4}|[IVX]{2,4}`

/** Matches the number of a list item or a heading, as in “1. Pour”. */
const itemNumber = new RegExp(String.raw`^\s*(?:${itemLabel})[.．]\s*$`, 'u')

/** Matches a text whose last line contains only a list item label: “2. ”, “b. ”, “iv. ”. */
const trailingItemLabel = new RegExp(String.raw`\n[ \t]*(?:${itemLabel}|\d+)[.．][ \t]*$`, 'u')

/**
 * Matches the start of a line that begins a list item. A sentence-final year or word at the start
 * of a wrapped line, such as “2024. ”, does not match.
 */
const itemLine = /\n[ \t]*(?=(?:\d{1,3}(?:\.\d+)*|[a-z])\.[ \t]+\S)/g

const openingPunctuation = /[\p{Ps}\p{Pi}]+$/u

/**
 * Matches text that belongs to the previous sentence: citations such as “[1]” and “¹”, and the
 * French closing quotation mark, which follows a space. After a space, a superscript number starts
 * a word, as in “¹⁴C”.
 */
const sentenceSuffix =
  /(?:\[\w{1,4}\]|(?<!\s)[⁰¹²³⁴-⁹*†‡]+(?:[,⁻] ?[⁰¹²³⁴-⁹]+)*(?!\p{L})|»(?!\p{L}))+\s*/uy

/**
 * Matches the continuation of a sentence after a question or a quotation: “Why?” she asked.
 * `dialogueTag` matches the capitalized form: “Why?” Tom asked.
 */
const sentenceContinuation = /^[\p{Ll},;)と]/u
/**
 * Matches a terminator and a newline. In a chat log, the next line can be a new sentence even if it
 * starts in lowercase.
 */
const endOfChatLine = /\p{STerm}\s*\n\s*$/u
/**
 * Matches a terminator of a caseless script, after which a sentence can start with a lowercase
 * Latin word: `。iPhone`, but not `Yahoo！japan`.
 */
const caselessEnd = /(?:[。｡।॥]|(?<![a-z])[！？])\s*$/
const dialogueTag = /^(?:\p{Lu}\p{L}* ){1,2}(?:ask(?:ed|s)|cried|replied|said|says|shouted)[.,]/u
const quotedQuestion = /[?!]\s?["'\p{Pf}\p{Pi}]\s*$/u

const terminator = /\p{STerm}(?:["'\p{Pi}\p{Pf}\p{Pe}⁰¹²³⁴-⁹]|\s»)*$/u

/**
 * Matches text that requires the slow `Intl.Segmenter`. Any other text is simple English, in which
 * a terminator ends the text, precedes a space and a capital, or is not a boundary, as in `1.5`.
 * `;` matches because it is the Greek question mark.
 */
const segmenterRequiredPattern = /[^ -:<-~‘’“”–—]|[!?](?! [A-Z]| ?$)|\.(?! [A-Z]|[\da-z]| ?$)/

/** The number of code units to inspect on each side of a full stop. */
const fullStopContextLength = 24

/**
 * Return the unsorted start offsets of the sentences in `text`, except the first. Each item of a
 * plain-text list starts a sentence.
 */
export function findSentenceStarts(text: string, locale: string | undefined): number[] {
  const starts: number[] = []

  // Replace newlines with spaces, because `Intl.Segmenter` would end a sentence at each hard wrap.
  for (const index of findUnicodeSentenceStarts(text.replace(/[\n\r]/g, ' '), locale)) {
    const before = text.slice(Math.max(0, index - fullStopContextLength), index)

    // `Intl.Segmenter` assigns all brackets and quotation marks directly after a full stop to the
    // previous sentence. Move the opening ones to the next sentence.
    let start = index - (openingPunctuation.exec(before)?.[0].length ?? 0)
    if (matchesAt(sentenceSuffix, text, start)) start = sentenceSuffix.lastIndex
    const after = text.slice(start, start + fullStopContextLength)

    // A full stop inside a word, as in `1.Glazes`, ends no sentence.
    const isContinuation =
      (before.endsWith('.') && /^[\p{LC}\d]/u.test(text.slice(index, index + 2))) ||
      mayBeAbbreviation(before, after, locale) ||
      itemNumber.test(text.slice(starts.at(-1), index)) ||
      trailingItemLabel.test(before) ||
      (sentenceContinuation.test(after) && !isNewSentence(before, after)) ||
      (dialogueTag.test(after) && quotedQuestion.test(before))
    if (!isContinuation && start < text.length) starts.push(start)
  }

  const itemStarts = Array.from(text.matchAll(itemLine), (match) => match.index + match[0].length)
  return [...starts, ...itemStarts]
}

/** Whether `after` starts a new sentence although it matches `sentenceContinuation`. */
function isNewSentence(before: string, after: string): boolean {
  return endOfChatLine.test(before) || (caselessEnd.test(before) && /^\p{Ll}/u.test(after))
}

/** Return the sentence start offsets in `text` according to UAX #29, except the first. */
function findUnicodeSentenceStarts(text: string, locale: string | undefined): number[] {
  if (!segmenterRequiredPattern.test(text))
    return Array.from(text.matchAll(/[.!?] (?!$)/g), ({index}) => index + 2)
  return Array.from(segmentText(text, 'sentence', locale), ({index}) => index).slice(1)
}

/** Whether `text` ends in a sentence terminator that is not part of an abbreviation. */
export function endsSentence(text: string): boolean {
  const suffix = text.slice(-fullStopContextLength)
  return terminator.test(suffix) && !mayBeAbbreviation(suffix, '')
}
