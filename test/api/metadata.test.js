import {compile} from '@mdx-js/mdx'
import {describeHtml, extractMetadata} from 'rehype-abridge/html'
import rehypeMetadata from 'rehype-abridge/meta'
import rehypeMeta from 'rehype-meta'
import rehypeStringify from 'rehype-stringify'
import {VFile} from 'vfile'
import {describe, expect, test} from 'vitest'
import {createMarkdownProcessor, deepFreeze, parse, posts, readFixture} from '../support/html.js'

const lead = 'We rebuilt the wall by the river in the spring.'

describe('extractMetadata', () => {
  test('returns all four fields', () => {
    const html = `<h1>The wall</h1><img src="a.jpg" alt="Stones" width="800" height="50%"><p>${lead}</p>`
    expect(extractMetadata(html, {baseUrl: 'https://example.org/wall/'})).toStrictEqual({
      description: lead,
      image: {url: 'https://example.org/wall/a.jpg', alt: 'Stones', width: 800, height: undefined},
      wordCount: 12,
      readingTime: 1
    })
  })

  test.each([null, undefined, ''])('treats %j as an empty post', (html) => {
    expect(extractMetadata(html)).toEqual({wordCount: 0, readingTime: 0})
  })

  test.each([
    ['behind the marker', '<!--more--><p><img src="a.jpg"></p>', 'a.jpg'],
    ['behind a paywall', '<!--members-only--><p><img src="a.jpg"></p>', undefined],
    ['in a paid shortcode', '<p>[membership]</p><img src="a.jpg"><p>[/membership]</p>', undefined],
    ['after a badge', '<p><img src="badge.svg"></p><p><img src="a.jpg"></p>', 'a.jpg'],
    ['after an emoji', '<p>Good <img alt="🎉" src="e.png"> news.</p><img src="a.jpg">', 'a.jpg'],
    ['that is lazy', '<img src="blank.gif" data-src="a.jpg">', 'a.jpg'],
    ['in a `picture`', '<picture><source srcset="a.webp"><img src="a.jpg"></picture>', 'a.jpg'],
    ['that `ignore` matches', '<img class="ad-free" src="b.jpg"><img src="a.jpg">', 'a.jpg']
  ])('selects the right URL for a picture %s', (_, html, url) => {
    expect(extractMetadata(`<p>${lead}</p>${html}`, {ignore: '.ad-free'}).image?.url).toBe(url)
  })

  test.each([
    ['headings, code and tables', '<h2>A b</h2><pre>c d</pre><table><tr><th>E<td>F</table>', 6],
    ['paid text', '<p>One.</p><!--members-only--><p>Two three.</p>', 3],
    ['no hidden text', '<p>One <span hidden>two</span></p><script>three</script>', 1],
    [
      'shortcodes without their tags',
      '[vc_row width="1"][membership]One two.[/membership][/vc_row]',
      2
    ],
    ['Chinese and Thai', '<p>我们去公园</p><p>แมวกินปลา</p>', 6],
    [
      'only the article of a page',
      `<!doctype html><nav><a href="/">Home</a></nav><article><h1>Wall</h1><p>${lead}</p><pre>go on</pre></article><footer>All rights reserved</footer>`,
      13
    ]
  ])('counts the words of %s', (_, html, wordCount) => {
    expect(extractMetadata(html).wordCount).toBe(wordCount)
  })

  test('applies `descriptionSize`, `wordsPerMinute`, `marker` and `within`', () => {
    const html = `<p>Other.</p><main><p>${lead}</p><!--fold--><p>More.</p></main>`
    expect(extractMetadata(html, {within: 'main', marker: 'fold', wordsPerMinute: 4})).toEqual({
      description: lead,
      wordCount: 11,
      readingTime: 3
    })
    expect(extractMetadata(`<p>${lead}</p>`, {descriptionSize: 20}).description).toBe(
      'We rebuilt the wall…'
    )
  })

  test.each([
    [{size: 9}, '`descriptionSize`'],
    [{descriptionSize: -1}, '`descriptionSize`'],
    [{wordsPerMinute: 0}, '`wordsPerMinute`'],
    [{baseUrl: 'wall'}, '`baseUrl`']
  ])('and the plugin reject %j', (options, message) => {
    expect(() => extractMetadata('', options)).toThrow(message)
    expect(() => rehypeMetadata(options)).toThrow(message)
  })

  test('agrees with describeHtml, and with the plugin on a frozen tree', () => {
    for (const html of [...posts, readFixture('pages/news.html')]) {
      const file = new VFile(html)
      rehypeMetadata()(deepFreeze(parse(html)), file)
      expect(extractMetadata(html)).toEqual(file.data.meta)
      expect(file.data.meta.description).toBe(describeHtml(html))
    }
  })
})

describe('rehypeMetadata', () => {
  const processMarkdown = (value, data = {}, options = undefined) =>
    createMarkdownProcessor()
      .use(rehypeMetadata, options)
      .use(rehypeMeta)
      .use(rehypeStringify)
      .processSync({value, data})

  test.each([
    ['<!--more-->', 'a.jpg'],
    ['<!--members-only-->', undefined]
  ])('finds %s after the pipeline has dropped it', (comment, url) => {
    const {meta} = processMarkdown(`${lead}\n\n${comment}\n\n![](a.jpg)\n\nIt held.`).data
    expect([meta.description, meta.image?.url, meta.wordCount]).toEqual([lead, url, 12])
  })

  test.each(['matter', 'meta'])('does not override a description in `file.data.%s`', (key) => {
    const file = processMarkdown(lead, {[key]: {description: 'By the author', readingTime: null}})
    expect(String(file)).toContain('<meta name="description" content="By the author">')
    expect(file.data.meta).toMatchObject({wordCount: 10, readingTime: 1})
  })

  test('takes a function of the file, which can skip it', () => {
    const getOptions = ({data}) => !data.isDraft && {baseUrl: '/wall/'}
    expect(processMarkdown('![](a.jpg)', {}, getOptions).data.meta.image.url).toBe('/wall/a.jpg')
    expect(processMarkdown(lead, {isDraft: true}, getOptions).data.meta).toBeUndefined()
  })

  test('reads MDX, and skips a picture whose URL is an expression', async () => {
    const source = `<Image src={cover} />\n\n${lead}\n\n<span id="more" />\n\n<Image src="a.jpg" />\n\nIt held.`
    const {data} = await compile(source, {rehypePlugins: [rehypeMetadata]})
    expect(data.meta).toMatchObject({description: lead, image: {url: 'a.jpg'}, wordCount: 12})
  })
})
