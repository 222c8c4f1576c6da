import {execFileSync} from 'node:child_process'
import {describe} from 'vitest'
import {bundleScript} from '../chromium.js'
import {describeEachBrowser, gridStyle} from './suite.js'

const versions = await Promise.all(
  Object.entries({18: './test/e2e/node_modules', 19: './node_modules'}).map(
    async ([version, directory]) => {
      const alias = {react: `${directory}/react`, 'react-dom': `${directory}/react-dom`}
      const script = await bundleScript("import './test/e2e/browser/react-app.jsx'", {
        alias,
        minifyWhitespace: true
      })
      return {version, alias, script}
    }
  )
)

/** Return page code that renders the scenario `name` with `props`. */
export const toRenderCode = (name, props) => `renderScenario('${name}', ${JSON.stringify(props)})`

/** Page code that waits until a resize has been handled. */
export const frameWaitCode =
  'new Promise((resolve) => requestAnimationFrame(() => requestAnimationFrame(() => setTimeout(resolve, 20))))'

/** Call `defineTests` for each React version in each browser. */
export function describeEachReactVersion(defineTests) {
  describeEachBrowser(({getPage, runInPage, loadPage}) => {
    describe.each(versions)('React $version', ({version, alias, script}) => {
      async function loadApp(code, html = '<div></div>') {
        await loadPage(gridStyle + html, script)
        await runInPage(code)
      }

      /** Render the scenario `name` on the server, and return page code that hydrates it. */
      async function createHydrationCode(name) {
        const input = await bundleScript(
          `import {renderToString} from 'react-dom/server'
          import {createScenario} from './test/e2e/browser/scenarios.jsx'
          console.log(renderToString(createScenario('${name}')))`,
          {alias, platform: 'node'}
        )
        const markup = execFileSync(process.execPath, ['--input-type=commonjs'], {input})
        return `hydrateScenario('${name}', ${JSON.stringify(String(markup).trim())})`
      }

      defineTests({
        version,
        createHydrationCode,
        getPage,
        runInPage,
        loadApp,
        getText: () => runInPage('box.textContent')
      })
    })
  })
}
