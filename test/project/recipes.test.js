// Tests the longer recipes, extracted from the manual, against their documented behavior.
import {mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync} from 'node:fs'
import {join, resolve} from 'node:path'
import {toString as getTextContent} from 'hast-util-to-string'
import {getEncoding} from 'js-tiktoken'
import {createElement} from 'react'
import {renderToStaticMarkup} from 'react-dom/server'
import {Truncate} from 'rehype-abridge/react'
import {visit} from 'unist-util-visit'
import {afterAll, expect, test} from 'vitest'
import {htmlToJsx} from '../../examples/next/app/html-to-jsx.js'
import {examples} from '../support/docs.js'
import {
  fromMarkdown,
  getExcerptText,
  parse,
  posts,
  readFixture,
  readUdhrHtml,
  stringify
} from '../support/html.js'
import {getVisibleText, splitGraphemes, stripWhitespace} from '../support/visible-text.js'

const temporaryDirectory = mkdtempSync(resolve('test/.docs-'))
afterAll(() => rmSync(temporaryDirectory, {recursive: true}))

async function importRecipe(name) {
  const {code} = examples.find(({code}) => code.includes(`function ${name}(`))
  const path = join(temporaryDirectory, `${name}.js`)
  writeFileSync(path, `const console = {log() {}}\n${code}\nexport default ${name}`)
  return (await import(path)).default
}

const concatenateItems = (count, createItem) =>
  Array.from({length: count}, (_, index) => createItem(index)).join('')
const documents = [
  ...posts,
  readFixture('pages/news.html'),
  ...['eng', 'jpn', 'arb'].map((code) => readUdhrHtml(code).slice(0, 5000)),
  `<ol>${concatenateItems(300, (index) => `<li><a href="/${index}">Tea &amp; &lt;milk></a><!-- a long note --></li>`)}</ol>`,
  `<table><tr><th>Tea<th>Note${concatenateItems(80, (index) => `<tr><td>Green ${index}<td><b>Mild</b>, and grassy`)}</table>`
]
const markdownSources = [
  ...readdirSync('fixtures/posts').map((name) => readFixture(`posts/${name}`)),
  readFileSync('docs/chunks.md', 'utf8'),
  `\`\`\`js\n${concatenateItems(200, (index) => `pour(${index})\n`)}\`\`\``,
  `\`\`\`js\nhot || warm\n${concatenateItems(60, (index) => `pour(${index})\n`)}tea || milk\n\`\`\``,
  concatenateItems(100, (index) => `![](https://example.org/photos/${index}.jpg) `),
  `[tea](https://example.org/${'x'.repeat(900)})`
]

/**
 * Return whether the non-whitespace characters of `text` occur in order in `supersequence`, which
 * may also contain repeated headers and list numbers.
 */
function isSubsequence(text, supersequence) {
  let offset = 0
  return [...stripWhitespace(text)].every((character) => {
    offset = supersequence.indexOf(character, offset) + 1
    return offset > 0
  })
}

