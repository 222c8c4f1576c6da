import {h} from 'hastscript'
import {
  chunk,
  excerpt,
  measure,
  split,
  truncate,
  truncateEvenly,
  truncateText
} from 'rehype-abridge'
import {truncateHtml} from 'rehype-abridge/html'
import {expect, test, vi} from 'vitest'
import {createMarkdownProcessor} from '../support/html.js'

const tree = h('p', 'Rain falls all day')

test.each([
  [{size: -1}, RangeError, /`size`: got -1, expected a number, 0 or more/],
  [{size: Number.NaN}, RangeError, /`size`: got NaN/],
  [{size: '9'}, TypeError, /`size`: got "9"/],
  [{unit: 'words'}, RangeError, /`unit`: got "words", expected 'character', 'word'/],
  [{unit: () => 'x'}, TypeError, /`unit`: it returned "x"/],
  [{ellipsis: 3}, TypeError, /`ellipsis`: got 3, expected a string, a node/],
  [{size: 4, readMore: () => 3}, TypeError, /`readMore`: got 3/],
  [{locale: 'en_GB'}, RangeError, /`locale`: got "en_GB"/],
  [{baseUrl: 'http://'}, TypeError, /`baseUrl`: got "http:\/\/"/],
  [{baseUrl: 'post/'}, TypeError, /starts with '\/'/],
  [{fit: {lines: 3}}, TypeError, /`fit`.*`fitLines`/],
  [{ignore: '.ad'}, TypeError, /`ignore`: got ".ad".*selectors work in the plugin/],
  [{maxChars: 9}, TypeError, /`maxChars` \(9\): did you mean `size`/],
  [{length: 9}, TypeError, /did you mean `size`/],
  [{ellipses: '…'}, TypeError, /did you mean `ellipsis`/],
  [{suffix: '…'}, TypeError, /did you mean `ellipsis`/],
  [{baseURL: '/'}, TypeError, /did you mean `baseUrl`/],
  [{constructor: 1}, TypeError, /Unknown option `constructor`.*takes size, unit/],
  [140, TypeError, /options such as `{size: …}`, got 140/],
  [{lines: 2}, TypeError, /did you mean `fit`/]
])('truncate rejects the options %o', (options, errorType, message) => {
  expect(() => truncate(tree, options)).toThrow(errorType)
  expect(() => truncate(tree, options)).toThrow(message)
})

test('tree functions throw a specific error for input that is not valid hast', () => {
  expect(() => truncate('<p>x</p>')).toThrow(/truncateHtml/)
  expect(() => excerpt(undefined)).toThrow(/got undefined: pass a tree/)
  expect(() => measure(createMarkdownProcessor().parse('# Title'))).toThrow(/mdast.*remark-rehype/)
  expect(() => truncate(createMarkdownProcessor().parse('Some text').children[0])).toThrow(/mdast/)
  expect(() => truncate({type: 'root', children: [null]})).toThrow(/got null/)
  expect(() => truncate({type: 'root', children: [{type: 'text'}]})).toThrow(/`value`/)
})

test('tree functions reject trees in other syntax tree formats', () => {
  const paragraph = {type: 'element', tag: 'p', props: {}, children: [{type: 'text', value: 'one'}]}
  expect(() => excerpt({type: 'root', children: [paragraph]})).toThrow(
    /{type,tag,props,children} with no `tagName`/
  )
  expect(() => measure(paragraph)).toThrow(/no `tagName`/)
  expect(() => truncate({type: 'minimark', value: [['p', {}, 'one']]})).toThrow(
    /Expected a hast node/
  )
})

test('split, truncateText and truncateEvenly reject unsupported arguments', () => {
  expect(() => split(tree, {position: 'start'})).toThrow(/`position`.*'end'/)
  expect(() => truncateText(3)).toThrow(TypeError)
  expect(() => truncateText('x', {ellipsis: h('b')})).toThrow(/expected a string/)
  expect(() => truncateEvenly('abc')).toThrow(/list of strings or trees/)
  expect(() => truncateEvenly([tree], {marker: true})).toThrow(/`marker`/)
})

