import {execFileSync} from 'node:child_process'
import process from 'node:process'
import {computeMedian} from './measure.js'

const peerByEntryPoint = {
  'rehype-abridge/core': 'hast-util-truncate',
  'rehype-abridge': 'hast-util-select',
  'rehype-abridge/html': 'truncate-html'
}

/** Return the microseconds to import `packageName` in a new process. */
function measureImportTime(packageName) {
  const script = `const start = performance.now()
    await import('${packageName}')
    console.log((performance.now() - start) * 1000)`
  return Number(execFileSync(process.execPath, ['--input-type=module', '--eval', script]))
}

export function* runBenchmarks() {
  for (const [entryPoint, peerName] of Object.entries(peerByEntryPoint)) {
    const rounds = Array.from({length: 15}, () => [entryPoint, peerName].map(measureImportTime))
    const [time, peerTime] = [0, 1].map((index) =>
      computeMedian(rounds.map((round) => round[index]))
    )
    yield {task: `Importing \`${entryPoint}\``, peerName, time, peerTime}
  }
}
