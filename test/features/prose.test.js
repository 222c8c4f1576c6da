import fc from 'fast-check'
import {h} from 'hastscript'
import rehypeAbridge, {excerpt, measure, split, truncate, truncateEvenly} from 'rehype-abridge'
import {excerptHtml, truncateHtml} from 'rehype-abridge/html'
import {describe, expect, test} from 'vitest'
import {
  createMarkdownProcessor,
  deepFreeze,
  fromMarkdown,
  parse,
  readFixture,
  stringify
} from '../support/html.js'
import * as random from '../support/random.js'
import {getVisibleText} from '../support/visible-text.js'

const proseOptions = {prose: true, size: Infinity}
const getProseText = (html, options) => excerptHtml(html, {...proseOptions, ...options}).text
const createPage = (body) => `<!doctype html><title>Site</title><body>${body}`
const leadSentence = 'The tide went out before dawn, and left the boats on their sides.'
const nextSentence = 'By noon they were afloat again.'
const story = `<p>${leadSentence}</p>`.repeat(12)
const otherSentence = 'Something else is said here, in a sentence that is long enough.'

describe('`prose` boilerplate removal before and after the first paragraph', () => {
  test.each([
    ['a heading', `<h2>${otherSentence}</h2>`],
    ['badges', '<p><a href="/ci"><img src="ci.svg" alt="Build"></a> <img src="v.svg"></p>'],
    [
      'a table of contents and its label',
      '<p><b>Contents</b></p><ul><li><a href="#a">Boats</a></li></ul>'
    ],
    ['a row of links', '<p><a href="/a">Docs</a> | <a href="/b">Chat</a></p>'],
    ['breadcrumbs', '<div><a href="/">Home</a> » <a href="/b">Boats</a> » On the flats</div>'],
    ['a bare URL', '<p>https://example.org/tide</p>'],
    ['a time', '<p>Last changed <time>yesterday</time></p>'],
    ['a date', '<p>Harbour desk, 3 May 2024</p>'],
    ['a date in Japanese', '<p>2024年5月3日 更新</p>'],
    ['a byline', '<p>By Harbour Desk</p>'],
    ['a byline with a full stop', '<p>March 3, 2024 by Ana Lee and Tom Ray.</p>'],
    [
      'a long byline',
      '<p>Posted by Ana de Vries (@ana, who rows), Tom Ray-Jones, Josephine O’Neill, Maximilian Oberhauser, and Kim Lindqvist-Larsen.</p>'
    ],
    ['a reading time', '<p>4 min read</p>'],
    ...['nav', 'aside', 'footer', 'header', 'form', 'figure', 'address'].map((name) => [
      name,
      `<${name}>${otherSentence}</${name}>`
    ]),
    ...['navigation', 'banner', 'dialog', 'note', 'doc-endnotes'].map((role) => [
      `role ${role}`,
      `<div role="${role}"><p>${otherSentence}</p></div>`
    ]),
    ...['share-bar', 'cookieNotice', 'post__byline', 'admonition', 'footnotes'].map((name) => [
      `class ${name}`,
      `<div class="${name}"><p>${otherSentence}</p></div>`
    ]),
    ['an id', `<div id="comments"><p>${otherSentence}</p></div>`],
    [
      'code in a wrapper',
      '<div class="language-js"><span>js</span><button>Copy</button><pre>go()</pre></div>'
    ],
    ['a file name before code', '<p><code>tide.js</code></p><pre>go()</pre>'],
    ['a data table', `<table><tr><th>Tide</th></tr><tr><td>${otherSentence}</td></tr></table>`],
    [
      'a table of numbers',
      '<table><tr><td>High</td><td>4 m</td></tr><tr><td>Low</td><td>1 m</td></tr></table>'
    ],
    ['an alert in Markdown', `<blockquote><p>[!NOTE]\n${otherSentence}</p></blockquote>`],
    ['a note in bold', `<blockquote><p><b>Warning:</b> ${otherSentence}</p></blockquote>`],
    ['a closed details', `<details><summary>More</summary><p>${otherSentence}</p></details>`],
    [
      'hidden text',
      `<p hidden>${otherSentence}</p><p style="display:none">${otherSentence}</p><p class="sr-only">${otherSentence}</p>`
    ],
    ['scripts and media', `<script>go()</script><style>p{}</style><video>${otherSentence}</video>`]
  ])('removes %s', (_, fragment) => {
    const html = `${fragment}<p>${leadSentence}</p>${fragment}<p>${nextSentence}</p>`
    expect(truncateHtml(html, proseOptions)).toBe(`<p>${leadSentence}</p><p>${nextSentence}</p>`)
    expect(getProseText(createPage(`<div>${html}</div>`))).toBe(`${leadSentence} ${nextSentence}`)
  })

  test.each([
    ['an image', '<img src="a.png">'],
    ['a footnote reference', '<sup><a href="#n1">[1]</a></sup>'],
    ['a side note', '<span class="sidenote">Or so.</span>'],
    ['a hover card', '<span><a href="/1">One</a><a href="/2">Two</a> <a href="/3">Three</a></span>']
  ])('removes %s in a paragraph', (_, fragment) => {
    expect(truncateHtml(`<p>${leadSentence}${fragment} ${nextSentence}</p>`, proseOptions)).toBe(
      `<p>${leadSentence} ${nextSentence}</p>`
    )
  })

  test('removes code in a list, and a bold paragraph used as a heading', () => {
    const html = '<ol><li>Run it.<pre>go()</pre></li></ol><p><b>Next steps</b></p><p>Wait.</p>'
    expect(truncateHtml(html, proseOptions)).toBe('<ol><li>Run it.</li></ol><p>Wait.</p>')
  })
})

