import {execFileSync, execSync} from 'node:child_process'
import {existsSync, mkdtempSync, readFileSync, rmSync, writeFileSync} from 'node:fs'
import {dirname, join, resolve} from 'node:path'
import {format} from 'node:util'
import {runInThisContext} from 'node:vm'
import {transformSync} from 'esbuild'
import {truncate as peerTruncate} from 'hast-util-truncate'
import {truncateHtml} from 'rehype-abridge/html'
import peerTruncateHtml from 'truncate-html'
import {afterAll, expect, test} from 'vitest'
import {
  examples,
  pages,
  quotedBlocks,
  readSentenceExamples,
  readTableRows
} from '../support/docs.js'
import {parse, stringify} from '../support/html.js'

const {bin} = JSON.parse(readFileSync('package.json', 'utf8'))
const runNode = (args) => execFileSync(process.execPath, args, {encoding: 'utf8'})

// The directory is inside the package, so that `rehype-abridge` resolves by self-reference.
const temporaryDirectory = mkdtempSync(resolve('test/.docs-'))
afterAll(() => rmSync(temporaryDirectory, {recursive: true}))

async function runExample({language, code, name}) {
  if (language === 'sh') {
    const command = `"${process.execPath}" ${bin['rehype-abridge']}`
    return execSync(code.replaceAll('rehype-abridge', command), {encoding: 'utf8'})
  }

  const path = join(temporaryDirectory, `${name.replace(/\W/g, '-')}.js`)
  const prelude =
    'export const printed = []\nconst console = {log: (...all) => printed.push(all)}\n'
  writeFileSync(path, prelude + transformSync(code, {loader: language, jsx: 'automatic'}).code)
  const {printed} = await import(path)
  return printed.map((values) => format(...values)).join('\n')
}

test.each(examples.filter(({needsBrowser}) => !needsBrowser))(
  '$name prints its documented output',
  async (example) => {
    expect((await runExample(example)).trim().split('\n')).toEqual(example.output)
  }
)

test.each(quotedBlocks)('$name is an exact quote of $file', ({code, file}) => {
  expect(readFileSync(file, 'utf8')).toContain(code)
})

test('the demo prints a post and its excerpt', () => {
  expect(runNode(['scripts/demo.js'])).toMatch(/# Kettle.*<p>Kettle keeps a pool.*…<\/p>\n$/s)
})

test('the TypeScript examples, README examples and quoted recipes compile in strict mode', () => {
  const recipeBlocks = quotedBlocks.filter(({name}) => name.startsWith('docs/recipes.md'))
  const files = examples
    .filter(({language, name}) => language === 'ts' || name.startsWith('README'))
    .concat(recipeBlocks)
    .map(({code}, index) => {
      const path = join(temporaryDirectory, `typed-${index}.ts`)
      writeFileSync(path, code)
      return path
    })
  const flags = '--ignoreConfig --noEmit --strict --skipLibCheck --module nodenext --types node'

  expect(files.length).toBeGreaterThan(1)
  expect(
    execSync(`npx tsc ${flags} ${files.map((path) => `"${path}"`).join(' ')}`, {encoding: 'utf8'})
  ).toBe('')
})

test.each(readTableRows('README.md'))(
  'the README comparison table matches the output of each library: $It',
  (row) => {
    const options = {size: Number(row.Size), ellipsis: '…'}
    const prose = row.It.includes('`prose`')
    expect(truncateHtml(row.Input, {...options, prose})).toBe(row.Here)
    expect(stringify(peerTruncate(parse(row.Input), options))).toBe(row['hast-util-truncate'])
    expect(peerTruncateHtml(row.Input, options.size, {ellipsis: '…', reserveLastWord: -1})).toBe(
      row['truncate-html']
    )
  }
)

test.each([...readTableRows('docs/rules.md'), ...readTableRows('docs/prose.md')])(
  'truncateHtml returns the documented result for the rule “$Rule”',
  ({Input, Options, Result}) => {
    expect(truncateHtml(Input, runInThisContext(`(${Options})`))).toBe(Result)
  }
)

test.each(['docs/options.md', 'docs/prose.md'].flatMap(readSentenceExamples))(
  'truncateHtml returns the documented result for the options $options',
  ({input, options, result}) => {
    expect(truncateHtml(input, runInThisContext(`(${options})`))).toBe(result)
  }
)

test.each([...pages, 'CHANGELOG.md', 'CONTRIBUTING.md'])(
  'the relative links in %s resolve to existing files and headings',
  (page) => {
    const toAnchor = (heading) =>
      heading
        .toLowerCase()
        .replace(/[^\w -]/g, '')
        .replaceAll(' ', '-')
    const prose = readFileSync(page, 'utf8').replace(/^(`{3,}).*?^\1$/gms, '')

    for (const [link, path, anchor] of prose.matchAll(/\]\((?!https:)([^)#]*)#?([^)]*)\)/g)) {
      const target = path ? join(dirname(page), decodeURI(path)) : page
      expect(existsSync(target), link).toBe(true)
      if (anchor)
        expect(
          readFileSync(target, 'utf8')
            .match(/(?<=^#+ ).*/gm)
            .map(toAnchor),
          link
        ).toContain(anchor)
    }
  }
)
