import rehypeShiki from '@shikijs/rehype'
import fc from 'fast-check'
import rehypeAbridge from 'rehype-abridge'
import rehypeHighlight from 'rehype-highlight'
import rehypeKatex from 'rehype-katex'
import rehypeParse from 'rehype-parse'
import rehypePrettyCode from 'rehype-pretty-code'
import rehypeRaw from 'rehype-raw'
import rehypeSanitize from 'rehype-sanitize'
import rehypeStringify from 'rehype-stringify'
import remarkFrontmatter from 'remark-frontmatter'
import remarkMath from 'remark-math'
import {unified} from 'unified'
import {visit} from 'unist-util-visit'
import {matter} from 'vfile-matter'
import {describe, expect, test} from 'vitest'
import {createMarkdownProcessor, deepFreeze} from '../support/html.js'
import * as random from '../support/random.js'

const rehypeFreeze = () => (tree) => void deepFreeze(tree)

/** Process `source`, and return the excerpt text followed by the `ruleId` of each file message. */
function runPlugin(source, {options, plugins = [], processor = createMarkdownProcessor()} = {}) {
  const {data, messages} = processor
    .use(plugins)
    .use(rehypeFreeze)
    .use(rehypeAbridge, {marker: true, ...options})
    .use(rehypeStringify)
    .processSync(source)
  expect(JSON.stringify(data.excerpt.tree)).not.toContain('"comment"')
  return [data.excerpt.text, ...messages.map(({ruleId}) => ruleId)]
}

/** Create a plugin that deletes `position` from the nodes matching `test` and their descendants. */
const createPositionRemover = (test) => () => (tree) =>
  visit(tree, test, (node) => visit(node, (descendant) => void delete descendant.position))

/** A plugin that makes the text without `position` differ from its source. */
const rewriteUnpositionedText = () => (tree) =>
  visit(tree, 'text', (node) => {
    if (!node.position) node.value = node.value.toUpperCase()
  })

