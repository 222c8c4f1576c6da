// A paywall is a position in the source. The oracle is the order of the words in that source.
import {compile} from '@mdx-js/mdx'
import fc from 'fast-check'
import {h} from 'hastscript'
import rehypeAbridge, {excerpt} from 'rehype-abridge'
import rehypeAbridgeCore from 'rehype-abridge/core'
import {excerptHtml, snippetHtml} from 'rehype-abridge/html'
import rehypeHighlight from 'rehype-highlight'
import rehypeKatex from 'rehype-katex'
import rehypeParse from 'rehype-parse'
import rehypeRaw from 'rehype-raw'
import rehypeSanitize from 'rehype-sanitize'
import rehypeSlug from 'rehype-slug'
import remarkMath from 'remark-math'
import {unified} from 'unified'
import {visit} from 'unist-util-visit'
import {VFile} from 'vfile'
import {describe, expect, test} from 'vitest'
import {createMarkdownProcessor, deepFreeze, parse, stringify} from '../support/html.js'
import {checkProperty} from '../support/random.js'

const paywalls = [
  '<!--members-only-->',
  '<div class="paywall-jump"></div>',
  '<div role="paywall"></div>',
  '<!-- wp:jetpack/paywall /-->',
  '<!-- wp:memberful/paywall-divider /-->',
  '<!-- memberful-paywall-divider -->',
  '<!--steady-paywall-->'
]
const gatedBlocks = [
  ['<!--kg-gated-block:begin nonMember:false -->', '<!--kg-gated-block:end-->'],
  [
    '<!-- wp:premium-content/subscriber-view {"a":1} -->',
    '<!-- /wp:premium-content/subscriber-view -->'
  ]
]
const [ghostPaywall, substackPaywall] = paywalls

// A source is a list of tokens, and a delimiter may stand between any two. Each `W` becomes a
// unique word.
const tags = 'p div b a li ul table tr td caption select option template svg iframe textarea pre'
const htmlToken = fc.oneof(
  {weight: 3, arbitrary: fc.constantFrom(' W ', 'W', ' W &amp; W ', '\n')},
  {
    weight: 3,
    arbitrary: fc.constantFrom(...tags.split(' ').flatMap((name) => [`<${name}>`, `</${name}>`]))
  },
  fc.constantFrom(
    ...['<table><tr><td>', '<img src="W">', '<iframe src="W"/>', '<title/>', '<!-- W -->'],
    ...[
      '<script>W</script>',
      `<script>"${ghostPaywall}"</script>`,
      `<br title='${substackPaywall}'>`
    ]
  )
)
const htmlTokens = fc.array(htmlToken, {maxLength: 12})

const markdownBlock = fc.constantFrom(
  ['W ', 'W ', '*W ', 'W*'],
  ['W &copy; ', 'W \\* ', 'W'],
  ['# W ', 'W'],
  ['- W ', 'W\n- W ', 'W'],
  ['> W ', 'W\n> W ', 'W'],
  ['| W ', 'W | W |\n| - | - |\n| W ', 'W | W |'],
  ['W[^a] ', 'W[^b]'],
  ['[^a]: W ', 'W'],
  ['[^b]: W `<!--` ', 'W'],
  ['![W](W) ', '[W](W) ', 'W'],
  ['```js\nW(W)\n```'],
  ['$$\nW\n$$'],
  [`W \`${ghostPaywall}\` `, 'W `<script>` ', 'W `</script>`'],
  [`\`\`\`html\nW ${substackPaywall}\n\`\`\``],
  ['---'],
  ['<p>W\n$$$\n', 'W</p>'],
  ['<div>\n', 'W\n', '</div>'],
  ['<div>'],
  ['</div>'],
  ['<table><tr><td>W</td></tr>', '<p>W</p>'],
  ['<iframe src="W"/>'],
  [`<!-- ${substackPaywall} -->`]
)
const markdownTokens = fc
  .array(markdownBlock, {maxLength: 6})
  .map((blocks) => blocks.flatMap((block) => [...block, '\n\n', '', '\n\n']))

