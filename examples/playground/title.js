import {parse as parseToml} from 'smol-toml'
import {parse as parseYaml} from 'yaml'
import {findFrontMatter} from './markdown.js'

/** Return the `title` in the front matter of `text`, or else the title or first `h1` of `html`. */
export function findTitle({text, html}) {
  const title = parseFrontMatter(text)?.title
  if (title && typeof title === 'string') return title

  const post = new DOMParser().parseFromString(html, 'text/html')
  // The `title` of an SVG is the accessible name of that image.
  for (const svg of post.querySelectorAll('svg')) svg.remove()
  return post.querySelector('title, h1')?.textContent ?? 'The title of your post'
}

/** Returns `undefined` if the front matter of `text` is missing or has a syntax error. */
function parseFrontMatter(text) {
  const node = findFrontMatter(text)
  if (!node) return
  try {
    // The failsafe schema parses every scalar as a string, so `1.10` does not become `1.1`.
    return node.type === 'yaml'
      ? parseYaml(node.value, {schema: 'failsafe'})
      : parseToml(node.value)
  } catch {
    return undefined
  }
}
