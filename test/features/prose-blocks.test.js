// Tests which blocks and inline nodes `prose` classifies as body text.
import {h} from 'hastscript'
import {excerpt} from 'rehype-abridge'
import {truncateHtml} from 'rehype-abridge/html'
import {describe, expect, test} from 'vitest'
import {getExcerptText} from '../support/html.js'
import {fromMdx} from '../support/mdx.js'

const proseOptions = {prose: true, size: Infinity}
const leadSentence = 'The tide went out before dawn, and left the boats on their sides.'
const otherSentence = 'Something else is said here, in a sentence that is long enough to count.'
const splitWords = (...lines) => lines.join(' ').split(' ')

/** Return the text that `prose` retains of `html` when it is between two paragraphs. */
const getRetainedText = (html) =>
  getExcerptText(`<div><p>${leadSentence}</p>${html}<p>${leadSentence}</p></div>`, proseOptions)
    .slice(leadSentence.length, -leadSentence.length)
    .trim()
const getRetainedTextForClass = (name) =>
  getRetainedText(`<div class="${name}"><p>${otherSentence}</p></div>`)

describe('`prose` classification by class', () => {
  test.each(
    splitWords(
      'comments disqus_thread ad-slot newsletter breadcrumb navbox taboola author-box reading-time',
      'admonition carousel callout custom-block hatnote pullquote sidebar paywall tabs',
      'visuallyhidden screen-reader-text hidden collapse mw-collapsed uk-accordion-content',
      'spoiler spoiler-text spoiled md-spoiler-text bbCodeSpoiler ipsSpoiler bb_spoiler tg-spoiler',
      'mx_EventTile_spoiler su-spoiler hide-toggle kg-toggle-card kg-cta-card',
      'postShares box2-share js-share'
    )
  )('removes a container with the class %s', (name) =>
    expect(getRetainedTextForClass(name)).toBe('')
  )

  test.each([
    ...splitWords(
      'shareholders css-1ad4 tag-social has-sidebar md:nav lg:w-nav [--nav] js-nav-toggle'
    ),
    ...splitWords('overflow-hidden hidden-xs accordion-content-wrap my-tabs highlight language-en'),
    'hidden md:block',
    'collapse in',
    'collapse is-active',
    'wp-block-cover banner',
    'post-body author-ana'
  ])('retains a container with the class %s', (name) =>
    expect(getRetainedTextForClass(name)).toBe(otherSentence)
  )

  test.each(['collapse arrow', 'collapse row-2', 'collapse inner'])(
    'removes a collapsed container with the class %s',
    (name) => expect(getRetainedTextForClass(name)).toBe('')
  )

  test.each(splitWords('code gist highlight sourceCode'))(
    'removes a code wrapper with the class %s unless it contains prose',
    (name) => {
      expect(
        getRetainedText(`<div class="${name}"><span>${otherSentence}</span><pre>go()</pre></div>`)
      ).toBe('')
      expect(
        getRetainedText(`<div class="${name}"><table><td>${otherSentence}</table></div>`)
      ).toBe('')
      expect(
        getRetainedText(`<div class="${name}"><p>${otherSentence}</p><pre>go()</pre></div>`)
      ).toBe(otherSentence)
      expect(getRetainedText(`<div class="${name}">${otherSentence}</div>`)).toBe(otherSentence)
    }
  )

  test.each(splitWords('mermaid language-vega sequence-diagram'))(
    'removes diagram source with the class %s',
    (name) => {
      expect(getRetainedText(`<div class="${name}">${otherSentence}<pre>a</pre></div>`)).toBe('')
      expect(getRetainedText(`<p class="${name}">${otherSentence}</p>`)).toBe(otherSentence)
      expect(getRetainedTextForClass(name)).toBe(otherSentence)
    }
  )

  test.each(splitWords('poem wp-block-verse'))('retains a `pre` with the class %s', (name) => {
    expect(getRetainedText(`<pre class="${name}">${otherSentence}</pre>`)).toBe(otherSentence)
    expect(
      getRetainedText(`<ul><li>Hear.<pre class="${name}">${otherSentence}</pre></li></ul>`)
    ).toBe(`Hear. ${otherSentence}`)
    expect(getRetainedText(`<aside class="${name}">${otherSentence}</aside>`)).toBe('')
  })

  test.each(splitWords('emoji wp-smiley twemoji'))(
    'retains an inline image with the class %s',
    (name) => {
      const html = `<p>${leadSentence} <img class="${name}" src="a.png"></p>`
      expect(truncateHtml(html, proseOptions)).toBe(html)
    }
  )
})

