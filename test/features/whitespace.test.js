import fc from 'fast-check'
import {excerpt, measure, snippet, split, truncateText} from 'rehype-abridge'
import {excerptHtml, truncateHtml} from 'rehype-abridge/html'
import {expect, test} from 'vitest'
import {parse, stringify} from '../support/html.js'
import * as random from '../support/random.js'

const preserveWhitespace = true

test.each([
  ['a\n\n\n<b>  b</b>', 'a\n\n\n  b'],
  ['東\n京', '東\n京'],
  ['<p>a</p><p>b</p>', 'a b'],
  ['<p>a</p>\n<p>b</p>\n\n<p> c</p>', 'a\nb\n\n c']
])('`preserveWhitespace` counts every whitespace character in %j', (html, text) => {
  const options = {preserveWhitespace, size: Infinity}
  expect(excerptHtml(html, options)).toEqual({html, text, truncated: false, kept: text.length})
  expect(measure(parse(html), options)).toBe(text.length)
})

test.each([
  ['one\ntwo\n\n<b>three</b>', {unit: 'block', size: 1}, 'one\ntwo'],
  ['<p>one</p>\n<p>two</p>', {unit: 'block', size: 1}, '<p>one</p>'],
  ['<pre>a\n\nb</pre>c', {unit: 'block', size: 1}, '<pre>a\n\nb</pre>'],
  ['one\ntwo, three', {size: 10}, 'one\ntwo…'],
  ['<b>one\n\n</b>\n\n\n', {size: 4}, '<b>one</b>'],
  ['\n\n\n\n<b>one</b>', {size: 4, position: 'start'}, '<b>one</b>'],
  ['<p>one</p><p>two<br>three</p>', {unwrap: ['p', 'br']}, 'one\ntwo\nthree']
])('truncateHtml with `preserveWhitespace` cuts %j with %j', (html, options, expected) => {
  expect(truncateHtml(html, {preserveWhitespace, ...options})).toBe(expected)
})

test('`preserveWhitespace` retains indentation in split and line breaks in snippet', () => {
  const tree = parse('one two\n  three\n\nfour five six')
  expect(stringify(split(tree, {preserveWhitespace, size: 9}).rest)).toBe(
    '  three\n\nfour five six'
  )
  expect(snippet(tree, 'six', {preserveWhitespace, size: 14}).text).toBe('…four five six')
  expect(snippet(tree, 'four', {preserveWhitespace, size: 18}).text).toBe('…three\n\nfour five…')
})

test('excerpt with `preserveWhitespace` cuts a text node as truncateText cuts the string', () => {
  const options = fc.record({
    size: random.size,
    unit: random.unit,
    position: fc.constantFrom('end', 'middle')
  })
  random.checkProperty([random.text, options], (value, randomOptions) => {
    const scaledOptions = {...random.scaleSizeToUnit(randomOptions), countEllipsis: true}
    expect(
      excerpt({type: 'text', value: value.trim()}, {...scaledOptions, preserveWhitespace}).tree
        .value
    ).toBe(truncateText(value.trim(), scaledOptions))
  })
})
