// Measures a cold start as in a site build: a new process, one import and one call per post.
import {execFileSync} from 'node:child_process'
import process from 'node:process'
import {parse} from '../test/support/html.js'
import {posts} from './inputs.js'
import {computeMedian} from './measure.js'

const treesJson = JSON.stringify(posts.map(parse))
const stringsJson = JSON.stringify(posts)
const tasks = [
  [
    'rehype-abridge/core',
    'truncate(post, {size: 140})',
    'hast-util-truncate',
    'truncate(post, {size: 140})',
    treesJson
  ],
  [
    'rehype-abridge',
    'truncate(post, {size: 140})',
    'hast-util-truncate',
    'truncate(post, {size: 140})',
    treesJson
  ],
  [
    'rehype-abridge/html',
    'truncateHtml(post, {size: 140})',
    'truncate-html',
    'default(post, 140)',
    stringsJson
  ]
]

/** Return the microseconds to import `packageName` and truncate all posts in a new process. */
function measureBuildTime(packageName, call, input) {
  const script = `import {text} from 'node:stream/consumers'
    const posts = JSON.parse(await text(process.stdin))
    const start = performance.now()
    const library = await import('${packageName}')
    for (const post of posts) library.${call}
    console.log((performance.now() - start) * 1000)`
  return Number(execFileSync(process.execPath, ['--input-type=module', '--eval', script], {input}))
}

export function* runBenchmarks() {
  for (const [subjectName, call, peerName, peerCall, input] of tasks) {
    const rounds = Array.from({length: 11}, () => [
      measureBuildTime(subjectName, call, input),
      measureBuildTime(peerName, peerCall, input)
    ])
    const [time, peerTime] = [0, 1].map((index) =>
      computeMedian(rounds.map((round) => round[index]))
    )
    yield {
      task: `Cold: importing \`${subjectName}\` and cutting ${posts.length} posts`,
      peerName,
      time,
      peerTime
    }
  }
}
