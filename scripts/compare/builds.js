import {execFileSync, execSync, spawnSync} from 'node:child_process'
import {existsSync, mkdirSync, readFileSync, rmSync, writeFileSync} from 'node:fs'
import {join, resolve} from 'node:path'
import {pathToFileURL} from 'node:url'
import {isDeepStrictEqual} from 'node:util'

const readManifest = (directory) =>
  JSON.parse(readFileSync(join(directory, 'package.json'), 'utf8'))

/** Build `revision` unless it is cached. Returns its directory, or `undefined` if it is unknown. */
export function buildCommit(revision) {
  const revParseResult = spawnSync('git', [
    'rev-parse',
    '--verify',
    '--quiet',
    `${revision}^{commit}`
  ])
  if (revParseResult.status !== 0) return
  const hash = String(revParseResult.stdout).trim()
  const cwd = resolve('reports/compare', hash)
  const stampPath = join(cwd, '.built')
  if (existsSync(stampPath)) return cwd

  rmSync(cwd, {recursive: true, force: true})
  mkdirSync(cwd, {recursive: true})
  const input = execFileSync('git', ['archive', hash], {maxBuffer: Infinity})
  execFileSync('tar', ['-x'], {cwd, input})
  // `cwd` is inside the project, so it resolves the project's packages if `dependencies` are equal.
  const hasOtherDependencies = !isDeepStrictEqual(
    readManifest(cwd).dependencies,
    readManifest('.').dependencies
  )
  if (hasOtherDependencies) execSync('npm ci --ignore-scripts --no-audit --no-fund', {cwd})
  execSync('npm run build', {cwd})
  writeFileSync(stampPath, '')
  return cwd
}

/** Import the main entry point and `/html` of the build in `directory`, as one object. */
export async function loadBuild(directory) {
  const {exports} = readManifest(directory)
  const importEntryPoint = (name) =>
    import(pathToFileURL(resolve(directory, exports[name].default)))
  return {...(await importEntryPoint('.')), ...(await importEntryPoint('./html'))}
}