test('toTexts returns the complete plain text in chunks within the token limit', async () => {
  const toTexts = await importRecipe('toTexts')
  const tokenizer = getEncoding('cl100k_base')
  for (const html of documents) {
    const texts = toTexts(html, 60)
    for (const text of texts) expect(tokenizer.encode(text).length).toBeLessThanOrEqual(60)
    expect(texts.join('')).not.toMatch(/&amp;|&lt;|<!--/)
    expect(
      isSubsequence(
        getVisibleText(parse(html.replace(/<sup>.*?<\/sup>|<h2 class="sr-only.*?<\/h2>/g, ''))),
        texts.join('')
      )
    ).toBe(true)
  }
})

test('overlapping chunks are within the size limit and start with the end of the previous chunk', async () => {
  const chunkWithOverlap = await importRecipe('chunkWithOverlap')
  for (const html of documents) {
    const chunks = chunkWithOverlap(getVisibleText(parse(html)), 200, 40)
    for (const [index, chunk] of chunks.entries()) {
      expect(splitGraphemes(chunk).length).toBeLessThanOrEqual(200)
      if (index > 0) expect(chunk.slice(0, 90)).toContain(chunks[index - 1].slice(-3).trim())
    }
  }
})

test('toSections returns sections within the size limit, with their headings', async () => {
  const toSections = await importRecipe('toSections')
  for (const html of documents) {
    for (const {text} of toSections(html, 200))
      expect(splitGraphemes(text).length).toBeLessThanOrEqual(200)
  }
  const nestedHtml =
    '<h1>A</h1><div><h3>B</h3>one<h2>C</h2><ul><li>two</li></ul></div><h1>D</h1>six'
  expect(toSections(nestedHtml, 200)).toEqual([
    {headings: ['A', 'B'], text: 'one'},
    {headings: ['A', 'C'], text: 'two'},
    {headings: ['D'], text: 'six'}
  ])
})

test('toSections includes the body of a closed `details` and the numbers of list items', async () => {
  const toSections = await importRecipe('toSections')
  const faq = '<h2>FAQ</h2><details><summary>Why?</summary><p>Because.</p></details>'
  expect(toSections(faq, 200)).toEqual([{headings: ['FAQ'], text: 'Why?\nBecause.'}])
  const steps =
    '<p>Steps.</p><ol><li><h3>Boil</h3>Water</li>\n<li>\n  <h3>Pour</h3>Slowly</li></ol>'
  expect(toSections(steps, 200)).toEqual([
    {headings: [], text: 'Steps.'},
    {headings: ['1. Boil'], text: 'Water'},
    {headings: ['2. Pour'], text: 'Slowly'}
  ])
  expect(toSections('', 200)).toEqual([])
})

test('toMarkdownMessages returns a short message unchanged and splits a long one at line breaks', async () => {
  const toMarkdownMessages = await importRecipe('toMarkdownMessages')
  const lines = [
    '**Name:** Tea',
    '**Age:** 3',
    'See https://example.org/a_b_c. Ask <@123>',
    '-# __Small__ <:pot:42> ||and secret||',
    '* One',
    '  * Two'
  ]
  const shortMessage = lines.join('\n')
  expect(toMarkdownMessages(shortMessage)).toEqual([shortMessage])
  const longMessage = Array(40).fill(shortMessage).join('\n')
  for (const limit of [60, 100, 2000])
    expect(toMarkdownMessages(longMessage, limit).join('\n')).toBe(longMessage)
})

test.each(['\n``` ', '```'])(
  'toMarkdownMessages does not fence the text after a code block that ends in %j',
  async (end) => {
    const toMarkdownMessages = await importRecipe('toMarkdownMessages')
    const messages = toMarkdownMessages(
      `\`\`\`js\na()${end}\nThis is plain text.\nSo is this line.`,
      40
    )
    expect(messages).toEqual(['```js\na()\n```\nThis is plain text.', 'So is this line.'])
  }
)

test('toMarkdownMessages does not split a spoiler', async () => {
  const toMarkdownMessages = await importRecipe('toMarkdownMessages')
  const spoiler = '||The butler\ndid it||'
  expect(toMarkdownMessages(`Who did it? ${spoiler}`, 30)).toEqual(['Who did it?', spoiler])
})

test('toMarkdownMessages stays within the limit and preserves code blocks', async () => {
  const toMarkdownMessages = await importRecipe('toMarkdownMessages')
  const extractCode = (markdown) => {
    let code = ''
    visit(fromMarkdown(markdown), {tagName: 'pre'}, (node) => {
      code += getTextContent(node)
    })
    return stripWhitespace(code)
  }

  for (const markdown of markdownSources) {
    const messages = toMarkdownMessages(markdown, 400)
    for (const message of messages) expect(message.length).toBeLessThanOrEqual(400)
    expect(messages.map(extractCode).join('')).toBe(extractCode(markdown))
  }
})

test('toTelegramMessages stays within 4,096 characters and 100 entities, with only supported tags', async () => {
  const toTelegramMessages = await importRecipe('toTelegramMessages')
  for (const message of documents.flatMap((html) => toTelegramMessages(html.repeat(3)))) {
    const tree = parse(message)
    const names = []
    visit(tree, (node) => {
      if (node.type !== 'text' && node.type !== 'root') names.push(node.tagName ?? node.type)
    })
    expect(getTextContent(tree).length).toBeLessThanOrEqual(4096)
    expect(names.length).toBeLessThanOrEqual(100)
    expect(
      names.filter((name) => !/^(?:a|b|blockquote|code|del|em|i|pre|strong)$/.test(name))
    ).toEqual([])
  }
})

test('toTelegramMessages retains `tg-emoji` and `tg-time`', async () => {
  const html =
    'Tea <tg-emoji emoji-id="1">🍵</tg-emoji> at <tg-time unix="1647531900" format="t">five</tg-time>.'
  expect((await importRecipe('toTelegramMessages'))(html)).toEqual([html])
})

test('toTelegramMessages stays within 32,768 bytes for long links', async () => {
  const html = concatenateItems(
    90,
    (index) => `<a href="https://example.org/${'é'.repeat(400)}">${index}></a> `
  )
  const messages = (await importRecipe('toTelegramMessages'))(html)
  for (const message of messages) expect(Buffer.byteLength(message)).toBeLessThanOrEqual(32_768)
  expect(messages.join('').match(/<a /g)).toHaveLength(90)
})

test('toTelegramMessages removes elements with `display: none` but not other `none` styles', async () => {
  const toTelegramMessages = await importRecipe('toTelegramMessages')
  const html =
    '<a href="/tea" style="text-decoration:none">Tea</a><b style="DISPLAY: none">No</b>' +
    '<ul style="list-style:none"><li>Milk</li></ul>'
  expect(toTelegramMessages(html)).toEqual([
    '<a href="/tea" style="text-decoration:none">Tea</a>\nMilk'
  ])
})

test.each([
  ['a marker', '<p>Free.</p><p><span id="more-12"></span></p><p>Rest.</p>', '<p>Free.</p>'],
  ['a paywall', '<p>Free.</p><!--members-only--><p>Paid.</p>', '<p>Free.</p>'],
  [
    'a lazy picture with a caption',
    '<figure class="wp-block-image"><img class="lazyload" src="data:," data-src="a.jpg" alt="Pot">' +
      '<figcaption>A caption.</figcaption></figure><p>Free.</p>',
    '<img src="/tea/a.jpg" alt="Pot"><p>Free.</p>'
  ],
  [
    'line breaks and list items',
    '<p>Bring these<br>on Sunday:</p><ol start="3"><li>Clay</li><li>Lunch</li></ol>',
    '<p>Bring these<br>on Sunday:</p><ol start="3"><li>Clay</li><li>Lunch</li></ol>'
  ],
  ['a spoiler', '<p>It was <span class="spoiler">Ida</span>.</p>', '<p>It was […].</p>'],
  [
    'native lazy loading',
    '<img src="a.jpg" loading="lazy"><p>Free.</p>',
    '<img src="/tea/a.jpg" loading="lazy"><p>Free.</p>'
  ],
  [
    'an emoji image that a style sizes',
    '<p>Free <img src="/e.png" alt="🎉" style="height: 1em; max-height: 1em;"> today.</p>',
    '<p>Free <img src="/e.png" alt="🎉" height="20" width="20"> today.</p>'
  ],
  [
    'an emoji image that a class sizes',
    '<p>Free <img class="wp-smiley" src="/e.png" alt=":)"> today.</p>',
    '<p>Free <img src="/e.png" alt=":)" height="20" width="20"> today.</p>'
  ],
  [
    'a `span` with `lang` and `dir`',
    '<p>Say <span lang="he" dir="rtl">שלום!</span> first.</p>',
    '<p>Say <span lang="he" dir="rtl">שלום!</span> first.</p>'
  ],
  [
    'MathML',
    '<p>So <math><msup><mi>x</mi><mn>2</mn></msup></math> holds.</p>',
    '<p>So <math><msup><mi>x</mi><mn>2</mn></msup></math> holds.</p>'
  ],
  [
    'KaTeX output',
    '<p>So <span class="katex"><span class="katex-mathml"><math><semantics><mi>π</mi>' +
      '<annotation encoding="application/x-tex">\\pi</annotation></semantics></math></span>' +
      '<span class="katex-html" aria-hidden="true">π</span></span> holds.</p>',
    '<p>So <span><span><math><mi>π</mi></math></span></span> holds.</p>'
  ],
  [
    'scripts',
    '<p onclick="go()">See <a href="javascript:go()">this</a> for more of it.<script>go()</script></p>',
    '<p>See <a>this</a> for more of it.</p>'
  ]
])('toSafeTeaser returns the expected HTML for a post with %s', async (_, html, expected) => {
  expect((await importRecipe('toSafeTeaser'))(html, '/tea/')).toBe(expected)
})

test('toSafeTeaser loses no excerpt text to the sanitizer', async () => {
  const toSafeTeaser = await importRecipe('toSafeTeaser')
  for (const html of documents) {
    const text = getExcerptText(html, {size: 200, marker: true, prose: true})
    expect(getExcerptText(toSafeTeaser(html, '/'), {size: Infinity})).toBe(text)
  }
})

async function createPipelineTeaser(markdown) {
  const createSafeProcessor = await importRecipe('createSafeProcessor')
  const file = await createSafeProcessor().process(markdown)
  expect(stringify(file.data.excerpt.tree)).toBe(String(file))
  return String(file)
}

test.each([
  '<figure><figcaption>The pot stands on the stove.</figcaption></figure>',
  '<aside><p>This post is part of a series.</p></aside>',
  '<nav><p>Go back to the list of all posts.</p></nav>',
  '<style>p {color: red}</style>',
  '<p hidden>This draft is not ready.</p>',
  '<p class="wp-caption-text">The pot stands on the stove.</p>',
  '<div class="spoiler"><p>It was the gardener.</p></div>',
  '<video>Your player cannot show this film.</video>'
])('createSafeProcessor omits %s from the teaser', async (html) => {
  expect(await createPipelineTeaser(`${html}\n\nWarm the pot.`)).toBe('<p>Warm the pot.</p>')
})

test.each(['<!--more-->', '<!--members-only-->', '<div class="paywall-jump"></div>'])(
  'createSafeProcessor ends the teaser at %s',
  async (delimiter) => {
    expect(await createPipelineTeaser(`Free.\n\n${delimiter}\n\nRest.`)).toBe('<p>Free.</p>')
  }
)

test.each([
  '<span style="position:fixed" class="fixed" onclick="go()">this</span>',
  '<a href="javascript:go()">this</a><script>go()</script><style>p{position:fixed}</style>',
  '<img class="emoji" alt="🎉" src="e.png" style="position:fixed" onerror="go()">',
  '<math href="javascript:go()" style="position:fixed"><mi onclick="go()">x</mi></math>',
  '<math><mtext><table><mglyph><style><img src="x" onerror="go()"></style></table></mtext></math>',
  '<math><annotation-xml encoding="text/html"><script>go()</script></annotation-xml></math>'
])('both sanitizing recipes remove the scripts, handlers and styles of %s', async (html) => {
  const post = `<p>Warm the pot with ${html} and wait.</p>`
  const toSafeTeaser = await importRecipe('toSafeTeaser')
  for (const teaser of [toSafeTeaser(post, '/'), await createPipelineTeaser(post)]) {
    expect(teaser).toContain('Warm the pot')
    expect(teaser).not.toMatch(/script|style|fixed|go\(\)/)
  }
})

test.each(readdirSync('fixtures/posts'))(
  'Truncate with htmlToJsx retains the same text as excerptHtml for %s',
  (name) => {
    const source = readFixture(`posts/${name}`)
    const html = `<style>p{color:red}</style><script>go()</script>${stringify(fromMarkdown(source))}`
    const truncatedHtml = renderToStaticMarkup(
      createElement(Truncate, {size: 150}, htmlToJsx(html))
    )
    expect(getExcerptText(truncatedHtml, {size: Infinity})).toBe(getExcerptText(html, {size: 150}))
  }
)
