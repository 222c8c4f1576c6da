import {spawn, spawnSync} from 'node:child_process'
import {once} from 'node:events'
import {closeSync, mkdtempSync, openSync, readFileSync, rmSync, writeFileSync} from 'node:fs'
import {tmpdir} from 'node:os'
import {join, resolve} from 'node:path'
import {afterAll, expect, test} from 'vitest'

const manifest = JSON.parse(readFileSync('package.json', 'utf8'))
// Mutation testing uses a separate build.
const commandPath = process.env.MUTATED_COMMAND ?? resolve(manifest.bin['rehype-abridge'])
const cwd = mkdtempSync(join(tmpdir(), 'abridge-'))
afterAll(() => rmSync(cwd, {recursive: true}))

function runCommand(args, input = '') {
  const {status, stdout, stderr} = spawnSync(process.execPath, [commandPath, ...args], {cwd, input})
  return {status, stdout: String(stdout), stderr: String(stderr)}
}

/**
 * Run the command with `commandLine` (split at spaces) and `args`, assert that it succeeds, and
 * return the lines of stdout.
 */
function getOutputLines(commandLine, ...args) {
  const {status, stdout, stderr} = runCommand([...commandLine.split(' '), ...args])
  expect([status, stderr, stdout.at(-1)]).toEqual([0, '', '\n'])
  return stdout.slice(0, -1).split('\n')
}

/** Write each string or buffer in `files` to `cwd`, and return the file names. */
function writeFiles(...files) {
  return files.map((bytes, index) => {
    writeFileSync(join(cwd, `${index}.html`), bytes)
    return `${index}.html`
  })
}

writeFileSync(join(cwd, 'a.html'), '<h1>Tea</h1><p>Rain falls.</p><!--more--><p>All day</p>')

test('the command prints an excerpt as HTML, text or JSON', () => {
  expect(getOutputLines('--size 9 a.html')).toEqual(['<h1>Tea</h1><p>Rain…</p>'])
  expect(getOutputLines('--prose --text --size 30', resolve('fixtures/pages/news.html'))).toEqual([
    'The river ferry crossed again…'
  ])
  expect(getOutputLines('--json --size=3 a.html')).toEqual([
    '{"file":"a.html","html":"<h1>Tea…</h1>","text":"Tea…","truncated":true,"kept":3}'
  ])
})

test('`--chunk` prints each chunk as JSON and sets the `meta` charset to UTF-8', () => {
  const latin1Files = writeFiles(Buffer.from('<meta charset="iso-8859-1"><p>Crème</p>', 'latin1'))
  expect(getOutputLines('--chunk --size 15 a.html', ...latin1Files)).toEqual([
    '{"file":"a.html","index":0,"html":"<h1>Tea</h1><p>Rain falls.</p>"}',
    '{"file":"a.html","index":1,"html":"<p>All day</p>"}',
    '{"file":"0.html","index":0,"html":"<meta charset=\\"utf-8\\"><p>Crème</p>"}'
  ])
})

test('`--chunk --text` prints only the chunks that contain text', () => {
  const flags = '--chunk --text --size 15 --max-bytes 999 --preserve-whitespace'
  expect(
    getOutputLines(`${flags} --unwrap h1 --unwrap p a.html`, ...writeFiles('<img src="a.png">'))
  ).toEqual([
    '{"file":"a.html","index":0,"text":"Tea\\nRain falls."}',
    '{"file":"a.html","index":1,"text":"All day"}'
  ])
})

test('`--around` prints a snippet', () => {
  expect(
    getOutputLines('--around all --match word --fragments 2 --unwrap h1 --unwrap p a.html')
  ).toEqual(['Tea Rain falls. <!--more--><mark>All</mark> day'])
  expect(getOutputLines('--around FALLS --size 9 --unwrap p a.html')).toEqual([
    '…<mark>falls</mark>…'
  ])
})

test('`--lines` counts wrapped lines with `--width`, and hard lines without it', () => {
  expect(getOutputLines('--text --lines 2 --width 6 a.html')).toEqual(['Tea Rain…'])
  expect(getOutputLines('--text --lines 2 a.html')).toEqual(['Tea Rain falls…'])
})

