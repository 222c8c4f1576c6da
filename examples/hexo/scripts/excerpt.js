const {truncateHtml} = require('rehype-abridge/html')

const teaser = {size: 200, marker: true, prose: true, pictures: 1}

function addExcerpt(post) {
  // The author defined an excerpt, with `<!-- more -->` or in the front matter.
  if (post.excerpt) return
  // Without the host name, links and pictures also work under `hexo server`.
  const baseUrl = new URL(post.permalink).pathname
  // If `post.excerpt` is empty, themes render the whole post.
  post.excerpt = truncateHtml(post.content, {...teaser, baseUrl}) || '<p></p>'
}

// Priority 20 runs after Hexo has set `post.excerpt` from `<!-- more -->`.
hexo.extend.filter.register('after_post_render', addExcerpt, 20)