describe('`prose` content retention', () => {
  test.each([
    '<blockquote><p>Tides, for everyone</p></blockquote><ul><li>Fast</li><li>Small</li></ul>',
    '<p>See <a href="/m">the mill</a>.</p>',
    '<p>We met <time>on Monday</time> at 9:30, <span class="author">the miller</span> and I.</p>',
    '<p>Use <code>go()</code> <em>now</em> <img class="emoji" alt="🎉" src="e.png"></p>',
    '<p>So <span class="katex"><math><mi>x</mi></math><span aria-hidden="true">x</span></span> holds.</p>',
    'No paragraph at all',
    '<div>Hi Anna,</div><div>The deal is off.</div>',
    '<p>Read <a href="/a">the announcement on the harbour blog</a>.</p>',
    '<p>I wrote <a href="/a">a long guide to starters</a>, and <a href="/b">one on rye.</a></p>',
    '<p>Press <button>Save</button> in <span class="tooltip">the editor</span>, as <img class="math" alt="x"> holds.</p>',
    '<p class="highlight">Note: we <b>moved</b> last week.</p>',
    '<p>เมื่อวันที่ 3 พฤษภาคม 2024 ฉันไปเที่ยวเชียงใหม่</p><p>2024年5月に京都へ行ってきました</p>',
    '<p>We open at 9:30 tomorrow</p><p>By Monday the snow had gone</p>',
    '<p>แมวกินปลาทุกวัน</p>'
  ])('returns %s unchanged', (html) => {
    expect(truncateHtml(html, proseOptions)).toBe(html)
  })

  test('converts the text in a layout table to paragraphs', () => {
    const html = createPage(
      `<table><tr><td><a href="/">Home</a><td><h1>Tide</h1><font>${leadSentence}<br><br>${nextSentence}</font></table>`
    )
    expect(getProseText(html)).toBe(`${leadSentence} ${nextSentence}`)
    expect(truncateHtml(html, proseOptions)).not.toMatch(/<t[dr]/)
  })
})

