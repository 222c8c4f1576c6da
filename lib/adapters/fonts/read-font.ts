import type {Font} from 'fontkit'
import {formatValue, getErrorMessage} from '../../core/check/errors.js'
import {SPACE} from '../../core/unicode/character-classes.js'
import type {FontSource} from './font-source.js'

/** Read and parse the font file `source`. `optionName` is used in error messages. */
export async function readFont(optionName: string, source: FontSource): Promise<Font> {
  const fontkit = await importFontkit()
  const isFile = typeof source === 'string' || source instanceof URL
  const sourceLabel = `${isFile ? formatValue(source.toString()) : `the ${source.byteLength} bytes`} passed as \`${optionName}\``
  const bytes = isFile ? await readBytes(sourceLabel, source) : new Uint8Array(source)

  try {
    const parsed = fontkit.create(bytes)
    const font = 'fonts' in parsed ? parsed.fonts[0] : parsed
    // `fontkit` parses tables lazily. Access them now, so that a corrupt file fails on loading.
    font?.hasGlyphForCodePoint(SPACE)
    if (!font || !(font.layout(' ').advanceWidth / font.unitsPerEm >= 0))
      throw new Error('The font has no glyph widths')
    return font
  } catch (cause) {
    throw new TypeError(`Cannot use ${sourceLabel}: expected a TTF, OTF, WOFF or WOFF2 font`, {
      cause
    })
  }
}

async function readBytes(sourceLabel: string, source: string | URL): Promise<Uint8Array> {
  // The import is dynamic, so that fonts passed as bytes work in runtimes with no file system.
  const {readFile} = await import('node:fs/promises')

  try {
    return await readFile(/^file:/.test(source.toString()) ? new URL(source) : source)
  } catch (cause) {
    throw new Error(`Cannot read ${sourceLabel}: ${getErrorMessage(cause)}`, {cause})
  }
}

async function importFontkit(): Promise<typeof import('fontkit')> {
  try {
    return await import('fontkit')
  } catch (cause) {
    throw new Error('`loadFonts` needs the package `fontkit`: run `npm install fontkit@3`', {cause})
  }
}
