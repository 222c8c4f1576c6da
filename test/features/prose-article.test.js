// Tests which paragraphs of a page `prose` selects as the article.
import {excerptHtml} from 'rehype-abridge/html'
import {describe, expect, test} from 'vitest'

const createSentence = (name) =>
  `${name}x saw the tide go out before dawn and leave the boats on their sides.`

/**
 * Expand `template`, apply `prose`, and return the labels of the retained text in order. In
 * `template`, `[A]` is a sentence of 55 letters with label A, `{A}` a paragraph with that sentence,
 * `{A9}` nine such paragraphs, and `(A)` a paragraph of three words.
 */
function getRetainedLabels(template, options) {
  const html = template
    .replace(/\{([A-Z])(\d*)\}/g, (_, name, count) => `<p>[${name}]</p>`.repeat(count || 1))
    .replace(/\[([A-Z])\]/g, (_, name) => createSentence(name))
    .replace(/\(([A-Z])\)/g, '<p>$1x is here.</p>')
  const {text} = excerptHtml(html, {prose: true, size: Infinity, ...options})
  return (text.match(/\b[A-Z](?=x\b)/g) ?? []).join('').replace(/(.)\1+/g, '$1')
}

const pagePrefix = '<!doctype html><body>'
const title = '<h1>Tide</h1>'
const menu = '<nav><a href="/">Home</a></nav>'
const links = '<p><a href="/a">More stories</a></p>'
const mainContent = '<div class="text">{A30}</div>'
const teaser = '<h2><a href="/next">Next</a></h2>'

const testPageCases = (rows) =>
  test.each(rows)('%s', (_, body, expectedLabels) =>
    expect(getRetainedLabels(pagePrefix + body)).toBe(expectedLabels)
  )

