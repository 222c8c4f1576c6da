// Times every option on each input shape at 1× and 10× the size, and reports superlinear calls.
import {performance} from 'node:perf_hooks'
import process from 'node:process'
import rehypeAbridge, {chunk, measure, split, truncateText} from 'rehype-abridge'
import {chunkHtml, describeHtml, excerptHtml, snippetHtml} from 'rehype-abridge/html'
import {fitLines} from 'rehype-abridge/lines'
import {VFile} from 'vfile'
import {createMarkdownProcessor, parse} from '../test/support/html.js'

const maxTimeRatio = 20

/** Below this duration, a time ratio is dominated by noise. */
const minMilliseconds = 8

const htmlSentence = 'A kettle, <a href="#k" id="k">like this one</a>, keeps the water warm. '
const plainSentence = 'A kettle, like this one, keeps the water warm. '

/** Maps each report label to a function whose HTML has a length proportional to `scale`. */
const shapes = {
  'one long paragraph': (scale) => `<p>${htmlSentence.repeat(600 * scale)}</p>`,
  'one long text': (scale) => `<p>${plainSentence.repeat(800 * scale)}</p>`,
  'Chinese without spaces': (scale) => `<p>${'今天天气很好我们去公园散步'.repeat(300 * scale)}</p>`,
  'a long run of white space': (scale) =>
    `<p>${plainSentence}${' '.repeat(50_000 * scale)}</p><p>${plainSentence}</p>`,
  'many siblings': (scale) => `<p>${htmlSentence}</p>\n`.repeat(400 * scale),
  'a link with many children': (scale) =>
    `<p>${plainSentence}<a href="/k">${'<i>tea</i> '.repeat(1000 * scale)}</a></p>`,
  'long attributes': (scale) => {
    const value = 'hidden-a '.repeat(1000 * scale) + 'a-'.repeat(4000 * scale)
    const attributes = ['class', 'id', 'style', 'data-src', 'data-srcset'].map(
      (name) => `${name}="${value}"`
    )
    return `<div ${attributes.join(' ')}><p><img ${attributes.join(' ')}>${plainSentence}</p></div>`
  },
  'no-break spaces': (scale) =>
    `<p>${plainSentence.replaceAll(' ', '&nbsp;').repeat(200 * scale)}</p>`,
  'many containers': (scale) =>
    `<main>${`<div class="row"><p>${plainSentence}</p></div>`.repeat(400 * scale)}</main>`,
  'a long list': (scale) => `<ol>${`<li>${htmlSentence}</li>`.repeat(400 * scale)}</ol>`,
  'a long table': (scale) =>
    `<table><thead><tr><th>A<th>B<tbody>${`<tr><td rowspan=2>1<td>${plainSentence}<tr><td>2`.repeat(200 * scale)}</table>`,
  'a wide row': (scale) => `<table><tr>${`<td>${plainSentence}`.repeat(400 * scale)}</table>`,
  // Real pages are rarely 50 levels deep. `hast-util-to-html` is quadratic in the depth, which is
  // measurable from a few hundred levels.
  'deep nesting': (scale) =>
    `${'<div>'.repeat(12 * scale)}<p>${htmlSentence}</p>${'</div>'.repeat(12 * scale)}`.repeat(150),
  // The depth is constant, since `hast-util-to-html` concatenates the content again at each level.
  'text at every depth': (scale) =>
    `${`<div><p>${plainSentence}</p>`.repeat(200)}${'</div>'.repeat(200)}`.repeat(2 * scale)
}

/** `size` is half the input's text length, so that the cut offset scales with the input. */
const optionSets = {
  size: (size) => ({size}),
  'no cut': () => ({size: Infinity}),
  ...Object.fromEntries(
    Object.entries({word: 6, sentence: 50, block: 50, width: 1, byte: 1}).map(([unit, length]) => [
      `unit ${unit}`,
      (size) => ({unit, size: Math.ceil(size / length)})
    ])
  ),
  'unit function': (size) => ({size, unit: (text) => text.length}),
  threshold: (size) => ({threshold: size}),
  'position start': (size) => ({size, position: 'start'}),
  'position middle': (size) => ({size, position: 'middle'}),
  ...Object.fromEntries(
    ['word', 'sentence', 'block', /,/].flatMap((breakAt) => [
      [`maxCharacterStrip, ${breakAt}`, (size) => ({size, breakAt, maxCharacterStrip: Infinity})],
      [`maxCharacterAdd, ${breakAt}`, (size) => ({size, breakAt, maxCharacterAdd: Infinity})]
    ])
  ),
  protect: (size) => ({size, protect: ['the water', /like \w+/]}),
  'locale, countEllipsis': (size) => ({size, locale: 'de', countEllipsis: true}),
  'ellipsis, readMore': (size) => ({
    size,
    ellipsis: ({kept}) => `${kept}`,
    readMore: ({omitted}) => `${omitted}`
  }),
  fit: (size) => ({fit: fitLines({lines: Math.ceil(size / 80), width: 80})})
}

