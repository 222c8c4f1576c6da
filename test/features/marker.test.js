import fc from 'fast-check'
import {excerpt, split} from 'rehype-abridge'
import {truncateHtml} from 'rehype-abridge/html'
import {describe, expect, test} from 'vitest'
import {getExcerptText, parse, stringify} from '../support/html.js'
import * as random from '../support/random.js'

describe('excerpt with `marker`', () => {
  test.each([
    ['at the start of the document', '<!--more--><p>Body</p>', ''],
    ['at the start of the first block', '<div><p> <!--more-->Body</p></div>', ''],
    ['at the start of a later block', '<p>Intro</p>\n<p><!-- TRUNCATE -->Body</p>', '<p>Intro</p>'],
    ['after a sentence', '<p>It snowed. <!--excerpt-->We left.</p>', '<p>It snowed.</p>'],
    ['after a comma', '<p>Salt, <!--more-->pepper</p>', '<p>Salt…</p>'],
    ['in an atom', '<p>So <math><mi>x</mi><!--more--></math> holds</p>', '<p>So…</p>'],
    ['before a trailing image', '<p>Intro</p><!--more--><img>', '<p>Intro</p>']
  ])('cuts at a marker %s', (_, html, expected) => {
    const result = excerpt(parse(html), {marker: true, size: 1})
    expect([stringify(result.tree), result.truncated]).toEqual([expected, true])
  })

  test('gives a marker at the end of the text precedence over `size`', () => {
    const result = excerpt(parse('<p>All of it</p><!--more-->\n<script>x</script>'), {
      marker: true,
      size: 3
    })
    expect(result).toMatchObject({text: 'All of it', truncated: false})
  })

  test('accepts a comment text or a predicate', () => {
    const html = '<p>a</p><!--more--><p>b</p><!-- Fold --><p>c</p><hr><p>d</p>'
    expect(excerpt(parse(html), {marker: 'fold'}).text).toBe('a b')
    expect(excerpt(parse(html), {marker: (node) => node.tagName === 'hr'}).text).toBe('a b c')
  })
})

test('`marker` matches the WordPress span but not similar comments or spans', () => {
  const getTextBeforeMarker = (marker) =>
    getExcerptText(`<p>One.</p>${marker}<p>Two.</p>`, {marker: true})
  expect(getTextBeforeMarker('<p><span id="more-12"></span></p>')).toBe('One.')
  expect(getTextBeforeMarker('<!-- more on this below --><span id="more">Hm.</span>')).toBe(
    'One. Hm. Two.'
  )
})

test('excerpt and split cut at a marker identically with and without an edited tree', () => {
  const side = fc.oneof(
    random.html,
    fc.constantFrom('', 'Salt, ', ' Go. ', '<b>Tea</b>', '<img>', '<br>')
  )
  const baseOptions = fc.record({
    size: random.size,
    countEllipsis: fc.boolean(),
    preserveWhitespace: fc.boolean()
  })
  random.checkProperty([side, side, baseOptions], (before, after, otherOptions) => {
    const tree = parse(`${before}<!--more-->${after}`)
    const options = {...otherOptions, marker: true, readMore: ' More'}
    // Any `ignore` value forces the creation of an edited tree.
    const editingOptions = {...options, ignore: 'marquee'}
    expect(excerpt(tree, options)).toEqual(excerpt(tree, editingOptions))
    expect(split(tree, options)).toEqual(split(tree, editingOptions))
  })
})

test.each([3, '', {}])('truncateHtml rejects %j as `marker`', (marker) => {
  expect(() => truncateHtml('Tea', {marker})).toThrow(
    /`marker`.*a boolean, a comment's text or a function/
  )
})

test('truncateHtml does not parse the entire input if `marker` does not occur in it', () => {
  // A complete parse would exceed the nesting depth limit.
  const html = `<!--note--><p>${'Tea time! No more. '.repeat(99)}</p>${'<div>'.repeat(2000)}<!--note-->`
  for (const marker of [true, 'fold'])
    expect(truncateHtml(html, {marker, size: 4})).toBe('<!--note--><p>Tea…</p>')
})
