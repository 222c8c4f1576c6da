const {describeHtml} = require('rehype-abridge/html')

const openGraph = hexo.extend.helper.get('open_graph')

hexo.extend.helper.register('open_graph', function (options) {
  const {content, description: authorDescription} = this.page
  if (authorDescription || !content) return openGraph.call(this, options)
  // The helper parses `description` as HTML, and falls back to the raw content if it is empty.
  const text = describeHtml(content)?.replaceAll('&', '&amp;').replaceAll('<', '&lt;')
  return openGraph.call(this, {description: text ?? '<p></p>', ...options})
})
