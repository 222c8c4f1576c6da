// A Vitest substitute that re-exports `expect` and `vi`, and collects the tests in an array.
import {format} from 'node:util'

export {expect, vi} from 'vitest'

export const tests = []
export const hooks = {afterAll: [], afterEach: []}
const titles = []

function addModifiers(defineEntry) {
  const defineEach = (rows) => (title, runBody) =>
    rows.forEach((row, index) => {
      const values = Array.isArray(row) ? row : [row]
      const name = title.startsWith('%s') ? format('%s', values[0]) : title
      defineEntry(`${name} (${index + 1})`, () => runBody(...values))
    })
  return Object.assign(defineEntry, {
    each: defineEach,
    skipIf: (isSkipped) => (isSkipped ? () => {} : defineEntry)
  })
}

export const test = addModifiers((title, runTest) =>
  tests.push({name: [...titles, title].join(' > '), runTest})
)

export const describe = addModifiers((title, defineTests) => {
  titles.push(title)
  defineTests()
  titles.pop()
})

export const afterAll = (runHook) => hooks.afterAll.push(runHook)
export const afterEach = (runHook) => hooks.afterEach.push(runHook)
