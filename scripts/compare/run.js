// Shows how the results of the working tree differ from those of a commit, on real documents.
import {readdirSync, readFileSync, statSync} from 'node:fs'
import {join} from 'node:path'
import process from 'node:process'
import {parseArgs} from 'node:util'
import {gunzipSync} from 'node:zlib'
import {buildCommit, loadBuild} from './builds.js'
import {createHtmlCalls, createMarkdownCalls} from './calls.js'
import {findDifference, formatReport} from './differences.js'

const {values, positionals} = parseArgs({options: {all: {type: 'boolean'}}, allowPositionals: true})
const [commit, ...directories] = positionals

function exitWithUsage(reason) {
  console.error(`${reason}\nUsage: npm run compare -- COMMIT DIRECTORY... [--all]`)
  process.exit(2)
}

function findDocuments(directory) {
  if (!statSync(directory, {throwIfNoEntry: false})?.isDirectory())
    exitWithUsage(`${directory} is not a directory`)
  return readdirSync(directory, {recursive: true, withFileTypes: true})
    .filter((entry) => entry.isFile() && /\.(?:html?|md|markdown)(?:\.gz)?$/i.test(entry.name))
    .map(({parentPath, name}) => join(parentPath, name))
    .sort()
}

async function captureOutcome(runCall, build) {
  try {
    return await runCall(build)
  } catch (error) {
    return {error: String(error)}
  }
}

if (directories.length === 0)
  exitWithUsage('Missing argument: expected COMMIT and at least one DIRECTORY')
const paths = directories.flatMap(findDocuments)
if (paths.length === 0) exitWithUsage('The directories contain no HTML or Markdown files')

const baselineBuild = await loadBuild(
  buildCommit(commit) ?? exitWithUsage(`${commit} is not a commit`)
)
const currentBuild = await loadBuild('.')
const differences = []
let callCount = 0

for (const path of paths) {
  const bytes = readFileSync(path)
  const source = String(path.endsWith('.gz') ? gunzipSync(bytes) : bytes)
  const calls = /\.html?(?:\.gz)?$/i.test(path)
    ? createHtmlCalls(source)
    : await createMarkdownCalls(source)
  for (const [name, runCall] of Object.entries(calls)) {
    const difference = findDifference(
      await captureOutcome(runCall, baselineBuild),
      await captureOutcome(runCall, currentBuild)
    )
    if (difference) differences.push({...difference, path, call: name})
    callCount++
  }
}

console.log(formatReport(differences, values.all))
console.log(`${differences.length} of ${callCount} results differ, in ${paths.length} files`)
