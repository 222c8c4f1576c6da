import rehypeAbridge from 'rehype-abridge'
import {truncateHtml} from 'rehype-abridge/html'
import {unified} from 'unified'
import {expect, test} from 'vitest'
import {parse} from '../support/html.js'

test.each([
  ['[stroke-width]', '<svg><g></g></svg>'],
  ['path[fill-rule=evenodd]', '<svg><g></g></svg>'],
  [
    'g:not([stroke-width]), path:not([stroke-width])',
    '<svg><path stroke-width="2" fill-rule="evenodd"></path></svg>'
  ]
])('the selector %s matches SVG attributes', (ignore, expected) => {
  const html = '<svg><path stroke-width="2" fill-rule="evenodd"></path><g></g></svg>'
  expect(truncateHtml(html, {ignore})).toBe(expected)
})

test.each([{ignore: 'p['}, {within: ''}, {keep: '.ad:nope'}])(
  'the plugin names the invalid selector in %o',
  (options) => {
    const [[name, selector]] = Object.entries(options)
    expect(() =>
      unified().use(rehypeAbridge, options).runSync(parse('<p class="ad">x</p>'))
    ).toThrow(`\`${name}\`: got "${selector}"`)
  }
)

test.each([
  ['p >', 'unexpected end of input'],
  ['[a=b', 'unexpected end of input'],
  ['..ad', 'missing identifier or unexpected character'],
  ['p:hover', '":hover" is not supported'],
  ['p:frist-child', '":frist-child" is not supported']
])('truncateHtml states the reason in the error for the invalid selector %s', (ignore, reason) => {
  expect(() => truncateHtml('<p>Tea</p>', {ignore})).toThrow(
    new TypeError(
      `Invalid \`ignore\`: got "${ignore}", expected a CSS selector such as "h2, .ad": ${reason}`
    )
  )
})
