// The third-party markup that `prose` recognizes, which needs updating as platforms change. Each
// table consists of lines of space-separated names, with a comment that names the platform. To add
// a platform, add a line here and a case to `fixtures/cases/`.

/** Create a set of the space-separated names in `lines`. */
const createNameSet = (...lines: string[]): ReadonlySet<string> =>
  new Set(lines.join(' ').split(' '))

/**
 * Create a pattern that matches any token of `lines` in the result of `getClassAndIdTokens`.
 * `share` matches the classes `share-bar` and `postShares`, but not `shareholders`.
 */
const createTokenPattern = (...lines: string[]): RegExp =>
  new RegExp(`-(?:${[...createNameSet(...lines)].join('|')})s?-`)

/** Create a pattern for URLs that contain any of the hosts or paths in `lines`. */
const createUrlPattern = (...lines: string[]): RegExp =>
  new RegExp([...createNameSet(...lines)].join('|').replaceAll('.', '\\.'), 'i')

/** Create a pattern for the complete names in `lines`, where `*` is a wildcard: `data*-srcset`. */
const createNamePattern = (...lines: string[]): RegExp =>
  new RegExp(`^(?:${[...createNameSet(...lines)].join('|').replaceAll('*', '.{0,100}')})$`)

// Exact class names, which apply regardless of the element's content.

/**
 * The classes of content that is hidden until the user reveals it. Themes vary in spelling, so the
 * names are normalized: lowercase, without `-` and `_`.
 */
export const spoilerClasses = createNameSet(
  'spoiler spoilers spoilerblock spoilerbody spoilerbox spoilercontainer spoilercontent', // Forums
  'spoilerinline inlinespoiler spoilertext spoilerwrapper bbcspoiler', // More forums, and Habr
  'jsspoiler spoilerblur spoilerhidden', // Many themes
  'qlspoiler', // Quill
  'spoiled spoilerblurred', // Discourse
  'mdspoilertext', // Reddit
  'bbcodespoiler bbcodeinlinespoiler bbcodeblockspoiler', // XenForo
  'ipsspoiler ipsspoilercontents', // Invision
  'bbspoiler', // Steam
  'tgspoiler', // Telegram
  'mxeventtilespoiler', // Element
  'suspoiler spoilerwrap wpblockspoiler', // Plugins of WordPress
  'hideblock hideinline hidetoggle', // Hexo's Butterfly
  'kgtogglecard' // Ghost
)

/**
 * Matches the class of an inline element whose last word is “spoiler”: `my-spoiler`, `textSpoiler`.
 * Any other class only describes the element, as `spoiler-alert` and `no-spoiler` do.
 */
export const spoilerWord = /(?<!(?:^|[-_])(?:no[nt]?|without)[-_]?)(?:[-_]s|S)poiler$/

/** The classes of an entire post. On such an element, `spoilers` or `flowchart` is only a topic. */
export const postClasses = createNameSet(
  'post entry hentry h-entry' // WordPress, Blogger and microformats
)

/** The classes of adverts inside a post, whose text would otherwise be classified as prose. */
export const advertClasses = createNameSet(
  'kg-cta-card' // Ghost
)

/** The classes that mark diagram, chart or music source code. Each is named after its library. */
export const diagramClasses = createNameSet(
  'abcjs chartjs echarts flowchart graphviz markmap mermaid nomnoml plantuml vega vega-lite wavedrom',
  'sequence-diagram' // js-sequence-diagrams
)

/** A class that matches `pattern` hides an element, except if another class matches `unless`. */
export const hidingClasses: ReadonlyArray<{pattern: RegExp; unless?: RegExp}> = [
  {pattern: createNamePattern('visuallyhidden')}, // HTML5 Boilerplate
  {pattern: createNamePattern('screen-reader-text')}, // WordPress
  {
    pattern: createNamePattern('hidden'), // Tailwind
    unless: createNamePattern('*:block* *:flex* *:grid* *:inline*')
  },
  {pattern: createNamePattern('d-none'), unless: /^d-(?:sm|md|lg|xx?l)-(?!none$)/}, // Bootstrap
  {
    // Collapsible panels.
    pattern: createNamePattern(
      '*accordion-content *accordion-panel',
      'collapse', // Bootstrap
      'mw-collapsed' // MediaWiki
    ),
    unless: createNamePattern(
      'active in open show *-active *-in *-open *-show *:active *:open *:show',
      'row' // In Foundation, `row collapse` is a grid row with no gutters.
    )
  }
]

