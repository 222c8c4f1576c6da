import cliTruncate from 'cli-truncate'
import getTruncatedWidth from 'fast-string-truncated-width'
import {truncateText} from 'rehype-abridge'
import {repeatToLength} from './inputs.js'
import {compareWithPeers} from './measure.js'

const samples = {
  ASCII: 'The boats lay on their sides until the water came back over the flats. ',
  Japanese: '潮が引くと、小さな船は横になったまま、夕方に水が戻るのを静かに待っていた。',
  'colours and emoji':
    '\x1b[32m✅ passed\x1b[39m 12 checks 🎉 in \x1b[1m3.4 s\x1b[22m, 👩‍💻 waiting for a review. '
}

const wordBreakOptions = {size: 60, unit: 'width'}
const exactOptions = {...wordBreakOptions, maxCharacterStrip: 0}
const peerOptions = {limit: 60, ellipsis: '…'}

export function* runBenchmarks() {
  for (const [name, sample] of Object.entries(samples)) {
    const lines = [repeatToLength(sample, 120)]
    yield* compareWithPeers(
      `\`truncateText\`, ${name}`,
      lines,
      (line) => truncateText(line, wordBreakOptions),
      {
        'cli-truncate': (line) => cliTruncate(line, 60)
      }
    )
    yield* compareWithPeers(
      `\`truncateText\`, ${name}, exact`,
      lines,
      (line) => truncateText(line, exactOptions),
      {
        'fast-string-truncated-width': (line) => getTruncatedWidth(line, peerOptions)
      }
    )
  }

  const longCases = [
    {line: repeatToLength(samples.ASCII, 120), longLine: repeatToLength(samples.ASCII, 10_000_000)}
  ]
  yield* compareWithPeers(
    '`truncateText`, 10 MB',
    longCases,
    ({longLine}) => truncateText(longLine, wordBreakOptions),
    {
      'itself, one line': ({line}) => truncateText(line, wordBreakOptions)
    }
  )
}
