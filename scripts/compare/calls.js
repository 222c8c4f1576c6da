// Representative API calls. Each takes a build and returns `{html, text, warnings}`.
import {toHtml} from 'hast-util-to-html'
import rehypeHighlight from 'rehype-highlight'
import rehypeKatex from 'rehype-katex'
import rehypePrettyCode from 'rehype-pretty-code'
import rehypeRaw from 'rehype-raw'
import rehypeSanitize from 'rehype-sanitize'
import remarkFrontmatter from 'remark-frontmatter'
import remarkGfm from 'remark-gfm'
import remarkMath from 'remark-math'
import remarkParse from 'remark-parse'
import remarkRehype from 'remark-rehype'
import {unified} from 'unified'
import {VFile} from 'vfile'

const teaserOptions = {size: 200, marker: true, prose: true, pictures: 1}

const excerptOptionSets = {
  plain: {size: 140},
  teaser: teaserOptions,
  description: {prose: true, size: 155, breakAt: 'sentence', maxCharacterStrip: Infinity},
  article: {prose: true, pictures: Infinity, size: Infinity},
  words: {size: 55, unit: 'word'},
  sentences: {prose: true, size: 8, unit: 'sentence'},
  middle: {size: 200, position: 'middle'},
  message: {size: 500, maxBytes: 1000, unwrap: ':not(b, i, a)', preserveWhitespace: true}
}

const createMarkdownProcessor = (options) =>
  unified().use([remarkParse, remarkFrontmatter, remarkGfm, remarkMath]).use(remarkRehype, options)

const pipelines = {
  bare: createMarkdownProcessor(),
  'raw nodes': createMarkdownProcessor({allowDangerousHtml: true}),
  'rehype-raw': createMarkdownProcessor().use(rehypeRaw),
  sanitized: createMarkdownProcessor({allowDangerousHtml: true}).use([rehypeRaw, rehypeSanitize]),
  'highlight and KaTeX': createMarkdownProcessor()
    .use(rehypeHighlight)
    .use(rehypeKatex, {strict: false}),
  'rehype-pretty-code': createMarkdownProcessor().use(rehypePrettyCode)
}

export function createHtmlCalls(html) {
  const createSnippet = ({snippetHtml}) =>
    snippetHtml(html, ['the', 'und'], {size: 160, fragments: 2})
  function createChunks({chunkHtml}) {
    const chunks = chunkHtml(html, {size: 1000, prose: true})
    return {html: chunks.join('\n<!-- next chunk -->\n')}
  }
  const calls = {snippet: createSnippet, chunks: createChunks}
  for (const [name, options] of Object.entries(excerptOptionSets))
    calls[name] = ({excerptHtml}) => excerptHtml(html, options)
  return calls
}

/** Few files have a marker, so `source` is also run with one before its first `##` heading. */
export async function createMarkdownCalls(source) {
  const sourceWithMarker = source.replace(/\n\n(?=## )/, '\n\n<!--more-->\n\n')
  const calls = {}

  for (const [pipeline, processor] of Object.entries(pipelines)) {
    for (const value of new Set([source, sourceWithMarker])) {
      const tree = await processor.run(processor.parse(value), value)
      const optionSets =
        value === source
          ? {plain: excerptOptionSets.plain, teaser: teaserOptions}
          : {'added marker': {marker: true}, 'teaser with an added marker': teaserOptions}
      for (const [optionSetName, options] of Object.entries(optionSets))
        calls[`${optionSetName}, ${pipeline}`] = (build) =>
          runPlugin(build.default(options), tree, value)
    }
  }
  return calls
}

function runPlugin(transformer, tree, value) {
  const file = new VFile(value)
  const html = toHtml(transformer(tree, file), {allowDangerousHtml: true})
  return {html, text: file.data.excerpt.text, warnings: file.messages.map(({ruleId}) => ruleId)}
}