/** The classes of a `sup` that is a footnote reference, beside those that the core knows. */
export const noteReferenceClasses = createNameSet(
  'footnote footnoteref' // Asciidoctor
)

/** The class of a tab container. */
export const tabsClasses = createNameSet(
  'tabs' // Bulma and Hexo's NexT
)

/** The MDX components that render their children as a diagram. */
export const diagramComponents = createNameSet('Mermaid')

/** The custom elements and MDX components that render a video player. */
export const videoElements = createNameSet(
  'lite-vimeo lite-youtube', // The libraries of these names
  'Vimeo YouTube', // Astro Embed and MDX Embed
  'YouTubeEmbed' // Next.js
)

/** The URLs of scripts that embed code in a post. */
export const codeEmbedScripts = createUrlPattern(
  '//gist.github.com/' // GitHub
)

/** The classes of cover blocks, which take precedence over the tokens of other classes. */
export const coverClasses = createNameSet(
  'wp-block-cover' // WordPress
)

// Tokens in classes and ids, which are only heuristics. A line with no platform comment lists
// tokens that many sites use.

/**
 * Matches classes that describe an element's topic, state or behaviour rather than its type:
 * `tag-social`, `has-sidebar`, `js-nav-toggle`, `md:nav`. Their tokens are ignored.
 */