describe('a marker that `remark-rehype` has removed', () => {
  test.each([
    ['between blocks', 'One.\n\n<!--more-->\n\nTwo.', 'One.'],
    ['in a paragraph', 'One, <!-- more --> two.', 'One…'],
    ['as a Blogger anchor', 'One.\n\n<a name="more"></a>\n\nTwo.', 'One.'],
    ['as a WordPress span', 'One.\n<span id="more-12"></span>\nTwo.', 'One.'],
    ['between two thematic breaks', '---\n\nOne.\n\n<!--more-->\n\nTwo.\n\n---\n', 'One.'],
    ['as an anchor with an unquoted attribute', 'One.\n\n<a name=more></a>\n\nTwo.', 'One.'],
    ['after CR line endings', 'One.\rOne.\r\r<!--more-->\r\rTwo.', 'One. One.'],
    ['at offset 0', '<!--more-->\n\nOne.', ''],
    ['after a bracket in removed HTML', 'One.\n\n<hr> [a]: <!--more-->\n\nTwo.', 'One.'],
    ['in a blockquote', '> One.\n>\n> <!--more-->\n>\n> Two.', 'One.'],
    ['in a list', '- One.\n  <!--more-->\n- Two.', 'One.'],
    ['beside other HTML', 'One.\n\n<hr>\n<!--more-->\n\nTwo.', 'One.'],
    ['after a byte order mark', '\ufeffOne.\r\n\r\n<!--more-->\r\n\r\nTwo.', 'One.'],
    ['before the footnote section', 'One.[^1]\n\n[^1]: Note.\n\n<!--more-->\n\nTwo.', 'One.'],
    [
      'after a marker in inline code',
      'Use `<!--more-->`.\n\n<!--more-->\n\nTwo.',
      'Use <!--more-->.'
    ]
  ])('is found %s', (_, source, text) => {
    expect(runPlugin(source)).toEqual([text])
  })

  test.each([
    ['a code block', '```html\n<!--more-->\n```'],
    ['indented code', '    <!--more-->'],
    ['inline code', '`<!--more-->`'],
    ['inline code, as an anchor', '`<a name="more"></a>`'],
    ['code with an entity', '`<!--more--> &amp;`'],
    ['escaped text', '\\<!--more-->'],
    ['the alt text of an image', '![<!--more-->](a.png)'],
    ['the title of a link', '[a](b "<!--more-->")'],
    ['a script', '<script>"<!--more-->"</script>']
  ])('is ignored in %s', (_, markdown) => {
    for (const plugins of [[], [rehypeHighlight], [createPositionRemover({tagName: 'pre'})]])
      expect(runPlugin(`One.\n\n${markdown}\n\nTwo.`, {plugins})).toEqual([
        expect.stringMatching(/Two\.$/)
      ])
  })

  test('is skipped by `prose` before the first paragraph, also after an empty anchor', () => {
    const source = '<a id="top"></a>\n\n# Title\n\n<!--more-->\n\nWe walked.'
    expect(runPlugin(source, {options: {prose: true}})).toEqual(['We walked.'])
  })

  test.each([
    '---\nexcerpt_separator: <!--more-->\n---',
    '+++\nexcerpt_separator = "<!--more-->"\n+++',
    '+++ \r\n# Ends at <!--more-->\r\n+++',
    '\ufeff---\n\nexcerpt_separator : <!--more-->\n--- '
  ])('is ignored in the front matter %j', (frontMatter) => {
    const plugins = [[remarkFrontmatter, ['yaml', 'toml']]]
    expect(runPlugin(`${frontMatter}\n\nOne.\n\n<!--more-->\n\nTwo.`, {plugins})).toEqual(['One.'])
  })

  test('is found with a custom `marker` and `replace: false`', () => {
    const source = 'One.\n\n<!--more-->\n\nTwo.\n\n<!-- Fold -->\n\nThree.'
    expect(runPlugin(source, {options: {marker: 'fold', replace: false}})).toEqual(['One. Two.'])
  })

  test('is skipped by `prose` after the title, but not after a removed video', () => {
    const rest = '\n\n<!--more-->\n\nOne.\n\n<!--more-->\n\nTwo.'
    expect(runPlugin(`# Title${rest}`, {options: {prose: true}})).toEqual(['One.'])
    expect(runPlugin(`<video src="a"></video>${rest}`, {options: {prose: true}})).toEqual([''])
  })

  test('is found next to a code block without `position`', () => {
    const [code, plugins] = ['```\ngo\n```', [createPositionRemover({tagName: 'pre'})]]
    expect(runPlugin(`One.\n\n${code}\n\n<!--more-->\n\nTwo.`, {plugins})).toEqual(['One. go\n'])
    expect(runPlugin(`One.\n\n<!--more-->\n\n${code}\n\nTwo.`, {plugins})).toEqual(['One.'])
  })
})

test('the plugin finds a marker that `rehype-sanitize` has removed', () => {
  const processor = createMarkdownProcessor({allowDangerousHtml: true}).use(rehypeRaw)
  const plugins = [rehypeSanitize]
  expect(runPlugin('One.\n\n<!--more-->\n\nTwo.', {processor, plugins})).toEqual(['One.'])
  const html = unified().use(rehypeParse, {fragment: true})
  expect(runPlugin('<div><p>One.<!--more--> Two.</p></div>', {processor: html, plugins})).toEqual([
    'One.'
  ])
})

describe('marker position resolution', () => {
  const source = 'One.\n\n<!--more-->\n\nTwo.'

  test('the plugin reports a file message if the tree has no positions', () => {
    expect(runPlugin(source, {plugins: [createPositionRemover('root')]})).toEqual([
      'One. Two.',
      'marker'
    ])
  })

  test('the plugin reports a file message if the positions belong to a different source', () => {
    const replaceFileValue = () => (_, file) => {
      file.value = 'Bread\n<!--more-->\n\nMilk'
    }
    expect(runPlugin(source, {plugins: [replaceFileValue]})).toEqual(['One. Two.', 'marker'])
  })

  test('the plugin needs no positions for a marker that is still in the tree', () => {
    for (const plugins of [[], [rehypeRaw]]) {
      const processor = createMarkdownProcessor({allowDangerousHtml: true}).use(plugins)
      expect(runPlugin(source, {processor, plugins: [createPositionRemover('root')]})).toEqual([
        'One.'
      ])
    }
  })
})

