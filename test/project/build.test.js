import {spawnSync} from 'node:child_process'
import {readFileSync} from 'node:fs'
import {expect, test} from 'vitest'

test.each([
  ['', 'chunk default describe excerpt measure snippet split truncate truncateEvenly truncateText'],
  ['/core', 'default excerpt truncate'],
  ['/html', 'chunkHtml describeHtml excerptHtml extractMetadata snippetHtml truncateHtml'],
  ['/meta', 'default'],
  ['/lines', 'fitLines'],
  ['/fonts', 'loadFonts'],
  ['/dom', 'clamp'],
  ['/react', 'Atom ReadMore Truncate']
])('rehype-abridge%s exports exactly its public API', async (path, names) => {
  expect(Object.keys(await import(`rehype-abridge${path}`)).sort()).toEqual(names.split(' '))
})

test('only stateful components have the `use client` directive', () => {
  const isClientModule = (name) =>
    /^["']use client/.test(readFileSync(`dist/chunks/react-${name}.js`))
  expect(['line-clamp', 'read-more', 'truncate', 'atom'].map(isClientModule)).toEqual([
    true,
    true,
    false,
    false
  ])
})

test('the component prop types reject two limits and accept props forwarded by wrappers', () => {
  const flags = '--ignoreConfig --noEmit --strict --skipLibCheck --jsx react-jsx --module nodenext'
  const command = `npx tsc ${flags} test/project/react-types.tsx`
  expect(spawnSync(command, {shell: true, encoding: 'utf8'})).toMatchObject({stdout: '', status: 0})
})
