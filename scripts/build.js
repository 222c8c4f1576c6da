// Builds `dist/`: the declaration files and a few shared chunks, since a hundred small modules are
// slow to import.
import {execSync} from 'node:child_process'
import {readdirSync, readFileSync, rmSync} from 'node:fs'
import {basename, dirname, join} from 'node:path'
import {build} from 'rolldown'

const input = {
  index: 'index.ts',
  core: 'core.ts',
  html: 'lib/adapters/html/index.ts',
  meta: 'lib/adapters/plugin/meta.ts',
  lines: 'lib/adapters/lines/index.ts',
  fonts: 'lib/adapters/fonts/index.ts',
  dom: 'lib/adapters/dom/index.ts',
  react: 'lib/adapters/react/index.ts',
  command: 'lib/adapters/command/main.ts'
}

// Tree shaking removes an unused chunk, but not all unused code within a chunk. Code that only some
// exports need is therefore in separate chunks. A module is assigned to the first matching pattern.
const chunks = {
  // `text` has the core modules that plain text requires, and `core` has the remaining ones.
  text: /lib\/core\/(break|cache|check|fit|options|unicode|cut\/detach|indicator\/(direction|resolve)|read\/(binary-search|visible-text)|tree\/nodes)/,
  core: /lib\/(core\/|adapters\/plugin\/transformer)/,
  // Every entry point except `/core` imports `plan` to plan a cut, and `copy` to copy a tree.
  plan: /lib\/(features\/(blank-lines|breaks|fit|indicators|position|round-up|segments|units)[/.]|api\/(common-options|pipeline\/(choose|plan)-cut)\.)/,
  copy: /lib\/(features\/tree-indicators|api\/pipeline\/(copy-content|cut-tree))\./,
  strings: /lib\/(features\/terminal|api\/truncate-text)\./,
  // Both plugins import `raw` and `restore` to find a paywall delimiter that the pipeline removed.
  raw: /lib\/features\/raw\./,
  restore: /lib\/features\/restore\/(?!markers)/,
  selectors:
    /lib\/(features\/(selectors|within|restore\/markers)\.|api\/select\.|adapters\/plugin\/(index|source))/,
  metadata:
    /lib\/(features\/prose\/(article\/content|pictures\/first)|api\/metadata|adapters\/html\/extract-metadata)\./,
  description: /lib\/(features\/description\/|api\/describe\.)/,
  extras:
    /lib\/(features\/(chunk\/|distribute-budget\.|snippet\/)|api\/(chunk|measure|snippet|split|truncate-))/,
  html: /lib\/adapters\/html\/(?!index)/,
  documents: /lib\/(features\/|api\/(?!core))/
}

const isClientModule = (id) =>
  id.endsWith('.ts') && readFileSync(id, 'utf8').startsWith("'use client'")

function getChunkName(id) {
  // The `'use client'` directive applies to a whole file, so each React module is a separate chunk.
  if (/adapters[\\/]react[\\/](?!index)/.test(id)) return `react-${basename(id, '.ts')}`
  return Object.keys(chunks).find((name) => chunks[name].test(id.replaceAll('\\', '/')))
}

/** Remove the declaration files that no entry point imports, directly or transitively. */
function pruneDeclarationFiles() {
  const entries = Object.values(JSON.parse(readFileSync('package.json', 'utf8')).exports)
  const reachable = new Set(entries.flatMap(({types}) => (types ? join(types) : [])))
  for (const file of reachable) {
    for (const [, path] of readFileSync(file, 'utf8').matchAll(/['"](\.\.?\/[^'"]+)\.js['"]/g))
      reachable.add(join(dirname(file), `${path}.d.ts`))
  }
  for (const name of readdirSync('dist', {recursive: true})) {
    const file = join('dist', name)
    if (file.endsWith('.d.ts') && !reachable.has(file)) rmSync(file)
  }
}

rmSync('dist', {recursive: true, force: true})
execSync('tsc', {stdio: 'inherit'})
pruneDeclarationFiles()

await build({
  input,
  external: /^(?![./]|[A-Z]:|(?:index|core)\.ts$|lib\/)/,
  checks: {moduleLevelDirective: false},
  platform: 'neutral',
  preserveEntrySignatures: 'allow-extension',
  output: {
    dir: 'dist',
    chunkFileNames: 'chunks/[name].js',
    minifyInternalExports: false,
    comments: {jsdoc: false},
    banner: ({moduleIds}) => (moduleIds.some(isClientModule) ? "'use client'" : ''),
    codeSplitting: {
      includeDependenciesRecursively: false,
      groups: [{name: getChunkName, debugName: 'chunks'}]
    }
  }
})