describe('the main container group of `prose`', () => {
  testPageCases([
    [
      'is the first with enough prose, even if a longer one follows',
      `${mainContent}<div class="other">{B90}</div>`,
      'A'
    ],
    [
      'is the first of two with equal scores',
      '<div class="a">{A3}</div><div class="b">{B3}</div>',
      'A'
    ],
    [
      'may be slightly shorter than text before the title',
      `<div class="a">{B4}</div><div class="b">${title}<div>{A3}</div></div>`,
      'A'
    ],
    [
      'may be slightly shorter than text outside an `article`',
      '<div class="a">{B4}</div><article>{A3}</article>',
      'A'
    ],
    [
      'is not a longer list',
      `<div class="a"><ul>${'<li>[B]</li>'.repeat(6)}</ul></div><div class="b">{A3}</div>`,
      'A'
    ],
    [
      'is not text that is mostly links',
      `<div class="a">${'<p>Bx says <a href="/b">[B]</a> as we do.</p>'.repeat(4)}</div><div class="b">{A3}</div>`,
      'A'
    ],
    [
      'is not a sequence of very short sentences',
      `<div class="a">${'(B)'.repeat(30)}</div><div class="b">{A2}</div>`,
      'A'
    ],
    [
      'is not a longer sequence of teasers',
      `<div class="a">${`<div>${teaser}{B}</div>`.repeat(6)}</div><div class="b">{A3}</div>`,
      'A'
    ],
    [
      'is not a sequence of linked cards',
      `<div class="a">${'<a href="/b"><div>{B}</div></a>'.repeat(6)}</div><div class="b">{A3}</div>`,
      'A'
    ],
    [
      'may be inside an `a` without `href`',
      '<a name="top"><div class="a">{A6}</div></a><div class="b">{B3}</div>',
      'A'
    ],
    [
      'may have headings that link to themselves',
      `<div class="a">${'<div><h2><a href="/tide#a">Part</a></h2>{A}</div>'.repeat(6)}</div><div class="b">{B3}</div>`,
      'A'
    ],
    [
      'may have two paragraphs under each linked heading',
      `<div class="a">${`<div>${teaser}{A2}</div>`.repeat(3)}</div><div class="b">{B5}</div>`,
      'A'
    ],
    [
      'combines wrappers whose classes differ only by a number',
      '<div class="t p-1">{A2}</div><div class="b">{B3}</div><div class="t p-2">{C2}</div>',
      'AC'
    ],
    [
      'combines sections with different ids',
      '<div class="w"><section id="one">{A2}</section><section id="two">{C2}</section></div><div class="b">{B3}</div>',
      'AC'
    ],
    [
      'combines `div` elements with numbered ids',
      '<div class="w"><div id="p1">{A2}</div><div id="p2">{C2}</div></div><div class="b">{B3}</div>',
      'AC'
    ],
    [
      'does not combine `div` elements with different ids',
      '<div class="w"><div id="one">{B2}</div><div id="two">{C2}</div></div><div class="b">{A3}</div>',
      'A'
    ],
    [
      'does not combine children of `body` without class or id',
      '<div>{B2}</div><div>{C2}</div><div class="b">{A3}</div>',
      'A'
    ],
    ['is not a longer sidebar', '<div class="sidebar">{B8}</div><div class="b">{A5}</div>', 'A'],
    [
      'may be in a `main` inside a wrapper with a sidebar class',
      '<div class="sidebar"><main>{A5}</main></div><div class="b">{B5}</div>',
      'A'
    ],
    ['is not a hidden `main`', '<div hidden><main>{B9}</main></div><div class="b">{A2}</div>', 'A'],
    [
      'is not hidden text that contains a title',
      `<div class="b">{A3}</div><div hidden>${title}<div>{B6}</div></div>`,
      'A'
    ],
    [
      'is not a longer sidebar after an `article`',
      '<article>{A2}</article><div class="sidebar">{B30}</div>',
      'A'
    ],
    [
      'may follow an `article` with no prose',
      '<article>(B)</article><div class="sidebar">{A9}</div><div class="c">{C2}</div>',
      'A'
    ],
    [
      'is not a sequence of single paragraphs after a short post',
      `<div class="a">${title}{A}</div>${'<div class="b">{B}</div>'.repeat(6)}`,
      'A'
    ],
    [
      'may be a long text after a title and its first sentence',
      `<div class="a">${title}(B)</div><div class="b">{A9}</div>`,
      'A'
    ],
    [
      'may be identified by `itemprop`, regardless of its class',
      '<div class="b">{B4}</div><div class="comments" itemprop="articleBody">{A3}</div>',
      'A'
    ],
    [
      'may be identified by a class such as `entry__content`',
      '<div class="b">{B4}</div><div class="wide entry__content x">{A3}</div>',
      'A'
    ],
    [
      'is not identified by a substring of a class',
      '<div class="b">{A4}</div><div class="repost-body">{B3}</div><div class="post-texture">{C3}</div>',
      'A'
    ],
    ['may be a `body` with any class', '</body><body class="comments">{A2}', 'A']
  ])
})

