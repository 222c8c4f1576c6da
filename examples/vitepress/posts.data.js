import {truncateHtml} from 'rehype-abridge/html'
import {createContentLoader} from 'vitepress'

const teaser = {size: 200, marker: true, prose: true, pictures: 1}
const {base} = globalThis.VITEPRESS_CONFIG.site

// Vue has not run yet, so the HTML still contains `<Component />` tags and `{{ expressions }}`.
const componentTag = /<\/?[A-Z](?:"[^"]*"|'[^']*'|[^"'>])*>/g
const isTextBlock = (node) => /^(?:p|li|div|h\d)$/.test(node.tagName)
const hasExpression = ({type, value, properties = {}, children = []}) =>
  type === 'text' ? value.includes('{{') : !('v-pre' in properties) && children.some(hasExpression)
const shouldIgnore = (node) => isTextBlock(node) && hasExpression(node)

function toTeaser({url, frontmatter, html}) {
  const link = base + url.slice(1)
  // VitePress has added `base` to links that start with a slash, but not to pictures.
  const post = html.replace(componentTag, '').replace(/(<img [^>]*?\bsrc=")\/(?!\/)/g, `$1${base}`)
  const excerpt = truncateHtml(post, {...teaser, baseUrl: link, ignore: shouldIgnore})
  return {link, title: frontmatter.title, excerpt}
}

export default createContentLoader('posts/*.md', {
  render: true,
  transform: (posts) => posts.map(toTeaser)
})
