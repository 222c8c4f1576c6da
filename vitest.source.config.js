// The tests on the TypeScript source, with no build: for watch mode and coverage.
import {readFileSync} from 'node:fs'
import {fileURLToPath} from 'node:url'
import {defineConfig, mergeConfig} from 'vitest/config'
import built from './vitest.config.js'

const manifest = JSON.parse(readFileSync(new URL('package.json', import.meta.url), 'utf8'))

// The types of an entry point lie in `dist/` where its source lies in the repository.
const alias = Object.entries(manifest.exports)
  .filter(([, {types}]) => types)
  .map(([path, {types}]) => ({
    find: new RegExp(`^${manifest.name}${path.slice(1)}$`),
    replacement: fileURLToPath(
      new URL(types.replace('./dist/', './').replace('.d.ts', '.ts'), import.meta.url)
    )
  }))

const floor = {lines: 95}

export default mergeConfig(
  built,
  defineConfig({
    resolve: {alias},
    test: {
      // These read `dist/`, or start a process that does.
      exclude: [
        'test/adapters/{command,react-server}.test.js',
        'test/project/{build,docs,memory,recipes}.test.js'
      ],
      coverage: {
        include: ['lib/{core,features,api}/**/*.ts'],
        reporter: [['text', {skipFull: true}], 'html'],
        thresholds: {'lib/core/**': floor, 'lib/features/**': floor, 'lib/api/**': floor}
      }
    }
  })
)
