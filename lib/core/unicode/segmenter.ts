import {memoizeByKey} from '../cache.js'

const segmenters = {word: createSegmenterCache('word'), sentence: createSegmenterCache('sentence')}

/**
 * Split `text` into words or sentences. A missing or unknown `locale` selects Unicode's default
 * rules.
 */
export function segmentText(
  text: string,
  granularity: 'word' | 'sentence',
  locale = 'en'
): Intl.Segments {
  return segmenters[granularity](locale).segment(text)
}

function createSegmenterCache(
  granularity: 'word' | 'sentence'
): (locale: string) => Intl.Segmenter {
  // English uses Unicode's default rules. Without the `'en'` fallback, an unknown `locale` would
  // resolve to the system locale, and results would differ between machines.
  const createSegmenter = (locale: string): Intl.Segmenter =>
    new Intl.Segmenter(isLocale(locale) ? [locale, 'en'] : 'en', {granularity})
  return memoizeByKey(createSegmenter, {maxEntries: 50})
}

/** Whether `value` is a well-formed BCP 47 language tag. */
export function isLocale(value: unknown): boolean {
  try {
    return typeof value === 'string' && Intl.getCanonicalLocales(value).length > 0
  } catch {
    return false
  }
}
