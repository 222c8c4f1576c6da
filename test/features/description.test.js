import fc from 'fast-check'
import {h} from 'hastscript'
import {describe} from 'rehype-abridge'
import {describeHtml} from 'rehype-abridge/html'
import stringWidth from 'string-width'
import {expect, test} from 'vitest'
import {
  createMarkdownProcessor,
  deepFreeze,
  fromMarkdown,
  parse,
  readUdhrHtml
} from '../support/html.js'
import {fromMdx} from '../support/mdx.js'
import * as random from '../support/random.js'

const sentence = 'We rebuilt the wall by the river in the spring.'

test('describe and describeHtml return the same single line within `size`', () => {
  random.checkProperty([random.htmlWithMarker, random.size], (html, size) => {
    const text = describeHtml(html, {size})
    expect(describe(deepFreeze(parse(html)), {size})).toBe(text)
    if (text === undefined) return
    expect(text).toMatch(/^\S+(?: \S+)*$/)
    expect(stringWidth(text)).toBeLessThanOrEqual(size)
  })
})

test('describeHtml excludes content after a marker or paywall', () => {
  const delimiter = fc.constantFrom('<!--more-->', '<!--members-only-->')
  random.checkProperty([random.html, delimiter], (html, comment) => {
    const text = describeHtml(`<p>${sentence}</p>${html}${comment}<p>SECRET. ${sentence}</p>`, {
      size: 5000
    })
    expect(text ?? '').not.toContain('SECRET')
  })
})

test.each(['eng', 'deu_1996', 'rus', 'arb', 'hin', 'tha', 'jpn', 'cmn_hans', 'kor'])(
  'describeHtml returns 78 to 155 columns for the UDHR in language %s',
  (code) => {
    const width = stringWidth(describeHtml(readUdhrHtml(code)))
    expect(width).toBeGreaterThanOrEqual(155 / 2)
    expect(width).toBeLessThanOrEqual(155)
  }
)

test.each([null, undefined])('describe and describeHtml return undefined for %s', (input) => {
  expect([describe(input), describeHtml(input)]).toEqual([undefined, undefined])
})

test('describe accepts an element or a text node as input', () => {
  expect(describe(h('article', h('h1', 'Wall'), h('p', sentence)))).toBe(sentence)
  expect(describe({type: 'text', value: sentence})).toBe(sentence)
})

test('describe stops at a marker in raw HTML or MDX', () => {
  const rawProcessor = createMarkdownProcessor({allowDangerousHtml: true})
  expect(describe(fromMarkdown('Tea is <b>up</b>.\n\n<!--more-->\n\nRest.', rawProcessor))).toBe(
    'Tea is up.'
  )
  expect(describe(fromMdx('import A from "a"\n\nTea is up.\n\n{/* more */}\n\nRest.'))).toBe(
    'Tea is up.'
  )
})

test('describe accepts CSS selectors in `within` and `ignore`', () => {
  const tree = parse(
    `<p>Skip this line.</p><div id="post"><p>Tea <b class="ad">ad </b>is up.</div>`
  )
  expect(describe(tree, {within: '#post', ignore: '.ad'})).toBe('Tea is up.')
})

test.each([
  [() => describe('<p>Tea</p>'), /hast/],
  [() => describeHtml(h('p')), /string/],
  [() => describeHtml('', {size: -1}), /`size`/],
  [() => describeHtml(null, {pictures: 1}), /`pictures`/],
  [() => describe(null, {within: 'p['}), /`within`/]
])(
  'describe and describeHtml name the invalid argument in the error for %s',
  (callApi, message) => {
    expect(callApi).toThrow(message)
  }
)
