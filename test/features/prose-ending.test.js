// Tests how `prose` adjusts the end of a teaser.
import {excerptHtml} from 'rehype-abridge/html'
import {describe, expect, test} from 'vitest'

const leadSentence = 'We fired the clay all day long in the yard.'

/**
 * Truncate `leadSentence` plus `continuation` at the `|` in `continuation`. Return the text from
 * the final full stop of `leadSentence` onward.
 */
function truncateAtPipe(continuation, options) {
  const size =
    `${leadSentence} ${continuation.replace(/<br>/g, ' ').replace(/<.*?>/g, '')}`.indexOf('|')
  const html = `<p>${leadSentence} ${continuation.replace('|', '')}</p>`
  return excerptHtml(html, {prose: true, size, ...options}).text.slice(leadSentence.length - 1)
}

describe('an incomplete trailing phrase in `prose`', () => {
  test.each([
    ['It| cracked at night.', '…'],
    ['It cracked at| night again.', '…'],
    ['It – cracked – at| night again.', '…'],
    ['It cracked at night| again and again.', '. It cracked at night…'],
    ['It cracked.| Then it fell.', '. It cracked…'],
    ['It cracked at night again<br>and fell| on us.', '. It cracked at night again…'],
    ['It cracked at night (as all| our pots do).', '. It cracked at night…'],
    ['It cracked at night （as all| our pots do）.', '. It cracked at night…'],
    ['It cracked at night (as all our pots| do).', '. It cracked at night (as all our pots…'],
    ['It cracked at night (oh) and| fell.', '. It cracked at night (oh) and…'],
    [
      'It is on show at http://example.org/a/b/c/d/e/f/g/h/i/j/k/l/m/n/o/p|/q/r/s today.',
      '. It is on show at…'
    ],
    ['It is on show at https://example.org/a| today.', '. It is on show at https://example.org/a…'],
    ['It is at https://a.org and at| home too.', '. It is at https://a.org and at…'],
    ['It was fired with <code><b>kiln</b> --hot| --long</code>.', '. It was fired with…'],
    ['It was fired with <code>kiln</code>| <code>--long</code>.', '. It was fired with kiln…'],
    ['It was fired with <i>our old| kiln</i>.', '. It was fired with our old…']
  ])('in %s is cut to %s', (continuation, expected) =>
    expect(truncateAtPipe(continuation)).toBe(expected)
  )

  test('is retained if it is longer than `maxCharacterStrip`', () => {
    expect(truncateAtPipe('It cracked| at night.', {maxCharacterStrip: 10})).toBe('…')
    expect(truncateAtPipe('It cracked| at night.', {maxCharacterStrip: 9})).toBe('. It cracked…')
    expect(truncateAtPipe('It cracked (as all| do).', {maxCharacterStrip: 12})).toBe(
      '. It cracked…'
    )
    expect(truncateAtPipe('See https://a.org/a|/b', {maxCharacterStrip: 0})).toBe(
      '. See https://a.org/a…'
    )
  })

  test('is measured in words, also in text without spaces', () => {
    const html = '<p>今天天气很好，我们都很高兴。我们去公园散步，然后回家吃饭。</p>'
    expect(excerptHtml(html, {prose: true, size: 17}).text).toBe('今天天气很好，我们都很高兴…')
  })
})

describe('a colon in `prose`', () => {
  const code = '<pre>go()</pre>'
  const getTextAfterLead = (html, options) =>
    excerptHtml(`<p>${leadSentence}</p>${html}`, {prose: true, size: 200, ...options}).text.slice(
      leadSentence.length + 1
    )

  test.each([
    [`<p>Run this: \n</p>${code}<p>Wait.</p>`, 'Run this… Wait.'],
    [`<p>Lancez ceci :</p>${code}`, 'Lancez ceci…'],
    [`<p>Run this...:</p>${code}`, 'Run this…'],
    [`<p>运行这个：</p>${code}`, '运行这个…'],
    [`<p>${leadSentence} It is :tada:</p>${code}`, `${leadSentence} It is :tada:`],
    [`<p>It is in std::</p>${code}`, 'It is in std::'],
    [`<p>See :a: and run this:</p>${code}`, 'See :a: and run this…'],
    [`<p>Then type <kbd>w:</kbd></p>${code}`, 'Then type w:'],
    ['<p>Press this: <img src="key.png"> and wait.</p>', 'Press this: and wait.'],
    ['<p>We need:</p><ul><li><img src="tick.png"> Clay</li></ul>', 'We need: Clay'],
    [`<ul><li>Run this:${code}Then wait.</li></ul>`, 'Run this… Then wait.'],
    ['<p>We need:</p><script>count()</script><p>Clay.</p>', 'We need: Clay.']
  ])('in %s yields %s', (html, text) => expect(getTextAfterLead(html)).toBe(text))

  test('is replaced by one ellipsis at the marker or at the `size` limit', () => {
    expect(
      getTextAfterLead('<p>We need:</p><!--more--><p>Clay.</p>', {marker: true, ellipsis: ' →'})
    ).toBe('We need →')
    const html = `<p>For that we run this: </p>${code}<p>Afterwards we wait.</p>`
    expect(getTextAfterLead(html, {size: 68, ellipsis: ' →'})).toBe('For that we run this →')
  })

  test('does not set `truncated` if it becomes an ellipsis in the middle of the text', () => {
    const html = '<p>See this:</p><img src="a.jpg"><p>Wait…</p>'
    expect(excerptHtml(html, {prose: true}).truncated).toBe(false)
  })
})