describe('untrusted node positions', () => {
  test('the plugin accepts positions without `end` from `rehype-raw`', () => {
    const list = '\n\n- a\n  - b'
    expect(runPlugin(`Type \`<!--more-->\`.${list}`, {plugins: [rehypeRaw]})).toEqual([
      'Type <!--more-->. a b'
    ])
    expect(runPlugin(`One.${list}\n\n<!--more-->\n\nTwo.`, {plugins: [rehypeRaw]})).toEqual([
      'One. a b'
    ])
  })

  test('the plugin cuts at the marker or reports a file message for arbitrary positions', () => {
    const point = fc.record({line: fc.nat(9), column: fc.nat(30), offset: fc.nat(60)})
    const partialPositions = [
      null,
      {},
      {start: null},
      {end: {offset: 3}},
      {start: {offset: 'a'}, end: {}}
    ]
    const randomPosition = fc
      .record({start: point, end: point})
      .filter(({start}) => start.line * start.column)
    const position = fc.oneof(
      fc.constant('original'),
      fc.constantFrom(...partialPositions),
      randomPosition
    )

    random.checkProperty([fc.array(position, {minLength: 20, maxLength: 20})], (positions) => {
      const corruptPositions = () => (tree) => {
        let index = 0
        visit(tree, (node) => {
          const position = positions[index++] ?? 'original'
          if (position !== 'original') node.position = position
        })
      }
      const result = runPlugin('One.\n\n- *Two.*\n\n<!--more-->\n\nThree.\n\nFour.', {
        plugins: [corruptPositions]
      })
      expect([['One. Two.'], ['One. Two. Three. Four.', 'marker']]).toContainEqual(result)
    })
  })

  test.each(['\n', '\r\n'])(
    'the plugin finds the marker if front matter was stripped after parsing: %j',
    (newline) => {
      const stripFrontMatter = () => (_, file) => matter(file, {strip: true})
      const source = '---\ntitle: A long walk\n---\n\nOne.\n\nTwo.\n\n<!--more-->\n\nThree.'
      for (const plugins of [
        [remarkFrontmatter, stripFrontMatter],
        [remarkFrontmatter, stripFrontMatter, rehypeRaw]
      ])
        expect(runPlugin(source.replaceAll('\n', newline), {plugins})).toEqual(['One. Two.'])
    }
  )

  test('the plugin counts a byte order mark in HTML offsets but not in Markdown offsets', () => {
    const processor = unified().use(rehypeParse, {fragment: true})
    const source = '\ufeff<p>One.</p>\n<p>Two.<!--more--> Three.</p>'
    expect(runPlugin(source, {processor, plugins: [rehypeSanitize]})).toEqual(['One. Two.'])
    expect(runPlugin('\ufeffOne.<!--more--> Two.')).toEqual(['One.'])
  })
})

