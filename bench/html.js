import {RecursiveCharacterTextSplitter} from '@langchain/textsplitters'
import downsize from 'downsize'
import {getEncoding} from 'js-tiktoken'
import {parseFragment} from 'parse5'
import {chunk} from 'rehype-abridge'
import {
  chunkHtml,
  describeHtml,
  excerptHtml,
  extractMetadata,
  snippetHtml,
  truncateHtml
} from 'rehype-abridge/html'
import rehypeInferDescriptionMeta from 'rehype-infer-description-meta'
import rehypeInferReadingTimeMeta from 'rehype-infer-reading-time-meta'
import rehypeParse from 'rehype-parse'
import textClipper from 'text-clipper'
import peerTruncateHtml from 'truncate-html'
import truncatise from 'truncatise'
import {unified} from 'unified'
import {flattenString, posts, repeatToLength} from './inputs.js'
import {compareWithAsyncPeer, compareWithPeers} from './measure.js'

const options = {size: 140}
const truncatiseOptions = {TruncateBy: 'characters', TruncateLength: 140, StripHTML: false}
const clipText = textClipper.default ?? textClipper

export async function* runBenchmarks() {
  const runSubject = ({post}) => truncateHtml(post, options)
  const cases = posts.map((post) => ({post, output: truncateHtml(post, options)}))

  yield* compareWithPeers('`truncateHtml`, posts', cases, runSubject, {
    'truncate-html': ({post}) => peerTruncateHtml(post, 140),
    truncatise: ({post}) => truncatise(post, {...truncatiseOptions}),
    downsize: ({post}) => downsize(post, {characters: 140}),
    'lower bound: `parse5` on the output': ({output}) => parseFragment(output)
  })

  const peers = {'truncate-html': ({post}) => peerTruncateHtml(post, 140)}
  const casesWithMarker = posts.map((post) => ({
    post: flattenString(post.replace('</p>', '</p><!--more-->'))
  }))
  const variants = [
    ['a `marker`', casesWithMarker, {marker: true}],
    ['55 words', cases, {unit: 'word', size: 55}],
    ['`maxBytes: 500`', cases, {maxBytes: 500}],
    ['`prose`', cases, {prose: true}],
    ['the recommended teaser', cases, {size: 200, marker: true, prose: true, pictures: 1}]
  ]
  for (const [name, inputs, variantOptions] of variants) {
    yield* compareWithPeers(
      `\`truncateHtml\`, ${name}`,
      inputs,
      ({post}) => truncateHtml(post, variantOptions),
      peers
    )
  }
  yield* compareWithPeers(
    '`snippetHtml`, posts',
    cases,
    ({post}) => snippetHtml(post, 'license option'),
    peers
  )

  const descriptionProcessor = unified()
    .use(rehypeParse, {fragment: true})
    .use(rehypeInferDescriptionMeta)
  yield* compareWithPeers('`describeHtml`, posts', cases, ({post}) => describeHtml(post), {
    'rehype-infer-description-meta': ({post}) =>
      descriptionProcessor.runSync(descriptionProcessor.parse(post))
  })
  const metadataProcessor = descriptionProcessor().use(rehypeInferReadingTimeMeta)
  yield* compareWithPeers('`extractMetadata`, posts', cases, ({post}) => extractMetadata(post), {
    'rehype-infer-description-meta and -reading-time-meta': ({post}) =>
      metadataProcessor.runSync(metadataProcessor.parse(post))
  })

  yield* compareWithPeers(
    '`chunkHtml`, chunks of 500',
    cases,
    ({post}) => chunkHtml(post, {size: 500}),
    {
      'itself, an uncut `truncateHtml`': ({post}) => truncateHtml(post, {size: Infinity})
    }
  )
  const splitter = RecursiveCharacterTextSplitter.fromLanguage('html', {
    chunkSize: 500,
    chunkOverlap: 0
  })
  yield await compareWithAsyncPeer(
    '`chunkHtml`, chunks of 500',
    cases,
    ({post}) => chunkHtml(post, {size: 500}),
    "LangChain's HTML splitter",
    ({post}) => splitter.splitText(post)
  )

  yield* runTokenBenchmarks()

  const clippableCases = cases.filter(({post}) => canClipPost(post))
  yield* compareWithPeers('`truncateHtml`, the posts that it accepts', clippableCases, runSubject, {
    'text-clipper': ({post}) => clipText(post, 140, {html: true})
  })

  const longCases = [{post: posts[0], longPost: repeatToLength(posts[0], 10_000_000)}]
  yield* compareWithPeers(
    '`truncateHtml`, 10 MB',
    longCases,
    ({longPost}) => truncateHtml(longPost, options),
    {
      'itself, one post': runSubject
    }
  )
}

/** Both libraries get the plain text of each post, since the splitter does not parse HTML. */
async function* runTokenBenchmarks() {
  const tokenizer = getEncoding('cl100k_base')
  const countTokens = (text) => tokenizer.encode(text, 'all').length
  const plainTextOptions = {size: Infinity, preserveWhitespace: true, unwrap: '*'}
  const texts = posts
    .filter((_, index) => index % 3 === 0)
    .map((post) => flattenString(excerptHtml(post, plainTextOptions).text))
  const splitter = new RecursiveCharacterTextSplitter({
    chunkSize: 256,
    chunkOverlap: 0,
    lengthFunction: countTokens
  })
  yield await compareWithAsyncPeer(
    '`chunk`, chunks of 256 tokens',
    texts,
    (text) => chunk(text, {size: 256, unit: countTokens}),
    "LangChain's text splitter",
    (text) => splitter.splitText(text)
  )
}

function canClipPost(post) {
  try {
    return Boolean(clipText(post, 140, {html: true}))
  } catch {
    return false
  }
}
