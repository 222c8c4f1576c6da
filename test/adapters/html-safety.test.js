import fc from 'fast-check'
import {parse, parseFragment} from 'parse5'
import {truncate} from 'rehype-abridge'
import {truncateHtml} from 'rehype-abridge/html'
import {expect, test} from 'vitest'
import {stringify, parse as toTree} from '../support/html.js'
import {checkProperty, position} from '../support/random.js'

/**
 * Return the tag names, attribute names, URL schemes and hosts in `html` as a browser parses it.
 */
function collectCapabilities(html, scriptingEnabled) {
  const capabilities = new Set()
  function visitNode(node) {
    if (node.tagName) capabilities.add(`<${node.tagName.toLowerCase()}>`)
    for (const {prefix, name, value} of node.attrs ?? []) {
      capabilities.add(`${prefix ? `${prefix}:` : ''}${name}=`.toLowerCase())
      const isUrl = /^(href|src|data-src)$/.test(name) && URL.canParse(value, 'https://page.test/')
      if (isUrl) capabilities.add(new URL(value, 'https://page.test/').protocol)
      if (isUrl) capabilities.add(`//${new URL(value, 'https://page.test/').host}`)
    }
    for (const child of (node.content ?? node).childNodes ?? []) visitNode(child)
  }
  visitNode((/^<!doctype/.test(html) ? parse : parseFragment)(html, {scriptingEnabled}))
  return capabilities
}

const tagNames = (
  'p b a table td svg math mtext mglyph desc foreignObject style script xmp textarea title ' +
  'noscript noembed iframe template select ol li script.x-y img#z b:c style-guide'
).split(' ')
const urlPart = fc.constantFrom(
  ...['/', '\\', '&#9;', '\n', ' ', '.', '..', 'a.example', 'aa', ':', '#', '?', '\x01', '&nbsp;'],
  ...['javascript:', 'java', 'script:', 'base.invalid']
)
const url = fc.array(urlPart, {maxLength: 7}).map((parts) => parts.join(''))
const attribute = fc.oneof(
  fc
    .tuple(fc.constantFrom('href', 'src', 'data-src'), url)
    .map(([name, value]) => ` ${name}="${value}"`),
  fc.constantFrom('', ' httpequiv=x', ' xlinkhref=javascript:x', ' classname=x', ' datax', ' <i'),
  fc.constantFrom(...tagNames).map((name) => ` title="&lt;/${name}>&lt;video>"`)
)
const fragment = fc.oneof(
  fc
    .tuple(fc.constantFrom(...tagNames), attribute)
    .map(([name, attributes]) => `<${name}${attributes}>`),
  fc.constantFrom(...tagNames).map((name) => `</${name}>`),
  fc.constantFrom('&lt;video onplay=x>', '&lt;/style>', 'some words ', '</xm ', ' p>', '<!--c-->')
)
const options = fc.record(
  {
    size: fc.nat(40),
    position,
    maxCharacterStrip: fc.constant(0),
    ellipsis: fc.constantFrom('', '</xmp></style><video>'),
    baseUrl: fc.constantFrom('/p/', '//page.test/p/', 'https://page.test/p/'),
    within: fc.constantFrom('svg', 'math', 'xmp', 'noscript'),
    prose: fc.boolean(),
    ignore: fc.constantFrom('b', 'mtext')
  },
  {requiredKeys: []}
)

/** Elements and attributes that table and list repair, or the parser, may add. */
const allowedAdditions = ['<p>', '<tbody>', '<tr>', 'start=', 'value=']

test('truncateHtml adds no element, attribute, scheme or host when its output is reparsed', () => {
  checkProperty(
    [fc.array(fragment, {maxLength: 14, size: 'max'}), options],
    (fragments, userOptions) => {
      const html = fragments.join('')
      const inputCapabilities = [
        ...collectCapabilities(html, false),
        ...collectCapabilities(html, true),
        ...allowedAdditions
      ]
      const output = truncateHtml(html, userOptions)
      const outputCapabilities = [
        ...collectCapabilities(output, false),
        ...collectCapabilities(output, true)
      ]
      expect(
        outputCapabilities.filter((capability) => !inputCapabilities.includes(capability)),
        output
      ).toEqual([])
    },
    2000
  )
})

test('a middle cut in raw text does not form an end tag', () => {
  const html = '<xmp></xm aaaaaaaaaaaaaaaaaaaa p><b></xmp>'
  const options = {size: 9, position: 'middle', ellipsis: '', maxCharacterStrip: 0}
  for (const output of [truncateHtml(html, options), stringify(truncate(toTree(html), options))]) {
    expect([...collectCapabilities(output, true)]).toEqual(['<xmp>'])
  }
})