const treeOptionSets = {
  marker: (size) => ({size, marker: () => false}),
  prose: () => ({size: Infinity, prose: true}),
  'prose, keep': () => ({size: Infinity, prose: true, keep: 'img', marker: () => false}),
  pictures: () => ({size: Infinity, prose: true, pictures: Infinity}),
  ignore: (size) => ({size: size / 2, ignore: 'a'}),
  keep: (size) => ({size: size / 2, keep: 'a'}),
  atomic: (size) => ({size, atomic: 'a'}),
  'unwrap a': (size) => ({size, unwrap: 'a'}),
  'unwrap all': (size) => ({size, unwrap: () => true}),
  preserveWhitespace: (size) => ({size, preserveWhitespace: true, breakAt: 'block'}),
  mediaSize: (size) => ({size, mediaSize: 2}),
  baseUrl: (size) => ({size, baseUrl: '/post/'})
}

const htmlOptionSets = {
  within: (size) => ({size, within: 'article'}),
  selector: (size) => ({size, ignore: '.note, [data-x]'}),
  'a selector with :not': (size) => ({size, unwrap: ':not(b, i)'}),
  maxBytes: (size) => ({maxBytes: size})
}

const searchOptionSets = {
  'a short window': () => ({}),
  match: (size) => ({size, match: 'word'}),
  fragments: (size) => ({size, fragments: 3}),
  'short fragments': () => ({fragments: 3})
}

const chunkOptionSets = {
  size: () => ({size: 500}),
  'size that grows': (size) => ({size}),
  'unit word': () => ({size: 80, unit: 'word'}),
  'unit function': () => ({size: 500, unit: (text) => text.length}),
  protect: () => ({size: 500, protect: /like \w+/}),
  'prose, unwrap, baseUrl': () => ({size: 500, prose: true, unwrap: 'a', baseUrl: '/post/'}),
  'atomic, preserveWhitespace': () => ({size: 500, atomic: 'a', preserveWhitespace: true}),
  'a chat': () => ({size: 500, preserveWhitespace: true, unwrap: ':not(b, i)'}),
  maxBytes: () => ({maxBytes: 10_500})
}

const combinedOptionSets = {...optionSets, ...treeOptionSets}
const filterOptionSets = (sets, pattern) =>
  Object.fromEntries(Object.entries(sets).filter(([name]) => pattern.test(name)))

/** Each public function, and the option sets that select a distinct code path in it. */
const functions = {
  excerptHtml: [
    ({html}, options) => excerptHtml(html, options),
    {...combinedOptionSets, ...htmlOptionSets}
  ],
  describeHtml: [
    ({html}, options) => describeHtml(html, options),
    filterOptionSets(combinedOptionSets, /^size$/)
  ],
  truncateText: [({text}, options) => truncateText(text, options), optionSets],
  split: [
    ({tree}, options) => split(tree, options),
    filterOptionSets(combinedOptionSets, /^(size|protect|unwrap|baseUrl|maxC)/)
  ],
  measure: [
    ({tree}, options) => measure(tree, options),
    filterOptionSets(combinedOptionSets, /^(size|unit|prose)/)
  ],
  chunkHtml: [({html}, options) => chunkHtml(html, options), chunkOptionSets],
  chunk: [
    ({text}, options) => chunk(text, options),
    filterOptionSets(chunkOptionSets, /^(size|unit|protect)/)
  ],
  'chunk of raw nodes': [
    ({raw}, options) => chunk(raw, options),
    filterOptionSets(chunkOptionSets, /^size$/)
  ],
  snippetHtml: [
    ({html}, options) => snippetHtml(html, 'water ket absent 公园', options),
    {
      ...filterOptionSets(combinedOptionSets, /^(size|unit|protect|atomic|maxCharacterStrip)/),
      ...searchOptionSets
    }
  ]
}

