import rehypeAbridge from 'rehype-abridge'
import rehypeAutolinkHeadings from 'rehype-autolink-headings'
import rehypeHighlight from 'rehype-highlight'
import rehypeKatex from 'rehype-katex'
import rehypeParse from 'rehype-parse'
import rehypeSlug from 'rehype-slug'
import rehypeStringify from 'rehype-stringify'
import {unified} from 'unified'
import {describe, expect, test} from 'vitest'
import {createMarkdownProcessor, readFixture, stringify} from '../support/html.js'
import {processMarkdown} from '../support/plugin.js'

describe('the plugin', () => {
  test('replaces the tree and stores an independent JSON-serializable copy in `file.data`', () => {
    const changeFirstTagToHeading = () => (tree) => {
      tree.children[0].tagName = 'h1'
    }
    const file = createMarkdownProcessor()
      .use(rehypeAbridge, {size: 5})
      .use(changeFirstTagToHeading)
      .use(rehypeStringify)
      .processSync('Rain all day')
    const {excerpt} = file.data

    expect(String(file)).toBe('<h1>Rain…</h1>')
    expect(JSON.parse(JSON.stringify(excerpt))).toEqual(excerpt)
    expect({...excerpt, tree: stringify(excerpt.tree)}).toEqual({
      tree: '<p>Rain…</p>',
      text: 'Rain…',
      truncated: true,
      kept: 4
    })
  })

  test('leaves the tree unchanged if `replace` is false', () => {
    const file = processMarkdown('Rain all day', {size: 5, replace: false})
    expect([String(file), file.data.excerpt.text]).toEqual(['<p>Rain all day</p>', 'Rain…'])
  })

  test('accepts a function that returns options per file', () => {
    const getOptions = (file) => file.stem !== 'about' && {size: 5}
    expect(String(processMarkdown({path: 'post.md', value: 'Rain all day'}, getOptions))).toBe(
      '<p>Rain…</p>'
    )
    expect(processMarkdown({path: 'about.md', value: 'Rain all day'}, getOptions).data).toEqual({})
    expect(() => processMarkdown('x', () => ({size: -1}))).toThrow(/`size`/)
    expect(() => processMarkdown('x', async () => ({}))).toThrow(/async/)
  })

  test('stores the results of two passes separately with `dataKey`', () => {
    const file = unified()
      .use(rehypeParse, {fragment: true})
      .use(() => rehypeAbridge({replace: false, size: 4, dataKey: 'description'}))
      .use(rehypeAbridge, {size: 10, dataKey: 'teaser'})
      .use(rehypeStringify)
      .processSync('<p>Rain falls all day</p>')
    expect(file.data).toMatchObject({description: {text: 'Rain…'}, teaser: {text: 'Rain falls…'}})
    expect(file.data.excerpt).toBeUndefined()
    expect(() => rehypeAbridge({dataKey: ''})).toThrow('`dataKey`')
  })
})

describe('the plugin with other unified plugins', () => {
  test('repairs GFM footnotes and tables', () => {
    const post = readFixture('posts/sourdough.md')
    expect(String(processMarkdown(post, {size: 100}))).not.toContain('<sup>')
    expect(String(processMarkdown(post, {size: 100, baseUrl: '/s/'}))).toContain(
      'href="/s/#user-content-fn-ratio"'
    )
    expect(
      String(processMarkdown('| a | b |\n|-|-|\n| one two | x |\n| y | z |', {size: 8}))
    ).toMatch(/<td>one…<\/td><td><\/td><\/tr><\/tbody><\/table>$/)
  })

  test('counts a KaTeX formula once and treats it as an atom', () => {
    const source = 'So $a^2+b^2$ holds here'
    expect(String(processMarkdown(source, {size: 6}, [rehypeKatex]))).toBe('<p>So…</p>')
    const file = processMarkdown(source, {size: 10}, [rehypeKatex])
    expect(file.data.excerpt.text).toBe('So a^2+b^2…')
    expect(String(file)).toMatch(/katex-html.*<\/span>…<\/p>$/)
  })

  test('treats an unrendered formula as an atom', () => {
    expect(String(processMarkdown('So $a + b + c$ holds', {size: 8}))).toBe('<p>So…</p>')
    expect(String(processMarkdown('$$\na + b\n$$\n\nIt holds', {size: 6}))).toMatch(
      /a \+ b<\/code><\/pre>…$/
    )
  })

  test('cuts inside highlighted code and preserves its spans', () => {
    expect(
      String(processMarkdown('```js\nconst a = "one two"\n```', {size: 15}, [rehypeHighlight]))
    ).toBe(
      '<pre><code class="hljs language-js"><span class="hljs-keyword">const</span> a = ' +
        '<span class="hljs-string">"one…</span></code></pre>'
    )
  })

  test('resolves heading links against `baseUrl`', () => {
    const plugins = [rehypeSlug, [rehypeAutolinkHeadings, {content: {type: 'text', value: '#'}}]]
    const file = processMarkdown('## Tea time\n\nHot', {size: 8, baseUrl: '/t/'}, plugins)
    expect(String(file)).toBe(
      '<h2><a aria-hidden="true" tabindex="-1" href="/t/#tea-time">#</a>Tea time…</h2>'
    )
  })
})
