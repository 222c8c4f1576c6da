import fc from 'fast-check'
import {h} from 'hastscript'
import {excerpt, truncate} from 'rehype-abridge'
import {excerptHtml, truncateHtml} from 'rehype-abridge/html'
import {expect, test} from 'vitest'
import {excerptToHtml} from '../support/html.js'
import {findJsxTags, fromMdx} from '../support/mdx.js'
import * as random from '../support/random.js'

const teaserOptions = {size: 200, marker: true, prose: true, pictures: 1}
const sentence = 'We fired the clay all day long in the yard.'

test('`pictures` selects an MDX image component and no other component', () => {
  const tree = fromMdx(
    `<Chart />\n\n<ConfigureButton />\n\n<Image src={kiln} alt="Kiln" />\n\n<Image alt="Pot" />\n\n${sentence}`
  )
  expect(findJsxTags(truncate(tree, teaserOptions))).toEqual([
    expect.stringMatching(/^Image .*alt=Kiln$/)
  ])
})

test('`pictures` retains a link component around a picture', () => {
  const tree = fromMdx(`<Link href="/x">\n<Image alt="Kiln" />\n</Link>\n\n${sentence}`)
  expect(findJsxTags(truncate(tree, teaserOptions))).toEqual(['Link href=/x', 'Image alt=Kiln'])
})

test('`pictures` requires `prose` and an integer value', () => {
  expect(() => truncateHtml('', {pictures: 1})).toThrow(/`pictures`.*`prose: true`/)
  expect(() => truncateHtml('', {prose: true, pictures: 1.5})).toThrow(RangeError)
  expect(() => truncateHtml('', {prose: true, pictures: true})).toThrow(/`pictures`.*whole number/)
  expect(truncateHtml('Tea', {pictures: 0})).toBe('Tea')
})

test('truncateHtml with `pictures` stops parsing shortly after the cut', () => {
  const prefix = `<figure><img src="a.jpg"></figure>${`<p>${sentence}</p>`.repeat(40)}`
  // A complete parse would exceed the nesting depth limit.
  const html = prefix + '<div>'.repeat(2000)
  expect(truncateHtml(html, teaserOptions)).toBe(truncateHtml(prefix, teaserOptions))
  expect(() => truncateHtml(html, {...teaserOptions, size: Infinity})).toThrow(RangeError)
})

test('`pictures` returns the same teaser for a partial and a complete parse', () => {
  const fragment = fc.constantFrom(
    `<p>${sentence}</p>`,
    '<p>It looks like this:</p>',
    '<pre>fire()</pre>',
    '<p><a href="b"><img src="a.jpg"></a></p>',
    '<p><img src="b.jpg">                                        and some words.</p>',
    `<picture><source data-srcset="e.webp">${' '.repeat(99)}<noscript><img src="e.jpg"></noscript></picture>`,
    `<div class="flowchart">${sentence.repeat(3)}<p>${sentence}</p></div>`,
    `<div class="summary"><p>${sentence}</p></div>`,
    '<figure><img src="c.jpg"><figcaption>Our kiln</figcaption></figure>',
    '<ul><li>Red clay:<br><img src="d.jpg"></li><li>Sand</li></ul>',
    '<!--more-->'
  )
  random.checkProperty(
    [fc.array(fragment, {maxLength: 12}), random.size, fc.nat(2)],
    (fragments, size, pictures) => {
      const options = {...teaserOptions, size, pictures}
      const html = truncateHtml(fragments.join(''), options)
      expect(html).toBe(excerptToHtml(fragments.join(''), options))
      expect(html.split('<img').length - 1).toBeLessThanOrEqual(pictures)
    }
  )
})

test('`prose` truncates at a lead-in to removed content, with or without a default ellipsis', () => {
  const tree = h(null, h('p', 'Here is the whole script:'), h('pre', 'fire()'))
  const text = 'Here is the whole script…'
  expect(excerpt(tree, {prose: true})).toMatchObject({text, truncated: true})
  expect(truncate(tree, {prose: true})).toEqual(h(null, h('p', text)))
  expect(excerptHtml('<p>Here it ends:</p>', {prose: true})).toMatchObject({
    text: 'Here it ends:',
    truncated: false
  })
})

test.each([
  ['a GIF of one pixel', 'data:image/gif;base64,R0lGODlhAQAB', '', 'next.jpg'],
  [
    'a PNG of one pixel',
    'data:image/png;base64,iVBORw0KGgoAAAANSUhEUgAAAAEAAAAB',
    'data-fullsize="pot.jpg"',
    'pot.jpg'
  ],
  ['a preview', 'data:image/jpeg;base64,/9j/', 'data-lazyload', 'next.jpg'],
  ['a real image', 'data:image/jpeg;base64,/9j/', '', 'data:image/jpeg']
])(
  '`pictures` selects a long `data:` URL only if it is not a placeholder: %s',
  (_, prefix, attributes, expectedUrl) => {
    const html = `<img src="${prefix}${'A'.repeat(400)}" ${attributes}><img src="next.jpg"><p>Warm the pot.</p>`
    expect(truncateHtml(html, {prose: true, pictures: 1})).toContain(`<img src="${expectedUrl}`)
  }
)
