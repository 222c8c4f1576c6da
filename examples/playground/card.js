import {clamp} from 'rehype-abridge/dom'
import {excerptHtml} from 'rehype-abridge/html'
import {endsAtMarker} from './notes.js'
import {setPostHtml} from './post-html.js'

/** Limits the text that `clamp` lays out. Exceeds the number of characters that fit in any card. */
const maxCardSize = 5000

let clampHandle

export function clearCard(body) {
  clampHandle?.restore()
  body.replaceChildren()
}

/** Render the post in `body` with `request.options`, truncated to `lines` instead of `size`. */
export function showCard(body, request, lines) {
  const {breakAt, maxCharacterStrip, ellipsis, readMore} = request.options
  const position = endsAtMarker(request) ? undefined : request.options.position
  // `clamp` removes the `readMore` of `excerptHtml` with the end of the text. If `position` is set,
  // it retains the end, so `readMore` would appear twice.
  const options = {
    ...request.options,
    size: maxCardSize,
    unit: null,
    readMore: position ? null : readMore
  }
  setPostHtml(body, excerptHtml(request.html, options).html)
  clampHandle = clamp(body, {lines, position, breakAt, maxCharacterStrip, ellipsis, readMore})
}