describe('`prose` article detection', () => {
  test('extracts the article of a news page', () => {
    const {html, text, truncated} = excerptHtml(readFixture('pages/news.html'), proseOptions)
    expect(html).toMatch(/^<p>The river ferry.*<\/p>\n<p>Some two.*<\/p>\n<p>It now.*dusk.<\/p>$/)
    expect([text.includes('\n'), truncated]).toEqual([false, false])
  })

  test.each([
    ['after a teaser', `<div><p>${otherSentence}</p></div><div>${story}</div>`],
    [
      'after a cookie notice without a class',
      `<div><p>${'This site uses cookies to count visits. '.repeat(30)}</p></div><div><p>${leadSentence}</p></div>`
    ],
    [
      'after a caption without a class',
      `<div><div><img src="a.png"><p>${otherSentence}</p></div>${story}</div>`
    ],
    [
      'in a section whose id derives from its heading',
      `<main><section id="sharing-data"><p>${leadSentence}</p></section></main><div><p>${nextSentence}</p></div>`
    ],
    [
      'that is shorter than its sidebar',
      `<main><p>${leadSentence}</p></main><div class="sidebar">${`<p>${otherSentence}</p>`.repeat(30)}</div>`
    ],
    [
      'whose class names its author',
      `<div class="hentry author-ann"><p>${leadSentence}</p></div><div id="me"><p>${nextSentence}</p></div>`
    ],
    [
      'in the first of its containers',
      `<div><div class="text"><p>${leadSentence}</p></div><div class="text">${`<p>${otherSentence}</p>`.repeat(30)}</div></div>`
    ],
    [
      'in a table of one column',
      `<table><tr><td>${leadSentence}<tr><td>${otherSentence}<tr><td>${nextSentence}<tr><td>Bye</table>`
    ],
    [
      'that is a list',
      `<main><ul><li>${leadSentence}<li>${otherSentence}</ul><p>Thanks to all.</p></main>`
    ],
    ['in a form', `<form><h1>Tide</h1>${story}</form>`],
    ['in a wrapper with a misleading class', `<div class="sidebar-left">${story}</div>`],
    ['whose class names its subject', `<div class="post tag-social"><p>${leadSentence}</p></div>`],
    ['that is hidden until a script runs', `<div hidden>${story}</div><p>Loading…</p>`],
    [
      'including its introduction',
      `<article><p>${leadSentence}</p><section>${`<p>${otherSentence}</p>`.repeat(30)}</section></article>`
    ],
    [
      'that is shorter than its comments',
      `<div><p>${leadSentence}</p></div><div class="comments">${`<p>${otherSentence}</p>`.repeat(30)}</div>`
    ]
  ])('finds an article %s', (_, body) => {
    expect(getProseText(createPage(body), {size: leadSentence.length, ellipsis: ''})).toBe(
      leadSentence
    )
  })

  test('selects a Chinese paragraph over an English one with more characters', () => {
    const sentence = '绿茶要用温水泡不然会发苦水开以后先等几分钟再倒进杯里'
    const html = createPage(
      `<div><p>Welcome to our little site today.</p></div><div><p>${sentence}</p></div>`
    )
    expect(getProseText(html)).toBe(sentence)
  })

  test('continues through containers of the same class and ends after the last', () => {
    const createSection = (content) => `<div class="part"><div class="text">${content}</div></div>`
    const html = createPage(
      `<article>${createSection(story)}<div>Advertisement</div>${createSection(`<p>${nextSentence}</p>`)}</article><div><p>${otherSentence}</p></div>`
    )
    expect(getProseText(html)).toBe(`${`${leadSentence} `.repeat(12)}${nextSentence}`)
  })

  test('continues after a nested group in the post body', () => {
    const html = createPage(
      `<div class="entry-content"><div class="group">${story.repeat(3)}</div><p>${nextSentence}</p></div>`
    )
    expect(getProseText(html)).toBe(`${`${leadSentence} `.repeat(36)}${nextSentence}`)
  })

  test.each([
    [
      'the rows of a page builder',
      (content, index) =>
        `<div class="row ${index ? 'dark' : 'light'}"><div class="text">${content}</div></div>`
    ],
    [
      'the posts of a forum',
      (content) =>
        `<ol><li class="post"><div>${content.repeat(content === story ? 1 : 9)}</div></li></ol>`
    ],
    [
      'a container with the class `paywall`',
      (content, index) => (index ? `<div class="paywall">${content.repeat(9)}</div>` : content)
    ]
  ])('continues in %s', (_, createSection) => {
    const html = createPage(
      `<div><h1>Tide</h1>${createSection(story, 0)}<nav>Menu</nav>${createSection(`<p>${otherSentence}</p>`, 1)}</div>`
    )
    expect(getProseText(html).replaceAll(leadSentence, 'L').replaceAll(otherSentence, 'O')).toMatch(
      /^(L ){12}O( O)*$/
    )
  })

  test.each([
    ['comments', `<div class="comments">${`<p>${otherSentence}</p>`.repeat(9)}</div>`],
    ['a teaser', `<div><h2><a href="/next">Next</a></h2><p>${otherSentence}</p></div>`],
    ['content after a footer', `<footer>Tags</footer><div><p>${otherSentence}</p></div>`],
    ['an author biography', `<div class="author-bio">${`<p>${otherSentence}</p>`.repeat(9)}</div>`]
  ])('does not continue in %s', (_, fragment) => {
    const html = createPage(`<main><h1>Tide</h1><div class="text">${story}</div>${fragment}</main>`)
    expect(getProseText(html)).toBe(Array(12).fill(leadSentence).join(' '))
  })

  const otherParagraphs = `<p>${otherSentence}</p>`.repeat(6)
  const getAbbreviatedText = (html) =>
    getProseText(createPage(html))
      .replaceAll(leadSentence, 'L')
      .replaceAll(otherSentence, 'O')
      .replace(/(.)(?: \1)+/g, '$1+')

  test.each([
    [
      'a state class',
      `<h1>T</h1><p>${leadSentence}</p><div class="comments-open">${otherParagraphs}</div>`,
      'L O+'
    ],
    [
      'a related link',
      `<article><h1>T</h1><div class="a">${story}</div><div class="related">x</div><div class="b">${otherParagraphs}</div></article>`,
      'L+ O+'
    ],
    ['hidden text', `<h1>T</h1><p>Closed.</p><div hidden>${story}</div>`, 'Closed.'],
    [
      'an advertisement',
      `<article><h1>T</h1>${story}<div class="ad">${otherParagraphs}</div></article>`,
      'L+'
    ],
    [
      'a sidebar',
      `<div><h1>T</h1><div class="text">${story}</div><div class="sidebar">${otherParagraphs}</div></div>`,
      'L+'
    ],
    [
      'a second `h1`',
      `<main><section><h1>A</h1><p>${leadSentence}</p></section><section class="x"><h1>B</h1>${otherParagraphs}</section></main>`,
      'L O+'
    ],
    [
      'a linked heading',
      `<main><h1>T</h1>${story}<div class="item"><h2><a href="/x">X</a></h2><p>${otherSentence}</p><p>${leadSentence}</p></div></main>`,
      'L+ O L'
    ],
    [
      'a standfirst beside a picture',
      `<h1>T</h1><div class="hero"><p class="lead">${otherSentence}</p><img></div><div class="text">${story}</div>`,
      'O L+'
    ]
  ])('selects the expected paragraphs despite %s', (_, html, expected) => {
    expect(getAbbreviatedText(html)).toBe(expected)
  })

  test.each([
    ['Last week, on 3 May 2024, we shipped it.', true],
    ['Updated builds arrive at 9:30 every day.', true],
    ['This browser API has wide support, so you can use it today.', true],
    ['Publié le 6 mai 2024.', false],
    ['Last updated on May 6, 2024.', false],
    ['Your browser is out of date, and may not show this page.', false]
  ])('classifies “%s” as prose: %s', (text, isProse) => {
    expect(getProseText(`<div><p>${text}</p><p>${leadSentence}</p></div>`)).toBe(
      isProse ? `${text} ${leadSentence}` : leadSentence
    )
  })

  test('removes an entire `:::` container of several paragraphs', () => {
    expect(
      getProseText(`<p>:::note</p><p>${otherSentence}</p><p>:::</p><p>${leadSentence}</p>`)
    ).toBe(leadSentence)
  })

  test('stops parsing once `size` is reached', () => {
    const html = createPage(`<main><h1>Tide</h1>${story.repeat(20)}${'<b>'.repeat(2000)}`)
    expect(getProseText(html, {size: leadSentence.length, ellipsis: ''})).toBe(leadSentence)
    expect(() => getProseText(html)).toThrow(/limit/)
  })

  test('falls back to the visible text outside the site chrome if there is no prose', () => {
    expect(
      getProseText(createPage('<nav><a href="/">Home</a></nav><h1>Tide</h1><p hidden>No.</p>'))
    ).toBe('Tide')
    expect(getProseText('<body hidden><h1>Tide</h1></body>')).toBe('Tide')
    expect(getProseText('<script>go()</script>')).toBe('')
  })
})

