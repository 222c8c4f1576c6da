import {readdirSync, readFileSync} from 'node:fs'
import {dirname, join, sep} from 'node:path'
import {expect, test} from 'vitest'

const layers = ['core', 'features', 'api', 'adapters']

/** Each relative import in `lib/`, as `[importer, imported]` arrays of path segments. */
const imports = readdirSync('lib', {recursive: true})
  .filter((file) => file.endsWith('.ts'))
  .flatMap((file) =>
    Array.from(readFileSync(join('lib', file), 'utf8').matchAll(/from '(\.[^']*)'/g), ([, to]) => [
      file.split(sep),
      join(dirname(file), to).split(sep)
    ])
  )

const findViolations = (isViolation) =>
  imports.filter(isViolation).map(([from, to]) => `${from.join('/')} → ${to.join('/')}`)
const getFeatureName = (path) => path[1].replace(/\.[jt]s$/, '')
const isCrossFeatureImport = ([from, to]) =>
  to[0] === 'features' && getFeatureName(from) !== getFeatureName(to)

test('`lib/` contains only the layer directories, and no layer imports a higher one', () => {
  expect(readdirSync('lib').sort()).toEqual(layers.toSorted())
  expect(imports.length).toBeGreaterThan(100)
  expect(findViolations(([from, to]) => layers.indexOf(to[0]) > layers.indexOf(from[0]))).toEqual(
    []
  )
})

test('a feature directory is imported only through its index module', () => {
  expect(
    findViolations(
      (pair) => isCrossFeatureImport(pair) && (pair[1][2] ?? 'index.js') !== 'index.js'
    )
  ).toEqual([])
})

test('features have no circular dependencies', () => {
  const dependencies = imports.filter(
    (pair) => pair[0][0] === 'features' && isCrossFeatureImport(pair)
  )

  function expectNoCycle(path) {
    for (const [from, to] of dependencies) {
      if (getFeatureName(from) !== path.at(-1)) continue
      expect(path).not.toContain(getFeatureName(to))
      expectNoCycle([...path, getFeatureName(to)])
    }
  }

  for (const feature of readdirSync('lib/features'))
    expectNoCycle([getFeatureName(['features', feature])])
})

test('modules have no circular imports, including type imports', () => {
  const dependencies = new Map()
  for (const file of readdirSync('lib', {recursive: true}).filter((name) => name.endsWith('.ts'))) {
    const source = readFileSync(join('lib', file), 'utf8')
    const targets = source.matchAll(/^(?:import|export) [^']*? from '(\.[^']*)\.js'/gm)
    dependencies.set(
      file,
      Array.from(targets, ([, to]) => `${join(dirname(file), to)}.ts`)
    )
  }

  const visited = new Set()
  function expectNoCycle(path) {
    for (const dependency of dependencies.get(path.at(-1))) {
      expect(path).not.toContain(dependency)
      if (!visited.has(dependency)) expectNoCycle([...path, dependency])
    }
    visited.add(path.at(-1))
  }

  expect([...dependencies.values()].flat().length).toBeGreaterThan(100)
  for (const file of dependencies.keys()) expectNoCycle([file])
})
