import {execFileSync, spawnSync} from 'node:child_process'
import {mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync} from 'node:fs'
import {tmpdir} from 'node:os'
import {join, relative} from 'node:path'
import {pathToFileURL} from 'node:url'
import {afterAll, describe, expect, test} from 'vitest'
import {bundleScript, launchChromium, openPage, rootDirectory} from '../chromium.js'

const temporaryDirectory = mkdtempSync(join(tmpdir(), 'abridge-'))
afterAll(() => rmSync(temporaryDirectory, {recursive: true}))

const runCommand = (cwd, file, ...args) =>
  execFileSync(file, args, {cwd, encoding: 'utf8', stdio: 'pipe'}).trim()
const getBinaryPath = (name, directory = '.') =>
  join(rootDirectory, directory, 'node_modules/.bin', name)

const imports = `import rehypeAbridge, {truncateText} from 'rehype-abridge'
import {truncateHtml} from 'rehype-abridge/html'
import rehypeMetadata from 'rehype-abridge/meta'
import rehypeParse from 'rehype-parse'
import rehypeStringify from 'rehype-stringify'
import {unified} from 'unified'
`
const program = `${imports}
const file = unified().use(rehypeParse, {fragment: true}).use(rehypeMetadata)
  .use(rehypeAbridge, {size: 5}).use(rehypeStringify).processSync('<p>Rain all day</p>')
console.log([file.data.excerpt?.text, truncateHtml('<p>แมวกินปลาทุกวัน</p>', {size: 7}),
  truncateText('👍🏽👍🏽👍🏽', {size: 5, unit: 'width'}), file.data.meta?.wordCount].join(' '))
`
const expected = 'Rain… <p>แมวกิน…</p> 👍🏽👍🏽… 3'

const metadataImport = "import rehypeMetadata from 'rehype-abridge/meta'"
const rehypeMetaImport = "import rehypeMeta from 'rehype-meta'"
const createMetadataProgram = (laterPlugins) => `import rehypeParse from 'rehype-parse'
import rehypeStringify from 'rehype-stringify'
import {unified} from 'unified'
const file = unified().use(rehypeParse).use(rehypeMetadata, () => ({baseUrl: 'https://example.org/'}))
  ${laterPlugins}.use(rehypeStringify).processSync('<img src="pot.jpg"><p>Warm the pot.</p>')
export const wordCount = file.data.meta?.wordCount?.toFixed()
export const description = file.data.meta?.description?.trim()
console.log(String(file))`

/** Compile `fileName` in strict mode. `skipLibCheck` is off, so declaration files are checked too. */
function checkTypes(cwd, fileName) {
  const flags = ['--noEmit', '--strict', '--exactOptionalPropertyTypes', '--module', 'nodenext']
  const {stdout, status} = spawnSync(getBinaryPath('tsc'), [...flags, fileName], {
    cwd,
    encoding: 'utf8'
  })
  return {stdout, status}
}

const packOutput = runCommand(
  rootDirectory,
  'npm',
  'pack',
  '--silent',
  '--pack-destination',
  temporaryDirectory
)
const tarballPath = join(temporaryDirectory, packOutput.split('\n').at(-1))

function installPackage(name, source, command = ['npm', 'install', '--no-audit']) {
  const cwd = join(temporaryDirectory, name)
  mkdirSync(cwd)
  writeFileSync(join(cwd, 'package.json'), '{"type": "module"}')
  writeFileSync(join(cwd, 'main.js'), program)
  runCommand(cwd, ...command, source, 'unified', 'rehype-parse', 'rehype-stringify')
  return cwd
}

test('publint reports no problems', () => {
  expect(runCommand(rootDirectory, getBinaryPath('publint'), '--strict')).toContain('All good')
})

test('the types of every entry point resolve in every module resolution mode', () => {
  const flags = [
    '--format',
    'json',
    '--no-definitely-typed',
    '--ignore-rules',
    'cjs-resolves-to-esm'
  ]
  const {analysis} = JSON.parse(
    runCommand(rootDirectory, getBinaryPath('attw'), tarballPath, ...flags)
  )
  expect(Object.keys(analysis.entrypoints)).toEqual(expect.arrayContaining(['./meta', './react']))
  // Every supported Node.js version can `require()` an ES module.
  expect(analysis.problems.filter(({kind}) => kind !== 'CJSResolvesToESM')).toEqual([])
})