function createNestedTree(depth, tagName = 'div') {
  let node = {type: 'text', value: 'deep down'}
  for (let level = 0; level < depth; level++)
    node = {type: 'element', tagName, properties: {}, children: [node]}
  return node
}

test('tree functions limit the nesting depth before the cut to 1,000', () => {
  const createRoot = (...children) => ({type: 'root', children})
  expect(excerpt(createRoot(createNestedTree(1000)), {size: 5, readMore: '>'}).text).toBe('deep…')
  expect(() => truncate(createRoot(createNestedTree(1001)))).toThrow(RangeError)
  expect(() => truncate(createRoot(createNestedTree(50_000, 'svg')))).toThrow(/limit of 1000/)
  expect(excerpt(createRoot(tree, createNestedTree(50_000)), {size: 5}).text).toBe('Rain…')
})

test('truncate throws the depth limit error for a cyclic tree', () => {
  const cyclicNode = h('div')
  cyclicNode.children.push(cyclicNode)
  for (const options of [{}, {marker: true}])
    expect(() => truncate(cyclicNode, options)).toThrow(/limit of 1000/)
})

test.each([
  [() => truncateText('a', {size: [1, [2]]}), /`size`: got \[1,\[…\]\]/],
  [() => truncateText('a', {locale: 'not a tag'}), /`locale`: got "not a tag"/],
  [() => truncateText(new Uint8Array(1)), /got bytes: decode them first/]
])('truncateText describes the received value in its error message: %#', (callApi, message) => {
  expect(callApi).toThrow(message)
})

test.each([
  ['ellipsis', {type: 'text'}],
  ['ellipsis', [' ', {type: 'text', value: 5}]],
  ['ellipsis', () => ({type: 'comment'})],
  ['readMore', {type: 'element', children: []}],
  ['readMore', {type: 'element', tagName: 'a', properties: {}, children: 'more'}],
  ['readMore', {type: 'element', tagName: 'a', properties: {}, children: [{type: 'text'}]}],
  ['ellipsis', {type: 'foo'}],
  ['ignore', {type: 'text'}],
  ['unwrap', [{type: 'element'}]]
])('truncate names `%s` in the error for the invalid node %j', (name, value) => {
  const tree = {type: 'root', children: [{type: 'text', value: 'Tea time'}]}
  expect(() => truncate(tree, {size: 3, [name]: value})).toThrow(`Invalid \`${name}\``)
})

test('chunk without options throws an error that names `size`', () => {
  expect(() => chunk('Tea')).toThrow('Invalid `size`')
})

test('truncateText throws if the input is not a string', () => {
  expect(() => truncateText(3)).toThrow('Expected a string')
})

test('split rejects `prose` and any `position` other than `end`', () => {
  expect(() => split(tree, {prose: true})).toThrow('`split` is lossless')
  expect(() => split(tree, {position: 'middle'})).toThrow(RangeError)
})

test('truncate and chunk name `unwrap` in the error for a CSS selector', () => {
  expect(() => truncate(tree, {unwrap: '.ad'})).toThrow('`unwrap`')
  expect(() => chunk(tree, {size: 9, unwrap: '.ad', preserveWhitespace: true})).toThrow('`unwrap`')
})

test.each([
  ['a tree', (options) => truncate(tree, options)],
  ['partially parsed HTML', (options) => truncateHtml('<p>Tea time</p>'.repeat(99), options)]
])('an error thrown by `readMore` propagates without a retry for %s', (_, callApi) => {
  const readMore = vi.fn(() => {
    throw new Error('No link')
  })
  expect(() => callApi({size: 4, readMore})).toThrow('No link')
  expect(readMore).toHaveBeenCalledTimes(1)
})
