import {cards, toCardHtml} from '../test/e2e/cards.js'
import {
  bundleScript,
  createFontFace,
  createLayoutCounter,
  findChromium,
  launchChromium,
  openPage
} from '../test/e2e/chromium.js'
import {computeMedian} from './measure.js'

const fontPath = 'node_modules/@fontsource/noto-sans/files/noto-sans-latin-400-normal.woff2'
const html = `<style>${createFontFace('Sans', fontPath)}section{font:16px/24px Sans;width:300px}</style><main></main>`

// Each run starts with an empty page and ends with 200 cards truncated and laid out.
const source = `
  import {flushSync} from 'react-dom'
  import {createRoot} from 'react-dom/client'
  import peerModule from 'react-truncate-markup'
  import {clamp} from 'rehype-abridge/dom'

  const Peer = peerModule.default ?? peerModule
  const main = document.querySelector('main')
  const toJsx = ([a, bold, b, link, c]) => <div>{a + ' '}<b>{bold}</b>{' ' + b + ' '}<a href="#">{link}</a>{' ' + c}</div>

  function mountCards(Component, props) {
    const root = createRoot(main)
    const cards = ${JSON.stringify(cards)}
    flushSync(() => root.render(cards.map((card, key) =>
      <section key={key}><Component lines={3} {...props}>{toJsx(card)}</Component></section>)))
    return () => root.unmount()
  }

  const runners = {
    runClamp() {
      main.innerHTML = ${JSON.stringify(cards.map((card) => `<section><div>${toCardHtml(card)}</div></section>`).join(''))}
      return clamp(main.querySelectorAll('div'), {lines: 3}).restore
    },
    runPeer: () => mountCards(Peer, {lineHeight: 24, ellipsis: '…'})
  }

  window.measureRunTime = (name) => {
    const start = performance.now()
    const disposeCards = runners[name]()
    const height = main.offsetHeight
    const time = performance.now() - start
    if (height !== 200 * 3 * 24) throw new Error(name + ': expected 200 cards of 3 lines, got ' + height + 'px')
    disposeCards()
    main.replaceChildren()
    return time * 1000
  }`

export async function* runBenchmarks() {
  if (!findChromium()) {
    console.error('No Chromium found, so `clamp` is not measured')
    return
  }

  const chromium = await launchChromium()
  const script = await bundleScript(source, {
    minify: true,
    define: {'process.env.NODE_ENV': '"production"'}
  })
  const page = await openPage(chromium, html, script)
  const countLayouts = await createLayoutCounter(page)
  const times = {runClamp: [], runPeer: []}
  const layouts = {}
  await page.evaluate(() => document.fonts.load('1em Sans').then(() => {}))

  for (let round = 0; round < 31; round++) {
    for (const name of Object.keys(times)) {
      await page.evaluate('document.body.offsetHeight')
      const layoutsBefore = await countLayouts()
      times[name].push(await page.evaluate(`measureRunTime('${name}')`))
      layouts[name] = (await countLayouts()) - layoutsBefore
    }
  }

  await chromium.close()
  yield {
    task: `\`clamp\`, 200 cards (${layouts.runClamp} layouts)`,
    peerName: `react-truncate-markup (${layouts.runPeer} layouts)`,
    time: computeMedian(times.runClamp),
    peerTime: computeMedian(times.runPeer)
  }
}
