import {Buffer} from 'node:buffer'
import {createReadStream} from 'node:fs'
import process from 'node:process'
import {TextDecoder} from '@exodus/bytes/encoding.js'
import {getEncoding} from 'encoding-sniffer/sniffer'
import {checkInputBytes} from '../html/check-input.js'

/**
 * The number of bytes that are searched for a `meta` charset. `encoding-sniffer` passes each byte of
 * an attribute value as a function argument, which overflows the call stack at about 125,000 bytes.
 */
const maxPrescanBytes = 100_000

/** Read and decode the HTML in `file`. The file name `-` means standard input. */
export async function readHtml(file: string): Promise<string> {
  if (/\.(?:mdx?|markdown|mdown|mkdn?)$/i.test(file)) {
    throw new Error(
      'expected HTML, got a Markdown file; use the `rehype-abridge` plugin after `remark-rehype`'
    )
  }

  const chunks: Buffer[] = []
  let byteCount = 0

  // Check the size while reading, because a pipe has no known size and may never end.
  for await (const chunk of file === '-' ? process.stdin : createReadStream(file)) {
    byteCount += chunk.length
    checkInputBytes(byteCount)
    chunks.push(chunk)
  }

  const html = decodeHtml(Buffer.concat(chunks))
  // NUL bytes are valid UTF-8, but do not occur in the first 1024 characters of HTML.
  if (html.slice(0, 1024).includes('\0'))
    throw new Error('expected HTML, got binary data or UTF-16 with no byte order mark')
  return html
}

/** Decode `bytes` by the byte order mark, or a `meta` charset (default: UTF-8). */
function decodeHtml(bytes: Uint8Array): string {
  const encoding = getEncoding(bytes, {maxBytes: maxPrescanBytes, defaultEncoding: 'utf-8'})
  try {
    // The `TextDecoder` of Node.js 20 reads windows-1252 as Latin-1, which has no curly quotes.
    return new TextDecoder(encoding, {fatal: true}).decode(bytes)
  } catch (cause) {
    const advice = `save it as UTF-8, or declare its actual encoding with \`<meta charset="…">\` in the first ${maxPrescanBytes.toLocaleString('en')} bytes`
    throw new Error(`the input is not valid ${encoding}; ${advice}`, {cause})
  }
}
