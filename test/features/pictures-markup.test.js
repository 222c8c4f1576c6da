// Tests which images `pictures` selects, and how it rewrites their markup.
import {h} from 'hastscript'
import {truncate} from 'rehype-abridge'
import {truncateHtml} from 'rehype-abridge/html'
import {describe, expect, test} from 'vitest'
import {stringify} from '../support/html.js'

const options = {prose: true, pictures: 9, size: Infinity}
const text = '<p>We fired the clay all day long in the yard, and then we waited for it.</p>'
const blankImageUrl = 'data:image/gif;base64,R0lGODlhAQABAAAAACw='
const createImageTag = (attributes = '', src = 'a.jpg') => `<img src="${src}" ${attributes}>`
const createTeaser = (html) => truncateHtml(html + text, options).replace(text, '')
const findImageUrls = (html) =>
  Array.from(html.matchAll(/<img[^>]* src="(.*?)"/g), ([, src]) => src)
const findPictureUrls = (html) => findImageUrls(createTeaser(html))

describe('picture selection by URL', () => {
  test.each([
    ...[
      'https://IMG.Shields.io/a',
      'https://codecov.io/a',
      '/_apis/build/a',
      '/ci/badge.png',
      '/ci/badges',
      '/ci/badge'
    ],
    ...[
      '/emoji/a.png',
      '/img/favicon.png',
      '/favicon-32.png',
      '/logo.png',
      '/a/b/logo.png',
      '/t/pixel',
      '/t/pixel.jpg'
    ],
    ...[
      'https://avatars1.example.org/a',
      'https://feeds.feedburner.com/a',
      'https://a.vgwort.de/a'
    ],
    ...['#', 'about:blank', 'data:,', 'lazy_blank.gif', 'imgblank.gif', 'blank-5ae0.png']
  ])('`pictures` rejects %s', (src) => expect(findPictureUrls(createImageTag('', src))).toEqual([]))

  test.each([
    ...[
      'https://a.test/logo.png',
      '/logo.png?of=kiln',
      '/pixels.jpg',
      '/badges-we-won.jpg',
      'favicon-ideas.png',
      'a.jpg#'
    ],
    `data:image/png;base64,/icons/${'A'.repeat(300)}`
  ])('`pictures` selects %s', (src) =>
    expect(findPictureUrls(createImageTag('', src))).toEqual([src])
  )
})

test.each([
  ...[
    'alt="Build Status"',
    'alt="Travis Linux CI status"',
    'width="49"',
    'height=" 49.5px "',
    'style="color:red; width:9px"'
  ].map((attribute) => createImageTag(attribute)),
  ...['avatar', 'sitelogo', 'gravatar'].map((name) => createImageTag(`class="${name}"`)),
  `<p>${createImageTag('alt="CI status"', 'b.png')} ${createImageTag()}</p>`,
  `<p><a rel="home" href="/a">${createImageTag()}</a><a href="/author/ana">${createImageTag()}</a></p>`,
  `<p><span class="bio"><b>${createImageTag()}</b></span></p>`,
  `<p><span hidden>${createImageTag()}</span><a href="/a" hidden>${createImageTag()}</a>${createImageTag('hidden')}</p>`,
  `<div aria-hidden="true"><figure>${createImageTag()}</figure></div>`,
  `<figure><figcaption>${createImageTag()}</figcaption></figure><pre>${createImageTag()}</pre>`,
  `<details><summary>${createImageTag()}</summary></details><video>${createImageTag()}</video>`,
  `<figure class="spoiler">${createImageTag()}</figure><figure><div hidden>${createImageTag()}</div></figure>`,
  `<table class="infobox"><td>${createImageTag()}</table>`,
  `<p>It is hot. <span class="sidenote">${createImageTag()}</span></p>`,
  `<p>It is hot.\n${createImageTag()} opens the door.</p>`,
  `<p>It is hot.\nPress ${createImageTag()} Twice.</p>`,
  `<p>It is hot.${createImageTag()}\nWe wait.</p>`,
  ...[
    'style="height:1.25em"',
    'style="height : 2rem"',
    'style="vertical-align:text-top"',
    'style="vertical-align : text-top"'
  ].map((attribute) => `<p>${createImageTag(attribute)} We wait.</p>`),
  `<p>${createImageTag('', 'tip.svg')} We wait.</p>`,
  `<p>We ${createImageTag('align="copyright"')} wait.</p>`,
  '<picture><source data-src="a.webp"><img></picture>',
  '<noscript><b>On</b></noscript><noscript><img src="ftp://a.test/a.jpg"></noscript>',
  `<img src="empty.png" alt=" "><img src="empty.png" width="600" height="60"><img data-src="blank.gif">`
])('`pictures` selects no image in %s', (html) => expect(createTeaser(html)).not.toContain('<img'))

