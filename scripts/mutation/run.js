// Mutates the directories and files in the arguments, and lists the surviving mutants.
import {
  existsSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  rmSync,
  statSync,
  writeFileSync
} from 'node:fs'
import {dirname, join, normalize, resolve} from 'node:path'
import process from 'node:process'
import {bundleMutants} from './bundle.js'
import {startPool} from './pool.js'

const minScore = 85

/** The last test to kill each mutant. It only sets the test order, so no result is stale. */
const cachePath = 'reports/mutation/caught-by.json'

const paths = process.argv.slice(2).map((path) => normalize(path).replace(/[\\/]$/, ''))
if (paths.length === 0 || !paths.every(existsSync)) {
  console.error(
    'Expected paths of existing directories or files, as in `npm run mutate -- lib/core/edit`'
  )
  process.exit(2)
}

const listFiles = (path) =>
  statSync(path).isDirectory()
    ? readdirSync(path, {recursive: true}).map((name) => join(path, name))
    : [path]
const isCommandFile = (file) => file.includes(normalize('adapters/command'))
const sources = [...new Set(paths.flatMap(listFiles))].filter((file) => /(?<!\.d)\.ts$/.test(file))
const testFiles = ['api', 'core', 'features', 'adapters']
  .flatMap((name) => listFiles(`test/${name}`))
  .filter(
    (file) => !/jsdom|react/.test(file) && (!isCommandFile(file) || sources.some(isCommandFile))
  )
  // A worker has the package as one bundle, and cannot import individual `lib/` files.
  .filter((file) => !readFileSync(file, 'utf8').includes('/lib/'))

mkdirSync('reports/mutation', {recursive: true})
const outputDirectory = mkdtempSync(resolve('reports/mutation/run-'))
process.on('exit', () => rmSync(outputDirectory, {recursive: true}))
const mutants = await bundleMutants(sources, outputDirectory)
const pool = startPool([outputDirectory, ...testFiles])
const {testNames, staticMutantIds} = await pool.ready
const tests = testNames.map((name, index) => ({name, index, killCounts: new Map()}))

await pool.processItems(tests, async (test, worker) => {
  const result = await worker.runJob({kind: 'measureCoverage', test: test.index}, 120_000)
  if (!result || result.error)
    throw new Error(`${test.name} fails with no mutant: ${result?.error}`)
  const {time, hits, commandMutantIds} = result
  for (const id of commandMutantIds) if (id && isCommandFile(mutants[id].file)) hits[id] = 1
  Object.assign(test, {
    time,
    hits,
    files: [...new Set(Object.keys(hits).map((id) => mutants[id].file))]
  })
})
tests.sort((left, right) => left.time - right.time)

const readCache = () => (existsSync(cachePath) ? JSON.parse(readFileSync(cachePath, 'utf8')) : {})
const cachedKillingTests = readCache()
const newKillingTests = {}
const getCacheKey = ({file, original, replacement}) =>
  [file, original.slice(0, 80), replacement.slice(0, 80)].join()

/**
 * Return the tests that cover a mutant. For a static mutant, return those that cover its `file` or,
 * if there are none, its directory.
 */
function findCoveringTests({id, file}) {
  const filterTestsByFile = (matchesFile) => tests.filter(({files}) => files.some(matchesFile))
  if (!staticMutantIds.includes(id)) return tests.filter(({hits}) => hits[id])
  const fileTests = filterTestsByFile((coveredFile) => coveredFile === file)
  return fileTests.length > 0
    ? fileTests
    : filterTestsByFile((coveredFile) => coveredFile.startsWith(dirname(file)))
}

/** Sort the covering tests: the cached killing test first, then by kills in the file per ms. */
function sortCoveringTests(mutant) {
  const getPriority = ({name, killCounts}) =>
    name === cachedKillingTests[getCacheKey(mutant)] ? 1e9 : (killCounts.get(mutant.file) ?? 0)
  return findCoveringTests(mutant).toSorted(
    (left, right) => getPriority(right) / right.time - getPriority(left) / left.time
  )
}

await pool.processItems(mutants, async (mutant, worker) => {
  const order = sortCoveringTests(mutant)
  // A timeout counts as a kill, so `timeout` must be long enough for a machine under load.
  const testTimeouts = order.map(({index, time}) => ({index, timeout: Math.ceil(1500 + 5 * time)}))
  const result = await worker.runJob(
    {kind: 'testMutant', mutant: mutant.id, order: testTimeouts},
    60_000
  )
  Object.assign(mutant, result ?? {isKilled: true, isTimedOut: true})

  const killingTest = order.find(({index}) => index === result?.killedBy)
  if (killingTest) newKillingTests[getCacheKey(mutant)] = killingTest.name
  killingTest?.killCounts.set(mutant.file, (killingTest.killCounts.get(mutant.file) ?? 0) + 1)
  if (process.stderr.isTTY) process.stderr.write(`${mutant.id} of ${mutants.length}\r`)
})
await pool.stopWorkers()
writeFileSync(cachePath, JSON.stringify({...readCache(), ...newKillingTests}))

for (const mutant of mutants.filter(({isKilled}) => !isKilled)) console.log(formatMutant(mutant))
for (const path of paths) {
  const pathMutants = mutants.filter(({file}) => listFiles(path).includes(file))
  const [killedCount, timedOutCount] = ['isKilled', 'isTimedOut'].map(
    (key) => pathMutants.filter((mutant) => mutant[key]).length
  )
  const score = (100 * killedCount) / pathMutants.length
  console.log(
    `${path}: ${score.toFixed(1)}%, ${killedCount} of ${pathMutants.length} killed, ${timedOutCount} of them by a timeout or a crash`
  )
  if (score < minScore) process.exitCode = 1
}

/** Format a mutant as `file:line: original → replacement`, omitting most of the common prefix. */
function formatMutant({file, line, original, replacement}) {
  const [from, to] = [original, replacement].map((code) => code.replace(/\s+/g, ' '))
  let prefixLength = 0
  while (prefixLength < from.length && from[prefixLength] === to[prefixLength]) prefixLength++
  const start = Math.max(0, prefixLength - 30)
  return `${file}:${line}: ${from.slice(start, start + 90)} → ${to.slice(start, start + 90)}`
}
