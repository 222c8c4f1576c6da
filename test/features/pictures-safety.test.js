import createPurifier from 'dompurify'
import fc from 'fast-check'
import {selectAll} from 'hast-util-select'
import {JSDOM} from 'jsdom'
import {truncateHtml} from 'rehype-abridge/html'
import rehypeSanitize, {defaultSchema} from 'rehype-sanitize'
import {expect, test} from 'vitest'
import {parse, stringify} from '../support/html.js'
import * as random from '../support/random.js'

const purifier = createPurifier(new JSDOM().window)
const {attributes} = defaultSchema
const sanitizeWithDataAttributes = rehypeSanitize({
  ...defaultSchema,
  attributes: {...attributes, '*': [...attributes['*'], 'data*']}
})
const sanitizers = {
  'rehype-sanitize with `data*`': (html) => stringify(sanitizeWithDataAttributes(parse(html))),
  DOMPurify: (html) => purifier.sanitize(html)
}

const url = fc
  .tuple(
    fc.constantFrom('', '', ' ', '&#1;', '&#10;', '&nbsp;'),
    fc.constantFrom(
      ...['', '', '/', '//b.test/', '/\\b.test/', 'https://a.test/', 'http://b.test/'],
      ...['https:b.test/', 'javascript:', 'java&#10;script:', 'JAVA&#9;SCRIPT:', 'java script:'],
      ...['vbscript:', 'data:text/html,', 'data:image/svg+xml,', 'file:///', 'blob:https://b.test/']
    ),
    fc.constantFrom('a.jpg', 'blank.gif', 'x.y()', 'true')
  )
  .map((parts) => parts.join(''))
const srcset = fc
  .array(fc.tuple(url, fc.constantFrom(', ', ' 2x, ', ' 9w,', ' (, x),')), {maxLength: 3})
  .map((parts) => parts.flat().join(''))

const createAttributeArbitrary = (names, value) =>
  fc.tuple(fc.constantFrom(...names.split(' ')), value).map(([name, text]) => `${name}="${text}"`)
const attribute = fc.oneof(
  createAttributeArbitrary('src data-src data-lazy-src data-original data-lazy data-full-url', url),
  createAttributeArbitrary('data-srcset data-lazy-srcset', srcset),
  createAttributeArbitrary(
    'onerror onload data-onerror alt class',
    fc.constantFrom('go()', 'lazyload')
  )
)
const createTagArbitrary = (name, firstAttribute = fc.constant('')) =>
  fc
    .tuple(firstAttribute, fc.array(attribute, {maxLength: 4}))
    .map((values) => `<${name} ${values.flat().join(' ')}>`)
const joinArbitraries = (...parts) =>
  fc
    .tuple(...parts.map((part) => (typeof part === 'string' ? fc.constant(part) : part)))
    .map((values) => values.join(''))
const fallback = joinArbitraries('<noscript>', createTagArbitrary('img'), '</noscript>')
const picture = fc.oneof(
  createTagArbitrary('img'),
  joinArbitraries(createTagArbitrary('img'), fallback),
  joinArbitraries(
    '<picture>',
    createTagArbitrary('source'),
    createTagArbitrary('img'),
    fallback,
    '</picture>'
  )
)

const createTeaser = (html) =>
  truncateHtml(`${html}<p>We fired the clay all day.</p>`, {prose: true, pictures: 3})

/** Return a superset of the image URLs in `html`: each token of a `srcset` counts as a URL. */
function findImageUrls(html) {
  return selectAll('*', parse(html)).flatMap(({properties: {src, srcSet = []}}) =>
    [
      src,
      ...[srcSet]
        .flat()
        .join(' ')
        .split(/[\s,]+/)
    ].filter((imageUrl) => imageUrl && !/^\d[wx]$/.test(imageUrl))
  )
}

test.each(Object.entries(sanitizers))(
  '`pictures` adds no event handler or unsafe URL to the output of %s',
  (_, sanitizeHtml) => {
    let promotedCount = 0
    random.checkProperty([picture], (html) => {
      const input = sanitizeHtml(html)
      const teaser = createTeaser(input)
      const names = selectAll('*', parse(teaser)).flatMap(({properties}) => Object.keys(properties))
      expect(names.filter((name) => /^on/i.test(name))).toEqual([])

      const inputUrls = findImageUrls(input).map((imageUrl) => imageUrl.trim())
      for (const addedUrl of findImageUrls(teaser).filter(
        (imageUrl) => !inputUrls.includes(imageUrl.trim())
      )) {
        promotedCount++
        expect(new URL(addedUrl, 'https://a.test').protocol).toMatch(/^https?:$/)
        expect(sanitizeHtml(stringify(parse(`<img src="${addedUrl}">`)))).toContain('src=')
      }
    })
    expect(promotedCount).toBeGreaterThan(5)
  }
)

test('`pictures` adds no cross-origin URL to an image with a real `src` and no lazy-loading hint', () => {
  const eagerImage = createTagArbitrary('img', fc.constant('src="https://a.test/wall.jpg"')).filter(
    (html) => !/lazy|placeholder/.test(html)
  )
  random.checkProperty(
    [
      fc.oneof(
        eagerImage,
        joinArbitraries('<picture>', createTagArbitrary('source'), eagerImage, '</picture>')
      )
    ],
    (html) => {
      // Browsers ignore the `src` of a `source` inside `picture`.
      const loadedUrls = findImageUrls(
        createTeaser(html).replace(/(<source[^>]*) src="[^"]*"/, '$1')
      )
      const origins = loadedUrls.map((imageUrl) => new URL(imageUrl, 'https://a.test').origin)
      expect(new Set(origins)).toEqual(new Set(['https://a.test']))
    }
  )
})