test('`baseUrl` ignores a `base` element with a `javascript:` URL', () => {
  const html = '<!doctype html><base href="javascript://x/"><a href="go">Go</a>'
  expect(truncateHtml(html, {baseUrl: '/p/', within: 'body'})).toBe('<a href="/p/go">Go</a>')
})

test.each([
  ['<math><style>&lt;img src=x&gt;</style></math>', {}],
  ['<noscript><p title="&lt;/noscript&gt;&lt;img src=x&gt;"></p></noscript>', {}],
  ['<svg><style>&lt;/style&gt;&lt;img src=x&gt;</style></svg>', {within: 'svg'}],
  ['<xmp>one two</xmp>', {size: 4, ellipsis: '</xmp><img src=x>'}]
])('truncateHtml does not turn text into markup in %s', (html, options) => {
  expect(truncateHtml(html, options)).not.toContain('<img')
})

test.each([
  '<math><mtext><style>a{&:hover{content:"<"}}</style></mtext></math>',
  '<svg><foreignObject><style>a{&:hover{content:"<"}}</style></foreignObject></svg>',
  '<math><mi><pre>\n\nx</pre></mi></math>',
  '<math><style>a{content:"&amp;"}</style><textarea>\nx</textarea></math>',
  '<svg><textarea>\nx</textarea><desc><textarea>\n\nx</textarea></desc></svg>',
  '<style>a{content:"<b>"}</style><listing>\n\nx</listing><pre>y\n</pre><p>\nz</p>'
])('truncateHtml returns %s unchanged', (html) => {
  expect(truncateHtml(html)).toBe(html)
})

test('truncateHtml with `within` leaves a `style` in `foreignObject` unchanged', () => {
  const style = '<style>a{&:hover{color:red}}</style>'
  const html = `<svg><foreignObject>${style}</foreignObject></svg>`
  expect(truncateHtml(html, {within: 'foreignObject'})).toBe(style)
  expect(truncateHtml(html, {within: 'svg'})).toBe(`<foreignObject>${style}</foreignObject>`)
})

test.each([
  '<math><mtext><table><mglyph><style><img src=x></style></mglyph></table></mtext></math>',
  '<math><mtext><table><malignmark><style><img src=x></style></table></mtext></math>',
  '<form><math><mtext></form><form><mglyph><style></math><img src=x></style>',
  '<form><math><mtext></form><form><mglyph><style><IMG src=x></style>',
  '<math><svg><desc><style>&lt;img src=x></style></desc></svg></math>',
  '<svg><math><mi><style>&lt;img src=x></style></mi></math></svg>',
  '<math><template><style>&lt;img src=x></style></template></math>',
  ...['iframe', 'noembed', 'noframes', 'plaintext', 'script', 'xmp'].map(
    (name) => `<math><${name}>&lt;img src=x></${name}></math>`
  ),
  '<noscript><p title="&lt;/NOSCRIPT>&lt;img src=x>"></p></noscript>',
  '<noscript><template><p title="&lt;/noscript>&lt;img src=x>"></p></template></noscript>',
  '<noscript><noscript></noscript><svg><title><i title="&lt;/noscript>&lt;img src=x>">',
  '<noscript><svg><title><i title="&lt;/title>">a</i></title></svg></noscript>'
])('truncateHtml output has no `img` element when reparsed, for %s', (html) => {
  const output = truncateHtml(html)
  for (const scriptingEnabled of [true, false])
    expect(collectCapabilities(output, scriptingEnabled), output).not.toContain('<img>')
})

test('truncateHtml removes only the comment text and attributes that would close `noscript` early', () => {
  const createContent = (value) => `<!--${value}--><p title="${value}" lang="en">a</p>`
  expect(
    truncateHtml(
      `<noscript>${createContent('</noscript>')}${createContent('</b>')}</noscript>${createContent('</noscript>')}`
    )
  ).toBe(
    `<noscript><!----><p lang="en">a</p>${createContent('</b>')}</noscript>${createContent('</noscript>')}`
  )
})

test.each(['mglyph', 'malignmark'])(
  'truncateHtml escapes text in `%s` inside `mtext`, which is in the MathML namespace',
  (name) => {
    const inMath = `<math><mtext><${name}><style>a&amp;b</style></${name}></mtext></math>`
    const inHtml = `<${name}><style>a&amp;b<i></style></${name}>`
    expect(truncateHtml(inMath + inHtml)).toBe(inMath + inHtml)
  }
)

test('truncateHtml escapes a tag in a `style` inside an HTML integration point', () => {
  const html = '<math><mtext><style><img src=x></style></mtext></math>'
  expect(truncateHtml(html)).toBe(html.replace('<img', '&lt;img'))
})

test('truncateHtml escapes and retains text that contains an end tag', () => {
  const html = '<textarea>&lt;/textarea></textarea>'
  expect(truncateHtml(html)).toBe(html)
})