const createTable = (...rows) => `<table>${rows.map((row) => `<tr>${row}</tr>`).join('')}</table>`
const cell = `<td>${otherSentence}</td>`
const numericCells = '<td>4 m</td><td>1 m</td>'
const createLink = (text) => `<a href="/a">${text}</a>`

test.each([
  ['a day and a time', '<p>Monday, 9:30</p>'],
  ['a time with two digits', '<p>Monday, 19:30</p>'],
  ...splitWords('2024-05-06 2024/5 6.5.24 16/11/24').map((date) => [
    date,
    `<p>Harbour desk, ${date}</p>`
  ]),
  ['a date and a byline', '<p>3 May 2024 by the harbour desk</p>'],
  ['a date and a category', '<p>3 May 2024 | news from the harbour</p>'],
  ['a date with a full stop', '<p>Posted on the third, 3 May 2024.</p>'],
  ['a sentence that is mostly a time', '<p>It is <time>the third of this month</time>.</p>'],
  ['a `time` element before some words', '<p><time>3 May 2024</time> in the harbour news</p>'],
  ['an author by `rel`', '<p>Words: <span rel="author">Ana Lee</span></p>'],
  ['an author by class', '<p>Words: <span class="author">Ana Lee</span></p>'],
  ...[
    'Written by Ana Lee',
    'Von: Ana Lee, harbour desk',
    'By Ana and Tom on the beach',
    'a 12-minute read',
    'a 4 mins. read',
    'only 4min read',
    'By @ana and Tom van den Berg.'
  ].map((text) => [text, `<p>${text}</p>`]),
  ...[
    'We use cookies on this website to count visits.',
    'Diese Seite verwendet Cookies, um Besuche zu zählen.',
    'Ce site utilise des cookies pour compter les visites.',
    'Your browser is sadly out of date, so get a new one.',
    'This web browser is no longer supported by us.',
    'Please enable JavaScript to read on.'
  ].map((text) => [text, `<p>${text}</p>`]),
  ['an alert in a paragraph', `<p>[!TIP] ${otherSentence}</p>`],
  ['an alert in a quotation', `<blockquote>Note: ${otherSentence}</blockquote>`],
  ['an alert in bold', `<p><strong>Warning:</strong> ${otherSentence}</p>`],
  ['a heading in `strong`', '<p><strong>Next steps</strong></p>'],
  ['a bare URL', '<p>http://example.org/tide</p>'],
  ['a paragraph of symbols', '<p>* * *</p>'],
  ['breadcrumbs', `<p>${createLink('Home page')} › ${createLink('Boats')} › On the wide flats</p>`],
  ['a label and a link', `<p>Related: ${createLink('How the tide went out before dawn.')}</p>`],
  ['a link with one letter outside it', `<p>A ${createLink('story of how the tide went.')}</p>`],
  ['a list of links', `<ul><li>See ${createLink('how the tide went out')}.</li></ul>`],
  ['buttons', '<p><button>Print this page</button> or <button>Save it</button></p>'],
  ['a label before a menu', '<p>On this page</p><nav>Boats</nav>'],
  ['a label before a footer', '<p>See also:</p><footer>Boats</footer>'],
  ['a label before a sidebar', '<p>See also</p><div class="sidebar">Boats</div>'],
  ['a label before a hidden menu', '<p>See also</p><div hidden>Boats</div>'],
  ['a caption in emphasis', `<p>${createLink('<img src="a.jpg">')}<br><i>${otherSentence}</i></p>`],
  [
    'a pull quote',
    `<figure class="wp-block-pullquote"><blockquote>${otherSentence}</blockquote></figure>`
  ],
  ['a quotation in an aside', `<aside><blockquote>${otherSentence}</blockquote></aside>`],
  ['footnotes', `<section data-footnotes><p>${otherSentence}</p></section>`],
  ['a section of comments', `<section id="comments"><p>${otherSentence}</p></section>`],
  ['a container with a boilerplate id', `<div id="cookies"><p>${otherSentence}</p></div>`],
  [
    'text with `visibility: hidden`',
    `<p style="visibility : hidden">${otherSentence}</p><p style="visibility:hidden">${otherSentence}</p>`
  ],
  ['a short paragraph with a weak boilerplate class', '<p class="meta">It is short.</p>'],
  [
    'a long paragraph with a weak boilerplate class and no full stop',
    `<p class="meta">${otherSentence.slice(0, -1)}</p>`
  ],
  [
    'a paragraph with a weak boilerplate class and a long link',
    `<p class="meta">See ${createLink(otherSentence)} as well.</p>`
  ],
  ['a paragraph with a strong boilerplate class', `<p class="caption">${otherSentence}</p>`],
  ['a list with a boilerplate class', `<ul class="header"><li>${otherSentence}</li></ul>`],
  ['a table with a caption', `<table><caption>Tides</caption><tr>${cell}</tr></table>`],
  ['a table with a `thead`', `<table><thead><tr>${cell}</tr></thead></table>`],
  ['a toolbar', `<div role="toolbar"><p>${otherSentence}</p></div>`]
])('`prose` removes %s', (_, html) => expect(getRetainedText(html)).toBe(''))

