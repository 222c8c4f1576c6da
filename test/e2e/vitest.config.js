import {defineConfig} from 'vitest/config'

export default defineConfig({
  test: {
    include: ['test/e2e/**/*.test.js'],
    testTimeout: 300_000,
    hookTimeout: 300_000,
    fileParallelism: false,
    expect: {poll: {timeout: 10_000}},
    server: {deps: {external: [/\/dist\//]}}
  }
})
