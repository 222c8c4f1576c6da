import rehypeAbridge from 'rehype-abridge'
import rehypeRaw from 'rehype-raw'
import rehypeStringify from 'rehype-stringify'
import remarkFrontmatter from 'remark-frontmatter'
import remarkGfm from 'remark-gfm'
import remarkParse from 'remark-parse'
import remarkRehype from 'remark-rehype'
import {unified} from 'unified'

/** Run the pipeline on `markdown`. Includes `rehypeAbridge` only if `options` is defined. */
export function processMarkdown(markdown, options) {
  return unified()
    .use(remarkParse)
    .use(remarkFrontmatter, ['yaml', 'toml'])
    .use(remarkGfm)
    .use(remarkRehype, {allowDangerousHtml: true})
    .use(rehypeRaw)
    .use(options ? [[rehypeAbridge, options]] : [])
    .use(rehypeStringify)
    .processSync(markdown)
}

/** Return the `yaml` or `toml` node at the start of `markdown`, or `undefined`. */
export function findFrontMatter(markdown) {
  const types = ['yaml', 'toml']
  const {children} = unified().use(remarkParse).use(remarkFrontmatter, types).parse(markdown)
  return children.find(({type}) => types.includes(type))
}

export const pipelineImports = `import rehypeRaw from 'rehype-raw'
import rehypeStringify from 'rehype-stringify'
import remarkFrontmatter from 'remark-frontmatter'
import remarkGfm from 'remark-gfm'
import remarkParse from 'remark-parse'
import remarkRehype from 'remark-rehype'
import {unified} from 'unified'`

/** Generate source code equivalent to `processMarkdown`. `options` is also source code. */
export function generatePipelineSource(options) {
  return `const file = await unified()
  .use(remarkParse)
  .use(remarkFrontmatter, ['yaml', 'toml'])
  .use(remarkGfm)
  .use(remarkRehype, {allowDangerousHtml: true})
  .use(rehypeRaw)${options ? `\n  .use(rehypeAbridge, ${options})` : ''}
  .use(rehypeStringify)
  .process(markdown)`
}