test('`--marker` consumes no value, and is a file name after `--`', () => {
  writeFileSync(join(cwd, '--marker'), 'Go.<!--more--> On.')
  expect(getOutputLines('--text --marker a.html -- --marker')).toEqual(['Tea Rain falls.', 'Go.'])
})

test('a flag value is parsed as a RegExp only if it fully matches `/source/flags`', () => {
  const files = writeFiles(
    'Go /usr/my bin now',
    'Use this a b/c/i',
    'We left New York',
    'a; b c d e f g'
  )
  const protect = ['/usr/my bin', 'a b/c/i', '/new y.rk/i'].flatMap((text) => ['--protect', text])
  expect(getOutputLines('--text --size 12 --break-at /;/', ...protect, ...files)).toEqual([
    'Go…',
    'Use this…',
    'We left…',
    'a…'
  ])
})

test('the values of numeric flags are parsed as numbers', () => {
  const files = writeFiles(
    '±± ±± ±± ±±',
    '<img>Rain falls all day',
    'Rain fallen',
    'Rain extraordinary'
  )
  const flags = '--text --unit width --ambiguous-width 2 --size 9 --threshold 11 --media-size 5'
  expect(
    getOutputLines(`${flags} --max-character-strip 0 --max-character-add 1`, ...files)
  ).toEqual(['±± ±±…', 'Rain…', 'Rain fallen', 'Rain extr…'])
})

test('`--ignore`, `--keep` and `--atomic` are repeatable', () => {
  const files = writeFiles(
    '<p>Tea<s> no</s><del> never</del></p>',
    '<p><b>Brand</b> <i>new</i> tea today</p>',
    '<p>See <u>the old mill</u></p>',
    '<p>See <em>the old mill</em></p>',
    '<p>Rain falls all day</p>'
  )
  const flags = '--ignore s --ignore del --keep b --keep i --atomic u --atomic em'
  expect(
    getOutputLines(`--text --prose --pictures 1 --size 10 --count-ellipsis ${flags}`, ...files)
  ).toEqual(['Tea', 'Brand new tea today', 'See…', 'See…', 'Rain…'])
})

test('`--version` prints the package version, and the `--help` examples run', () => {
  expect(getOutputLines('--version')).toEqual([manifest.version])
  writeFileSync(join(cwd, 'post.html'), '<main><p>Hello there.</p></main>')
  writeFileSync(join(cwd, 'page.html'), '<nav>Home</nav><p>Hello there.</p>')
  const examples = runCommand(['--help']).stdout.match(/(?<=^ {2}).*rehype-abridge .*/gm)
  expect(examples).toHaveLength(4)

  for (const example of examples) {
    const line = example.replace('rehype-abridge', `"${process.execPath}" "${commandPath}"`)
    expect(spawnSync(line, {cwd, shell: true, encoding: 'utf8'}).stdout).toContain('Hello there.')
  }
})

const createPage = (charset) =>
  `<!doctype html>\n<meta charset="${charset}">\n<pre>Crème\nbrûlée</pre>`

/** Run the command once on the contents in `files`, and return the output HTML of each. */
function getOutputHtml(files) {
  return getOutputLines('--json', ...writeFiles(...files)).map((line) => JSON.parse(line).html)
}

test('the command decodes a BOM, UTF-16, a `meta` charset and CRLF to the same HTML as UTF-8', () => {
  const files = [
    `\ufeff${createPage('utf-8')}`,
    Buffer.from(`\ufeff${createPage('utf-16')}`, 'utf16le'),
    Buffer.from(`\ufeff${createPage('utf-16')}`, 'utf16le').swap16(),
    Buffer.from(createPage('iso-8859-1'), 'latin1'),
    createPage('utf-8').replaceAll('\n', '\r\n')
  ]
  const expectedHtml =
    '<!doctype html><html><head><meta charset="utf-8">\n</head><body><pre>Crème\nbrûlée</pre></body></html>'
  expect(getOutputHtml(files)).toEqual(files.map(() => expectedHtml))
})