describe('the boilerplate classification of `prose`', () => {
  const prependShortText = (wrapper) => `<div class="b">(B)</div>${wrapper}`
  testPageCases([
    ['is overridden for a `form` with five sentences', prependShortText('<form>{A5}</form>'), 'A'],
    [
      'is applied to a `form` with four sentences',
      `<div class="b">{B}</div><form>{A4}</form>`,
      'B'
    ],
    [
      'is applied to a `form` with mostly links',
      prependShortText(`<form>${'<a href="/a">[A]</a> and so'.repeat(9)}</form>`),
      'B'
    ],
    [
      'is applied to a `form` with many labels',
      prependShortText(`<form>${'<p>Ax is a label of a few words.</p>'.repeat(20)}</form>`),
      'B'
    ],
    [
      'is applied to a `form` whose text is in a script',
      prependShortText(`<form>{A}<script>${'[C]'.repeat(9)}</script></form>`),
      'B'
    ],
    ...['aside', 'nav', 'footer'].flatMap((name) => [
      [
        `is applied to \`${name}\` without a title`,
        prependShortText(`<${name}>{A9}</${name}>`),
        'B'
      ],
      [
        `is overridden for \`${name}\` with a title`,
        prependShortText(`<${name}>${title}{A9}</${name}>`),
        'A'
      ]
    ]),
    [
      'is overridden for a comments container that contains `articleBody`',
      prependShortText('<div class="comments"><div itemprop="articleBody">{A2}</div></div>'),
      'A'
    ],
    [
      'is overridden for any ancestor of `main`',
      prependShortText('<div class="menu"><main>{A}</main></div>'),
      'A'
    ],
    [
      'is overridden for a post wrapper with the state class `comments`',
      prependShortText('<div class="post comments">{A9}</div>'),
      'A'
    ],
    [
      'is overridden for a wrapper with the layout class `footer-fixed`',
      prependShortText('<div class="footer-fixed">{A9}</div>'),
      'A'
    ],
    ['is applied to a `figure` of any length', prependShortText('<figure>{A9}</figure>'), 'B'],
    [
      'is applied to a heading of any length',
      prependShortText(`<h2><span>${'[A]'.repeat(9)}</span></h2>`),
      'B'
    ],
    [
      'is applied to code of any length',
      prependShortText(`<pre><code>${'[A]'.repeat(9)}</code></pre>`),
      'B'
    ]
  ])
})

describe('the article start in `prose`', () => {
  const createArticleWithIntro = (intro) => `<div class="w">${title}${intro}${mainContent}</div>`
  testPageCases([
    [
      'includes a summary below the title',
      createArticleWithIntro('<div class="s">{B}</div>'),
      'BA'
    ],
    [
      'includes a summary in the header',
      `<article><header>${title}{B}</header>${mainContent}</article>`,
      'BA'
    ],
    [
      'includes all sentences of the summary',
      createArticleWithIntro('<div class="s">{B}(C)</div>'),
      'BCA'
    ],
    [
      'excludes a label after the summary',
      createArticleWithIntro(
        '<div class="s">{B}<p>Cx and some words that make up no sentence</p></div>'
      ),
      'BA'
    ],
    [
      'excludes a short sentence',
      createArticleWithIntro('<div class="s"><p>Bx has just a few words to say.</p></div>'),
      'A'
    ],
    [
      'excludes a headline',
      createArticleWithIntro(
        '<div class="s"><p>Bx saw the tide go out before dawn and leave the boats on their sides for a day</p></div>'
      ),
      'A'
    ],
    [
      'excludes a list of key points',
      createArticleWithIntro(`<div class="s"><ul>${'<li>[B]</li>'.repeat(2)}</ul></div>`),
      'A'
    ],
    [
      'excludes a long credit',
      createArticleWithIntro(
        `<div class="s"><p>${'Bx of the harbour desk '.repeat(5)}<time>today</time></p></div>`
      ),
      'A'
    ],
    [
      'excludes a long dateline',
      createArticleWithIntro(
        `<div class="s"><p>${'Bx of the harbour desk '.repeat(5)}3 May 2024</p></div>`
      ),
      'A'
    ],
    [
      'excludes a teaser',
      createArticleWithIntro(`<div class="s"><div>${teaser}{B}</div></div>`),
      'A'
    ],
    [
      'excludes a caption',
      createArticleWithIntro('<div class="s"><img src="a.jpg">{B}</div>'),
      'A'
    ],
    [
      'includes a long text next to a picture',
      createArticleWithIntro(`<div class="s"><img src="a.jpg"><p>${'[B] '.repeat(4)}</p></div>`),
      'BA'
    ],
    [
      'includes several paragraphs next to a picture',
      createArticleWithIntro('<div class="s"><img src="a.jpg">{B3}</div>'),
      'BA'
    ],
    [
      'includes a `lead` paragraph next to a picture',
      createArticleWithIntro('<div class="s"><img src="a.jpg"><p class="lead">[B]</p></div>'),
      'BA'
    ],
    [
      'excludes a long promotional notice',
      createArticleWithIntro('<div class="promo">{B6}</div>'),
      'A'
    ],
    [
      'excludes text before the title',
      `<div class="w"><div class="s">{B}</div>${title}${mainContent}</div>`,
      'A'
    ],
    [
      'is the first title inside the `article` element',
      `${title}<div class="s">{C}</div><article>${title}<div class="s">{B}</div><section>${title}${mainContent}</section></article>`,
      'BA'
    ],
    [
      'includes a sibling container if there is no title',
      `<div class="far">{C}</div><div class="w"><div class="s">{B}</div>${mainContent}</div>`,
      'BA'
    ],
    [
      'excludes a label in the main container group',
      '<div class="text"><p>Bx report</p>{A9}</div>',
      'A'
    ],
    [
      'includes a short sentence in the main container group',
      '<div class="text">(B){A9}</div>',
      'BA'
    ],
    [
      'includes a long headline in the main container group',
      '<div class="text"><p>Bx saw the tide go out before dawn and leave the boats</p>{A9}</div>',
      'BA'
    ],
    [
      'excludes a short bare text node in the main container group',
      '<div class="text">Bx is here.{A9}</div>',
      'A'
    ],
    [
      'excludes a list of key points in the main container group',
      '<div class="text"><ul><li>[B]</li></ul>{A9}</div>',
      'A'
    ],
    [
      'includes a list if the article consists mostly of lists',
      `<div class="text"><ul>${'<li>[B]</li>'.repeat(5)}</ul>{A2}</div>`,
      'BA'
    ],
    [
      'excludes a summary that the second paragraph repeats',
      createArticleWithIntro('<div class="s">{A}</div>').replace('{A30}', '{B}{A30}'),
      'BA'
    ]
  ])
})