test.each([
  ...[
    'width="50"',
    'width="9%"',
    'width="auto 9"',
    'style="max-width:9px"',
    'alt="The build status page"',
    'alt="A view of our own build status"'
  ].map((attribute) => createImageTag(attribute)),
  createImageTag('width="0" style="position:absolute;min-width:100%"'),
  ...[
    'style="float:left"',
    'style="float : right"',
    'align="LEFT"',
    'class="float-end"',
    'class="floatright"',
    'class="img-left"'
  ].map((attribute) => `<p>We ${createImageTag(attribute)} wait.</p>`),
  ...['.”', '.)', '."', ': '].map(
    (punctuation) => `<p>It is hot${punctuation}\n  ${createImageTag()} We wait.</p>`
  ),
  `<p>${createImageTag()} We wait and wait.</p>`,
  `<ul><li>${createImageTag()} </li></ul>`,
  `<p><a href="/blog/">${createImageTag()}</a></p>`,
  `<p><span>${createImageTag()}</span></p>`,
  `<p>${createImageTag()}<span hidden>x</span><i class="sidenote">y</i></p>`,
  `<p>${createImageTag()} <em>opens at six</em></p>`,
  `<table><td>${createImageTag()}</table>`,
  `<blockquote><p>We wait.</p><figure>${createImageTag()}</figure></blockquote>`
])('`pictures` selects the image in %s', (html) => expect(findPictureUrls(html)).toEqual(['a.jpg']))

test('`pictures` selects an SVG that has a width, links to an image or is next to a photo', () => {
  const createSvgImageTag = (attributes) => createImageTag(attributes, 'a.svg')
  expect(findPictureUrls(`<p><a href="/ci">${createSvgImageTag('width="400"')}</a></p>`)).toEqual([
    'a.svg'
  ])
  expect(
    findPictureUrls(
      `<p><a href="b.jpg">${createSvgImageTag()}</a></p><p><b>${createSvgImageTag()}</b></p>`
    )
  ).toHaveLength(2)
  expect(findPictureUrls(`<p>${createSvgImageTag()} ${createImageTag()}</p>`)).toEqual([
    'a.svg',
    'a.jpg'
  ])
})

describe('`pictures` on a full page', () => {
  const [title, story] = ['<h1>Kiln</h1>', `<div class="text">${text.repeat(25)}</div>`]
  const createMenus = (count) => '<nav>Home</nav>'.repeat(count)
  const picture = `<div class="box">${createImageTag()}</div>`

  test.each([
    [
      'retains a picture below the title',
      `<div>${title}${createMenus(3)}${picture}${story}</div>`,
      1
    ],
    [
      'retains a picture after the text',
      `<div>${title}${story}${createMenus(2)}${picture}</div>`,
      1
    ],
    [
      'removes a picture after three menus',
      `<div>${title}${story}${createMenus(3)}${picture}</div>`,
      0
    ],
    [
      'retains a picture in the main container group after three menus',
      `<div>${title}${story}${createMenus(3)}<div class="text">${createImageTag()}</div></div>`,
      1
    ],
    [
      'removes a picture after the comments',
      `<div>${title}${story}<div id="comments">Hi</div>${picture}</div>`,
      0
    ],
    [
      'removes a picture in a sidebar',
      `<div>${title}${story}<div class="sidebar">${createImageTag()}${text.repeat(5)}</div></div>`,
      0
    ],
    [
      'removes a picture in a header after the text',
      `<div>${title}${story}<header>${createImageTag()}</header></div>`,
      0
    ],
    ['removes a picture outside the article', `<div>${title}${story}</div>${picture}`, 0],
    [
      'removes a picture before an article without a title',
      `${picture}<article>${story}</article>`,
      0
    ],
    [
      'retains a picture at the start of an article without a title',
      `<article>${picture}${story}</article>`,
      1
    ]
  ])('%s', (_, body, count) => {
    expect(findImageUrls(truncateHtml(`<!doctype html>${body}`, options))).toHaveLength(count)
  })

  test('retains a picture in the header of a post without site chrome', () => {
    expect(findPictureUrls(`<header>${createImageTag()}</header>`)).toEqual(['a.jpg'])
  })
})

