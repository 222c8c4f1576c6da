import {readdirSync} from 'node:fs'
import {basename} from 'node:path'
import {describe, expect, test} from 'vitest'
import {calls, publicFunctionNames} from '../support/calls.js'
import {excerptToHtml, parse, readFixture, stringify} from '../support/html.js'

/** Unless `exact` is set, `output` can be any HTML that parses to the expected tree. */
function getExpectedOutput({call, output, exact}) {
  if (exact || !call.endsWith('Html')) return output
  const normalizeHtml = (html) => stringify(parse(html))
  return Array.isArray(output) ? output.map(normalizeHtml) : normalizeHtml(output)
}

/** Whether a case applies to `excerpt` too: it tests no selector, parser or serializer behavior. */
function appliesToTrees(suiteName, {call, options, exact}) {
  if (call !== 'truncateHtml' || exact || ['html', 'selectors'].includes(suiteName)) return false
  return !options.within && !options.maxBytes && !/^[.:*]/.test(options.ignore ?? options.unwrap)
}

const formatTitle = ({call, name}) => `${publicFunctionNames[call] ?? call}: ${name}`

const suiteNames = readdirSync('fixtures/cases').map((file) => basename(file, '.json'))

describe.each(suiteNames)('%s', (suiteName) => {
  const cases = JSON.parse(readFixture(`cases/${suiteName}.json`))

  test.each(cases.map((testCase) => [formatTitle(testCase), testCase]))('%s', (_, testCase) => {
    const expected = getExpectedOutput(testCase)
    expect(calls[testCase.call](testCase)).toEqual(expected)
    if (appliesToTrees(suiteName, testCase))
      expect(excerptToHtml(testCase.input, testCase.options)).toBe(expected)
  })
})
