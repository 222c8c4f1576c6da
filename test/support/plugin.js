import rehypeAbridge from 'rehype-abridge'
import rehypeStringify from 'rehype-stringify'
import remarkMath from 'remark-math'
import {createMarkdownProcessor} from './html.js'

/** Process the Markdown `source` with `plugins`, then `rehypeAbridge`. Raw HTML is not parsed. */
export function processMarkdown(source, options, plugins = []) {
  return createMarkdownProcessor({allowDangerousHtml: true})
    .use(remarkMath)
    .use(plugins)
    .use(rehypeAbridge, options)
    .use(rehypeStringify, {allowDangerousHtml: true})
    .processSync(source)
}
