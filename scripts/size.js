// Checks the bundle size of each small import, and that its bundle contains no unneeded modules.
import process from 'node:process'
import {gzipSync} from 'node:zlib'
import {build} from 'esbuild'

// `limit` only guards against a regression, such as a parser included in a small bundle. Each is
// about 10% above the actual size. Raise it if the increase is intended.
const imports = [
  {name: 'default', from: 'rehype-abridge/core', limit: 27_000},
  {name: 'truncateText', from: 'rehype-abridge', limit: 21_500},
  {name: 'clamp', from: 'rehype-abridge/dom', limit: 39_500},
  {name: 'ReadMore', from: 'rehype-abridge/react', limit: 46_500},
  {name: 'truncate', from: 'rehype-abridge', limit: 66_500, includesProse: true},
  // These have no `limit`, and are only measured.
  {name: 'default', from: 'rehype-abridge'},
  {name: 'truncateHtml', from: 'rehype-abridge/html'},
  {name: 'truncate', from: 'hast-util-truncate'}
]

/** The files that may be bundled. No parser, selector engine or font code is among them. */
const allowedPathPattern =
  /^dist\/|^node_modules\/(ansi-regex|get-east-asian-width|unicode-segmenter)\/|^<stdin>$/

/** A class name that occurs only in the `prose` code. */
const proseSentinel = 'outbrain'

for (const {name, from, limit, includesProse = false} of imports) {
  const {outputFiles, metafile} = await build({
    stdin: {contents: `export {${name}} from '${from}'`, resolveDir: process.cwd()},
    bundle: true,
    minify: true,
    format: 'esm',
    charset: 'utf8',
    external: ['react', 'react-dom'],
    metafile: true,
    write: false
  })

  const [{contents, text}] = outputFiles
  const size = gzipSync(contents, {level: 9}).length
  console.log(`{${name}} from '${from}': ${size} bytes minified and gzipped`)
  if (!limit) continue

  const errors = Object.entries(Object.values(metafile.outputs)[0].inputs)
    .filter(([path, {bytesInOutput}]) => bytesInOutput > 0 && !allowedPathPattern.test(path))
    .map(([path]) => `Bundle contains the disallowed module ${path}`)
  if (size > limit) errors.push(`Bundle size ${size} exceeds the limit of ${limit} bytes`)
  if (text.includes(proseSentinel) !== includesProse)
    errors.push(
      includesProse
        ? `Bundle lacks the \`prose\` sentinel “${proseSentinel}”`
        : 'Bundle contains the `prose` code'
    )

  for (const error of errors) console.error(`  ${error}`)
  if (errors.length > 0) process.exitCode = 1
}