export const modifierClasses =
  /\b(?:tag|category|topic|format|has|with|without|no|is|show)[-_]\S*|\S*[:[]\S*|\bjs-\S*-\S*/g

/** Matches the class of an article body, such as `entry-content` and `postBody`. */
export const bodyClass = /(?:^| )(?:article|entry|post|story)[-_]*(?:body|content|text)(?: |$)/i

/**
 * Matches class lists in which a token such as `comments` or `footer` only describes the state of
 * the content, as in `post comments` or `footer-fixed`.
 */
export const stateClass =
  /(?:^| )(?:content|post|(?:article|entry|post|story)[-_]*(?:body|content))(?: |$)|-(?:open|closed|enabled|fixed)\b/

/** Matches the ids that classify a `section`. Any other id may be generated from its heading. */
export const sectionIds =
  /^(?:comment|foot)\w*$|^comments?-(?:area|container|list|section|wrapper)$/

/** Tokens of an element that contains an entire post. */
export const entryWords = createTokenPattern(
  'h-entry hentry' // Microformats
)

/** Tokens of a sidebar, which is penalized even if the input has no site markup. */
export const sidebarWords = createTokenPattern('sidebar')

/** Tokens of a pull quote, which duplicates text from the article. */
export const pullQuoteWords = createTokenPattern(
  'pull-quote pullquote' // WordPress
)

/** Tokens of a layout table that contains only a picture and its caption. */
export const captionWords = createTokenPattern(
  'caption' // Blogger
)

/** The tokens of each `ElementCategory`. */
export const categoryWords = {
  footer: createTokenPattern(
    'comment consent cookie footer gdpr related',
    'disqus', // Disqus
    'relatedposts' // Jetpack
  ),
  chrome: createTokenPattern(
    'ad advert advertisement advertising disclaimer disclosure login menu navigation newsletter pager',
    'popular popup promo recommended share sharing signup sponsor sponsored subscribe subscription trending',
    'breadcrumb dropdown modal navbar pagination toolbar', // Bootstrap
    'navbox', // MediaWiki
    'sharedaddy', // Jetpack
    'outbrain taboola' // The advert networks of these names
  ),
  supplement: createTokenPattern(
    'author bio byline caption copyright credit dateline figure footnote gallery metadata notice',
    'slideshow table-of-content timestamp toc',
    'endnote', // Microsoft Word
    'kg-audio-card kg-file-card reading-time', // Ghost
    'admonition tab-label tab-list tab-set tabbed', // Sphinx, MkDocs and Docusaurus
    'admonitionblock', // Asciidoctor
    'alert carousel tooltip', // Bootstrap
    'callout', // Ghost, Obsidian and Quarto
    'custom-block', // VitePress
    'hatnote infobox noprint', // MediaWiki
    'pull-quote pullquote time-to-read' // WordPress
  ),
  layout: createTokenPattern('banner date meta nav overlay sidebar skip social tag'),
  paywall: createTokenPattern('paywall'),
  header: createTokenPattern('header headline masthead title'),
  code: createTokenPattern(
    'code language',
    'codeblock', // Hexo
    'gist', // GitHub
    'highlight highlighter', // Pygments, Rouge and Chroma
    'sourcecode' // Pandoc
  )
}

/** Tokens of an inline element that contains an author or a date. */
export const creditWords = createTokenPattern(
  'author by byline date posted published time timestamp updated'
)

/** Tokens of an inline element that is not part of the enclosing sentence. */
export const asideWords = createTokenPattern(
  'backref caption image-credit photo-credit tooltipcontent',
  'tooltip-content', // daisyUI and Tooltipster
  'tooltiptext', // W3Schools
  'marginnote sidenote' // Tufte CSS
)

/** Tokens of either the popup of a tooltip or its trigger. */
export const tooltipTextWords = createTokenPattern('tooltip-text')

/** Tokens of an element that may contain both. */
export const tooltipWords = createTokenPattern('tooltip')

/** Tokens of a link that is styled as a button. */
export const buttonWords = createTokenPattern('btn button')

/** Tokens of the summary after a title. */
export const standfirstWords = createTokenPattern(
  'dek intro lead lede subtitle summary',
  'standfirst' // The Guardian
)

/** Tokens of a summary for index pages, which may duplicate the start of the article. */
export const excerptWords = createTokenPattern(
  'description excerpt teaser',
  'abstract' // Pandoc
)

/** Tokens of a `pre` that contains a poem. */
export const verseWords = createTokenPattern(
  'poem poetry',
  'verse' // WordPress
)

/** Tokens of a list item that contains an entire post. */
export const postWords = createTokenPattern('entry hentry message post')

/** Tokens of an image that represents a character or a formula. */
export const textImageWords = createTokenPattern(
  'math',
  'emoji latex smiley', // WordPress
  'emojione mathjax twemoji' // The libraries of these names
)

/** Tokens of a decorative image or its wrapper. */
export const decorationWords = createTokenPattern(
  'author avatar badge bio byline emoji icon logo math spacer',
  'headerlogo partnerlogo sitelogo',
  'blavatar gravatar latex noavatar smiley', // WordPress
  'bookmark-thumbnail' // Ghost
)

/** Tokens of a floated image. */
export const floatWords = createTokenPattern(
  'align-left align-right alignleft alignright', // WordPress, Drupal and Sphinx
  'float-end float-left float-right float-start pull-left pull-right', // Bootstrap
  'floatleft floatright', // MediaWiki
  'image-left image-right imageleft imageright img-left img-right imgleft imgright'
)

// Shortcodes.

/** The names that are shortcodes wherever they occur. */
export const shortcodeNames = createNamePattern(
  'gallery', // WordPress
  'av_* et_pb_* fusion_* su_* vc_*', // Enfold, Divi, Avada, Shortcodes Ultimate and WPBakery
  'memberful membership' // Memberful and Paid Memberships Pro
)

/** The names that are also ordinary words, as in “[video]”, and so need an attribute or an id. */
export const shortcodeNamesWithArguments = createNamePattern(
  'audio caption embed playlist video', // WordPress
  'contact-form* instagram slideshare soundcloud spotify tweet vimeo wpvideo youtube' // Jetpack
)

/**
 * What becomes of the content of a paired shortcode. Any other shortcode loses only its tags.
 * `'aside'` loses its text and retains its images. The others lose all content: `'embed'` like a
 * code block or a video, `'spoiler'` with a placeholder, and `'paid'` even without a closing tag.
 */
export const shortcodeContent = [
  {kind: 'aside', names: createNamePattern('caption wp_caption')}, // WordPress
  {kind: 'aside', names: createNamePattern('efn_note footnote mfn ref')}, // Plugins for footnotes
  {kind: 'aside', names: createNamePattern('comment del s strike')}, // Liquid and BBCode
  {kind: 'embed', names: createNamePattern('audio embed img tweet video vimeo youtube')},
  {kind: 'embed', names: createNamePattern('code codeblock sourcecode')},
  {kind: 'embed', names: createNamePattern('bash css html java javascript js php python sql')}, // SyntaxHighlighter
  {kind: 'embed', names: createNamePattern('et_pb_code fusion_code fusion_imageframe vc_raw_*')}, // Page builders
  {kind: 'spoiler', names: createNamePattern('spoiler su_spoiler')},
  {kind: 'paid', names: createNamePattern('memberful membership')}
] as const

// Images.

export const badgeUrls = createUrlPattern(
  'badgen.net nodei.co shields.io', // Badge services
  'appveyor.com circleci.com codecov.io coveralls.io travis-ci.com travis-ci.org', // Build services
  '/_apis/build' // Azure Pipelines
)

/** The URLs of avatars and tracking pixels, which are decorations at any size. */
export const decorationUrls = createUrlPattern(
  '/avatar/ /avatars/ gravatar.com', // Gravatar and forums
  '//avatars', // GitHub
  'feedburner.com', // FeedBurner
  'matomo.php piwik.php', // Matomo
  'vgwort.de' // VG Wort
)

/** The URL paths of theme and plugin assets, which are not part of a post. */
export const themeAssetPaths = createUrlPattern(
  '/plugins/ /themes/' // WordPress and Drupal
)

// File names, which are only heuristics.

export const badgeFile = /\/shield\/|\bbadges?(?:[/?]|\.(?!jpe?g))|\/badges?$/i
/** Matches the file names of emoji, icons, logos, tracking pixels and spacer images. */
export const decorationFile =
  /\/(?:emojis?|smilies|icons)\/|^\/(?:[\w-]+\/)*logo\.\w+$|\/(?:pixel|spacer|1x1)(?:\.\w+)?(?:\?|$)/i
export const iconFile = /(?<![a-z])(?:icon|bullet|smile|smiley|smilie)s?(?![a-z])/i
export const faviconFile = /favicons?(?:[./?]|-\d)/i

/** Matches the file name of a probable placeholder image, such as `blank.gif`. */
export const placeholderFile =
  /(?:^|\/|(?:image|img|lazy)[-_]?)(?:blank|clear|dummy|empty|grey|lazy|leer|loading|placeholder|spacer|transparent|1x1)(?:[-_][\da-f]+)?\.(?:gif|png|svg)\b/i

/** Matches a word in other placeholder file names, such as `grey_bg.gif` and `no-image.png`. */
export const placeholderWord =
  /^(?:ajax|blank|default|empty|fallback|grey|image|img|lazy|load(?:er|ing)?|missing|no.?image|pix(?:el)?|placeholder|preloader|spacer|spinner|trans(?:parent)?)$/

// Lazy images.

/** The attributes that a lazy-loading script copies to `src`, `srcset` and `sizes`. */
export const lazyAttributes = {
  src: createNamePattern(
    'data-src', // lazysizes, Lozad and vanilla-lazyload
    'data*-lazy*src', // WP Rocket and Jetpack
    '*lazy-src', // NitroPack
    'data-original', // jQuery Lazy Load
    'data-lazy', // Slick
    'data-echo', // Echo.js
    'data-cf-src data-cfsrc', // Cloudflare Mirage
    'data-actual-src data-actualsrc', // Zhihu
    'data-orig-src data-origsrc' // Avada
  ),
  srcSet: createNamePattern(
    'data*-srcset data*-src-set', // lazysizes, WP Rocket and Jetpack
    '*lazy-srcset' // NitroPack
  ),
  sizes: createNamePattern(
    'data-sizes', // lazysizes
    'data-lazy-sizes' // WP Rocket and Jetpack
  )
}

/** The attributes that may contain the URL of a size variant, such as `data-src-large`. */
export const sizedUrlAttributes = createNamePattern('data*-full* data*-src* data*-url*')

/**
 * The attributes whose names imply lazy loading. Excludes `data-src`, which zoom scripts also use.
 */
export const lazyNamedAttributes = createNamePattern('*lazy* *placeholder*')

/** Other attributes that indicate that a script will modify an image. */
export const lazyHintAttributes = createNamePattern('data*src*')

/** Any data attribute indicates lazy loading if the URL matches `placeholderFile`. */
export const dataAttributes = createNamePattern('data*')

/** Matches the classes of a lazy-loaded image. */
export const lazyClass = /lazy|placeholder/i

/** Matches the classes that a script removes after it has loaded the image. */
export const unloadedClass = /lazy/i

/** The classes of images that a style sheet positions absolutely over their wrapper. */
export const absoluteImageClasses = createNameSet(
  'gatsby-resp-image-image' // Gatsby
)