describe('the article in `prose`', () => {
  const createArticleWithSuffix = (suffix) => `<div class="w">${title}${mainContent}${suffix}</div>`
  const siblingContainer = '<div class="more">{B}</div>'
  const similarContainer = '<div class="row"><div class="text">{B}</div></div>'
  testPageCases([
    ['continues in a sibling container', createArticleWithSuffix(siblingContainer), 'AB'],
    [
      'includes the short lines of a sibling container',
      createArticleWithSuffix('<div class="more">{B}(C)</div>'),
      'ABC'
    ],
    [
      'excludes a sibling container with one short sentence',
      createArticleWithSuffix(
        '<div class="more"><p>Bx has just a few more words to say here.</p></div>'
      ),
      'A'
    ],
    ['continues after two menus', createArticleWithSuffix(menu + links + siblingContainer), 'AB'],
    ['ends at three menus', createArticleWithSuffix(menu + links + menu + siblingContainer), 'A'],
    [
      'continues after any number of headings',
      createArticleWithSuffix(`${'<h2>Part</h2>'.repeat(5)}${siblingContainer}`),
      'AB'
    ],
    [
      'continues after three advertisements separated by text',
      createArticleWithSuffix(
        ['B', 'C', 'D']
          .map((name) => `<div class="ad">Buy</div><div class="${name}">{${name}}</div>`)
          .join('')
      ),
      'ABCD'
    ],
    [
      'continues after any number of menus inside its `article`',
      `<article>${title}${mainContent}${menu.repeat(5)}${siblingContainer}</article>`,
      'AB'
    ],
    [
      'continues after a footer inside its `article`',
      `<article>${title}${mainContent}<footer>Tags</footer>${siblingContainer}</article>`,
      'AB'
    ],
    [
      'ends at a footer in an `article` without a title',
      `<article>${mainContent}<footer>Tags</footer>${siblingContainer}</article>`,
      'A'
    ],
    [
      'continues after a footer inside the main container group',
      `<div class="w">${title}<div class="text">{A30}<footer>Tags</footer></div>${siblingContainer}</div>`,
      'AB'
    ],
    [
      'is not ended by a footer before the main container group',
      `<div class="w">${title}<footer>Tags</footer>${mainContent}${siblingContainer}</div>`,
      'AB'
    ],
    [
      'continues in a container of the same class after nine menus',
      createArticleWithSuffix(menu.repeat(9) + similarContainer),
      'AB'
    ],
    [
      'excludes a container of the same class after ten menus',
      createArticleWithSuffix(menu.repeat(10) + similarContainer),
      'A'
    ],
    [
      'continues in a container of the same class after a footer',
      createArticleWithSuffix(`<footer>Tags</footer>${similarContainer}`),
      'AB'
    ],
    [
      'continues in an ancestor wrapper',
      `<div class="outer">${createArticleWithSuffix('')}{B}</div>`,
      'AB'
    ],
    ['excludes a paragraph that is a child of `body`', `${createArticleWithSuffix('')}{B}`, 'A'],
    ['excludes a sibling container that is a child of `body`', mainContent + siblingContainer, 'A'],
    [
      'continues in a sibling container if there is no title',
      `<div class="w">${mainContent}${siblingContainer}</div>`,
      'AB'
    ],
    [
      'extends to the wrapper that contains the title',
      `<div class="w">${title}<div class="inner">${mainContent}</div>${siblingContainer}</div>`,
      'AB'
    ],
    ['excludes a second `article`', `<article>${title}{A30}</article><article>{B}</article>`, 'A'],
    [
      'continues in a second post body without a title',
      `<div class="post-body">${title}{A30}</div><div class="post-body">{B}</div>`,
      'AB'
    ],
    [
      'excludes a second post body with a title',
      `<div class="post-body">${title}{A30}</div><div class="post-body">${title}{B}</div>`,
      'A'
    ],
    [
      'excludes a second post body that is a teaser',
      `<div class="post-body">${title}{A30}</div><div class="post-body">${teaser}{B}</div>`,
      'A'
    ],
    [
      'continues after another title in the main container group',
      `<div class="text">${title}{A30}</div><div class="text">${title}{B}</div>`,
      'AB'
    ],
    [
      'excludes a nested layout container',
      `<article>${title}${mainContent}<div class="side"><div class="overlay">{B6}</div></div></article>`,
      'A'
    ],
    [
      'excludes a layout container outside an `article`',
      createArticleWithSuffix('<div class="overlay">{B6}</div>'),
      'A'
    ],
    [
      'excludes a trailing header',
      `<article>${title}${mainContent}<header>{B}</header></article>`,
      'A'
    ],
    ['excludes a paywall notice', createArticleWithSuffix('<div class="paywall">{B}</div>'), 'A'],
    [
      'includes a paragraph with the class `paywall`',
      '<div class="text">{A30}<p class="paywall">[B]</p></div>',
      'AB'
    ],
    [
      'extends to the `article` around a post body',
      `<article><div class="x"><div class="post-body">{A30}</div></div>${siblingContainer}</article>`,
      'AB'
    ]
  ])
})

