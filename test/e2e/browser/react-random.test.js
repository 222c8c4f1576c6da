import fc from 'fast-check'
import {expect, test} from 'vitest'
import {describeEachReactVersion} from './react-suite.js'

const actionNames =
  'setText setText setVariant reorderCards resizeContainer clickToggle clickToggle ' +
  'toggleSuspended toggleSuspended toggleHidden toggleHidden toggleMounted ' +
  'translateText wrapOneWord wrapEveryWord writeThroughRef writeThroughRef'

const action = fc.record({
  name: fc.constantFrom(...actionNames.split(' ')),
  id: fc.nat(3),
  variant: fc.nat(5),
  from: fc.nat(8),
  length: fc.constantFrom(2, 6, 12, 24),
  label: fc.constantFrom('now', 'an hour ago', 'about 25 minutes ago'),
  width: fc.constantFrom(200, 260, 400, 900)
})

/** Four of five actions in a sequence target the same card, so that they interact. */
const actions = fc
  .tuple(fc.array(action, {minLength: 1, maxLength: 40, size: 'max'}), fc.nat(3))
  .map(([sequence, id]) => sequence.map((step, index) => (index % 5 ? {...step, id} : step)))

describeEachReactVersion(({runInPage, loadApp}) => {
  test('ReadMore satisfies its invariants after any sequence of actions', async () => {
    const property = fc.asyncProperty(actions, async (sequence) => {
      await loadApp('')
      expect(await runInPage(`runActions(${JSON.stringify(sequence)})`)).toBeUndefined()
    })
    await fc.assert(property, {seed: 2026, numRuns: 40 * Number(process.env.RUNS_FACTOR ?? 1)})
  })
})
