// Stryker inserts all mutants into the code, each behind a runtime switch, so one build suffices.
import {readFileSync, writeFileSync} from 'node:fs'
import {join, resolve} from 'node:path'
import {Instrumenter} from '@stryker-mutator/instrumenter'
import {build, transform} from 'esbuild'

const {name, exports} = JSON.parse(readFileSync('package.json', 'utf8'))

/** The source path of each entry point is its `types` path without `dist/`. */
export const entryPoints = Object.entries(exports)
  .filter(([path, {types}]) => types && path !== './react')
  .map(([path, {types}]) => [
    name + path.slice(1),
    types.replace('./dist/', './').replace('.d.ts', '.ts')
  ])

/** The CLI runs in a child process, which appends its covered mutant ids to the file `REACHED`. */
const commandBanner = `import * as fs from 'node:fs'; import * as modules from 'node:module'
  const require = modules.createRequire(import.meta.url)
  globalThis.process.on('exit', () => {
    const {REACHED} = globalThis.process.env
    const reached = Object.keys(globalThis.__stryker__?.mutantCoverage?.static ?? {})
    if (REACHED) fs.appendFileSync(REACHED, reached.join() + ',')
  })`

/**
 * Bundle the library and the CLI into `outputDirectory`, with the files in `paths` instrumented.
 * Returns the mutants.
 */
export async function bundleMutants(paths, outputDirectory) {
  const sources = paths.map((name) => ({name, content: readFileSync(name, 'utf8'), mutate: true}))
  const silentLogger = {debug() {}, info() {}, isDebugEnabled: () => false}
  const {files, mutants} = await new Instrumenter(silentLogger).instrument(sources, {
    plugins: null,
    excludedMutations: [],
    ignorers: []
  })

  const instrumentedSources = new Map(files.map(({name, content}) => [resolve(name), content]))
  const loadInstrumentedFile = ({path}) =>
    instrumentedSources.has(path)
      ? {contents: instrumentedSources.get(path), loader: 'ts'}
      : undefined
  const plugins = [
    {name: 'mutants', setup: ({onLoad}) => onLoad({filter: /\.ts$/}, loadInstrumentedFile)}
  ]
  const options = {bundle: true, format: 'esm', platform: 'node', plugins, logLevel: 'error'}

  const contents = entryPoints
    .map(([name, path]) => `export * as '${name}' from '${path}'`)
    .join('\n')
  const library = await build({
    ...options,
    stdin: {contents, resolveDir: '.'},
    packages: 'external',
    write: false
  })
  // Unlike a module, a script can be re-evaluated for each mutant and is then garbage-collected.
  const script = await transform(library.outputFiles[0].text, {
    format: 'cjs',
    supported: {'dynamic-import': false}
  })
  writeFileSync(join(outputDirectory, 'library.cjs'), script.code)
  await build({
    ...options,
    entryPoints: ['lib/adapters/command/main.ts'],
    outfile: join(outputDirectory, 'command.js'),
    external: ['fontkit'],
    banner: {js: commandBanner}
  })

  return mutants.map(({id, fileName, location: {start, end}, replacement}) => {
    const lines = sources
      .find(({name}) => name === fileName)
      .content.split('\n')
      .slice(start.line, end.line + 1)
    const original = lines
      .with(-1, lines.at(-1).slice(0, end.column))
      .join('\n')
      .slice(start.column)
    return {id, file: fileName, line: start.line + 1, original, replacement}
  })
}
