import {createNameSet} from './node-flags.js'

/** A comment, a start tag or an end tag in a raw node. */
export interface RawToken {
  /** The tag name in lower case, with a leading slash for an end tag. A comment has no name. */
  name: string | undefined
  source: string
  index: number
  /** The offset after the token. */
  end: number
}

// These follow the states of <https://html.spec.whatwg.org/multipage/parsing.html#tokenization>.
// The tokenizer of `parse5` would double the bundle size, and only tag balancing is needed.
const tokenStartPattern = /<!--(?:-?>|.*?(?:--!?>|$))|<(\/?[a-z][^\s/>]*)/gis
const attributePattern = /[\s/]*[^\s/>][^\s/>=]*(?:\s*=\s*(?:"[^"]*"?|'[^']*'?|[^\s>]*))?/y

/** The elements whose content is not parsed as markup. */
export const rawTextNames = /* @__PURE__ */ createNameSet(
  'iframe noembed noframes plaintext script style textarea title xmp'
)

/**
 * Yield the tags and comments in the raw HTML `value`. `contextTagName` is the element in which
 * `value` starts. It affects raw text elements such as `script`, whose content is not markup.
 */
export function* tokenizeRaw(value: string, contextTagName = ''): Generator<RawToken> {
  let isInSvg = false
  for (let offset = 0; ; ) {
    if (rawTextNames.has(contextTagName)) {
      const end = value.slice(offset).search(new RegExp(`</${contextTagName}[\\s/>]`, 'i'))
      if (end < 0) return
      offset += end
    }

    tokenStartPattern.lastIndex = offset
    const match = tokenStartPattern.exec(value)
    if (!match) return
    offset = tokenStartPattern.lastIndex

    const name = match[1]?.toLowerCase()
    let [source] = match
    if (name) {
      for (attributePattern.lastIndex = offset; attributePattern.test(value); )
        offset = attributePattern.lastIndex
      const end = value.indexOf('>', offset)
      if (end < 0) return
      // In `<a href=/x/>`, the last slash belongs to the value. Add a space after it, so that the
      // tag does not look self-closing.
      const endsInValue = end === offset && value[end - 1] === '/'
      source = value.slice(match.index, end) + (endsInValue ? ' >' : '>')
      offset = end + 1
    }
    yield {name, source, index: match.index, end: offset}
    // In SVG, unlike HTML, a slash closes an element such as `title`.
    const isSelfClosing = source.endsWith('/>')
    isInSvg = name === 'svg' ? !isSelfClosing : isInSvg && name !== '/svg'
    contextTagName = isInSvg && isSelfClosing ? '' : (name ?? '')
  }
}
