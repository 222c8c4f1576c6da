import style from './frame.css?inline'

// Pasted HTML is untrusted. The sandbox blocks its scripts and popups, and the Content Security
// Policy allows only same-origin and `data:` images.
const emptyPage = `<!doctype html>
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'; img-src data: ${location.origin}">
<meta name="color-scheme" content="light dark">
<base target="_blank">
<style>${style}</style>`

/** Load an empty document in `frame`, sync its height with the content, and return its `body`. */
export async function openFrame(frame) {
  frame.srcdoc = emptyPage
  await new Promise((resolve) => frame.addEventListener('load', resolve, {once: true}))
  const {body, documentElement} = frame.contentDocument

  function updateHeight() {
    // Content sized in `vh` would grow with the frame indefinitely, so measure at height 0. The
    // parent keeps its height meanwhile, to preserve the scroll position.
    frame.style.height = '0'
    const {height} = documentElement.getBoundingClientRect()
    frame.parentElement.style.height = `${Math.ceil(height)}px`
    frame.style.height = ''
  }

  new ResizeObserver(() => requestAnimationFrame(updateHeight)).observe(documentElement)
  // A link with an explicit `target` would navigate the frame.
  body.addEventListener('click', (event) => {
    if (event.target.closest('a, area')) event.preventDefault()
  })
  return body
}