describe('`pictures` with a lazy-loaded image', () => {
  test.each(
    'data-src data-lazy-src data-original data-lazy data-echo data-cfsrc data-actualsrc data-orig-src data-tf-lazy-img-src'.split(
      ' '
    )
  )('takes the URL from %s, even if `src` is a preview', (name) => {
    expect(createTeaser(createImageTag(`${name}=" b.jpg " alt=""`))).toBe(
      '<img src="b.jpg" alt="">'
    )
  })

  test.each([
    'data-src-large',
    'data-lazy-src-type',
    'my-data-src',
    'data-srcset-url',
    'data-lazy-srcset-url'
  ])('retains `src` if the image has the unrelated attribute %s', (name) =>
    expect(createTeaser(createImageTag(`${name}="b.jpg"`))).toBe(
      `<img src="a.jpg" ${name}="b.jpg">`
    )
  )

  test.each([
    [
      createImageTag('data-src="a.jpg" data-sizes="auto" sizes="9em"', blankImageUrl),
      '<img src="a.jpg" sizes="9em">'
    ],
    [
      createImageTag('data-src="a.jpg" data-sizes="9em" data-sizes-x="1"', blankImageUrl),
      '<img src="a.jpg" data-sizes-x="1" sizes="9em">'
    ],
    [
      createImageTag('data-src="a.jpg" srcset="b.jpg 2x"', 'small.jpg'),
      '<img src="a.jpg" srcset="b.jpg 2x">'
    ],
    [
      createImageTag('data-src="a.jpg" style="opacity:0 ;color:red"', blankImageUrl),
      '<img src="a.jpg" style="opacity:0 ;color:red;opacity:1">'
    ],
    [
      createImageTag('data-src="a.jpg" style="opacity:0.5;--opacity:0"', blankImageUrl),
      '<img src="a.jpg" style="opacity:0.5;--opacity:0">'
    ],
    [
      createImageTag('class="lazy" onload="go()"', ' a.jpg '),
      '<img src=" a.jpg " class="lazy" onload="go()">'
    ],
    ['<img :src="photo">', '<img :src="photo">'],
    [
      `<noscript><picture><source srcset="a.webp">${createImageTag('srcset="b.jpg 2x" style="color:red" data-id="1"')}</picture></noscript>`,
      '<img src="a.jpg" srcset="b.jpg 2x" style="color:red">'
    ],
    [
      `<noscript>${createImageTag('alt="Kiln"', '/image/7')}</noscript>`,
      '<img src="/image/7" alt="Kiln">'
    ],
    [
      `<noscript>${createImageTag('style="position:absolute;top:calc(1px)"')}</noscript>`,
      '<img src="a.jpg" style="position:absolute;display:block;position:static;width:100%;height:100%">'
    ],
    [
      `<picture><noscript>${createImageTag('', 'b.jpg')}</noscript><!--c-->${createImageTag()}</picture>`,
      '<picture><!--c--><img src="a.jpg"></picture>'
    ],
    [
      '<picture><source srcset="a.webp"><img alt="Kiln"></picture>',
      '<picture><source srcset="a.webp"><img alt="Kiln"></picture>'
    ],
    [
      `<picture><source src="b.webp">${createImageTag()}</picture>`,
      '<picture><img src="a.jpg"></picture>'
    ]
  ])('normalizes the markup of %s', (html, expected) =>
    expect(createTeaser(html).replace(/<\/?p>/g, '')).toBe(expected)
  )

  test.each(['loader.png', 'pix.gif', 'noimage.jpg', 'trans.png', '/themes/a/dot.png'])(
    'replaces the placeholder %s by a URL on another host',
    (src) =>
      expect(findPictureUrls(createImageTag('data-srcset="//b.test/a.jpg 1x"', src))).toEqual([
        '//b.test/a.jpg'
      ])
  )

  test.each(['freeloader.png', 'pixie.gif', '/themes/a/photo.jpg', '7.png'])(
    'does not replace %s by a URL on another host',
    (src) =>
      expect(findPictureUrls(createImageTag('data-src="//b.test/a.jpg"', src))).toEqual([src])
  )

  test('does not treat the next picture as its fallback', () => {
    const createNoscriptFallback = (src) => `<noscript>${createImageTag('', src)}</noscript>`
    expect(findPictureUrls(createImageTag() + createImageTag())).toEqual(['a.jpg', 'a.jpg'])
    expect(findPictureUrls(createImageTag() + createNoscriptFallback('b.jpg'))).toEqual([
      'a.jpg',
      'b.jpg'
    ])
    expect(
      findPictureUrls(createNoscriptFallback('a.jpg') + createImageTag('', 'a.jpg.webp'))
    ).toEqual(['a.jpg'])
  })

  test('accepts `data-srcset` as an array', () => {
    const image = {...h('img'), properties: {dataSrcset: ['a.jpg 1x', 'b.jpg 2x']}}
    expect(stringify(truncate(h(null, image), options))).toBe(
      '<img src="a.jpg" srcset="a.jpg 1x, b.jpg 2x">'
    )
  })
})