function createInput(html) {
  const {text} = excerptHtml(html, {size: Infinity})
  // Markdown without `rehype-raw` has a separate `raw` node for each tag.
  const children = html
    .split(/(<[^>]*>)/)
    .map((value) => ({type: value[0] === '<' ? 'raw' : 'text', value}))
  return {html, text, tree: parse(html), raw: {type: 'root', children}, size: text.length >> 1}
}

/**
 * Return the minimum over `trialCount` trials of the mean milliseconds of `callCount` calls. The
 * results are retained during a trial, so that equal work causes equal heap usage.
 */
function measureMinTime(runCall, callCount, trialCount) {
  let minTime = Infinity
  for (let count = 0; count < trialCount; count++) {
    const start = performance.now()
    const results = Array.from({length: callCount}, runCall)
    minTime = Math.min(minTime, (performance.now() - start) / results.length)
  }
  return minTime
}

/** This call is expected to throw, since one tag exceeds `maxBytes`. */
const skippedTitle = 'chunkHtml, maxBytes, on long attributes'

const titlePattern = new RegExp(process.argv[2] ?? '')
let count = 0

/** Report `title` if its time is superlinear. `createCall` returns the call for a given scale. */
function checkGrowth(title, createCall) {
  if (!titlePattern.test(title) || title === skippedTitle) return
  const [runAt1x, runAt10x] = [1, 10].map(createCall)
  const isSuperlinear = ([timeAt1x, timeAt10x]) =>
    timeAt10x > minMilliseconds && timeAt10x > timeAt1x * maxTimeRatio
  count++

  // The first runs include JIT compilation, which would mask superlinear growth. A garbage
  // collection pause can cause a false positive, so a superlinear call is timed again.
  if (!isSuperlinear([measureMinTime(runAt1x, 1, 3), measureMinTime(runAt10x, 1, 1)])) return
  const [timeAt1x, timeAt10x] = [measureMinTime(runAt1x, 10, 5), measureMinTime(runAt10x, 1, 5)]
  if (!isSuperlinear([timeAt1x, timeAt10x])) return
  // The cost per item rises once the data exceeds the CPU cache and the young generation. That
  // happens only once, so a superlinear call must have the same exponent from 10× to 30×.
  const timeAt30x = measureMinTime(createCall(30), 1, 5)
  if (timeAt30x <= timeAt10x * 3 ** Math.log10(maxTimeRatio)) return
  console.log(
    `${title}: ${timeAt1x.toFixed(1)} ms, then ${timeAt10x.toFixed(0)} ms, then ${timeAt30x.toFixed(0)} ms`
  )
  process.exitCode = 1
}

for (const [shape, createHtml] of Object.entries(shapes)) {
  const inputs = {}
  for (const [name, [callFunction, sets]] of Object.entries(functions)) {
    for (const [label, createOptions] of Object.entries(sets)) {
      checkGrowth(`${name}, ${label}, on ${shape}`, (scale) => {
        inputs[scale] ??= createInput(createHtml(scale))
        return () => callFunction(inputs[scale], createOptions(inputs[scale].size))
      })
    }
  }
}

/** Each is repeated to form a source, which is valid both as Markdown and as HTML. */
const delimitedSources = {
  'gated blocks': 'Free.\n\n<!--kg-gated-block:begin-->\n\nPaid.\n\n<!--kg-gated-block:end-->\n\n',
  'delimiters quoted in code': 'Type `<!--members-only-->` or `<!--more-->`.\n\n',
  'delimiters quoted in comments': 'Free.\n\n<!-- <div class="paywall-jump"></div> -->\n\n'
}

for (const [shape, source] of Object.entries(delimitedSources)) {
  const options = {size: Infinity, marker: true}
  checkGrowth(`the plugin, on ${shape}`, (scale) => {
    const file = new VFile(source.repeat(400 * scale))
    const processor = createMarkdownProcessor()
    const tree = processor.runSync(processor.parse(file), file)
    return () => rehypeAbridge(options)(tree, file)
  })
  checkGrowth(`excerptHtml, on ${shape}`, (scale) => {
    const html = source.repeat(400 * scale)
    return () => excerptHtml(html, options)
  })
}

console.log(`${count} calls checked; any with a time ratio over ${maxTimeRatio} are listed above`)