test('the package builds and runs when installed from a git URL', () => {
  expect(
    runCommand(
      installPackage('git', `git+${pathToFileURL(rootDirectory)}`),
      process.execPath,
      'main.js'
    )
  ).toBe(expected)
})

test('pnpm, which does not build git dependencies, installs the tarball', () => {
  const cwd = installPackage('pnpm', tarballPath, [
    getBinaryPath('pnpm', 'test/e2e'),
    'add',
    '--prefer-offline'
  ])
  expect(runCommand(cwd, process.execPath, 'main.js')).toBe(expected)

  // Under pnpm, a package can resolve only its declared dependencies.
  const entryPointImports = ['core', 'lines', 'fonts', 'dom'].map(
    (name) => `import 'rehype-abridge/${name}'`
  )
  writeFileSync(join(cwd, 'rest.js'), [...entryPointImports, "console.log('loaded')"].join('\n'))
  expect(runCommand(cwd, process.execPath, 'rest.js')).toBe('loaded')

  writeFileSync(join(cwd, 'a.html'), '<p>Rain all day</p>')
  const command = join(cwd, 'node_modules/.bin/rehype-abridge')
  expect(runCommand(cwd, command, '--size', '5', 'a.html')).toBe('<p>Rain…</p>')
})

describe('installed from the tarball', () => {
  const cwd = installPackage('packed', tarballPath)

  test.each([
    ['Node.js', [process.execPath]],
    ['Bun', [getBinaryPath('bun', 'test/e2e')]],
    ['Deno', [getBinaryPath('deno', 'test/e2e'), 'run', '--no-lock']]
  ])('the package runs in %s', (_, command) => {
    expect(runCommand(cwd, ...command, 'main.js')).toBe(expected)
  })

  test('the package contains only code, public types, the readme, the changelog and the license', () => {
    const packageDirectory = join(cwd, 'node_modules/rehype-abridge')
    const files = readdirSync(packageDirectory, {recursive: true, withFileTypes: true})
      .filter((entry) => entry.isFile())
      .map(({parentPath, name}) => relative(packageDirectory, join(parentPath, name)))
      .filter((file) => !file.startsWith('node_modules'))
    const otherFiles = files.filter((file) => !/^dist.*\.(js|d\.ts)$/.test(file))
    expect(otherFiles.sort()).toEqual(['CHANGELOG.md', 'LICENSE', 'README.md', 'package.json'])
    expect(files.filter((file) => /command.*\.d\.ts$/.test(file))).toEqual([])
    expect(readFileSync(join(packageDirectory, 'dist/html.js'), 'utf8')).not.toContain(
      'sourceMappingURL'
    )
  })

  test('the package runs in Chromium', async () => {
    const browser = await launchChromium()
    const page = await openPage(browser, '')
    const [message] = await Promise.all([
      page.waitForEvent('console'),
      page.addScriptTag({content: await bundleScript(program)})
    ])
    expect(message.text()).toBe(expected)
    await browser.close()
  })

  test('the package loads with `require`', () => {
    const script = `require('rehype-abridge').truncateText('a b c', {size: 2}) +
      require('rehype-abridge/html').truncateHtml('<i>a b', {size: 1})`
    expect(runCommand(cwd, process.execPath, '--input-type=commonjs', '--print', script)).toBe(
      'a…<i>a…</i>'
    )
  })

  test('the metadata plugin loads with `require`', () => {
    const script = `require('unified').unified().use(require('rehype-parse').default)
      .use(require('rehype-abridge/meta').default).use(require('rehype-stringify').default)
      .processSync('<p>Rain falls all day.</p>').data.meta.description`
    expect(runCommand(cwd, process.execPath, '--input-type=commonjs', '--print', script)).toBe(
      'Rain falls all day.'
    )
  })

  test('the command truncates a file and prints its version', () => {
    writeFileSync(join(cwd, 'a.html'), '<p>Rain all day</p>')
    const command = join(cwd, 'node_modules/.bin/rehype-abridge')
    expect(runCommand(cwd, command, '--size', '5', 'a.html')).toBe('<p>Rain…</p>')
    expect(runCommand(cwd, command, '--version')).toBe(
      JSON.parse(readFileSync('package.json')).version
    )
  })

  test('the type declarations compile in strict mode', () => {
    const typeUsage = `import type {Element} from 'hast'
      import {chunk, truncate} from 'rehype-abridge'
      import {clamp} from 'rehype-abridge/dom'
      import {loadFonts} from 'rehype-abridge/fonts'
      import {chunkHtml} from 'rehype-abridge/html'
      import {fitLines} from 'rehype-abridge/lines'
      declare const element: Element
      const fit = fitLines({lines: 2, width: 99, fonts: await loadFonts({size: 9, regular: 'a.ttf'})})
      export const same: Element = truncate(element, {fit, ignore: (node) => node.type === 'comment'})
      export const kept: number | undefined = file.data.excerpt?.kept
      export const parts: string[] = [...chunk('a b', {size: 1}), ...chunkHtml('a b', {size: 1})]
      clamp(document.querySelectorAll('p'), {lines: 2}).restore()
      // @ts-expect-error
      truncate(element, {unit: 'words'})`
    writeFileSync(join(cwd, 'main.ts'), `${program}\n${typeUsage}`)
    expect(checkTypes(cwd, 'main.ts')).toEqual({stdout: '', status: 0})
  })

  test('the metadata types compile in strict mode without `rehype-meta`', () => {
    const source = `${metadataImport}
      import {extractMetadata, type Metadata, type MetadataOptions} from 'rehype-abridge/html'
      import type {MetadataImage} from 'rehype-abridge/meta'
      ${createMetadataProgram('')}
      const options: MetadataOptions = {wordsPerMinute: 200}
      export const metadata: Metadata = extractMetadata(null, options)
      export const image: MetadataImage | undefined = file.data.meta?.image
      export const readingTime: number | undefined = file.data.meta?.readingTime
      // @ts-expect-error
      rehypeMetadata({size: 100})`
    writeFileSync(join(cwd, 'metadata.ts'), source)
    expect(checkTypes(cwd, 'metadata.ts')).toEqual({stdout: '', status: 0})
  })

  test('loadFonts throws an error with the install command if fontkit is missing', () => {
    const script =
      "import('rehype-abridge/fonts').then((m) => m.loadFonts({size: 9, regular: 'a'}))"
    expect(() => runCommand(cwd, process.execPath, '--eval', script)).toThrow(/npm install fontkit/)
  })
})

describe('installed with `rehype-meta`', () => {
  const cwd = installPackage('with-meta', tarballPath, [
    'npm',
    'install',
    '--no-audit',
    'rehype-meta'
  ])
  const metadataProgram = createMetadataProgram('.use(rehypeMeta, {og: true})')

  test('`rehype-meta` renders the description and the image', () => {
    writeFileSync(
      join(cwd, 'main.js'),
      [metadataImport, rehypeMetaImport, metadataProgram].join('\n')
    )
    const html = runCommand(cwd, process.execPath, 'main.js')
    expect(html).toContain('<meta name="description" content="Warm the pot.">')
    expect(html).toContain('<meta property="og:image" content="https://example.org/pot.jpg">')
  })

  // The import order determines which declaration of `file.data.meta` TypeScript merges first.
  test.each([
    ['before', [metadataImport, rehypeMetaImport]],
    ['after', [rehypeMetaImport, metadataImport]]
  ])(
    'the types compile in strict mode if `/meta` is imported %s `rehype-meta`',
    (_, importLines) => {
      writeFileSync(join(cwd, 'main.ts'), [...importLines, metadataProgram].join('\n'))
      expect(checkTypes(cwd, 'main.ts')).toEqual({stdout: '', status: 0})
    }
  )
})