test.each([
  ...[
    'In May 2024 we sailed for the first time',
    'We met at 9:30 on the quay at gate 4',
    'The fair opens on 3 May 2024.',
    'The board has Posted on it a list for 3 May 2024.',
    'Stand By Me',
    'Ulysses by James Joyce.',
    'By now we are far out',
    'We bake cookies, and use rye for them.',
    'This site is about cookies.',
    'Our site uses rye.',
    'https://example.org is our home.',
    'It is at https://example.org',
    'Note: the tide turns at six.',
    `${otherSentence} We leave at 9:30 | 10:30, from the old quay by the ice house`
  ].map((text) => [text, `<p>${text}</p>`, text]),
  ['a list with a date', '<ul><li>3 May 2024</li></ul>', '3 May 2024'],
  ['a list that starts like an alert', '<ul><li><b>Note:</b> row.</li></ul>', 'Note: row.'],
  [
    'a long line of code',
    `<p><code>${otherSentence} ${otherSentence}</code></p>`,
    `${otherSentence} ${otherSentence}`
  ],
  [
    'a long line in bold',
    `<p><b>${otherSentence} ${leadSentence.slice(0, -1)}</b></p>`,
    `${otherSentence} ${leadSentence.slice(0, -1)}`
  ],
  ...['It sank!”', 'It sank.) ', '„It sank.“', 'It sank 🎉'].map((text) => [
    `the bold sentence ${text}`,
    `<p><b>${text}</b></p>`,
    text.trim()
  ]),
  ['an anchor', '<p><a name="boats">The boats</a></p>', 'The boats'],
  [
    'steps with few links',
    `<p>${createLink('Go')} › then row out › then wait</p>`,
    'Go › then row out › then wait'
  ],
  [
    'a sentence with a long link',
    `<p>We saw ${createLink(otherSentence)}</p>`,
    `We saw ${otherSentence}`
  ],
  [
    'a link after a long lead-in',
    `<p>We have written about it before: ${createLink(otherSentence)}</p>`,
    `We have written about it before: ${otherSentence}`
  ],
  ['a label before a list', '<p>We took</p><ul><li>Oars</li></ul>', 'We took Oars'],
  ['a label before an empty hidden element', '<p>We took</p><div hidden></div>', 'We took'],
  ['a short sentence before a menu', '<p>At 6: we left.</p><nav>Boats</nav>', 'At 6: we left.'],
  [
    'a headline before a menu',
    '<p>How the tide went out before dawn today</p><nav>Boats</nav>',
    'How the tide went out before dawn today'
  ],
  ['a short list before a menu', '<ul><li>Oars</li></ul><nav>Boats</nav>', 'Oars'],
  [
    'emphasis after an emoji',
    `<p><img alt="🎉" src="a.png"> <i>${otherSentence}</i></p>`,
    `🎉 ${otherSentence}`
  ],
  ['bold text after a picture', `<p><img src="a.jpg"> <b>${otherSentence}</b></p>`, otherSentence],
  [
    'a quotation in a figure',
    `<figure><blockquote>${otherSentence}</blockquote></figure>`,
    otherSentence
  ],
  [
    'a section with the id `cookies`',
    `<div class="section" id="cookies"><p>${otherSentence}</p></div>`,
    otherSentence
  ],
  [
    'a section whose id contains `footer`',
    `<section id="big-footer"><p>${otherSentence}</p></section><section id="footer-fixes"></section>`,
    otherSentence
  ],
  [
    'a long sentence with a weak boilerplate class',
    `<p class="meta">${otherSentence}</p><p class="title">${otherSentence}</p>`,
    `${otherSentence} ${otherSentence}`
  ],
  [
    'a table with the role `presentation`',
    createTable(`<th>${otherSentence}</th>`).replace('>', ' role="presentation">'),
    otherSentence
  ],
  ...[`<p>${otherSentence}</p>`, `<h2>Tide</h2>${otherSentence}`, createTable(cell)].map(
    (content) => [
      `a table with ${content.slice(0, 4)} in a cell`,
      createTable(`<td>${content}</td><td></td>`, '<td></td><td></td>'),
      otherSentence
    ]
  ),
  [
    'a table with a long cell',
    createTable(`<td>${otherSentence.repeat(4)}</td><td></td>`, '<td></td><td></td>'),
    otherSentence.repeat(4)
  ],
  ['a table of three cells', createTable(`${cell}<td></td><td></td>`), otherSentence],
  [
    'a table of one column',
    createTable(cell, '<td></td>', '<td></td>', '<td></td>'),
    otherSentence
  ],
  [
    'a block formula',
    `<div class="math"><span class="nav">${otherSentence}</span></div>`,
    otherSentence
  ]
])('`prose` retains %s', (_, html, text) => expect(getRetainedText(html)).toBe(text))