describe.each([
  ['Shiki', [[rehypeShiki, {theme: 'nord', langs: ['js', 'html']}]]],
  ['rehype-pretty-code', [[rehypePrettyCode, {defaultLang: {inline: 'js'}}]]]
])('with %s and KaTeX, the plugin finds the marker', (_, highlighter) => {
  const createCodeBlock = (text, language = 'js') => `\`\`\`${language}\n${text}\n\`\`\``
  const marker = '<!--more-->'

  test.each([
    ['in a short post', [createCodeBlock('const a = b(c, d)'), 'Last', marker, 'Behind']],
    [
      'between blocks of code',
      ['One.', createCodeBlock('Last'), marker, createCodeBlock('Behind'), 'Two.']
    ],
    [
      'after a fence with a title',
      ['One.', createCodeBlock('Last', 'js title="$HOME"'), marker, 'Behind']
    ],
    ['between tilde fences', ['~~~js\na\n\nLast\n~~~~', marker, '~~~js\nBehind\n~~~']],
    ['after a nested fence', ['````js\n```\nLast\n````', marker, createCodeBlock('Behind')]],
    [
      'in a blockquote',
      [
        [createCodeBlock('Last'), marker, createCodeBlock('Behind')]
          .join('\n\n')
          .replace(/^/gm, '> ')
      ]
    ],
    [
      'among formulas',
      ['$$\na\n$$', createCodeBlock('Last'), marker, '$$\nb\n$$', createCodeBlock('Behind')]
    ],
    ['in a line of formulas', [`$a$ Last $b$ ${marker} $c$ Behind`]],
    [
      'after a code block that contains a marker',
      [createCodeBlock(`${marker}<script>Last`, 'html'), marker, createCodeBlock('Behind')]
    ],
    [
      'after inline code that contains a marker',
      [`${'Long '.repeat(80)}\`${marker}\` Last`, marker, 'Behind']
    ],
    [
      'next to footnotes',
      ['A[^1]', `[^1]: \`${marker}\``, createCodeBlock('Last'), marker, createCodeBlock('Behind')]
    ]
  ])('%s', async (_, blocks) => {
    const {data, messages} = await createMarkdownProcessor()
      .use([remarkMath, rehypeKatex, ...highlighter])
      .use(rehypeAbridge, {marker: true, size: 2})
      .use(rehypeStringify)
      .process(blocks.join('\n\n'))
    expect(data.excerpt.text).toMatch(/Last[ b…]*\n?$/)
    expect(messages).toEqual([])
  })
})

test('the plugin locates paragraphs without `position` by their text', () => {
  const source = 'One `a` and `b`.\n\n<!--more-->\n\nTwo.'
  expect(runPlugin(source, {plugins: [createPositionRemover({tagName: 'p'})]})).toEqual([
    'One a and b.'
  ])
})

describe('a marker after the title with `prose`', () => {
  const options = {prose: true}

  test.each([
    '# Using `Vec<T>`',
    '# Using Vec<T>',
    '<h1>Using <code>Vec</code></h1>',
    '# Title\n\n<script setup>go()</script>',
    '---\ntitle: <b>Bold</b>\n---\n\n# Title',
    '<!-- <img src="draft.png"> -->\n\n# Title',
    '# Title\n\n[home]: <https://example.org>'
  ])('is skipped after tag-like source text that renders no content: %j', (title) => {
    const source = `${title}\n\n<!--more-->\n\nWe walked.`
    expect(runPlugin(source, {options, plugins: [remarkFrontmatter]})).toEqual(['We walked.'])
  })

  test('is skipped after a byline that the sanitizer retained, but not after a removed video', () => {
    const runWithHtmlAfterTitle = (html) =>
      runPlugin(`# Title\n\n${html}\n\n<!--more-->\n\nWe walked.`, {
        options,
        processor: createMarkdownProcessor({allowDangerousHtml: true}),
        plugins: [rehypeRaw, rehypeSanitize]
      })
    expect(runWithHtmlAfterTitle('<p>By <b>Ana Lee</b></p>')).toEqual(['We walked.'])
    expect(runWithHtmlAfterTitle('<div><video src="a"></video></div>')).toEqual([''])
  })

  test('does not extend the excerpt past a Ghost paywall', () => {
    const paidContent = '\n\n<!--members-only-->\n\nWe walked.'
    expect(runPlugin(`# Title\n\n<!--more-->\n\n<!--more-->${paidContent}`, {options})).toEqual([
      ''
    ])
    const processor = createMarkdownProcessor({allowDangerousHtml: true}).use([
      rehypeRaw,
      rehypeSanitize
    ])
    expect(runPlugin(`Free.${paidContent} <span id="more"></span> Far.`, {processor})).toEqual([
      'Free.'
    ])
  })
})

test('the plugin withholds the nodes that may come from either side of a paywall', () => {
  const source = '# Title\n\nFree.\n\n<!--members-only-->\n\nPaid.'
  const plugins = [createPositionRemover({tagName: 'p'}), rewriteUnpositionedText]
  expect(runPlugin(source, {plugins})).toEqual(['Title'])
})

