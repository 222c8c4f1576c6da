import {eastAsianWidth} from 'get-east-asian-width'
import {memoizeByKey} from '../../core/cache.js'
import {assertDefined} from '../../core/check/errors.js'
import type {RangeMeasurer} from '../../core/fit/limit.js'
import {findClusterEnd, isStandaloneCodePoint} from '../../core/unicode/graphemes.js'

const invisible = /[\p{DI}\p{Cc}\p{Cf}\p{Cs}\p{Mn}\p{Me}]/gu

/**
 * Matches an emoji. Terminals also render keycaps and joined sequences that lack U+FE0F as emoji.
 */
const emojiSource = String.raw`^(?:\p{RGI_Emoji}$|[\d#*]\u20e3$|\p{ExtPict}.*\u200d\p{ExtPict})`

/**
 * The compiled `emojiSource`, created lazily. A RegExp literal would account for a fifth of the
 * package's import time.
 */
let emoji: RegExp | undefined

/**
 * Matches spacing vowel signs and half-width voicing marks, which have a non-zero width even inside
 * a grapheme cluster.
 */
const spacingCharacter = /[\p{Mc}\uff00-\uffef]/u

const jamo = /^[\u1100-\u11ff\ua960-\ua97c\ud7b0-\ud7fb]/

/** Matches the vowel and final consonant of a decomposed Hangul syllable, which have zero width. */
const trailingJamo =
  /(?<=[\u1100-\u115f\ua960-\ua97c])[\u1160-\u11a7\ud7b0-\ud7c6][\u11a8-\u11ff\ud7cb-\ud7fb]?/g

/** The entry in `codeUnitWidths` for a code unit that may be part of a longer grapheme cluster. */
const MAY_JOIN_CLUSTER = 255

function createColumnCounter(ambiguousAsWide: boolean): RangeMeasurer {
  // Caches the width of each code unit plus one, or `MAY_JOIN_CLUSTER`. 0 means not computed.
  const codeUnitWidths = new Uint8Array(0x10000)
  const measureCluster = memoizeByKey((cluster) => computeClusterWidth(cluster, ambiguousAsWide), {
    maxEntries: 4096,
    maxKeyLength: 32
  })

  function cacheCodeUnitWidth(code: number): number {
    codeUnitWidths[code] = isStandaloneCodePoint(code)
      ? computeClusterWidth(String.fromCharCode(code), ambiguousAsWide) + 1
      : MAY_JOIN_CLUSTER
    return codeUnitWidths[code]
  }

  return (text, start, end) => {
    let width = 0
    // The width of the previous code unit. It is subtracted again if that code unit starts a
    // cluster, which is then measured as a whole.
    let previousWidth = -1

    for (let index = start; index < end; ) {
      const code = text.charCodeAt(index)
      const cacheEntry = codeUnitWidths[code] || cacheCodeUnitWidth(code)

      if (cacheEntry !== MAY_JOIN_CLUSTER) {
        previousWidth = cacheEntry - 1
        width += previousWidth
        index++
      } else {
        const from = previousWidth < 0 ? index : index - 1
        index = findClusterEnd(text, from)
        width += measureCluster(text.slice(from, index)) - Math.max(previousWidth, 0)
        previousWidth = -1
      }
    }

    return width
  }
}

function computeClusterWidth(cluster: string, ambiguousAsWide: boolean): number {
  if (cluster.length < 51 && /[\p{ExtPict}\p{RI}\p{EMod}]|\u20e3/u.test(cluster)) {
    emoji ??= new RegExp(emojiSource, 'v')
    if (emoji.test(cluster)) return 2
  }

  const visible = cluster.replace(invisible, '').replace(trailingJamo, '')
  const isJamo = jamo.test(visible)
  let width = 0

  for (const character of visible) {
    if (width === 0 || isJamo || spacingCharacter.test(character))
      width += eastAsianWidth(assertDefined(character.codePointAt(0), 'a character'), {
        ambiguousAsWide
      })
  }

  return width
}

const countColumnsNarrow = createColumnCounter(false)
const countColumnsWide = createColumnCounter(true)

/** Get a function that counts terminal columns, following Unicode's East Asian Width (UAX #11). */
export function getColumnCounter(ambiguousWidth: number): RangeMeasurer {
  return ambiguousWidth > 1 ? countColumnsWide : countColumnsNarrow
}
