// Measures the hydration of 100 cards in a Next.js production build, against a CSS-only page.
import process from 'node:process'
import {launchChromium} from '../test/e2e/chromium.js'
import {
  createFixtureSite,
  installExample,
  observeLayoutShift,
  openUnhydratedPage,
  serveProductionBuild
} from '../test/e2e/examples/next.js'
import {computeMedian} from './measure.js'

const roundCount = 9
const slowdown = Number(process.env.SLOWDOWN ?? 1)
const pageNames = [
  'css',
  'truncate',
  'read-more',
  'truncate-html',
  'read-more-html',
  'read-more-reserved'
]

installExample()
const site = await serveProductionBuild(createFixtureSite())
const browser = await launchChromium()

/** Return the longest and total task time in ms, and the layout shift, from script load to idle. */
async function measureHydration(pageName) {
  const page = await browser.newPage()
  await page.addInitScript(observeLayoutShift)
  const hydratePage = await openUnhydratedPage(page, `${site.url}/cards/${pageName}`)
  const session = await page.context().newCDPSession(page)
  await session.send('Emulation.setCPUThrottlingRate', {rate: slowdown})
  await browser.startTracing(page, {
    categories: ['disabled-by-default-devtools.timeline', '__metadata']
  })
  await hydratePage()
  await page.waitForTimeout(700 * slowdown)
  const {traceEvents} = JSON.parse(await browser.stopTracing())
  const shift = await page.evaluate('shift')
  await page.close()

  const threads = traceEvents.filter(({args}) => args?.name === 'CrRendererMain')
  const tasks = traceEvents
    .filter(({name, tid}) => name === 'RunTask' && threads.some((thread) => thread.tid === tid))
    .map(({dur = 0}) => dur / 1000)
  return {longest: Math.max(...tasks), total: tasks.reduce((sum, time) => sum + time, 0), shift}
}

try {
  const runs = []
  for (let round = 0; round < roundCount; round++) {
    for (const pageName of pageNames) runs.push({pageName, ...(await measureHydration(pageName))})
  }

  console.log('| Page | Longest task, ms | All tasks, ms | Layout shift |')
  console.log('| --- | --: | --: | --: |')
  for (const pageName of pageNames) {
    const formatMedian = (name, digits) =>
      computeMedian(
        runs.filter((run) => run.pageName === pageName).map((run) => run[name])
      ).toFixed(digits)
    console.log(
      `| ${pageName} | ${formatMedian('longest', 0)} | ${formatMedian('total', 0)} | ${formatMedian('shift', 3)} |`
    )
  }
} finally {
  await browser.close()
  site.stopServer()
}
