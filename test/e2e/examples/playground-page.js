import {existsSync, readFileSync} from 'node:fs'
import {createServer} from 'node:http'
import {extname, join} from 'node:path'

const contentTypes = {'.css': 'text/css', '.js': 'text/javascript', '.svg': 'image/svg+xml'}

/** Serve `directory` on 127.0.0.1. `connections` also counts connections that send no request. */
export async function serveDirectory(directory) {
  const server = createServer(({url}, response) => {
    const path = join(directory, url === '/' ? 'index.html' : url)
    response.writeHead(existsSync(path) ? 200 : 404, {
      'content-type': contentTypes[extname(path)] ?? 'text/html'
    })
    response.end(existsSync(path) ? readFileSync(path) : '')
  })
  const site = {connections: 0, closeServer: () => server.close().closeAllConnections()}
  server.on('connection', () => site.connections++)
  await new Promise((resolve) => server.listen(0, '127.0.0.1', resolve))
  return Object.assign(site, {origin: `http://127.0.0.1:${server.address().port}`})
}

/** Create the test actions for the playground at `origin`. `page` is a Puppeteer page. */
export function createPlaygroundDriver(page, origin) {
  const waitUntilReady = () => page.waitForSelector('#status:not(:empty), #notes:not(:empty)')

  return {
    /** Open the playground with an empty `localStorage`. */
    async openPlayground(width = 1100) {
      await page.setViewport({width, height: 700})
      if (page.url().startsWith(origin)) await page.evaluate('localStorage.clear()')
      await page.goto(origin)
      await waitUntilReady()
    },
    reloadPage: () => page.reload().then(waitUntilReady),
    /** Set the form fields in `values`, in order, and wait for any debounced render. */
    async setValues(values) {
      await page.evaluate(setFields, values)
      await page.waitForFunction("!document.querySelector('[aria-busy=true]')", {polling: 20})
    },
    getValue: (name) => page.evaluate((name) => document.forms[0].elements[name].value, name),
    getText: (id) => page.$eval(`#${id}`, ({textContent}) => textContent),
    /** Evaluate `code` with `body` bound to the body of the iframe `id`. */
    runInFrame: (id, code = 'body.innerText') =>
      page.evaluate(`{const {body} = document.getElementById('${id}').contentDocument; ${code}}`)
  }
}

function setFields(values) {
  for (const [name, value] of Object.entries(values)) {
    const controls = [...document.getElementsByName(name)]
    const field = controls.find((control) => control.type !== 'radio' || control.value === value)
    if (field.type === 'radio' || field.type === 'checkbox') field.checked = Boolean(value)
    else field.value = value
    field.dispatchEvent(new Event('input', {bubbles: true}))
  }
}
