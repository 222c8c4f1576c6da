// `prose` may omit blocks, but never changes what a retained sentence says.
import fc from 'fast-check'
import {describeHtml, excerptHtml, truncateHtml} from 'rehype-abridge/html'
import rehypeKatex from 'rehype-katex'
import remarkMath from 'remark-math'
import {expect, test} from 'vitest'
import {createMarkdownProcessor, fromMarkdown, parse, stringify} from '../support/html.js'
import {checkProperty} from '../support/random.js'
import {findChangedSentences, getRenderedText} from '../support/rendered-words.js'

// Each `W` becomes a unique word.
const retainedPhrase = fc.constantFrom(
  ...['W', 'W W', '<em>W</em>', '<a href="/a">W</a>', '<code>[gallery ids="W"]</code>'],
  ...['[p=0.W]', 'W[type="W"]', '[W]', '[video]', '1.W', 'www.example.jpをW'],
  '<span style="text-line-through:none">W</span>',
  '<span class="no-spoiler">W</span>',
  '<b class="spoiler-alert">W</b>',
  '<span class="tooltip-text">W</span>'
)
const removedPhrase = fc.constantFrom(
  ...['<del>W</del>', '<span hidden>W</span>', '<img src="W.png" width="16">'],
  ...['<sup><a href="#W">1</a></sup>', '<span class="sr-only">W</span>']
)
const phrase = fc
  .tuple(fc.oneof(retainedPhrase, removedPhrase), fc.constantFrom('§', '§', '§,', 'W (§)'))
  .map(([html, template]) => template.replace('§', html))
const paragraph = fc
  .array(phrase, {minLength: 1, maxLength: 5})
  .map((phrases) => `<p>We saw W and W ${phrases.join(' ').replace(/,$/, '')}.</p>`)
const block = fc.oneof(paragraph, paragraph, fc.constantFrom('<pre>W</pre>', '<h2>W</h2>'))
const post = fc.array(block, {minLength: 1, maxLength: 4}).map((blocks) => {
  let wordCount = 0
  return blocks.join('').replace(/W(?!e )/g, () => `w${wordCount++}z`)
})

test('each sentence of a teaser or a description occurs in the rendered input, without debris', () => {
  checkProperty(
    [post, fc.integer({min: 40, max: 400})],
    (html, size) => {
      const teaser = excerptHtml(html, {size, prose: true, pictures: 1}).text
      const description = describeHtml(html, {size}) ?? ''
      expect(findChangedSentences(teaser, getRenderedText(parse(html), false))).toEqual([])
      expect(findChangedSentences(description, getRenderedText(parse(html), true))).toEqual([])
      for (const text of [teaser, description]) expect(text).not.toMatch(/, ?[,.]|\( ?\)| [,.]/)
    },
    1000
  )
})

test('the oracle reports a sentence that has lost a word', () => {
  const renderedText = getRenderedText(parse('<p>It was not safe.</p><p>We left</p><p>at noon</p>'))
  expect(findChangedSentences('It was safe. We left at…', renderedText)).toEqual(['It was safe.'])
})

const lead = 'We rebuilt the wall in the spring.'

test.each([
  [
    '<p>A [sic] note [/rant], a [video] and [[gallery]].</p>',
    'A [sic] note [/rant], a [video] and [[gallery]].'
  ],
  [`<p>[su_note]${lead}</p><p>It held.[/su_note]</p>`, `${lead} It held.`],
  [`<p>${lead}</p><p>[membership]Paid.</p><p>Paid too.</p>`, lead],
  [
    `<p>${lead} [memberful]Paid.</p><img src="a.jpg"><p>Paid.[/memberful] It held.</p>`,
    `${lead} It held.`
  ],
  [`<p>{% comment %}Draft.</p><p>Draft.{% endcomment %}${lead}</p>`, lead],
  [
    '<p>Run this:</p><p>{% highlight sh %}</p><p>make all</p><p>{% endhighlight %}</p><p>Wait.</p>',
    'Run this… Wait.'
  ],
  ...[
    'I left my [membership in the club] and saw the [video 12:30] in the [gallery below].',
    '[first printed in the parish magazine]',
    'In Jinja you write {% if user %} to test a value.'
  ].map((text) => [`<p>${text}</p>`, text]),
  ['<p>Run [code]make all[/code] to start [B]it[/B].</p>', 'Run make all to start it.'],
  ['<p>Type {% raw %}{% if x %}{% endraw %}.</p>', 'Type {% if x %}.'],
  [`<p>[fusion_code]PHNjcmlwdD4=[/fusion_code][fusion_text]${lead}[/fusion_text]</p>`, lead],
  ['<p>It is [highlight]very[/highlight] old.</p>', 'It is very old.'],
  ['<p>It was [spoiler]the gardener[/spoiler] after all.</p>', 'It was […] after all.'],
  [`<p>[youtube <a href="/v">https://youtu.be/a</a>]<br>${lead}</p>`, lead],
  [`[gallery]\n\n[columns]\n\n${lead}`, lead]
])('a teaser and a description apply the same shortcode rule to %j', (html, expected) => {
  expect(describeHtml(html)).toBe(expected)
  const {text, html: teaser} = excerptHtml(html, {prose: true, pictures: 1})
  expect(text).toBe(expected)
  expect(teaser).not.toMatch(/<img|shortcode/)
})