test('the command uses a `meta` charset after the first 1,024 bytes', () => {
  const createLateMetaFile = (metaTag) =>
    Buffer.from(`<style>${' '.repeat(70_000)}</style>${metaTag}<p>\xcc\xe8\xf0`, 'latin1')
  const metas = ['<meta charset="nope"><meta charset="windows-1251">', '<meta charset=latin1>']
  expect(getOutputHtml(metas.map(createLateMetaFile)).map((html) => html.slice(-7, -4))).toEqual([
    'Мир',
    'Ìèð'
  ])
})

test.each([99_000, 130_000, 2_000_000])(
  'the command reads a file with a data URL of %i bytes after its `meta` charset',
  (byteCount) => {
    const html = `<meta charset="utf-8"><p>Crème<img src="data:,${'A'.repeat(byteCount)}">`
    expect(getOutputLines('--text', ...writeFiles(html))).toEqual(['Crème'])
  }
)

test('the command uses a `meta` charset only in the first 100,000 bytes', () => {
  const createFile = (endOffset) =>
    Buffer.from(`${'<meta charset="latin1">'.padStart(endOffset)}Crème`, 'latin1')
  const files = writeFiles(createFile(100_000), createFile(100_100))
  const {status, stdout, stderr} = runCommand(['--text', ...files])
  expect([status, stdout]).toEqual([1, 'Crème\n'])
  expect(stderr).toMatch(/1\.html: .*not valid UTF-8.*in the first 100,000 bytes/)
})

test('`engines` has the Node.js range of the decoder that the command depends on', () => {
  const decoderManifest = JSON.parse(
    readFileSync('node_modules/@exodus/bytes/package.json', 'utf8')
  )
  expect(manifest.engines.node).toBe(decoderManifest.engines.node)
})

test('the command defaults to UTF-8 and decodes the curly quotes of windows-1252', () => {
  const files = [
    '“é” €',
    `${' '.repeat(2000)}a stray\0 zero`,
    Buffer.from('<meta charset=windows-1252>\x93\xe9\x94 \x80', 'latin1')
  ]
  expect(getOutputHtml(files).map((html) => html.trim())).toEqual([
    '“é” €',
    'a stray zero',
    '<meta charset="utf-8">“é” €'
  ])
})

test.each([
  ['windows-1251', Buffer.from('<p>\xcf\xf0\xe8\xe2\xe5\xf2', 'latin1'), /not valid UTF-8; save/],
  [
    'windows-1252 declared as UTF-8',
    Buffer.from(createPage('utf-8'), 'latin1'),
    /not valid UTF-8; save/
  ],
  ['UTF-16', Buffer.from('<p>Tea</p>', 'utf16le'), /UTF-16 with no byte order mark/]
])('the command rejects a file in %s instead of guessing its encoding', (_, bytes, reason) => {
  const {status, stdout, stderr} = runCommand(writeFiles(bytes))
  expect([status, stdout]).toEqual([1, ''])
  expect(stderr).toMatch(/^rehype-abridge: 0\.html: /)
  expect(stderr).toMatch(reason)
})

test('the command reads and rewrites an `http-equiv` charset, and leaves other attributes unchanged', () => {
  const createMetaTag = (charset) =>
    `<meta http-equiv="Content-Type" content="text/html; ${charset}">`
  const nonCharsetTags = [
    '<meta name="description" content="Set charset=koi8-r">',
    '<meta http-equiv="X-Content-Type" content="charset=koi8-r">',
    '<meta http-equiv="Content-Type-Options" content="charset=koi8-r">',
    '<meta http-equiv="Content-Type">',
    '<a charset="koi8-r">Tea</a>'
  ]
  const files = [
    Buffer.from(`${createMetaTag('charset=shift_jis')}\x93\xfa\x96\x7b`, 'latin1'),
    Buffer.from(`${createMetaTag('charset = windows-1251')}\xcc\xe8\xf0`, 'latin1')
  ]
  expect(getOutputHtml([...files, ...nonCharsetTags])).toEqual([
    `${createMetaTag('charset=utf-8')}日本`,
    `${createMetaTag('charset = utf-8')}Мир`,
    ...nonCharsetTags
  ])
})