describe('`prose` with other options', () => {
  const post = `<h1>Tide</h1><figure><img src="a.png"><figcaption>Boats</figcaption></figure><p class="x">${leadSentence}</p><pre>go()</pre><p>${nextSentence}</p>`

  test('`within` applies first, `keep` overrides removal and `ignore` removes more', () => {
    expect(
      getProseText(`${story}<aside><h2>Box</h2><p>${otherSentence}</p></aside>`, {within: 'aside'})
    ).toBe(otherSentence)
    expect(truncateHtml(post, {...proseOptions, keep: ['img', 'pre'], ignore: '.x'})).toBe(
      `<figure><img src="a.png"></figure><pre>go()</pre><p>${nextSentence}</p>`
    )
    expect(truncateHtml(readFixture('pages/news.html'), {prose: true, size: 9, keep: 'img'})).toBe(
      '<figure><img src="ferry.jpg" alt=""></figure>\n<p>The river…</p>'
    )
  })

  test('a marker at any position after the first paragraph ends the excerpt', () => {
    const markerOptions = {marker: true, size: 9}
    expect(
      getProseText(
        `<p>${leadSentence}</p><figure><!--more--></figure><p>${nextSentence}</p>`,
        markerOptions
      )
    ).toBe(leadSentence)
    expect(getProseText(`<h1>Tide</h1><!--more--><p>${leadSentence}</p>`, markerOptions)).toBe(
      'The tide…'
    )
    expect(
      excerptHtml(`<p>${leadSentence}</p><!--more--><h2>End</h2>`, {
        ...proseOptions,
        ...markerOptions
      }).truncated
    ).toBe(false)
  })

  test('`size`, `omitted` and measure count only the prose', () => {
    const size = leadSentence.length + nextSentence.length + 1
    expect(measure(parse(post), proseOptions)).toBe(size)
    expect(getProseText(post, {size: 8, ellipsis: ({omitted}) => `+${omitted}`})).toBe(
      `The tide+${size - 8}`
    )
    expect(getProseText(post, {size: 6, position: 'start'})).toBe('…again.')
    expect(
      truncateEvenly([parse(post), parse(post)], {prose: true, size: 16}).map(getVisibleText)
    ).toEqual(['The tide…', 'The tide…'])
  })

  test('`lang` on an ancestor of the article applies', () => {
    const html = '<html lang="de"><body><div><p>Am 3. Tag ist frei. Ja.</p></div></body></html>'
    expect(getProseText(html, {unit: 'sentence', size: 1})).toBe('Am 3. Tag ist frei.')
  })

  test('truncate preserves the input element', () => {
    expect(
      stringify(truncate(h('article', h('h1', 'Tide'), h('p', nextSentence)), proseOptions))
    ).toBe(`<article><p>${nextSentence}</p></article>`)
    expect(stringify(truncate(h('ul', h('li', 'Figs', h('img'))), proseOptions))).toBe(
      '<ul><li>Figs</li></ul>'
    )
  })

  test('the plugin accepts `prose` with raw HTML, and split rejects it', () => {
    const processor = createMarkdownProcessor({allowDangerousHtml: true}).use(rehypeAbridge, {
      prose: true,
      marker: true
    })
    const source =
      '<p align="center"><img src="logo.png"></p>\n\nOne <kbd>two</kbd>.\n\n<hr>\n<!--more-->\n\nThree.'
    expect(stringify(fromMarkdown(source, processor))).toBe('<p>One <kbd>two</kbd>.</p>')
    expect(() => split(parse(post), {prose: true})).toThrow(/`prose`.*is lossless/)
  })
})