/** Insert `delimiters` among `tokens`. Returns the source, and the words before and behind them. */
function createSource(tokens, delimiters, seeds) {
  let wordCount = 0
  const texts = tokens.map((token) => token.replaceAll('W', () => `w${wordCount++}z`))
  const [start, end = Infinity] = seeds
    .slice(0, delimiters.length)
    .map((seed) => seed % (texts.length + 1))
    .sort((left, right) => left - right)
  const parts = [texts.slice(0, start), texts.slice(start, end), texts.slice(end)]
  const [before, paid, after] = parts.map((part) => part.join(''))
  // In Markdown, a comment directly after a fence would prevent it from closing the code.
  fc.pre(![before, before + paid].some((text) => /(?:```|\$\$)$/.test(text)))
  fc.pre(![paid + after, after].some((text) => /^(?:```|\$\$)/.test(text)))
  return {
    source: before + delimiters[0] + paid + (delimiters[1] ?? '') + after,
    // A footnote is withheld if only paid text references it.
    earlierWords: findWords(/\[\^/.test(paid) ? before.replace(/^\[\^.*/gm, '') : before),
    paidWords: findWords(paid)
  }
}

const findWords = (text) => text.match(/w\d+z/g) ?? []
const delimiters = fc.constantFrom(...paywalls.map((paywall) => [paywall]), ...gatedBlocks)
const seeds = fc.tuple(fc.nat(), fc.nat())

function expectPublicWords(html, {source, earlierWords, paidWords}, uncutText = '') {
  const words = findWords(html)
  expect(
    paidWords.filter((word) => words.includes(word)),
    `paid words of ${JSON.stringify(source)}`
  ).toEqual([])
  const expectedWords = earlierWords.filter((word) => uncutText.includes(word))
  expect(
    expectedWords.filter((word) => !words.includes(word)),
    `missing words of ${JSON.stringify(source)}`
  ).toEqual([])
}

/** Serialize the text of `tree`, so that the oracle expects no attribute of an emptied element. */
function getTextValues(tree) {
  const values = []
  visit(tree, 'text', ({value}) => void values.push(value))
  return values.join(' ')
}

// Detection fails closed, so for these kinds of malformed HTML an earlier word may be withheld too.
// In raw text or SVG, a script or an attribute does not quote a delimiter.
const ambiguousQuotation = /<(?:iframe|svg|textarea|title).*(?:<script>"|<br title)/s
// The positions of moved or merged nodes, and of an element that Markdown leaves open, are inexact.
const ambiguousPositions =
  /<(?:caption|select|table|td|tr)>|<div>(?!\nw)|<iframe[^>]*>(?:<|\n\n)|<\/script>.*<\/p>/

test('the functions for HTML retain the earlier words and no paid word of any HTML', () => {
  checkProperty(
    [htmlTokens, delimiters, seeds, fc.nat(30)],
    (tokens, pair, offsets, size) => {
      const document = createSource(tokens, pair, offsets)
      const {source, paidWords} = document
      const uncutText = ambiguousQuotation.test(source) ? '' : getTextValues(parse(source))
      expectPublicWords(excerptHtml(source, {size: Infinity}).html, document, uncutText)
      expectPublicWords(excerptHtml(source, {size}).html, document)
      expectPublicWords(snippetHtml(source, paidWords).html, document)
    },
    1000
  )
})

test('excerpt retains no paid word of a parsed tree that has its delimiters', () => {
  // A parser discards a `div` tag in some elements, but retains every comment.
  const comments = delimiters.filter(([delimiter]) => delimiter.startsWith('<!--'))
  checkProperty(
    [htmlTokens, comments, seeds, fc.nat(30)],
    (tokens, pair, offsets, size) => {
      const document = createSource(tokens, pair, offsets)
      const tree = deepFreeze(parse(document.source))
      for (const options of [{size}, {size: Infinity}])
        expectPublicWords(stringify(excerpt(tree, options).tree), document)
    },
    1000
  )
})

const removeCodePositions = () => (tree) =>
  visit(tree, {tagName: 'pre'}, (pre) => visit(pre, (node) => void delete node.position))
const withRawHtml = () => createMarkdownProcessor({allowDangerousHtml: true})
const withHtmlParser = () => unified().use(rehypeParse, {fragment: true})

const pipelines = [
  ['parses HTML', htmlTokens, withHtmlParser()],
  ['parses and sanitizes HTML', htmlTokens, withHtmlParser().use(rehypeSanitize)],
  ['drops the HTML in Markdown', markdownTokens, createMarkdownProcessor()],
  [
    'drops the HTML and runs `rehype-raw`',
    markdownTokens,
    createMarkdownProcessor().use(rehypeRaw)
  ],
  ['leaves the HTML in Markdown raw', markdownTokens, withRawHtml()],
  ['parses the HTML in Markdown', markdownTokens, withRawHtml().use(rehypeRaw)],
  [
    'parses the HTML and replaces code',
    markdownTokens,
    withRawHtml().use([rehypeRaw, removeCodePositions])
  ],
  ['sanitizes Markdown', markdownTokens, withRawHtml().use([rehypeRaw, rehypeSanitize])],
  [
    'replaces code and formulas',
    markdownTokens,
    createMarkdownProcessor().use([remarkMath, rehypeKatex, rehypeHighlight, removeCodePositions])
  ]
]

describe.each(pipelines)('in a pipeline that %s', (_, tokenList, processor) => {
  test('both plugins retain the earlier words and no paid word', () => {
    checkProperty([tokenList, delimiters, seeds], (tokens, pair, offsets) => {
      const document = createSource(tokens, pair, offsets)
      const file = new VFile(document.source)
      const tree = deepFreeze(processor.runSync(processor.parse(file), file))
      const isAmbiguous = ambiguousQuotation.test(file.value) || ambiguousPositions.test(file.value)
      const uncutText = isAmbiguous ? '' : getTextValues(tree)
      for (const plugin of [rehypeAbridge, rehypeAbridgeCore])
        expectPublicWords(stringify(plugin({size: Infinity})(tree, file)), document, uncutText)
    })
  })
})

const processSource = (processor, source) => {
  const file = new VFile(source)
  return stringify(
    rehypeAbridge({size: Infinity})(processor.runSync(processor.parse(file), file), file)
  )
}

test.each([
  `<table><tr><td>Free</td></tr>${ghostPaywall}<p>Paid</p>`,
  `<table><tr><td>Free</td></tr><p>${ghostPaywall}Paid</p></table>`,
  `<table><tr><td>Free</td></tr>${gatedBlocks[0].join('<p>Paid</p>')}</table>`
])('only the content that a parser moves in front of a table is withheld in %s', (source) => {
  const expected = '<table><tbody><tr><td>Free</td></tr></tbody></table>'
  expect(excerptHtml(source).html).toBe(expected)
  expect(processSource(withHtmlParser(), source)).toBe(expected)
  expect(processSource(withHtmlParser().use(rehypeSanitize), source).replace('<p></p>', '')).toBe(
    expected
  )
})

test('excerpt finds a paywall in a table behind the moved content that fills `size`', () => {
  const source = `<p>Free.</p><table>${ghostPaywall}${'<p>Paid words.</p>'.repeat(99)}</table>`
  expect(excerpt(parse(source), {size: 30}).text).toBe('Free.')
})

test.each([
  ['to the top', ({children}) => children.unshift(children.pop())],
  ['into a public paragraph', ({children}) => children[0].children.push(children.pop())]
])('the plugin withholds a paid node that another plugin moves %s', (_, moveLastChild) => {
  const processor = createMarkdownProcessor().use(() => (tree) => void moveLastChild(tree))
  for (const paid of ['Paid.', '![](paid.jpg)'])
    expect(processSource(processor, `Free.\n\n${ghostPaywall}\n\n${paid}`)).toBe('<p>Free.</p>')
})

test('the plugin retains a footnote only if it is defined before the paywall', () => {
  const source = `A[^a] B[^b]\n\n[^a]: Free.\n\n${ghostPaywall}\n\n[^b]: Paid.`
  const html = processSource(createMarkdownProcessor(), source)
  expect(html.match(/Free|Paid|href="#user-content-fn-."/g)).toEqual([
    'href="#user-content-fn-a"',
    'Free'
  ])
})

test.each([
  `<!-- ${substackPaywall} -->`,
  `<!-- ${ghostPaywall} -->`,
  `<div title="${ghostPaywall}">a</div>`,
  `<script>\nsplit('${ghostPaywall}')\n</script>`,
  `[a](b "${ghostPaywall}") ![${ghostPaywall}](c)`,
  `    ${ghostPaywall}`
])('no pipeline changes a document for the quoted delimiter in %j', (quotation) => {
  const source = `Intro.\n\n${quotation}\n\nThe end.`
  for (const [, , processor] of pipelines.filter(([, tokens]) => tokens === markdownTokens))
    expect(processSource(processor, source)).toBe(
      stringify(processor.runSync(processor.parse(source), source))
    )
})

test.each([
  `<script src="a.js"/>${ghostPaywall}<p>Paid.</p><script></script>`,
  `<!-- unclosed ${ghostPaywall}<p>Paid.</p>`,
  `<b ${ghostPaywall}<p>Paid.</p>`,
  `<p><a href="/a>b</a></p>${ghostPaywall}<p>Paid <a href="/b">c</a></p>`,
  `${gatedBlocks[0].join('<video src="paid.mp4"/>')}<hr>`,
  '<div class="paywall-jump""></div><p>Paid.</p>',
  '<div data-a="b>c" class="wide paywall-jump"></div><p>Paid.</p>',
  '<div class="paywall&#45;jump"></div><p>Paid.</p>',
  `${gatedBlocks[1][0]}${gatedBlocks[0][1]}<p>Paid.</p>`
])('excerptHtml fails closed for %s', (html) => {
  const result = excerptHtml(`<p>Free.</p>${html}`)
  expect(result).toMatchObject({text: 'Free.', truncated: true})
  expect(result.html).not.toMatch(/paid|paywall/i)
})

test('excerptHtml and the plugin ignore a paywall comment that is commented out', () => {
  const source = `<p>Intro.</p><!-- ${ghostPaywall} --><p>The end.</p>`
  expect(excerptHtml(source).text).toMatch(/The end/)
  expect(processSource(withHtmlParser(), source)).toMatch(/The end/)
})

test.each([
  ['Free.\n\n<div role="paywall" />\n\nexport const key = 1\n\nPaid.', 'Free.'],
  [
    `import A from './a.js'\n\n<A /> Type \`${ghostPaywall}\` or \`<!--more-->\`.`,
    `Type ${ghostPaywall} or <!--more-->.`
  ]
])('the plugin applies the delimiters in the MDX source %j', async (source, text) => {
  const {data} = await compile(source, {rehypePlugins: [[rehypeAbridge, {marker: true}]]})
  expect(data.excerpt.text).toBe(text)
})

test('the plugin withholds the paid headings of a generated table of contents', () => {
  const addTableOfContents = () => (tree) => {
    const headings = tree.children.filter(({tagName}) => tagName === 'h2')
    const toItem = ({properties, children}) =>
      h('li', h('a', {href: `#${properties.id}`}, children[0].value))
    tree.children.unshift(h('ul', headings.map(toItem)))
  }
  const processor = createMarkdownProcessor().use([rehypeSlug, addTableOfContents])
  expect(processSource(processor, `## Free\n\n${ghostPaywall}\n\n## Paid`)).toBe(
    '<ul><li><a href="#free">Free</a></li></ul><h2 id="free">Free</h2>'
  )
})

test('the plugin withholds a footnote that only a gated block references', () => {
  const source = `One.\n\n${gatedBlocks[0].join('\n\nPaid.[^a]\n\n')}\n\nTwo.\n\n[^a]: Paid note.`
  expect(processSource(createMarkdownProcessor(), source)).toMatch(/^<p>One.<\/p>\s+<p>Two.<\/p>$/)
})

test('excerptHtml finds the end of a gated block after a self-closing SVG title', () => {
  const html = `<p>One.</p>${gatedBlocks[0].join('<svg><title/></svg><p>Paid.</p>')}<p>Two.</p>`
  expect(excerptHtml(html).text).toBe('One. Two.')
})