describe('a marker next to nodes without `position`', () => {
  const createPositionlessConfig = (tagName) => ({plugins: [createPositionRemover({tagName})]})

  test('is inserted on the side where the source is blank', () => {
    expect(
      runPlugin('# One\n\nTwo.\n\n<!--more-->\n\n# Three', createPositionlessConfig('p'))
    ).toEqual(['One Two.'])
    expect(
      runPlugin('# One\n\n<!--more-->\n\nTwo.\n\n# Three', createPositionlessConfig('p'))
    ).toEqual(['One'])
  })

  test('is ignored if it is the literal text of such a node', () => {
    const source = '# One\n\n    a\n\n\\\n\n    <!--more-->\n\n# Two'
    expect(
      runPlugin(source, {
        plugins: [createPositionRemover({tagName: 'pre'}), createPositionRemover({tagName: 'p'})]
      })
    ).toEqual([expect.stringMatching(/Two$/)])
  })

  test.each(['`a` <!--more--> ``b ` c``', '``a ` b`` <!--more--> `c`'])(
    'is located by the text of inline code: %s',
    (source) => {
      expect(runPlugin(source, createPositionlessConfig('code'))).toEqual([
        expect.stringMatching(/^a( ` b)?…$/)
      ])
    }
  )

  test('causes a file message if no adjacent text is located, unless an earlier marker applies', () => {
    const plugins = [createPositionRemover({tagName: 'em'}), rewriteUnpositionedText]
    expect(runPlugin('*One <!--more--> two*', {plugins})).toEqual(['ONE TWO', 'marker'])
    expect(runPlugin('One.\n\n<!--more-->\n\n*Two <!--more--> three*', {plugins})).toEqual(['One.'])
  })

  test('is found inside a wrapper element added by a plugin', () => {
    const wrapInSection = () => (tree) => {
      tree.children = [
        {type: 'element', tagName: 'section', properties: {}, children: tree.children}
      ]
    }
    expect(runPlugin('One.\n\nTwo.\n\n<!--more-->\n\nThree.', {plugins: [wrapInSection]})).toEqual([
      'One. Two.'
    ])
  })

  test('is found if the points have `offset` but no `line`', () => {
    const removeLineNumbers = () => (tree) =>
      visit(tree, ({position}) => {
        for (const point of Object.values(position ?? {})) delete point.line
      })
    expect(runPlugin('One.\n\n<!--more-->\n\nTwo.', {plugins: [removeLineNumbers]})).toEqual([
      'One.'
    ])
  })
})

test('the plugin reports a file message if the source has the same structure but different text', () => {
  const replaceFileValue = () => (_, file) => {
    file.value = 'Two.\n\n<!--more-->\n\nOne.'
  }
  expect(runPlugin('One.\n\n<!--more-->\n\nTwo.', {plugins: [replaceFileValue]})).toEqual([
    'One. Two.',
    'marker'
  ])
})

test('the plugin derives the length of stripped front matter from the longest text nodes', () => {
  const stripFrontMatter = () => (_, file) => matter(file, {strip: true})
  const body = 'Go, go, go, the kettle is on.\n\ngo\n\ngo\n\ngo\n\n<!--more-->\n\nTwo.'
  expect(
    runPlugin(`---\na: b\n---\n\n${body}`, {plugins: [remarkFrontmatter, stripFrontMatter]})
  ).toEqual(['Go, go, go, the kettle is on. go go go'])
})

test('the plugin finds a marker after any number of markers in code', () => {
  const source = `${'`<!--more-->` '.repeat(500)}End.\n\n<!--more-->\n\nTwo.`
  expect(runPlugin(source)).toEqual([expect.stringMatching(/End\.$/)])
})

test('the plugin with `prose` uses a marker that follows an embed script', () => {
  const source = '# Title\n\n<script async src="gist.js"></script>\n\n<!--more-->\n\nWe walked.'
  expect(runPlugin(source, {options: {prose: true}})).toEqual([''])
})
