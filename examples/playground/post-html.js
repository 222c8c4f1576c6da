// Renders pasted HTML in an iframe, and prevents it from modifying the iframe's document.
import {getDocumentDirection, setDirections} from './direction.js'

/** These elements would restyle the document, or connect to other hosts despite the CSP. */
const blockedSelector = 'base, embed, iframe, link, meta, object, script, style'

const placeholder = `data:image/svg+xml,${encodeURIComponent(
  `<svg xmlns="http://www.w3.org/2000/svg" width="150" height="22">
    <rect width="150" height="22" rx="4" fill="#dde5e4"/>
    <text x="75" y="15" text-anchor="middle" font-family="sans-serif" font-size="12">Picture not loaded</text>
  </svg>`
)}`

/** Render `html` in `element`, which must already be in an iframe so that the sandbox applies. */
export function setPostHtml(element, html) {
  const template = element.ownerDocument.createElement('template')
  template.innerHTML = html
  for (const blockedElement of template.content.querySelectorAll(blockedSelector))
    blockedElement.remove()
  element.replaceChildren(template.content)
  element.classList.add('post')
  // A `template` discards the `html` and `body` tags with their attributes.
  setDirections(element, getDocumentDirection(html))
}

/** Replace each image in `body` that fails to load with `placeholder`, and call `onImageError`. */
export function replaceBrokenImages(body, onImageError) {
  function replaceImage({target: image}) {
    if (image.localName !== 'img' || image.src === placeholder) return
    for (const source of image.closest('picture')?.querySelectorAll('source') ?? []) source.remove()
    for (const name of ['srcset', 'width', 'height', 'style']) image.removeAttribute(name)
    image.src = placeholder
    onImageError()
  }

  body.addEventListener('error', replaceImage, {capture: true})
}