test('truncateHtml finds a closing shortcode far behind the cut', () => {
  const html = `<p>[note]${lead}</p>${`<p>${lead}</p>`.repeat(200)}<p>[/note]</p>`
  expect(truncateHtml(html, {prose: true, size: 10})).toBe('<p>We rebuilt…</p>')
})

test.each([
  ['<del>At last</del>, we tried it again.', 'we tried it again.'],
  ['It held. <del>It fell</del>. We left.', 'It held. We left.'],
  ['We sell pots, <s>mugs</s>, <s>cups</s>. It works.', 'We sell pots. It works.'],
  ['<s>Monday</s>: we sing "<s>it</s>" again.', 'we sing again.'],
  ['私たちは<span class="tooltip-text">釉薬</span>を使います。', '私たちは釉薬を使います。'],
  ['We had tea, <del>and cake</del>.', 'We had tea.'],
  ['It held — <del>just</del> — all year.', 'It held — all year.'],
  ['We had<del> no </del>tea in the colo<del>u</del>r of hay.', 'We had tea in the color of hay.'],
  ['Call f(<!-- -->) to start it.', 'Call f() to start it.'],
  [
    'Use <span class="tooltip">TLS <span class="tooltip-text">Security</span></span> here.',
    'Use TLS here.'
  ],
  [
    'In the end <img class="spoiler" src="a.jpg"> it <i class="my-spoiler">fell</i>.',
    'In the end it […].'
  ]
])('describeHtml repairs the text around a removal in %j', (html, expected) => {
  expect(describeHtml(`<p>${html}</p>`)).toBe(expected)
})

test.each([
  ['他说：“我们走吧。”', '天黑了。', '他说：“我们走吧。”天黑了。'],
  ['We fired it.<sup>a</sup>', 'It held.', 'We fired it.a It held.'],
  ['We fired it.\u2069', 'It held.', 'We fired it.\u2069 It held.'],
  ['ግድግዳውን ገነባን', 'በሩ ቀረ።', 'ግድግዳውን ገነባን። በሩ ቀረ።'],
  ['ہم نے دیوار بنائی', 'اب دروازہ باقی ہے۔', 'ہم نے دیوار بنائی۔ اب دروازہ باقی ہے۔'],
  ['आम्ही भिंत बांधली', 'आता दार बाकी आहे.', 'आम्ही भिंत बांधली. आता दार बाकी आहे.'],
  ['हमने दीवार बनाई', 'अब दरवाज़ा बाकी है।', 'हमने दीवार बनाई। अब दरवाज़ा बाकी है।']
])(
  'describeHtml joins the paragraphs %j and %j in their own punctuation',
  (first, second, expected) => {
    expect(describeHtml(`<p>${first}</p><p>${second}</p>`)).toBe(expected)
  }
)

test.each([
  [
    '<p>Ich baute es mit</p><ul><li><a href="/a">Eiche</a></li></ul><p>und war froh.</p>',
    'Ich baute es mit Eiche und war froh.'
  ],
  [`<p>${lead}</p><p>Veröffentlicht: 14.06.2025</p>`, lead],
  [`<p>${lead}</p><p>Next meeting: 14 June 2025</p>`, `${lead} Next meeting: 14 June 2025`],
  [
    `<p><a href="#a">Why do walls fall?</a></p><p><a href="#b">How are they built?</a></p><p>${lead}</p>`,
    lead
  ],
  [`<p><a class="btn" href="/buy">Buy the new book now!</a></p><p>${lead}</p>`, lead],
  ['<p>Join us for the fair</p><p>Termin: 14.6.2025</p>', 'Join us for the fair Termin: 14.6.2025'],
  [
    `<p>Good news: <a href="/a">the council has approved the bridge</a>.</p><p>${lead}</p>`,
    `Good news: the council has approved the bridge. ${lead}`
  ],
  [
    `<p>It is out. <a href="/a">example.org/a/very/long/path/to/it</a></p><p>${lead}</p>`,
    `It is out. example.org/a/very/long/path/to/it ${lead}`
  ],
  ['<p>Run <code>make</code></p><pre>ok</pre><p>and wait.</p>', 'Run make… and wait.']
])('excerptHtml with `prose` retains only the author’s sentences of %j', (html, expected) => {
  expect(excerptHtml(html, {prose: true}).text).toBe(expected)
})

test('truncateHtml puts the ellipsis of an interrupted sentence outside a link', () => {
  expect(
    truncateHtml('<p>Get <a href="/a">it</a></p><pre>x</pre><p>and go.</p>', {prose: true})
  ).toBe('<p>Get <a href="/a">it</a>…</p><p>and go.</p>')
})

test.each([
  ['We know $\\sin x + 1\\quad 2$ well.', 'We know sin x+1 2 well.'],
  ['We know $a\\phantom{zz}b \\neq 2$ well.', 'We know […] well.'],
  [
    'It is given by\n\n$$\nE=mc^2\n$$\n\nwhere m is the mass.',
    'It is given by […] where m is the mass.'
  ]
])('describeHtml reads KaTeX without MathML in %j', (markdown, expected) => {
  const processor = createMarkdownProcessor().use(remarkMath).use(rehypeKatex, {output: 'html'})
  expect(describeHtml(stringify(fromMarkdown(markdown, processor)))).toBe(expected)
})
