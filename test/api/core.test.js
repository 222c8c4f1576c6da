import fc from 'fast-check'
import {h} from 'hastscript'
import * as main from 'rehype-abridge'
import * as core from 'rehype-abridge/core'
import {unified} from 'unified'
import {VFile} from 'vfile'
import {expect, test} from 'vitest'
import {deepFreeze, parse, posts, stringify} from '../support/html.js'
import * as random from '../support/random.js'

test('`/core` returns the same results as the main entry point', () => {
  const options = fc.record(
    {
      size: fc.oneof(random.size, fc.constantFrom(0, 2.5, Infinity)),
      ellipsis: fc.constantFrom('', ' [more]', [], h('a', '…'), [' ', h('p', 'More')]),
      maxCharacterStrip: fc.constantFrom(0, 5, Infinity),
      countEllipsis: fc.boolean(),
      locale: fc.constant('th'),
      ignore: fc.constantFrom('img', ['h2', 'td'], (node) => node.value?.includes('a')),
      keep: fc.constantFrom('code', 'li'),
      atomic: fc.constantFrom('a', 'tr')
    },
    {requiredKeys: []}
  )

  random.checkProperty(
    [fc.oneof(random.html, random.html, fc.constantFrom(...posts)), options],
    (html, userOptions) => {
      const tree = deepFreeze(parse(html))
      expect(core.excerpt(tree, userOptions)).toEqual(main.excerpt(tree, userOptions))
      expect(core.truncate(tree, userOptions)).toEqual(main.truncate(tree, userOptions))
    },
    600
  )
})

test('`/core` excerpt excludes trailing whitespace beyond `size` from `kept`', () => {
  expect(core.excerpt(h('pre', 'one  '), {size: 3})).toMatchObject({kept: 3, truncated: false})
})

test('the `/core` plugin sets `file.data.excerpt` and accepts an options function', () => {
  const runPlugin = (options, file) =>
    stringify(unified().use(core.default, options).runSync(parse('<p>Rain falls</p>'), file))
  const file = new VFile()
  expect(runPlugin({size: 6}, file)).toBe('<p>Rain…</p>')
  expect(file.data.excerpt).toMatchObject({text: 'Rain…', truncated: true, kept: 4})
  expect(runPlugin(() => false)).toBe('<p>Rain falls</p>')
})

test.each([
  {marker: true},
  {unit: 'word'},
  {replace: false},
  {ellipsis: () => '…'},
  {ignore: '.ad'}
])('`/core` truncate rejects %o with an error that names the main entry point', (options) => {
  expect(() => core.truncate(h('p'), options)).toThrow('`rehype-abridge`')
})

test('`/core` rejects MDX and copies raw nodes without counting them', () => {
  const createRoot = (...children) => ({type: 'root', children})
  const jsx = {type: 'mdxJsxFlowElement', name: 'Box', attributes: [], children: []}
  expect(() => core.excerpt(createRoot(jsx))).toThrow(/MDX.*`rehype-abridge`/)
  const rawTree = createRoot({type: 'raw', value: '<b>'}, {type: 'text', value: 'Rain falls'})
  expect(stringify(core.truncate(rawTree, {size: 4}))).toBe('<b>Rain')
})
