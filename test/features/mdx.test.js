import {evaluate} from '@mdx-js/mdx'
import {createElement} from 'react'
import * as runtime from 'react/jsx-runtime'
import {renderToStaticMarkup} from 'react-dom/server'
import rehypeAbridge, {excerpt, split, truncate} from 'rehype-abridge'
import {describe, expect, test} from 'vitest'
import {parse} from '../support/html.js'
import {findJsxTags, fromMdx} from '../support/mdx.js'

describe('MDX component props', () => {
  const baseUrl = '/post/'

  test.each([
    ['<Video id="abc" />', ['Video id=abc']],
    [
      '<Chart list="sales" for="may" form="bar" aria-owns="x" />',
      ['Chart list=sales for=may form=bar aria-owns=x']
    ],
    ['<media.Video id="abc" headers="no" srcSet />', ['media.Video id=abc headers=no srcSet=null']],
    [
      '<Image id="a" src="a.png" /><Link href="#b">b</Link>',
      ['Image id=a src=/post/a.png', 'Link href=/post/#b']
    ],
    ['<i id="a" /><i id="b" /><Tip target="a" />', ['i id=a', 'i', 'Tip target=a']]
  ])('are preserved by `baseUrl` in %s', (source, expected) => {
    expect(findJsxTags(truncate(fromMdx(source), {baseUrl}))).toEqual(expected)
  })

  test('are preserved by split in `head` and `rest`', () => {
    const {head, rest} = split(fromMdx('<Tab id="a"><b id="b">one two</b></Tab>'), {size: 4})
    expect([head, rest].map(findJsxTags)).toEqual([
      ['Tab id=a', 'b id=b'],
      ['Tab id=a', 'b']
    ])
  })
})

describe('MDX', () => {
  async function renderMdx(source, options) {
    const module = await evaluate(source, {
      ...runtime,
      baseUrl: import.meta.url,
      rehypePlugins: [[rehypeAbridge, options]]
    })
    return {...module, html: renderToStaticMarkup(createElement(module.default))}
  }

  test('the plugin cuts inside JSX and retains the imports and exports that it uses', async () => {
    const source = [
      '<Box>One {sep} two three four</Box>',
      'Later text',
      "import {sep} from 'node:path/posix'",
      'export const Box = ({children}) => <aside>{children}</aside>'
    ].join('\n\n')
    expect((await renderMdx(source, {size: 9})).html).toBe('<aside>One / two…</aside>')
  })

  test('the plugin accepts an expression comment as a marker and retains exports', async () => {
    const {html, year} = await renderMdx(
      'Intro.\n\n{/* more */}\n\nBody\n\nexport const year = 1999',
      {marker: true}
    )
    expect([html, year]).toEqual(['<p>Intro.</p>', 1999])
  })

  test('the plugin applies selectors and `hidden` to JSX attributes', async () => {
    const source = '<nav className="toc">Contents</nav>\n\nOne <b hidden>secret</b> two three'
    expect((await renderMdx(source, {size: 8, ignore: 'h1, .toc'})).html.trim()).toBe(
      '<p>One <b hidden="">secret</b> two…</p>'
    )
  })

  test.each([
    ['Go <b>one</b>{" "}<b>two</b> six', {size: 10}, '<p>Go <b>one</b> <b>two</b>…</p>'],
    ['Go {"one two"}', {size: 7}, '<p>Go one…</p>'],
    ['Go <i hidden={true}>far</i> on now', {size: 5}, '<p>Go <i hidden="">far</i> on…</p>'],
    [
      'Go <i style={{display: "none"}}>far</i> on now',
      {size: 5},
      '<p>Go <i style="display:none">far</i> on…</p>'
    ],
    ['<details open={true}>One two</details>', {size: 4}, '<details open="">One…</details>'],
    ['<p lang="de">Am 3. Tag. Ja.</p>', {unit: 'sentence', size: 1}, '<p lang="de">Am 3. Tag.</p>'],
    [
      '<ol start={3}><li>a</li><li>b</li></ol>',
      {size: 1, position: 'start'},
      '<ol start="4"><li>…b</li></ol>'
    ],
    ['<a id="a" href="b" aria-describedby="c">Go</a>', {baseUrl: '/p/'}, '<a href="/p/b">Go</a>'],
    [
      '# Tea\n\n<Chart />\n\n<Note>Hot.</Note>\n\nOne <Badge /> two.',
      {prose: true},
      '<p>One  two.</p>'
    ],
    ['<b>One</b> <i>two</i> six', {ignore: (node) => node.name === 'i'}, '<p><b>One</b>  six</p>']
  ])('the plugin treats the JSX in %j like HTML elements', async (source, options, expected) => {
    expect((await renderMdx(source, options)).html).toBe(expected)
  })

  test('truncate copies an expression node and accepts JSX as `readMore`', () => {
    const expression = {type: 'mdxTextExpression', value: 'year'}
    const link = {type: 'mdxJsxTextElement', name: 'More', attributes: [], children: []}
    expect(truncate(expression)).toEqual(expression)
    const [paragraph] = truncate(parse('<p>One two</p>'), {size: 3, readMore: link}).children
    expect(paragraph.children.at(-1)).toEqual(link)
  })

  test('the plugin matches JSX elements by name', async () => {
    const source = '<Chart />\n\n<img src="a.png" alt="" />\n\nOne two'
    const {html} = await renderMdx(source, {size: 4, ignore: 'Chart', baseUrl: '/t/'})
    expect(html).toMatch(/<img src="\/t\/a.png" alt=""\/>\n<p>One…<\/p>$/)
  })
})

test('split continues the numbering of a JSX list with spread and expression attributes', () => {
  const {rest} = split(fromMdx('<ol {...all} title={x}><li>one</li><li>two</li></ol>'), {size: 3})
  expect(findJsxTags(rest)[0]).toMatch(/^ol \S*all title=.* start=2$/)
})

test.each([
  ['class="sr-only"', 'Tea'],
  ['className="note sr-only"', 'Tea'],
  ["className={'sr-only'}", 'Tea'],
  ['aria-hidden="true"', 'Tea'],
  ['hidden', 'Tea'],
  ["style={{color: 'red', display: 'none'}}", 'Tea'],
  ['hidden={false}', 'No Tea'],
  ['class="note"', 'No Tea']
])('excerpt determines the visibility of JSX with %s as in HTML', (attribute, text) => {
  expect(excerpt(fromMdx(`<i ${attribute}>No</i> Tea`)).text).toBe(text)
})
