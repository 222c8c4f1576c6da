// Loads the test files once, then runs the tests that `run.js` requests with one mutant active.
import {existsSync, readFileSync, rmSync} from 'node:fs'
import {register} from 'node:module'
import {join} from 'node:path'
import process from 'node:process'
import {pathToFileURL} from 'node:url'
import {compileFunction, Script} from 'node:vm'
import fc from 'fast-check'
import {hooks, tests} from './suite.js'

/** A mutant survives after passing `testCount` tests and running for `milliseconds`. */
const budget = {testCount: 20, milliseconds: 1000}

const [outputDirectory, ...testFiles] = process.argv.slice(2)
const code = readFileSync(join(outputDirectory, 'library.cjs'), 'utf8')
const evaluateWithCoverage = compileFunction(code, ['module', 'require'])
// Stryker's switches are slow function calls. Once coverage is known, a comparison replaces them.
const codeWithoutCoverage = code
  .replace(/\bstryCov_\w+\("[^)]*\)/g, '0')
  .replace(/\bstryMutAct_\w+\("(\d+)"\)/g, '(active === $1)')
const evaluateWithoutCoverage = compileFunction(codeWithoutCoverage, [
  'module',
  'require',
  'active'
])
const packages = {}
for (const [, name] of code.matchAll(/\brequire\("(.*?)"\)/g))
  packages[name] = {...(await import(name)), __esModule: true}

const stryker = {}
globalThis.__stryker__ = stryker

/** Re-evaluate the library, which clears its caches and applies `mutant` to static initializers. */
function reloadLibrary(mutant) {
  stryker.mutantCoverage = {static: {}, perTest: {}}
  process.env.__STRYKER_ACTIVE_MUTANT__ = mutant ?? 'none'
  const module = {}
  ;(mutant ? evaluateWithoutCoverage : evaluateWithCoverage)(
    module,
    (name) => packages[name],
    Number(mutant)
  )
  globalThis.library = module.exports
}

/** All exports are functions, so a proxy module can forward each call to the current `library`. */
function createProxyModule([entry, exports]) {
  const lines = Object.keys(exports).map(
    (
      name,
      index
    ) => `function f${index}(...args) { return library['${entry}'].${name}.apply(this, args) }
      export {f${index} as ${name}}`
  )
  return [entry, `data:text/javascript,${encodeURIComponent(lines.join('\n'))}`]
}

/** Only a `Script` accepts a `timeout`, which stops an infinite loop without ending the worker. */
const runner = new Script('globalThis.runTest()')

async function captureTestError({runTest}, timeout) {
  try {
    globalThis.runTest = runTest
    await runner.runInThisContext({timeout})
  } catch (error) {
    return String(error)
  } finally {
    for (const runHook of hooks.afterEach) await runHook()
  }
}

const jobHandlers = {
  /** Run a test with no mutant, to measure its duration and the mutants that it covers. */
  async measureCoverage({test}) {
    const coveragePath = join(outputDirectory, `reached-${process.pid}`)
    reloadLibrary()
    stryker.currentTestId = 'test'
    process.env.REACHED = coveragePath
    const start = performance.now()
    const error = await captureTestError(tests[test])
    const time = performance.now() - start
    stryker.currentTestId = undefined
    const commandMutantIds = existsSync(coveragePath)
      ? readFileSync(coveragePath, 'utf8').split(',')
      : []
    rmSync(coveragePath, {force: true})
    delete process.env.REACHED
    return {error, time, hits: stryker.mutantCoverage.perTest.test ?? {}, commandMutantIds}
  },

  /** Find the first test in `order` that kills `mutant`. */
  async testMutant({mutant, order}) {
    if (await captureTestError({runTest: () => reloadLibrary(mutant)}, 5000))
      return {isKilled: true}
    const start = performance.now()
    for (const [count, {index, timeout}] of order.entries()) {
      if (count >= budget.testCount && performance.now() - start > budget.milliseconds) break
      const error = await captureTestError(tests[index], timeout)
      if (error) return {isKilled: true, killedBy: index, isTimedOut: error.includes('timed out')}
    }
    return {isKilled: false}
  }
}

reloadLibrary()
const staticMutantIds = Object.keys(stryker.mutantCoverage.static)
register('./hooks.js', import.meta.url, {
  data: Object.fromEntries(Object.entries(library).map(createProxyModule))
})
process.env.MUTATED_COMMAND = join(outputDirectory, 'command.js')
fc.configureGlobal({endOnFailure: true})
for (const file of testFiles) {
  const firstTestIndex = tests.length
  await import(pathToFileURL(file))
  for (const test of tests.slice(firstTestIndex)) test.name = `${file} > ${test.name}`
}

process.on('message', async (job) => process.send(await jobHandlers[job.kind](job)))
process.on('disconnect', async () => {
  for (const runHook of hooks.afterAll) await runHook()
  process.exit()
})
process.send({testNames: tests.map(({name}) => name), staticMutantIds})
