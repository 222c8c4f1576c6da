import {setFlagsFromString} from 'node:v8'
import {runInNewContext} from 'node:vm'
import {h} from 'hastscript'
import {truncate} from 'rehype-abridge'
import {describe, expect, test} from 'vitest'
import {parse} from '../support/html.js'

const createRoot = (...children) => ({type: 'root', children})
const createText = (value, fields) => ({type: 'text', value, ...fields})
const createElement = (properties) => ({type: 'element', tagName: 'p', properties, children: []})

describe('truncate returns an equal copy', () => {
  const point = {line: 1, column: 1}

  test.each([
    ['nodes with no position', createRoot({type: 'doctype'}, {type: 'comment', value: 'Tea'})],
    ['a doctype as the input node', {type: 'doctype'}],
    ['a position with no offsets', createText('Tea', {position: {start: point, end: point}})],
    [
      'a position with one offset',
      createText('Tea', {position: {start: {...point, offset: 0}, end: point}})
    ],
    ['a position with no end', createText('Tea', {position: {start: {...point, offset: 0}}})],
    ['an empty position', createText('Tea', {position: {}})],
    ['`data` on a text node', createRoot(createText('Tea', {data: {isNew: true}}))],
    [
      'fields with primitive values',
      createRoot(createText('Tea', {id: 3, data: undefined, meta: null}))
    ],
    ['a list of strings and numbers', createElement({coords: [0, '50%', 10]})]
  ])('for %s', (_, tree) => {
    expect(truncate(tree)).toStrictEqual(tree)
  })
})

test('truncate returns an empty comment if `ignore` matches the input comment', () => {
  const comment = {type: 'comment', value: 'Tea'}
  expect(truncate(comment, {ignore: comment})).toEqual({type: 'comment', value: ''})
})

test('truncate gives merged text nodes a `position` that spans both', () => {
  const [mergedNode] = truncate(parse('Tea<img>pot'), {ignore: 'img'}).children
  expect(mergedNode).toMatchObject({
    value: 'Teapot',
    position: {start: {offset: 0}, end: {offset: 11}}
  })
})

describe('the `data` field', () => {
  function createNestedData(depth) {
    let data = {}
    for (let level = 0; level < depth; level++) data = {data}
    return data
  }

  test('truncate copies `data` nested 1,500 levels deep and throws at 50,000', () => {
    const copyTextWithData = (data) => truncate(createRoot(createText('Tea', {data}))).children[0]
    expect(copyTextWithData(createNestedData(1500)).value).toBe('Tea')
    expect(() => copyTextWithData(createNestedData(50_000))).toThrow(/deeper than the limit/)
  })

  test('truncate copies a value that cannot be cloned by reference', () => {
    const promise = Promise.resolve()
    expect(truncate({...h('p', 'Tea'), data: {pending: promise}}).data.pending).toBe(promise)
  })
})

describe('truncate does not retain the parent string of a sliced string', () => {
  setFlagsFromString('--expose-gc')
  const collectGarbage = runInNewContext('gc')
  const sourceSize = 4_000_000
  const copyCount = 8

  function measureMemoryUsage() {
    collectGarbage()
    const {heapUsed, external} = process.memoryUsage()
    return heapUsed + external
  }

  test.each([
    ['a text node', (slice) => createText(slice)],
    ['a comment', (slice) => ({type: 'comment', value: slice})],
    ['an attribute', (slice) => createElement({title: slice})],
    ['a class name', (slice) => createElement({className: [slice]})],
    ['a field of `data`', (slice) => createText('Tea', {data: {source: slice}})]
  ])('in %s', (_, createNode) => {
    const createCopy = (_, index) =>
      truncate(createRoot(createNode(String(index).repeat(sourceSize).slice(0, 40))))
    const initialUsage = measureMemoryUsage()
    const results = Array.from({length: copyCount}, createCopy)
    expect(measureMemoryUsage() - initialUsage).toBeLessThan((sourceSize * copyCount) / 2)
    expect(results).toHaveLength(copyCount)
  })
})