describe('`pictures` with an image sized by its wrapper', () => {
  const absoluteImage = createImageTag('style="position : absolute"')
  const staticImage =
    '<img src="a.jpg" style="position : absolute;display:block;position:static;width:100%;height:100%">'
  const aspectRatioStyle = 'display:block;height:auto;aspect-ratio:100/50'

  test.each([
    [
      `<figure style="padding-top : 50%">${absoluteImage}</figure>`,
      `<figure style="padding-top : 50%;${aspectRatioStyle};padding-top:0;overflow:hidden">${staticImage}</figure>`
    ],
    [
      `<figure style="padding-bottom:50%">${createImageTag()}</figure>`,
      `<figure style="padding-bottom:50%;${aspectRatioStyle};padding-bottom:0"><img src="a.jpg"></figure>`
    ],
    [
      `<div><div style="padding-top:50%"></div>${absoluteImage}</div>`,
      `<div style="${aspectRatioStyle};overflow:hidden">${staticImage}</div>`
    ],
    [
      `<div class="tall"><b><i></i>${absoluteImage}</b></div>`,
      `<div class="tall"><b>${staticImage}</b></div>`
    ],
    [
      `<a href="/a"><figure>${absoluteImage}</figure></a>`,
      `<a href="/a"><figure>${staticImage}</figure></a>`
    ],
    [
      createImageTag('class="wide gatsby-resp-image-image"'),
      '<img src="a.jpg" class="wide gatsby-resp-image-image" style="display:block;position:static;width:100%;height:100%">'
    ],
    [createImageTag('style="padding-top:50%"'), '<img src="a.jpg" style="padding-top:50%">'],
    [
      `<figure style="scroll-padding-top:50%">${createImageTag()}</figure>`,
      '<figure style="scroll-padding-top:50%"><img src="a.jpg"></figure>'
    ],
    [
      '<p style="padding-top:5%">We wait for it.</p>',
      '<p style="padding-top:5%">We wait for it.</p>'
    ]
  ])('returns the expected styles for %s', (html, expected) =>
    expect(createTeaser(html)).toBe(expected)
  )
})
