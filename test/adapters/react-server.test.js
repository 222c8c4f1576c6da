// Tests `Truncate` as a server component. A server bundler replaces each `'use client'` module by
// client references, from which `Truncate` detects its environment. `loadServerModule` emulates
// this.
import {mkdtempSync, readFileSync, rmSync} from 'node:fs'
import {join, resolve} from 'node:path'
import {build} from 'esbuild'
import {createElement as el, Fragment, forwardRef, memo, Suspense} from 'react'
import {prerender} from 'react-dom/static'
import {afterAll, expect, test, vi} from 'vitest'

const temporaryDirectory = mkdtempSync(resolve('test/.docs-'))
afterAll(() => rmSync(temporaryDirectory, {recursive: true}))

const toClientReference = (name) =>
  `export const ${name} = Object.assign(({children}) => children, {$$typeof: Symbol.for('react.client.reference')})`

function loadServerModule({path}) {
  const source = readFileSync(path, 'utf8')
  if (!/^["']use client/.test(source)) return
  const names = /^export \{(.*)\}/m.exec(source)[1].match(/\w+/g)
  return {contents: names.map(toClientReference).join('\n')}
}

const outfile = join(temporaryDirectory, 'react.js')
await build({
  entryPoints: ['dist/react.js'],
  outfile,
  bundle: true,
  format: 'esm',
  packages: 'external',
  plugins: [
    {name: 'server', setup: (bundler) => bundler.onLoad({filter: /\.js$/}, loadServerModule)}
  ]
})
const {Atom, Truncate} = await import(outfile)

async function renderTruncate(props, ...children) {
  const {prelude} = await prerender(el(Truncate, props, ...children), {onError() {}})
  return (await new Response(prelude).text()).replace(/<!--.*?-->/g, '')
}

const Body = () => el('p', null, 'one two three')
const Note = ({children}) => el('p', null, 'Note: ', children)

test.each([
  {condition: 'alone', child: el(Body), expected: '<p>one two…</p>'},
  {condition: 'twice', child: el(Fragment, null, el(Body), el(Body)), expected: '<p>one two…</p>'},
  {condition: 'after text', child: el(Fragment, null, 'Go ', el(Body)), expected: 'Go <p>one…</p>'},
  {condition: 'async', child: el(async () => Body()), expected: '<p>one two…</p>'},
  {condition: 'inside another', child: el(() => el(Body)), expected: '<p>one two…</p>'},
  {condition: 'in `memo`', child: el(memo(Body)), expected: '<p>one two…</p>'},
  {
    condition: 'in `forwardRef`',
    child: el(forwardRef((_props, _ref) => Body())),
    expected: '<p>one two…</p>'
  },
  {
    condition: 'adding to its children',
    child: el(Note, null, 'one two'),
    expected: '<p>Note: one…</p>'
  },
  {condition: 'in an `Atom`', child: el(Atom, null, el(Body)), expected: '<p>one two three</p>'}
])('Truncate processes the output of a server component: $condition', async ({child, expected}) => {
  expect(await renderTruncate({size: 9}, child)).toBe(expected)
})

test('Truncate calls no component after the cut and does not cut inside `Suspense`', async () => {
  const TrailingComponent = vi.fn(Body)
  expect(await renderTruncate({size: 4}, 'one two ', el(TrailingComponent))).toBe('one…')
  expect(TrailingComponent).not.toHaveBeenCalled()
  const streamed = await renderTruncate({size: 4, mediaSize: 0}, el(Suspense, null, el(Body)))
  expect(streamed).toBe('<p>one two three</p>')
})

test.each([
  [{size: 4, onTruncate() {}}, /`onTruncate`.*use client/],
  [{size: 4, onClick() {}}, /`onClick`/],
  [{lines: 1, protect: [/a/]}, /`protect`/]
])('Truncate names a non-serializable prop in its error: %o', async (props, message) => {
  await expect(renderTruncate(props, 'one two')).rejects.toThrow(message)
})
