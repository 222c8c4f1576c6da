// The only test of internal modules: the public API cannot pause the parser at every node.
import fc from 'fast-check'
import {h} from 'hastscript'
import {excerpt, split} from 'rehype-abridge'
import {expect, test} from 'vitest'
import {cutDocument, excerptDefaults} from '../../lib/api/pipeline/cut-document.ts'
import {parse, stringify} from '../support/html.js'
import * as random from '../support/random.js'
import {uniqueWordHtml} from '../support/words.js'

/** Create an input whose tree loads one more node of `completeTree` on each request. */
function createLazyInput(completeTree, options) {
  const openNodes = new Set()
  function* copyIncrementally(original, copy) {
    openNodes.add(copy)
    for (const child of original.children) {
      const childCopy = child.children ? {...child, children: []} : child
      copy.children.push(childCopy)
      if (child.children) yield* copyIncrementally(child, childCopy)
      else yield
    }
    yield
    openNodes.delete(copy)
  }

  const tree = {type: 'root', children: []}
  const steps = copyIncrementally(completeTree, tree)
  openNodes.add(tree)
  const parser = {
    isOpen: (node) => openNodes.has(node),
    parseMore: () => (steps.next().done ? {tree, options} : {tree, options, parser}),
    parseAll: () => ({tree: completeTree, options}),
    hasPaidContent: () => false
  }
  return {tree, options, parser}
}

const leadParagraph = '<p>We fired the clay all day long in the yard.</p>'
const fragment = fc.oneof(
  uniqueWordHtml,
  random.html,
  fc.constantFrom(
    ...[
      leadParagraph,
      leadParagraph,
      '<!--more-->',
      '<p>It goes like this:</p>',
      '<p>&nbsp;<b>&nbsp;</b><i>Tea</i></p>'
    ],
    '<ol reversed><li>Boil the water</li><li>Pour it</li><li>Wait</li></ol>',
    '<details><summary>More</summary><p>Hidden text</p></details>',
    '<p>10<sup>2<i>nd</i></sup> river <sup><a href="#n">1</a> or 2</sup>.</p>',
    '<figure><picture><source srcset="a.webp"><img src="a.jpg"></picture><figcaption>Kiln</figcaption></figure>',
    '<div class="math"><b>x</b><p>and more</p></div>'
  )
)
const tagNames = fc.subarray(['img', 'b', 'li', 'td', 'h2', 'p', 'summary'], {maxLength: 2})
const options = fc.record(
  {
    size: fc.nat(60),
    unit: random.unit,
    position: random.position,
    breakAt: fc.constantFrom('sentence', 'block'),
    maxCharacterAdd: fc.nat(20),
    threshold: fc.nat(80),
    mediaSize: fc.nat(9),
    ...{ignore: tagNames, keep: tagNames, atomic: tagNames, unwrap: tagNames},
    ...{
      marker: fc.boolean(),
      prose: fc.boolean(),
      pictures: fc.nat(2),
      preserveWhitespace: fc.boolean()
    },
    readMore: fc.constant(({omitted}) => ` +${omitted}`),
    baseUrl: fc.constant('/kiln/')
  },
  {requiredKeys: ['size']}
)

test('a lazily loaded tree yields the same excerpt as a complete tree for any options', () => {
  random.checkProperty(
    [fc.array(fragment, {maxLength: 4}), options],
    (fragments, userOptions) => {
      const tree = parse(fragments.join(''))
      const getCutResult = (input) => {
        const {tree, text, truncated, kept} = cutDocument(input, excerptDefaults)
        return {html: stringify(tree), text, truncated, kept}
      }
      expect(getCutResult(createLazyInput(tree, userOptions))).toEqual(
        getCutResult({tree, options: userOptions})
      )
    },
    120
  )
})

const longText = 'Boil the water and wait. '.repeat(80)
const createRaw = (value) => ({type: 'raw', value})

// Each row fails without one call of `materializeNode`. The long texts let the cut end before the
// parser has closed the node, so that no other read causes a retry.
const lazyCases = [
  {
    condition: 'a raw script ends in a later sibling',
    tree: h(
      null,
      h('p', 'Tea ', createRaw('<script>'), 'a', h('b', 'c'), createRaw('</script>'), ' time')
    ),
    options: {size: 8, ignore: 'img'},
    expected: '<p>Tea <script>a<b>c</b></script> time</p>'
  },
  {
    condition: '`unwrap` matches a later item of the list',
    tree: parse(`<b id="a">A </b><ul><li>${longText}</li><li id="b">Pour</li></ul>`),
    options: {size: 6, unwrap: (node) => Boolean(node.properties.id)},
    expected: 'A Boil…'
  },
  {
    condition: 'a badge ends the line of an image',
    tree: parse(`<p><img src="a.jpg">${`${longText}<i></i>`.repeat(9)}<img src="badge.svg"></p>`),
    options: {size: 4, prose: true, pictures: 1},
    expected: '<p>Boil…</p>'
  },
  {
    condition: 'text follows the no-break spaces of a block',
    tree: parse('<p>&nbsp;<b>&nbsp;</b><i>Tea time</i></p>'),
    options: {size: 5, prose: true},
    expected: '<p>\xa0<b>\xa0</b><i>Tea…</i></p>'
  },
  {
    condition: 'a later child shows that a `sup` is not an exponent',
    tree: parse(`<sup>${'2'.repeat(2000)}<i>nd</i></sup>`),
    options: {size: 4, unit: 'byte'},
    expected: '<sup>2222…</sup>'
  },
  {
    condition: 'a cut row has later cells',
    tree: parse(`<table><tr><td>${longText}</td><td>b</td></tr></table>`),
    options: {size: 4},
    expected: '<table><tbody><tr><td>Boil…</td><td></td></tr></tbody></table>'
  },
  {
    condition: 'a reversed list has later items',
    tree: parse(`<ol reversed><li>${longText}</li><li>Pour</li></ol>`),
    options: {size: 4},
    expected: '<ol reversed start="2"><li>Boil…</li></ol>'
  }
]

test.each(lazyCases.map((row) => [row.condition, row]))(
  'cutDocument loads the rest of a lazy node if %s',
  (_, {tree, options, expected}) => {
    const getResult = (input) => {
      const {tree, kept} = cutDocument(input, excerptDefaults)
      return {html: stringify(tree), kept}
    }
    const result = getResult(createLazyInput(tree, options))
    expect(result).toEqual(getResult({tree, options}))
    expect(result.html).toBe(expected)
  }
)

test('split loads the rest of the lazily edited tree for `rest`', () => {
  const {rest} = split(parse(`<p>${longText}</p><img><p>Pour</p>`), {size: 4, ignore: 'img'})
  expect(stringify(rest)).toBe(`<p>${longText.slice(5)}</p><p>Pour</p>`)
})

test('excerpt does not count a colon that a later boundary of the edited tree replaces', () => {
  const {text, kept} = excerpt(parse('<p>Run <b>this:</b></p><pre>x</pre>'), {prose: true})
  expect({text, kept}).toEqual({text: 'Run this…', kept: 8})
})
