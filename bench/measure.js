import {performance} from 'node:perf_hooks'

/** Stores the last result, so that dead code elimination cannot remove the calls. */
export let sink

// V8 optimizes each function only after thousands of calls. One teaser calls several hundred
// functions, and its time still decreases after one second.
const warmUpMilliseconds = 3000
const roundCount = 15
const roundMilliseconds = 12

/**
 * Time `functions` on `inputs`, and return the microseconds per call for each function and round.
 * The functions are interleaved, so that a load spike affects all of them equally.
 */
function measureInterleavedCalls(inputs, functions) {
  const runs = functions.map((runCall) => {
    // The first pass includes compilation, so it is excluded from the warm-up time.
    measurePasses(runCall, inputs, 1)
    for (let elapsed = 0; elapsed < warmUpMilliseconds; )
      elapsed += measurePasses(runCall, inputs, 1)
    let passCount = 1
    while (measurePasses(runCall, inputs, passCount) < roundMilliseconds * 8) passCount *= 2
    return {runCall, passCount: Math.ceil(passCount / 8), times: []}
  })

  for (let round = 0; round < roundCount; round++) {
    for (const {runCall, passCount, times} of runs) {
      times.push((measurePasses(runCall, inputs, passCount) * 1000) / passCount / inputs.length)
    }
  }

  return runs.map(({times}) => times)
}

/**
 * Return the table row of the round with the median ratio. Separate medians of `times` and
 * `peerTimes` could pair measurements taken under different system load.
 */
function toRow(task, peerName, times, peerTimes) {
  const rows = times.map((time, round) => ({task, peerName, time, peerTime: peerTimes[round]}))
  return computeMedian(rows, ({time, peerTime}) => peerTime / time)
}

export function computeMedian(values, getKey = (value) => value) {
  return values.toSorted((left, right) => getKey(left) - getKey(right))[values.length >> 1]
}

function measurePasses(runCall, inputs, passCount) {
  const start = performance.now()
  for (let pass = 0; pass < passCount; pass++) for (const input of inputs) sink = runCall(input)
  return performance.now() - start
}

/** Time `runSubject` against `peers`, a map of names to functions. Returns one row per peer. */
export function compareWithPeers(task, inputs, runSubject, peers) {
  const [times, ...peerTimes] = measureInterleavedCalls(inputs, [
    runSubject,
    ...Object.values(peers)
  ])
  return Object.keys(peers).map((peerName, index) => toRow(task, peerName, times, peerTimes[index]))
}

/** Return the row for an async `runPeer`. `runSubject` is also awaited, for equal overhead. */
export async function compareWithAsyncPeer(task, inputs, runSubject, peerName, runPeer) {
  const times = [[], []]
  for (let round = 0; round < roundCount; round++) {
    for (const [index, runCall] of [runSubject, runPeer].entries()) {
      const start = performance.now()
      for (const input of inputs) sink = await runCall(input)
      times[index].push(((performance.now() - start) * 1000) / inputs.length)
    }
  }
  return toRow(task, peerName, ...times)
}