test('`prose` visits the same number of nodes regardless of the post length', () => {
  function countVisitedNodes(html) {
    const nodes = new Set()
    truncate(parse(html), {prose: true, ignore: (node) => !nodes.add(node)})
    return nodes.size
  }

  for (const wrapHtml of [
    (html) => html,
    (html) => createPage(`<main><h1>Tide</h1>${html}</main>`)
  ]) {
    expect(countVisitedNodes(wrapHtml(story.repeat(40)))).toBe(
      countVisitedNodes(wrapHtml(story.repeat(4)))
    )
  }
})

test('`prose` is non-empty for a visible fragment, and equal for a partial and a complete parse', () => {
  const wrapper = fc.constantFrom(
    '',
    '<div>',
    '<nav>',
    '<div class="sidebar">',
    '<article><h1>T</h1>',
    '<div hidden>'
  )
  const section = fc
    .tuple(wrapper, random.htmlWithMarker, fc.constantFrom('', '</div>', story))
    .map((values) => values.join(''))
  const options = fc.record({
    size: fc.integer({min: 20, max: 200}),
    marker: fc.boolean(),
    keep: fc.constantFrom(null, 'img')
  })

  random.checkProperty(
    [fc.array(section, {maxLength: 4}), fc.boolean(), options],
    (sections, isPage, otherOptions) => {
      const html = isPage ? createPage(sections.join('')) : sections.join('')
      const input = deepFreeze(parse(html))
      const {tree, ...metadata} = excerpt(input, {prose: true, ...otherOptions})
      expect(excerptHtml(html, {prose: true, ...otherOptions})).toEqual({
        html: stringify(tree),
        ...metadata
      })
      // In a page or beside an `article`, the fallback excludes the site.
      if (!isPage && !html.includes('<article') && getVisibleText(input).trim())
        expect(excerpt(input, {prose: true}).text).not.toBe('')
    }
  )
})

test('`prose` treats inline elements identically with and without attributes', () => {
  random.checkProperty(
    [random.html, random.size],
    (html, size) => {
      const htmlWithTitles = html.replace(/<(a|b|code|em)>/g, '<$1 title="x">')
      const options = {prose: true, pictures: 1, size}
      expect(truncateHtml(htmlWithTitles, options).replaceAll(' title="x"', '')).toBe(
        truncateHtml(html, options)
      )
    },
    100
  )
})
