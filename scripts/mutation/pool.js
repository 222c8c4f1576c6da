import {fork} from 'node:child_process'
import {availableParallelism} from 'node:os'
import process from 'node:process'

/** A mutant can hang a worker or exhaust its memory, so each worker is a restartable process. */
class Worker {
  constructor(args) {
    this.args = args
    this.startProcess()
  }

  startProcess() {
    // A mutant that survives runs many tests, so `RUNS_FACTOR` shortens the property tests.
    const env = {...process.env, RUNS_FACTOR: '0.1'}
    const options = {env, detached: true, stdio: ['ignore', 'ignore', 'pipe', 'ipc']}
    this.child = fork(new URL('worker.js', import.meta.url), this.args, options)
    let stderrText = ''
    this.child.stderr.on('data', (data) => {
      stderrText += data
    })
    this.ready = this.#waitForMessage().then(
      (message) => message ?? Promise.reject(new Error(stderrText))
    )
  }

  /** Return the result of `job`, or `undefined` if the worker exits or exceeds `timeout` ms. */
  async runJob(job, timeout) {
    await this.ready
    const timer = setTimeout(() => this.killProcessGroup(), timeout)
    this.child.send(job)
    const result = await this.#waitForMessage()
    clearTimeout(timer)
    if (!result) this.startProcess()
    return result
  }

  /** A negative pid kills the process group, which may include a hung CLI child process. */
  killProcessGroup() {
    process.kill(-this.child.pid, 'SIGKILL')
  }

  #waitForMessage() {
    return new Promise((resolve) => {
      const handleExitEvent = () => resolve()
      this.child.once('exit', handleExitEvent).once('message', (message) => {
        this.child.off('exit', handleExitEvent)
        resolve(message)
      })
    })
  }
}

export function startPool(args) {
  const workers = Array.from(
    {length: Number(process.env.WORKERS ?? availableParallelism())},
    () => new Worker(args)
  )
  process.once('SIGINT', () => {
    for (const worker of workers) worker.killProcessGroup()
    process.exit(130)
  })

  return {
    ready: workers[0].ready,
    /** Call `handleItem(item, worker)` for each of `items`, on the next idle worker. */
    async processItems(items, handleItem) {
      const queue = items.values()
      await Promise.all(
        workers.map(async (worker) => {
          for (const item of queue) await handleItem(item, worker)
        })
      )
    },
    async stopWorkers() {
      for (const worker of workers) await worker.ready.then(() => worker.child.disconnect())
    }
  }
}
