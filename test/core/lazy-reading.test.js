// The library reads only the nodes that the excerpt needs, and this does not affect the result.
import {h} from 'hastscript'
import {excerpt} from 'rehype-abridge'
import {excerptHtml, truncateHtml} from 'rehype-abridge/html'
import {expect, test} from 'vitest'
import {excerptToHtml, parse} from '../support/html.js'

test.each(['keep', 'ignore'])(
  'excerpt calls the `%s` predicate on few nodes after the cut',
  (option) => {
    const tree = h(
      'div',
      Array.from({length: 200}, (_, index) => h('p', {index}, 'Rain falls all day.'))
    )
    let lastIndex = 0
    const recordIndex = ({properties}) => {
      lastIndex = Math.max(lastIndex, Number(properties?.index ?? 0))
      return false
    }
    excerpt(tree, {size: 190, [option]: recordIndex})
    // Each paragraph has size 20, so the cut is in the tenth (index 9).
    expect(lastIndex).toBeGreaterThanOrEqual(9)
    expect(lastIndex).toBeLessThan(13)
  }
)

test.each([
  ['a no-break space followed by text', '<p>\xa0<b></b><b></b>Tea time</p><p>now</p>', {}],
  [
    'a removed node between Chinese characters',
    '今天天气很好我们去公园\n<hr>散步吧',
    {ignore: 'hr'}
  ],
  [
    'a colon that becomes an ellipsis',
    '<p>To make the tea, run this command:  </p><pre>go()</pre><p>Then wait.</p>',
    {prose: true}
  ],
  [
    'preserved whitespace',
    '<p>One</p>\n          <p>           Two three</p>',
    {preserveWhitespace: true}
  ],
  [
    'invisible padding characters',
    `Tea time for all of us${' \u200c\xa0'.repeat(9)}and you 茶  \n茶`,
    {}
  ]
])('excerptHtml returns a prefix of the full text at every size for %s', (_, suffix, options) => {
  for (const prefix of ['', '<p>Hi.</p>', '<p>It snowed all night.</p>']) {
    const html = prefix + suffix
    const fullText = excerpt(parse(html), {...options, size: Infinity}).text
    for (let size = 1; size <= fullText.length; size++) {
      const exactOptions = {...options, size, maxCharacterStrip: 0, ellipsis: ''}
      const {text, truncated} = excerptHtml(html, exactOptions)
      expect(text.trim()).toBe(fullText.slice(0, size).trim())
      if (size === fullText.length && !options.prose) expect(truncated).toBe(false)
    }
  }
})

test('truncateHtml does not treat a partially parsed `sup` as an exponent', () => {
  const html = `The 2<sup>2${'<b></b>'.repeat(40)}nd</sup> day`
  for (const options of [{size: 6}, {size: 6, unwrap: 'sup'}, {size: 99, ignore: 'b'}])
    expect(truncateHtml(html, options)).toBe(excerptToHtml(html, options))
  expect(excerptHtml(html, {ignore: 'b'}).text).toBe('The 22nd day')
})

test.each([0, 1, 12, 30])(
  'excerptHtml does not truncate text that fits after removing a footnote and %i spaces',
  (count) => {
    const html = `<p>We walked to the river${' '.repeat(count)}<sup><a href="#n">1</a></sup>.</p>`
    const text = 'We walked to the river.'
    expect(excerptHtml(html, {prose: true, size: text.length})).toMatchObject({
      text,
      truncated: false
    })
  }
)

test('truncateHtml retains or removes an `atomic` text node as a whole', () => {
  const atomic = ({type}) => type === 'text'
  expect(truncateHtml('<b>One two</b><i>three four</i> five', {size: 14, atomic})).toBe(
    '<b>One two</b>…'
  )
  expect(truncateHtml('One two<i>three</i>', {size: 5, atomic})).toBe('…')
})

test('excerpt does not count the text between raw `script` tags', () => {
  const createRawNode = (value) => ({type: 'raw', value})
  const tree = h(
    'p',
    'Tea ',
    createRawNode('<script>'),
    'boil(kettle)',
    createRawNode('</script>'),
    'time'
  )
  expect(excerpt(tree, {size: 8})).toMatchObject({text: 'Tea time', truncated: false})
})

test('excerpt cuts and edits the input element even if it is an atom', () => {
  expect(excerpt(h('button', 'Tea time now'), {size: 8}).text).toBe('Tea time…')
  expect(excerpt(h('pre', 'a  ', h('img'), ' b'), {ignore: 'img'}).text).toBe('a   b')
  expect(excerpt(h('pre', 'a', h('hr'), 'b'), {ignore: 'hr'}).text).toBe('a\nb')
})
