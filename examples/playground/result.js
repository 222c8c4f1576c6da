import {excerptHtml} from 'rehype-abridge/html'
import {setPostHtml} from './post-html.js'
import {findTitle} from './title.js'

/** Render `outputs` in `body`, the body of an iframe. */
export function showResult(body, request, outputs) {
  body.replaceChildren()
  for (const [index, output] of outputs.entries()) {
    const element = body.appendChild(document.createElement('div'))
    element.className = 'part'
    if (request.mode === 'parts') element.dataset.label = `Part ${index + 1} of ${outputs.length}`
    if (request.mode === 'description') showSearchResult(element, request, output)
    else setPostHtml(element, output)
  }
}

/** Return the HTML that a site would emit for `outputs`. */
export function toResultMarkup(request, outputs) {
  const toMetaTag = (text) =>
    `<meta name="description" content="${text.replaceAll('&', '&amp;').replaceAll('"', '&quot;')}">`
  const toChunkMarkup = (html, index) => `<!-- Part ${index + 1} -->\n${html}`
  const toMarkup = {description: toMetaTag, parts: toChunkMarkup}[request.mode] ?? String
  return outputs.map(toMarkup).join('\n\n')
}

function showSearchResult(element, request, description) {
  element.className = 'listing'
  const lines = {cite: 'example.org › post', strong: findTitle(request), p: description}
  for (const [name, text] of Object.entries(lines))
    element.appendChild(document.createElement(name)).textContent = text
  // With a `dir` on the other lines, `auto` on `element` depends only on `description`.
  for (const line of element.querySelectorAll('cite, strong')) line.dir = 'auto'
  element.dir = getProseDirection(request) || 'auto'
}

/** Return the `dir` of the post's first block of prose. `prose` copies an inherited `dir` to it. */
function getProseDirection({html, options}) {
  const excerpt = excerptHtml(html, {...options, prose: true})
  return new DOMParser().parseFromString(excerpt.html, 'text/html').body.firstElementChild?.dir
}
