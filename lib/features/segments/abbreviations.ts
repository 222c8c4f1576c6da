// A false sentence boundary makes a fragment appear complete, while an undetected one only moves
// the cut. So a full stop that may belong to an abbreviation is not treated as a sentence boundary.

/** Matches a word of up to six letters before a final full stop. */
const lastWord = /(?<![\p{L}\p{M}\d'’°])[\p{L}\p{M}]{1,6}(?=\.\s*$)/u

/**
 * Matches one letter, as in “z. B.”, “v. Chr.” and initials, or the Hindi transliteration of a
 * Latin letter. Limited to alphabets, because one Korean syllable can be a sentence.
 */
const singleLetter = /^(?:[\p{LC}\p{sc=Deva}\p{sc=Beng}\p{sc=Arab}]\p{M}*|ए[फचलमनस]|आ[ईर]|प्रो)$/u

/** Matches the single letters that can end a sentence: “I”, except after an initial, and “p.m.”. */
const finalLetter = /(?:(?<!\p{Lu}\. ?)I|[ap]\.m)\.\s*$/u

/**
 * In Hindi, Nepali and Bengali, one syllable with a full stop is usually an initial. This matches
 * the sentence-final exceptions: verbs such as “है”, particles, and syllables with a long nasal
 * vowel, such as “माँ”.
 */
const finalSyllable = /^(?:ह[ैोी]|थ[ाीे]|द[ीेो]|ल[ीो]|की|भी|ना|जा|छ|না|.[ाीूेैो][ँं])$/u

/**
 * Matches abbreviated titles and references, case-insensitively. “etc.” is omitted, because before
 * a capital it usually ends a sentence.
 */
const titleAbbreviation =
  /^(?:dra?|mrs?|prof|sra?|srta|mme|mlle|mgr|ing|inż|lic|dott|avv|fig|vol|vs|cf|ca|approx|bzw|vgl|mio|inkl|av|ul|ул|им|проф|акад|тов)$/i

/**
 * Matches titles that are ordinary words in lowercase, and capitalized words with no vowel, such as
 * “St.” and “Mrd.”.
 */
const capitalizedAbbreviation =
  /^(?:Rev|Gen|Col|Capt|Sen|Rep|Gov|Hon|Sig|[B-DF-HJ-NP-TV-XZ][b-df-hj-np-tv-xz]{1,3})$/
const vowellessWord = /^[b-df-hj-np-tv-xzłśšžč]{2,4}$/

/** Matches the words that are abbreviations before any number, even a possible list item number. */
const referenceAbbreviation =
  /^(?:no|pp|art|abs|ust|sec|ch|kap|cap|jan|feb|mar|apr|aug|sept?|oct|nov|dec|ст|рис)$/i

/** Matches an ordinal number, which has a full stop in German: “am 3. Mai”. */
const ordinal = /(?<![\d.,])\d{1,2}(?:\.\d+)*\.\s*$/

/**
 * Matches an ordinal after a German preposition. This pattern and `germanMonth` detect German in
 * text that declares no language.
 */
const ordinalAfterGerman = /\b(?:im|vom|zum|seit dem|ab dem) \d\d?\.\s*$/i

const germanMonth = /^(?:Januar|Jänner|Februar|März|Mai|Juni|Juli|Oktober|Dezember)(?!\p{L})/u

/** These months are English too, so they are German only after `germanDateStart`. */
const sharedMonth = /^(?:April|August|September|November)(?!\p{L})/u

/** Matches a day that follows a German word, or no word. “March 31.” does not match. */
const germanDateStart = /(?:^|[,:(–-] ?|\b(?:ab|am|bis|de[mnr]|oder|seit|und) )\d\d?\.\s*$/i

/** Whether the full stop at the end of `before` may belong to an abbreviation or an ordinal. */
export function mayBeAbbreviation(before: string, after: string, locale = 'en'): boolean {
  const match = lastWord.exec(before)
  if (!match) {
    const isGermanDate =
      germanMonth.test(after) || (sharedMonth.test(after) && germanDateStart.test(before))
    const isGerman = /^de\b/i.test(locale) || isGermanDate
    return (isGerman ? ordinal : ordinalAfterGerman).test(before)
  }

  const [word] = match
  if (finalSyllable.test(word) && !/\.\s?$/.test(before.slice(0, match.index))) return false
  if (
    singleLetter.test(word)
      ? !finalLetter.test(before)
      : titleAbbreviation.test(word) || capitalizedAbbreviation.test(word)
  )
    return true

  // In English or after a number, a word with no vowel is usually a name or a unit: “npm”, “km”.
  const isUnit = /\d\s$/.test(before.slice(0, match.index))
  if (!/^en\b/i.test(locale) && !isUnit && vowellessWord.test(word)) return true

  // A word of at most four letters before a number is probably an abbreviation: “art. 4”,
  // “Tel. (011)”. But a number followed by a full stop may start the next list item:
  // “Open the lid. 2. Pour.”
  if (!/^\(?\d/.test(after)) return false
  return /^\d\d?\.\s+\p{Lu}/u.test(after)
    ? referenceAbbreviation.test(word)
    : /^[\p{LC}\p{M}]{1,4}$/u.test(word)
}
