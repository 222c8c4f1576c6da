import process from 'node:process'

const group = process.argv[2]
const rows = (await import(`./${group}.js`)).runBenchmarks()
const formatNumber = (value) => Number(value.toPrecision(3)).toLocaleString('en')

for await (const {task, peerName, time, peerTime} of rows) {
  console.log(
    `| ${task} | ${peerName} | ${formatNumber(time)} | ${formatNumber(peerTime)} | ${formatNumber(peerTime / time)} |`
  )
}
