import {createNonStringError} from '../../core/check/errors.js'
import {countBytes} from '../../features/units/index.js'
import {exceedsMaxBytes} from './max-bytes.js'

const maxInputBytes = 32 * 1024 * 1024
const sizeLimitMessage = 'The HTML is larger than the limit of 32 MiB'

/** Return `input` without its byte order mark. Throws unless it is a string of at most 32 MiB. */
export function checkInput(input: unknown): string {
  if (typeof input !== 'string') throw createNonStringError('a string of HTML', input)
  if (exceedsMaxBytes(input, maxInputBytes))
    throw new RangeError(`${sizeLimitMessage}: got ${countBytes(input)} bytes`)
  return input[0] === '\ufeff' ? input.slice(1) : input
}

/** Throw a `RangeError` if `byteCount`, the bytes read from a stream so far, exceeds the limit. */
export function checkInputBytes(byteCount: number): void {
  if (byteCount > maxInputBytes) throw new RangeError(sizeLimitMessage)
}
