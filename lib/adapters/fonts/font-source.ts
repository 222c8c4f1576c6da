// This file is separate from `read-font.ts`, so that the public types do not import `fontkit`,
// which is an optional dependency.
import {isString} from '../../core/check/validators.js'

/** A TTF, OTF, WOFF or WOFF2 file: its path, its `file:` URL, or its bytes. */
export type FontSource = string | URL | Uint8Array | ArrayBuffer

export function isFontSource(value: unknown): value is FontSource {
  return isString(value) || [URL, Uint8Array, ArrayBuffer].some((type) => value instanceof type)
}
