import type {Font} from 'fontkit'
import {collectGraphemes} from 'unicode-segmenter/grapheme'
import {memoizeByKey} from '../../core/cache.js'
import {assertDefined} from '../../core/check/errors.js'
import {isSurrogate} from '../../core/unicode/character-classes.js'

/**
 * The assumed width, in em, of a grapheme cluster that no font has. An emoji, which is the widest
 * common character, is 1.25 em.
 */
const missingGlyphWidth = 1.3

const cacheLimits = {maxEntries: 20_000, maxKeyLength: 48}

const grinningFace = 0x1f600
const nonRenderedCharacters = /[\p{DI}\p{Cc}\ufffc]/gu

/** Measures text in one style, in em. */
export class Face {
  readonly #fontStack: ReadonlyArray<readonly Font[]>
  readonly #missing: Set<string>
  readonly measureText = memoizeByKey((text) => this.#measureShapedText(text), cacheLimits)
  readonly #getPairKerning = memoizeByKey(
    (pair) =>
      this.#measureShapedText(pair) -
      this.measureText(pair.charAt(0)) -
      this.measureText(pair.charAt(1)),
    cacheLimits
  )

  /**
   * Each entry of `fontStack` lists the subset files of one font. A later entry is used only for
   * the grapheme clusters that all earlier entries lack. Clusters that none has are added to
   * `missing`.
   */
  constructor(fontStack: ReadonlyArray<readonly Font[]>, missing: Set<string>) {
    this.#fontStack = fontStack
    this.#missing = missing
  }

  getKerning(left: number, right: number): number {
    if (isSurrogate(left) || isSurrogate(right)) return 0
    return this.#getPairKerning(String.fromCharCode(left, right))
  }

  /**
   * Measure `text` as a browser does: split it into runs that one font file supports, and shape
   * each run with the kerning and ligatures of that file.
   */
  #measureShapedText(text: string): number {
    const clusters = collectGraphemes(text)
    let width = 0

    for (let start = 0; start < clusters.length; ) {
      const {font, end} = this.#findFontRun(clusters, start)
      const runText = clusters.slice(start, end).join('')
      if (font)
        width +=
          font.layout(runText.replace(nonRenderedCharacters, '')).advanceWidth / font.unitsPerEm
      else {
        width += missingGlyphWidth
        this.#missing.add(runText)
      }
      start = end
    }

    return width
  }

  /**
   * Find the font file for the run that begins at `clusters[start]`, and the end of that run. The
   * subsets of a font overlap, so the file that supports the longest run is selected.
   */
  #findFontRun(clusters: string[], start: number): {font: Font | undefined; end: number} {
    for (const [priority, subsets] of this.#fontStack.entries()) {
      const isCoveredByEarlierFont = (cluster: string): boolean =>
        this.#fontStack
          .slice(0, priority)
          .some((fonts) => fonts.some((font) => supportsCluster(font, cluster)))
      let best: {font: Font | undefined; end: number} = {font: undefined, end: start}

      for (const font of subsets) {
        const shouldUseFont = (cluster?: string) =>
          cluster && supportsCluster(font, cluster) && !isCoveredByEarlierFont(cluster)
        let end = start
        while (shouldUseFont(clusters[end])) end++
        if (end > best.end) best = {font, end}
      }

      if (best.font) return best
    }

    return {font: undefined, end: start + 1}
  }
}

function supportsCluster(font: Font, cluster: string): boolean {
  // U+FE0F selects emoji presentation, which needs an emoji font even if a text font has the base
  // character.
  if (cluster.includes('\ufe0f') && !font.hasGlyphForCodePoint(grinningFace)) return false
  return [...cluster.replace(nonRenderedCharacters, '')].every((character) =>
    font.hasGlyphForCodePoint(assertDefined(character.codePointAt(0), 'a code point'))
  )
}
