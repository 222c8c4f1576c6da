import {
  checkOptions,
  checkValue,
  type OptionValidator,
  type ValidatorsFor
} from '../../core/check/options.js'
import {createItemOrArrayPredicate, positiveNumberValidator} from '../../core/check/validators.js'
import {BOLD_FACE, type Fonts, ITALIC_FACE, type Metrics, MONOSPACE_FACE} from '../lines/metrics.js'
import {Face} from './face.js'
import {type FontSource, isFontSource} from './font-source.js'
import {readFont} from './read-font.js'

export type {FontSource, Fonts}

/** One style of a font, such as bold: a file, or a list of files if the font has subsets. */
export type FaceSource = FontSource | readonly FontSource[]

/** Options for `loadFonts`: the size and the files of the fonts that your CSS uses. */
export interface FontsOptions {
  /** The font size, in pixels. */
  size: number
  /** The font for plain text. */
  regular: FaceSource
  /** The font for `b`, `strong`, `th` and headings (default: `regular`). */
  bold?: FaceSource | null | undefined
  /** The font for `i`, `em`, `cite`, `dfn`, `var` and `address` (default: `regular`). */
  italic?: FaceSource | null | undefined
  /** The font for text that is both bold and italic (default: `bold`, or else `italic`). */
  boldItalic?: FaceSource | null | undefined
  /** The font for `code`, `kbd`, `samp` and `pre` (default: `regular`). */
  monospace?: FaceSource | null | undefined
  /** The fonts to try, in order, for characters that the other fonts lack (default: none). */
  fallbacks?: FontSource | readonly FaceSource[] | null | undefined
}

const faceValidator: OptionValidator = {
  expected: 'a font file (a path, a URL object or bytes) or a list of font files',
  isValid: (value) => createItemOrArrayPredicate(isFontSource)(value) && [value].flat().length > 0
}

const validators = {
  size: {
    ...positiveNumberValidator,
    isValid: (value) => positiveNumberValidator.isValid(value) && value !== Infinity
  },
  regular: faceValidator,
  bold: faceValidator,
  italic: faceValidator,
  boldItalic: faceValidator,
  monospace: faceValidator,
  fallbacks: {
    expected: 'a list of font files',
    isValid: createItemOrArrayPredicate(createItemOrArrayPredicate(isFontSource))
  }
} satisfies ValidatorsFor<FontsOptions>

/**
 * Load font files, so that `fitLines` can wrap text at a width in pixels. Requires the package
 * `fontkit`.
 */
export async function loadFonts(options: FontsOptions): Promise<Fonts> {
  checkOptions(options, validators)
  checkValue('size', options?.size, validators.size)
  checkValue('regular', options.regular, faceValidator)

  const loadFace = (optionName: string, source: FaceSource) =>
    Promise.all([source].flat().map((file) => readFont(optionName, file)))
  const styleNames = ['bold', 'italic', 'boldItalic', 'monospace'] as const
  const [regularFiles, styledFiles, fallbacks] = await Promise.all([
    loadFace('regular', options.regular),
    Promise.all(styleNames.map((optionName) => loadFace(optionName, options[optionName] ?? []))),
    Promise.all([options.fallbacks ?? []].flat().map((source) => loadFace('fallbacks', source)))
  ])

  const missing = new Set<string>()
  const regular = new Face([regularFiles, ...fallbacks], missing)
  const [bold, italic, boldItalic, monospace] = styledFiles.map((files) =>
    files.length > 0 ? new Face([files, regularFiles, ...fallbacks], missing) : undefined
  )

  function selectFace(style: number): Face {
    if (style & MONOSPACE_FACE && monospace) return monospace
    if (style & BOLD_FACE && style & ITALIC_FACE && boldItalic) return boldItalic
    return (style & BOLD_FACE && bold) || (style & ITALIC_FACE && italic) || regular
  }

  const {size} = options
  const metrics: Metrics = {
    letterWidth: size / 2,
    // Chromium rounds the width of each inline element up to a 64th of a pixel.
    elementBoundaryWidth: 1 / 64,
    measureText: (text, style) => selectFace(style).measureText(text) * size,
    getKerning: (left, right, style) => selectFace(style).getKerning(left, right) * size
  }
  return {missing, metrics}
}
