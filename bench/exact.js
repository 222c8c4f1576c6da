// Measures how often `clamp` renders exactly `lines` lines, on posts with GitHub's styles.
import {readFileSync} from 'node:fs'
import {join} from 'node:path'
import process from 'node:process'
import {browserNames, startBrowser} from '../test/e2e/browser/browsers.js'
import {bundleScript, rootDirectory} from '../test/e2e/chromium.js'
import {posts} from './inputs.js'

const css = readFileSync(
  join(rootDirectory, 'test/e2e/node_modules/github-markdown-css/github-markdown-light.css'),
  'utf8'
)
const script = await bundleScript(
  "import {clampPost} from './bench/exact-page.js'; window.clampPost = clampPost"
)
const readMore = process.env.READ_MORE

const groupFilters = {
  All: () => true,
  'From the start of a post': ({start}) => start === 0,
  'With a table': ({tags}) => tags.includes('table'),
  'With an image': ({tags}) => tags.includes('img'),
  'With a block of code': ({tags}) => tags.includes('pre')
}

console.log('| Browser | Cuts | Count | Exact | Too few lines | Too many lines |')
console.log('| --- | --- | --: | --: | --: | --: |')

for (const name of browserNames) {
  const browser = await startBrowser(name)
  const version = await browser.getVersion()
  const cuts = []

  try {
    await browser.loadHtml(`<style>${css}</style><main></main>`, script)
    for (const [post, html] of posts.entries()) {
      const postCuts = await browser.page.evaluate((...args) => clampPost(...args), html, readMore)
      cuts.push(...postCuts.map((cut) => ({post, ...cut})))
    }
  } finally {
    await browser.closeBrowser()
  }

  for (const [group, isInGroup] of Object.entries(groupFilters)) {
    const groupCuts = cuts.filter(isInGroup)
    if (groupCuts.length === 0) continue
    const countCutsInCategory = (expectedCategory) =>
      groupCuts.filter(({category}) => category === expectedCategory).length
    const exactPercent = ((countCutsInCategory('exact') / groupCuts.length) * 100).toFixed(1)
    console.log(
      `| ${version} | ${group} | ${groupCuts.length} | ${exactPercent}% | ${countCutsInCategory('short')} | ${countCutsInCategory('over')} |`
    )
  }

  if (process.env.MISSES) {
    for (const cut of cuts) if (cut.category !== 'exact') console.error(JSON.stringify(cut))
  }
}
