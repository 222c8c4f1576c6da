import {truncate as peerTruncate} from 'hast-util-truncate'
import {excerpt, snippet, split, truncate} from 'rehype-abridge'
import {parse, readUdhrHtml} from '../test/support/html.js'
import {posts} from './inputs.js'
import {compareWithPeers} from './measure.js'

const languages = {
  Russian: 'rus',
  Chinese: 'cmn_hans',
  Japanese: 'jpn',
  Hindi: 'hin',
  Thai: 'tha',
  Arabic: 'arb'
}
const options = {size: 140}

/** Deep-copy `node`: the lower bound on the work of any truncation function. */
function copyNode(node) {
  const {start, end} = node.position ?? {}
  const position = start && {start: {...start}, end: {...end}}
  if (!node.children) return {type: node.type, value: node.value, position}
  const {type, tagName, properties, children} = node
  return {type, tagName, properties: {...properties}, children: children.map(copyNode), position}
}

// `output` is a clone, since long-lived results would make V8 pretenure all later results.
const toCase = (tree) => ({tree, output: structuredClone(truncate(tree, options))})
const repeatChildren = (tree, repeatCount) => ({
  ...tree,
  children: Array(repeatCount).fill(tree.children).flat()
})

export function* runBenchmarks() {
  const runSubject = ({tree}) => truncate(tree, options)
  const peers = {'hast-util-truncate': ({tree}) => peerTruncate(tree, options)}
  const cases = posts.map(parse).map(toCase)

  yield* compareWithPeers('`truncate`, posts', cases, runSubject, {
    ...peers,
    'lower bound: copy the retained nodes': ({output}) => copyNode(output)
  })
  for (const [name, code] of Object.entries(languages)) {
    yield* compareWithPeers(
      `\`truncate\`, ${name}`,
      [toCase(parse(readUdhrHtml(code)))],
      runSubject,
      peers
    )
  }

  const createLongCases = (repeatCount) =>
    cases.map(({tree}) => ({tree, longTree: repeatChildren(tree, repeatCount)}))
  yield* compareWithPeers(
    '`truncate`, posts ×100',
    createLongCases(100),
    ({longTree}) => truncate(longTree, options),
    {
      'itself, posts ×1': runSubject
    }
  )

  const fullScanOptions = {
    marker: true,
    unit: 'word',
    size: 20,
    readMore: ({omitted}) => `+${omitted}`
  }
  const terms = [...new Set(posts.join().match(/\b[a-z]{3,}/g))].slice(0, 200)
  const calls = {
    '`snippet` of 200 terms': (tree) => snippet(tree, terms),
    '`split`': (tree) => split(tree, options),
    '`marker` and `omitted`': (tree) => excerpt(tree, fullScanOptions)
  }
  for (const [name, runCall] of Object.entries(calls)) {
    yield* compareWithPeers(
      `${name}, posts ×10`,
      createLongCases(10).slice(0, 10),
      ({longTree}) => runCall(longTree),
      {
        'itself, posts ×1': ({tree}) => runCall(tree)
      }
    )
  }
}
