import fc from 'fast-check'

const runsFactor = Number(process.env.RUNS_FACTOR ?? 1)

/** Whether to skip the tests that iterate over a whole corpus. True in mutation testing. */
export const isReducedRun = runsFactor < 1

/** Check `predicate` with a fixed seed. `RUNS_FACTOR` multiplies `runCount`. */
export function checkProperty(arbitraries, predicate, runCount = 300) {
  fc.assert(fc.property(...arbitraries, predicate), {seed: 2026, numRuns: runCount * runsFactor})
}

const words = [
  ...'a the rain Falls extraordinarily don\'t 3.14 well-known Dr. end. Why? salt, (fine) "so" —'.split(
    ' '
  ),
  ...'$5 C++ https://example.org/a/b me@example.org 10\u00a0km cafe\u0301 привет 今天天气很好。 東京は日本の'.split(
    ' '
  ),
  ...'แมวกินปลา नमस्ते مرحبا 한국어 👨‍👩‍👧‍👦 🇳🇴🇵🇪 👍🏽 ꦱꦧꦼꦤ꧀ꦲꦸꦮꦺꦴꦁ & <'.split(' ')
]

export const text = fc
  .array(
    fc.tuple(fc.constantFrom(...words), fc.constantFrom(' ', ' ', ' ', '', '\n', '  ', '\n\n')),
    {maxLength: 12}
  )
  .map((parts) => parts.flat().join(''))

const escapedText = text.map((value) => value.replaceAll('&', '&amp;').replaceAll('<', '&lt;'))
const repeatArbitrary = (item, maxLength = 3) =>
  fc.array(item, {minLength: 1, maxLength}).map((parts) => parts.join(''))
const wrapInElement = (tagNames, content) =>
  fc
    .tuple(fc.constantFrom(...tagNames), content)
    .map(([tagName, innerHtml]) => `<${tagName}>${innerHtml}</${tagName}>`)

const leaf = fc.constantFrom(
  '<br>',
  '<img src="a.png" alt="">',
  '<!--note-->',
  '<span hidden>secret</span>',
  '<ruby>山<rt>やま</rt></ruby>',
  '<svg><title>icon</title></svg>',
  '<math><mi>x</mi><mo>=</mo><mn>12</mn></math>'
)
const phrase = repeatArbitrary(
  fc.oneof(escapedText, escapedText, leaf, wrapInElement(['b', 'code'], escapedText))
)
const inline = repeatArbitrary(fc.oneof(phrase, wrapInElement(['a', 'em'], phrase)))
const paragraph = wrapInElement(['p', 'p', 'h2'], inline)
const block = fc.oneof(
  paragraph,
  paragraph,
  wrapInElement(['pre'], wrapInElement(['code'], escapedText)),
  wrapInElement(['ul', 'ol'], repeatArbitrary(wrapInElement(['li'], fc.oneof(inline, paragraph)))),
  wrapInElement(
    ['table'],
    wrapInElement(
      ['tbody'],
      repeatArbitrary(wrapInElement(['tr'], repeatArbitrary(wrapInElement(['td'], phrase))))
    )
  ),
  fc.constantFrom('\n  ', '<hr>', '<style>p{color:teal}</style>')
)

/** Valid HTML with text in many writing systems. */
export const html = repeatArbitrary(
  fc.oneof(block, block, wrapInElement(['blockquote', 'div'], repeatArbitrary(block))),
  4
)

/** Valid HTML that may contain a `<!--more-->` marker between two tags. */
export const htmlWithMarker = fc.tuple(html, fc.nat(40)).map(([value, tagIndex]) => {
  let count = 0
  return value.replace(/></g, (match) => (count++ === tagIndex ? '><!--more--><' : match))
})

export const size = fc.nat(120)
export const unit = fc.constantFrom(
  'character',
  'word',
  'sentence',
  'block',
  'width',
  'byte',
  (value) => value.length
)
export const position = fc.constantFrom('end', 'start', 'middle')

/** The options that affect the break offset. Each key is optional. */
export const breakOptions = fc.record(
  {
    maxCharacterStrip: fc.constantFrom(0, 1, 5, 30, Infinity),
    breakAt: fc.constantFrom('word', 'sentence', 'block', /[/,]/, /\s*/y),
    protect: fc.constantFrom('the rain', /\(.*?\)/, [/a*/g, 'salt,']),
    locale: fc.constantFrom('th', 'ja')
  },
  {requiredKeys: []}
)

/** Scale `options.size` down for a large `unit`, so that the input is still truncated. */
export function scaleSizeToUnit(options) {
  const divisor = {word: 4, sentence: 20, block: 25}[options.unit] ?? 1
  return {...options, size: Math.floor(options.size / divisor)}
}