describe('a post without site chrome in `prose`', () => {
  test.each([
    [
      'is fully retained regardless of its wrappers',
      `<div class="a">{A}</div>${menu.repeat(4)}<div class="b">{B30}</div>(C)`,
      'ABC'
    ],
    [
      'starts with its first paragraph, even after a menu',
      `${menu}{A}<div class="b">{B30}</div>`,
      'AB'
    ],
    [
      'retains the short lines in its wrappers',
      '<div class="a">{A}<div class="b">(B)</div></div>',
      'AB'
    ],
    ['retains the text of its layout containers', '{A}<div class="overlay">{B6}</div>', 'AB'],
    ['excludes a sidebar', '{A}<div class="sidebar">{B6}</div>', 'A'],
    ['does not start in a sidebar', '<div class="sidebar">{B6}</div><div class="a">{A}</div>', 'A'],
    [
      'does not start in a teaser',
      `<div class="b">${teaser}{B}</div><div class="a">{A2}</div>`,
      'A'
    ],
    [
      'does not start in a container with only a few words',
      '<div class="b">(B)</div><div class="a">{A2}</div>',
      'A'
    ],
    [
      'is treated as a full page if a menu precedes its wrappers',
      `${menu}<div class="a">{A30}</div>${menu.repeat(3)}<div class="b">{B}</div>`,
      'A'
    ],
    [
      'is treated as a full page if it has an `article`',
      `<article>${title}{A}</article><div class="b">{B}</div>`,
      'A'
    ]
  ])('%s', (_, template, expectedLabels) =>
    expect(getRetainedLabels(template)).toBe(expectedLabels)
  )
})

