import fc from 'fast-check'
import {excerpt, measure} from 'rehype-abridge'
import {truncateHtml} from 'rehype-abridge/html'
import {describe, expect, test} from 'vitest'
import {getExcerptText, parse} from '../support/html.js'
import {checkProperty} from '../support/random.js'

describe('visible text', () => {
  test.each([
    ['Hi&nbsp;&zwnj;&nbsp;&zwnj;&nbsp;&#847; &#8199;&#65279;&#847;&zwnj; there', 'Hi there'],
    ['<p>&zwnj;</p>می‌خواهم <b>👩</b>&zwj;💻', 'می‌خواهم 👩‍💻'],
    ['<p><b>今天</b> \n <i>很好</i>\nOK 今天 很好\n한국\n어</p>', '今天很好 OK 今天 很好 한국 어'],
    ['<pre>今天\n很好</pre>', '今天\n很好'],
    ['<p>See <a href="#s3">§</a> 3</p><h2>Tea <a href="/t#tea">¶</a></h2>', 'See § 3 Tea'],
    ['<div class="row gutter">12 boats</div><span class="lineno">1 </span>', '12 boats'],
    ['<div class="math"><p>One</p><p>two</p></div>', 'One two'],
    ['<img alt="1"><img alt="🇳🇴"><img alt="A boat">', '🇳🇴'],
    [
      '<details open><summary>A</summary>B</details><details>C<summary>D</summary></details>',
      'A B D'
    ],
    [
      '<math><mfrac><mrow><mi>a</mi><mo>+</mo><mn>1</mn></mrow> <msqrt><mi>x</mi></msqrt></mfrac></math>',
      '(a+1)/(√x)'
    ],
    [
      '<math><msubsup><mi>x</mi><mi>i</mi><mn>2</mn></msubsup><mo>&#x2062;</mo><mi>y</mi></math>',
      'x_i^2 y'
    ],
    ['<math><mn>2</mn><mfrac><mn>1</mn><mn>2</mn></mfrac></math>', '2 1/2']
  ])('excerptHtml extracts the visible text of %s', (html, expected) => {
    expect(getExcerptText(html)).toBe(expected)
  })

  test('excerpt returns a prefix of the full visible text at any `size`', () => {
    const fragment = fc.constantFrom(
      'a',
      '今',
      ' ',
      '\n',
      '\xad',
      '\u200b',
      '\u200c',
      '\u034f',
      '\xa0',
      '<b>',
      '</b>'
    )
    checkProperty(
      [fc.array(fragment, {maxLength: 80, size: 'max'}), fc.nat(40)],
      (fragments, size) => {
        const tree = parse(fragments.join(''))
        const fullText = excerpt(tree, {size: Infinity}).text
        const {text, kept} = excerpt(tree, {size, ellipsis: '', maxCharacterStrip: 0})
        expect(fullText.startsWith(text)).toBe(true)
        expect(kept).toBeLessThanOrEqual(Math.min(size, measure(tree)))
      }
    )
  })

  test('truncateHtml retains the body of a closed `details` with its summary', () => {
    const html = '<details><summary>Ending</summary><p>The cook</p></details><p>Afterwards</p>'
    expect(truncateHtml(html, {size: 9})).toBe(
      '<details><summary>Ending…</summary><p>The cook</p></details>'
    )
  })
})

describe('measure', () => {
  test.each([
    ['<p>a <b> b </b> c</p>', 5],
    ['<p> a </p>\n<p> b<br><br>c </p>', 5],
    ['<pre> a\n b</pre>', 5],
    ['a<span aria-hidden="true">x</span><dialog>x</dialog><noscript>x</noscript>', 1],
    ['<dialog open>a</dialog><span aria-hidden="false">b</span>', 3],
    ['a<select><option>x</select><textarea>x</textarea><video>x</video>', 1],
    ['a<sup class="footnote-ref"><a href="#n">1</a></sup><a role="doc-noteref">2</a>', 1],
    ['<math><mi>x</mi><annotation>\\x</annotation></math>', 1]
  ])('counts %s as %i', (html, size) => {
    expect(measure(parse(html))).toBe(size)
  })
})

test('truncateHtml applies `keep` and `atomic` predicates to text nodes', () => {
  const createValuePredicate = (value) => (node) => node.value === value
  expect(truncateHtml('<b>kept</b> one two', {size: 4, keep: createValuePredicate('kept')})).toBe(
    '<b>kept</b> one…'
  )
  expect(truncateHtml('a <b>one two</b>', {size: 6, atomic: createValuePredicate('one two')})).toBe(
    'a…'
  )
})
