import rehypeAbridge from 'rehype-abridge'
import {unified} from 'unified'
import {expect, test} from 'vitest'
import {parse, stringify} from '../support/html.js'

test('the plugin accepts CSS selectors in `within`, `ignore` and `keep`', () => {
  const html =
    '<div lang="el"><h1>Site</h1><main><p class="ad">Buy</p><p>Τι; Δεν <b>ξέρω.</b></p></main></div>'
  const runPlugin = (options) =>
    stringify(unified().use(rehypeAbridge, options).runSync(parse(html)))
  expect(runPlugin({within: 'main', ignore: 'div .ad', unit: 'sentence', size: 1})).toBe(
    '<p>Τι;</p>'
  )
  expect(runPlugin({within: 'article', ignore: ['.ad', 'h1'], keep: 'p > b', size: 7})).toContain(
    '<b>ξέρω.</b>'
  )
})