test('the command reports each failed file with its reason and processes the other files', () => {
  const prefixes = ['\0abc', 'a\0bc', 'ab\0c', 'abc\0', 'a\0\0b', '\0ab\0', 'ab\0\0', '\0\0ab']
  const binary = writeFiles(...prefixes.map((prefix) => `${prefix}data`))
  const markdown = ['post.md', 'post.MDX', 'post.mkd']
  writeFileSync(join(cwd, 'post.md.html'), 'Go')
  const files = ['gone.html', '.', ...markdown, ...binary, '-', 'post.md.html', 'a.html']
  // The NUL bytes would cause a different error if stdin were fully read and decoded.
  const {status, stdout, stderr} = runCommand(
    ['--text', '--size=3', ...files],
    Buffer.alloc(2 ** 25 + 1)
  )

  expect([status, stdout]).toEqual([1, 'Go\nTea…\n'])
  expect(stderr.trim().split('\n')).toEqual([
    'rehype-abridge: gone.html: no such file or directory',
    'rehype-abridge: .: expected a file, got a directory',
    ...markdown.map((name) =>
      expect.stringMatching(`^rehype-abridge: ${name}: .*Markdown.*plugin`)
    ),
    ...binary.map((name) => expect.stringContaining(`${name}: expected HTML, got binary data`)),
    'rehype-abridge: standard input: The HTML is larger than the limit of 32 MiB'
  ])
})

/** Run the command, assert exit code 2, and return the usage error from stderr. */
function getUsageError(commandLine, ...args) {
  const {status, stdout, stderr} = runCommand([...commandLine.split(' '), ...args])
  const [, reason] = /^rehype-abridge: (.*)\nSee `rehype-abridge --help`\.\n$/.exec(stderr) ?? []
  expect([status, stdout]).toEqual([2, ''])
  return reason
}

test('the command exits with 2 and names the flag for an unknown flag or invalid value', () => {
  expect(getUsageError('--nope')).toBe("Unknown option '--nope'")
  expect(getUsageError('--size')).toContain('--size')
  expect(getUsageError('--lines ten')).toBe('Invalid `--lines`: got "ten", expected a number')
  expect(getUsageError('--lines 2 --width', ' ')).toBe(
    'Invalid `--width`: got " ", expected a number'
  )
  expect(getUsageError('--unit line')).toMatch(/^Invalid `--unit`: got "line", expected .*'byte'$/)
  expect(getUsageError('--break-at line')).toContain('`--break-at`: got "line"')
  expect(getUsageError('--within p[')).toContain('`--within`: got "p["')
  expect(getUsageError('--protect /(/')).toContain('/(/')
  expect(getUsageError('--around a --fragments 0')).toContain('Invalid `--fragments`')
})

test('the command exits with 2 for a missing or conflicting flag', () => {
  expect(getUsageError('--chunk')).toBe('`--chunk` needs `--size` or `--max-bytes`')
  expect(getUsageError('--match word')).toBe('`--match` needs `--around`')
  expect(getUsageError('--width 9')).toBe('`--width` needs `--lines`')
  expect(getUsageError('--pictures 1')).toBe('`--pictures` needs `--prose`')
  expect(getUsageError('--text --json')).toBe('Use either `--text` or `--json`')
  expect(getUsageError('--chunk --size 9 --marker')).toBe('Use either `--chunk` or `--marker`')
  expect(getUsageError('--chunk --size 9 --around a')).toBe('Use either `--chunk` or `--around`')
  expect(getUsageError('--around a --position start')).toBe('Use either `--around` or `--position`')
  expect(getUsageError('--around a --lines 2')).toBe('Use either `--around` or `--lines`')
})

test('the command exits with 1 if stdout is not writable', () => {
  const readOnlyDescriptor = openSync(join(cwd, 'a.html'), 'r')
  const options = {cwd, stdio: ['ignore', readOnlyDescriptor, 'pipe'], encoding: 'utf8'}
  const {status, stderr} = spawnSync(process.execPath, [commandPath, 'a.html'], options)
  closeSync(readOnlyDescriptor)
  expect([status, stderr]).toEqual([1, 'rehype-abridge: cannot write: bad file descriptor\n'])
})

test('the command exits with 0 if the stdout pipe is closed', async () => {
  const child = spawn(process.execPath, [commandPath, ...Array(50).fill('a.html')], {cwd})
  child.stdout.destroy()
  const [[status], errors] = await Promise.all([once(child, 'close'), child.stderr.toArray()])
  expect([status, errors]).toEqual([0, []])
})