describe('`prose` on input without body text', () => {
  test.each([
    ['falls back to headings and code', '<h2>Ax</h2><pre>Bx</pre><p hidden>Cx</p>', 'AB'],
    ['excludes the hidden text of a fragment', '<div hidden>(A)</div><!--note-->', ''],
    [
      'includes the hidden text of a full page, which a script may reveal',
      `${pagePrefix}<div hidden>(A)</div><noscript>(B)</noscript>`,
      'A'
    ],
    ['includes a heading with an icon', '<h2><img src="a.png"> Ax</h2>', 'A'],
    ['includes asides and tables', '<aside>Ax <table><tr><th>Bx</table></aside>', 'AB'],
    [
      'includes a figure caption',
      '<figure><img src="a.jpg"><figcaption>Ax</figcaption></figure>',
      'A'
    ]
  ])('%s', (_, template, expectedLabels) =>
    expect(getRetainedLabels(template)).toBe(expectedLabels)
  )
})

describe('article selection in `prose` with `ignore` and `keep`', () => {
  test.each([
    [
      'an ignored title does not start the article',
      `<div class="w"><div class="s">{B}</div><h1>Ad</h1>${mainContent}</div>`,
      {ignore: 'h1'},
      'BA'
    ],
    [
      'an ignored heading does not classify its container as a teaser',
      `<div class="w">${title}${mainContent}<div class="b">${teaser}{B}</div></div>`,
      {ignore: 'h2'},
      'AB'
    ],
    [
      'ignored words do not contribute to the content score',
      `<div class="a">${'<p>Ax. <i>[B]</i></p>'.repeat(9)}</div><div class="b">{C2}</div>`,
      {ignore: 'i'},
      'C'
    ],
    [
      'an ignored container group is not selected',
      `<div class="a">{B30}</div>${mainContent}`,
      {ignore: '.a'},
      'A'
    ],
    [
      'a block matching `keep` is retained at any position',
      `<aside>(B)</aside><div class="w">${title}${mainContent}</div>`,
      {keep: 'aside'},
      'BA'
    ],
    [
      'an inline `keep` match is retained after the title',
      `<div class="w"><h2><b>Cx</b></h2>${title}<h2><b>Bx</b> Dx</h2>${mainContent}</div>`,
      {keep: 'b'},
      'BA'
    ],
    [
      '`keep` matches in menus and footers are removed',
      '<div>{A}<nav><b>Bx</b></nav><footer><b>Cx</b></footer></div>',
      {keep: 'b'},
      'A'
    ],
    [
      '`keep` matches in ignored or hidden elements are removed',
      '<div>{A}<h2><i><b>Bx</b></i><u hidden><b>Cx</b></u><b>Dx</b></h2></div>',
      {keep: 'b', ignore: 'i'},
      'AD'
    ],
    [
      'a `keep` match retains all its descendants',
      '<div>{A}<p>[B] <q><span class="sidenote">Cx</span></q></p></div>',
      {keep: 'q'},
      'ABC'
    ]
  ])('%s', (_, body, options, expectedLabels) =>
    expect(getRetainedLabels(pagePrefix + body, options)).toBe(expectedLabels)
  )
})