test('`prose` removes a table of numbers', () =>
  expect(getRetainedText(createTable(numericCells, numericCells))).toBe(''))

describe('`prose` inside a block', () => {
  const getRetainedItemText = (html) =>
    getRetainedText(`<ul><li>We row${html} out.</li></ul>`).slice(6, -4).trim()

  test.each([
    '<span class="photo-credit">Ana</span>',
    '<span role="tooltip">Ana</span>',
    '<label for="tab">Ana</label>',
    '<a href="/a" class="backref">Ana</a>',
    '<div class="share">Ana</div>',
    `<b>${createLink('A')}${createLink('B')}${createLink('C')}</b>`
  ])('removes %s', (html) => expect(getRetainedItemText(html)).toBe(''))

  test('replaces a code wrapper or a table inside a sentence by an ellipsis', () => {
    expect(getRetainedItemText('<table><td>Ana</table>')).toBe('…')
    expect(
      getRetainedItemText('<div class="highlight"><span>Ana</span><pre>go()</pre></div>')
    ).toBe('…')
  })

  test.each([
    ['<label>Ana</label>', 'Ana'],
    ['<output for="a">Ana</output>', 'Ana'],
    ['<span role="tabpanel">Ana</span>', 'Ana'],
    ['<div class="highlight"><span>Ana</span></div>', 'Ana'],
    ['<div class="post-body">Ana</div>', 'Ana'],
    [`<span>${createLink('A')} ${createLink('B')}</span>`, 'A B'],
    [`<span>${createLink('A')}, ${createLink('B')} ${createLink('C')}</span>`, 'A, B C'],
    ['<span><i>A</i><i>B</i><i>C</i></span>', 'ABC']
  ])('retains %s', (html, text) => expect(getRetainedItemText(html)).toBe(text))

  test('removes a raw image and retains other raw HTML', () => {
    const createRawNode = (value) => ({type: 'raw', value})
    const values = ['<img src="a.png">', '<b><img>', '<img><b>']
    const {tree} = excerpt(h('p', leadSentence, ...values.map(createRawNode)), {
      prose: true,
      size: Infinity
    })
    expect(JSON.stringify(tree).match(/"<[^"]*/g)).toEqual(['"<b><img>', '"<img><b>'])
  })
})

