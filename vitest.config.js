import {defineConfig} from 'vitest/config'

export default defineConfig({
  test: {
    include: ['test/**/*.test.js'],
    exclude: ['test/e2e/**'],
    testTimeout: 60_000 * Number(process.env.RUNS_FACTOR ?? 1),
    // The tests share no state, so a worker need not load the packages again for each file.
    isolate: false,
    maxWorkers: '100%',
    // The built package runs as users get it, not through Vite's transforms.
    server: {deps: {external: [/\/dist\//]}}
  }
})
