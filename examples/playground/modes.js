/**
 * For each mode: the function `name`, and the `fields` with their initial values, in the order of
 * the call's options. An empty field selects the option's default. `sliderMax` is the maximum of
 * the `size` slider, in characters.
 */
export const modes = {
  excerpt: {
    name: 'excerptHtml',
    sliderMax: 600,
    fields: {
      size: '200',
      marker: true,
      prose: true,
      pictures: '1',
      unit: '',
      position: '',
      breakAt: '',
      maxCharacterStrip: '',
      ellipsis: '',
      readMore: '',
      ignore: '',
      lines: '3'
    }
  },
  description: {name: 'describeHtml', sliderMax: 320, fields: {size: '155', ignore: ''}},
  snippet: {
    name: 'snippetHtml',
    sliderMax: 600,
    fields: {
      size: '200',
      prose: false,
      unit: '',
      fragments: '2',
      match: 'prefix',
      ellipsis: '',
      readMore: '',
      ignore: ''
    }
  },
  parts: {
    name: 'chunkHtml',
    sliderMax: 4200,
    fields: {size: '300', prose: false, unit: '', breakAt: '', maxCharacterStrip: '', ignore: ''}
  }
}

/** The approximate number of characters in each of the larger units. */
const charactersPerUnit = {word: 6, sentence: 60, block: 100}

/** Convert a count of `characters` to a size in `unit`. */
export function toUnit(characters, unit) {
  return Math.ceil(characters / (charactersPerUnit[unit] ?? 1))
}

export function toCharacters(size, unit) {
  return size * (charactersPerUnit[unit] ?? 1)
}