test.each([
  [
    'does not split bare text at a single `br`',
    `<div class="a">${leadSentence}<br>${otherSentence}</div>`,
    `<p>${leadSentence}<br>${otherSentence}</p>`
  ],
  [
    'does not split bare text at a picture',
    `<div class="a">${leadSentence}<img src="a.jpg"> ${otherSentence}</div>`,
    `<p>${leadSentence} ${otherSentence}</p>`
  ],
  [
    'retains the space between inline elements in bare text',
    `<div class="a"><i>${leadSentence}</i> <i>${otherSentence}</i></div>`,
    `<p><i>${leadSentence}</i> <i>${otherSentence}</i></p>`
  ],
  [
    'treats a `div` without class or id as a paragraph',
    `<div>${leadSentence}</div>`,
    `<div>${leadSentence}</div>`
  ],
  ...['div id="a"', 'section'].map((tag) => [
    `replaces a ${tag} around bare text by a paragraph`,
    `<${tag}>${leadSentence}`,
    `<p>${leadSentence}</p>`
  ]),
  [
    'removes a `br` after a removed picture',
    `<p>${leadSentence}</p><p><img src="a.jpg"> <br>${otherSentence}<br>Yes.</p>`,
    `<p>${leadSentence}</p><p> ${otherSentence}<br>Yes.</p>`
  ],
  [
    'retains a `br` after an emoji image',
    `<p><img alt="🎉" src="a.png"><br>${otherSentence}</p>`,
    `<p><img alt="🎉" src="a.png"><br>${otherSentence}</p>`
  ]
])('`prose` %s', (_, html, expected) => expect(truncateHtml(html, proseOptions)).toBe(expected))

test.each([
  ['; and', 'It rose; and'],
  [' , and', 'It rose, and'],
  [') and', 'It rose) and'],
  ['.5 m', 'It rose .5 m'],
  ['.pdf', 'It rose .pdf'],
  ['and fell.', 'It rose and fell.']
])(
  '`prose` removes the space before a removed footnote only if punctuation follows: %s',
  (suffix, text) => {
    expect(
      getRetainedText(`<p>It rose <sup><a href="#n">1</a></sup>${suffix}</p>`).replace(/\s+/g, ' ')
    ).toBe(text)
  }
)

test('`prose` retains a space before punctuation if no node was removed', () => {
  expect(getRetainedText('<p>Il monte <i>!</i></p>')).toBe('Il monte !')
})

test('`prose` classifies MDX components by name', () => {
  const names = ['Mermaid', 'Callout', 'Tip', 'Spoiler', 'Wrapper']
  const source = [
    leadSentence,
    ...names.map((name) => `<${name}>\n${name} is here.\n</${name}>`)
  ].join('\n\n')
  expect(excerpt(fromMdx(source), proseOptions).text).toBe(`${leadSentence} Wrapper is here.`)
})

test('`prose` splits bare text into paragraphs at two `br` elements', () => {
  const html = `<div class="a">${leadSentence}<br> <br><br>${otherSentence}</div>`
  expect(truncateHtml(html, proseOptions).split('</p>')).toEqual([
    expect.stringContaining(leadSentence),
    `<p>${otherSentence}`,
    ''
  ])
})
