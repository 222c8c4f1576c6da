import {h} from 'hastscript'
import {excerpt} from 'rehype-abridge'
import {truncateHtml} from 'rehype-abridge/html'
import {describe, expect, test} from 'vitest'
import {excerptToHtml} from '../support/html.js'

const baseUrl = '/post/'

test('`baseUrl` preserves the attributes of custom elements', () => {
  const html =
    '<lite-youtube id="abc" list="x"></lite-youtube><i id="b"></i><my-tip for="b"></my-tip>'
  expect(truncateHtml(html, {baseUrl})).toBe(html)
})

describe('baseUrl', () => {
  test.each([
    ['/blog/tea/', '../pots/?a=1', '/blog/pots/?a=1'],
    ['/blog/tea/', '//cdn.example/x', '//cdn.example/x'],
    ['/blog/tea/', 'mailto:me@example.org', 'mailto:me@example.org'],
    ['/blog/tea/', '/.//evil.example', '/.//evil.example'],
    ['//example.org/tea', '#top', '//example.org/tea#top'],
    [new URL('https://example.org/tea/'), '/x', 'https://example.org/x'],
    ['https://example.org/', 'http://[bad', 'http://[bad'],
    ['https://example.org/', '//[bad', '//[bad']
  ])('with base %s resolves %s to %s', (baseUrl, href, expected) => {
    expect(excerpt(h('a', {href}, 'x'), {baseUrl}).tree.properties.href).toBe(expected)
  })

  test('resolves `srcset` and `poster`', () => {
    expect(
      excerptToHtml(
        '<img srcset="a,1.png 1x,b.png 2x, data:,x 3x"><video poster="p.png"></video>',
        {
          baseUrl: '/t/'
        }
      )
    ).toBe('<img srcset="/t/a,1.png 1x,/t/b.png 2x, data:,x 3x"><video poster="/t/p.png"></video>')
  })

  test('retains the ids that are referenced in the excerpt', () => {
    const html =
      '<label for="a">A</label><input id="a"><svg><path id="b"></path><mask id="c"></mask>' +
      '<use href="#b" mask="url(#c)"></use></svg>'
    expect(excerptToHtml(`${html}<p id="d">x</p>`, {baseUrl: '/t/'})).toBe(`${html}<p>x</p>`)
  })
})

test('`baseUrl` removes unreferenced ids and dangling id references', () => {
  const html =
    '<svg><set id="h"></set><set id="i" begin="0s; h.end+1s"></set></svg>' +
    '<label for="gone" id="l">A</label><img aria-labelledby="l gone" data-srcset="a.png 2x">'
  expect(truncateHtml(html, {baseUrl: '/p/'})).toBe(
    '<svg><set id="h"></set><set begin="0s; h.end+1s"></set></svg>' +
      '<label id="l">A</label><img aria-labelledby="l" data-srcset="/p/a.png 2x">'
  )
})
