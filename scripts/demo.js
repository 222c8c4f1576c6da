import {readFile} from 'node:fs/promises'
import rehypeAbridge from 'rehype-abridge'
import rehypeStringify from 'rehype-stringify'
import remarkGfm from 'remark-gfm'
import remarkParse from 'remark-parse'
import remarkRehype from 'remark-rehype'
import {unified} from 'unified'

const post = await readFile(new URL('../fixtures/posts/kettle.md', import.meta.url), 'utf8')
const options = {prose: true, size: 100}
const file = await unified()
  .use(remarkParse)
  .use(remarkGfm)
  .use(remarkRehype)
  .use(rehypeAbridge, options)
  .use(rehypeStringify)
  .process(post)

const indentText = (text) => text.trim().replace(/^(?=.)/gm, '    ')
console.log(`The post:\n\n${indentText(post)}\n`)
console.log('Its excerpt, with', options)
console.log(`\n${indentText(String(file))}`)
