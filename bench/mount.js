// Measures how long a client-rendered list of cards blocks the main thread.
import {cards} from '../test/e2e/cards.js'
import {bundleScript, createFontFace, launchChromium} from '../test/e2e/chromium.js'
import {computeMedian} from './measure.js'

const cardCount = 300
const fontPath = 'node_modules/@fontsource/noto-sans/files/noto-sans-latin-400-normal.woff2'
const html = `<!doctype html><style>${createFontFace('Sans', fontPath)}section{font:16px/24px Sans;width:300px}button{all:unset}</style><main></main>`

const source = `
  import {createRoot} from 'react-dom/client'
  import peerModule from 'react-truncate-markup'
  import {ReadMore, Truncate} from 'rehype-abridge/react'

  const Peer = peerModule.default ?? peerModule
  const components = {
    Truncate,
    ReadMore,
    'react-truncate-markup': (props) => <Peer {...props} lineHeight={24} ellipsis="…" />
  }
  const cards = ${JSON.stringify(cards.concat(cards).slice(0, cardCount))}
  const toJsx = ([a, bold, b, link, c]) => <div>{a + ' '}<b>{bold}</b>{' ' + b + ' '}<a href="#">{link}</a>{' ' + c}</div>

  window.mountCards = (name) => {
    const Component = components[name]
    createRoot(document.querySelector('main')).render(
      cards.map((card, key) => <section key={key}><Component lines={3}>{toJsx(card)}</Component></section>))
  }`

const script = await bundleScript(source, {
  minify: true,
  define: {'process.env.NODE_ENV': '"production"'}
})
const chromium = await launchChromium()

/** Mount the cards on a new page, and return the duration of each main thread task in ms. */
async function measureTasks(name) {
  const page = await chromium.newPage()
  await page.setContent(html)
  await page.addScriptTag({content: script})
  await page.evaluate(() => document.fonts.load('1em Sans').then(() => {}))

  await chromium.startTracing(page, {categories: ['disabled-by-default-devtools.timeline']})
  await page.evaluate(`mountCards('${name}')`)
  await page.waitForFunction(
    (cardCount) => document.querySelector('main').textContent.split('…').length > cardCount,
    cardCount,
    {polling: 200}
  )
  const {traceEvents} = JSON.parse(await chromium.stopTracing())
  const height = await page.evaluate("document.querySelector('main').offsetHeight")
  if (height !== cardCount * 3 * 24)
    throw new Error(`${name}: expected ${cardCount} cards of 3 lines, got ${height}px`)
  await page.close()

  const mainThreads = traceEvents.filter(({args}) => args?.name === 'CrRendererMain')
  return traceEvents
    .filter(
      ({name, pid, tid}) =>
        name === 'RunTask' && mainThreads.some((thread) => thread.pid === pid && thread.tid === tid)
    )
    .map(({dur = 0}) => dur / 1000)
}

const runs = {Truncate: [], ReadMore: [], 'react-truncate-markup': []}
for (let round = 0; round < 9; round++) {
  for (const [name, rounds] of Object.entries(runs)) rounds.push(await measureTasks(name))
}
await chromium.close()

console.log(`| ${cardCount} cards | Longest task (ms) | All tasks (ms) |\n| --- | --: | --: |`)
for (const [name, rounds] of Object.entries(runs)) {
  const longest = computeMedian(rounds.map((tasks) => Math.max(...tasks)))
  const total = computeMedian(rounds.map((tasks) => tasks.reduce((sum, time) => sum + time)))
  console.log(`| \`${name}\` | ${Math.round(longest)} | ${Math.round(total)} |`)
}
