import {execFileSync} from 'node:child_process'
import {expect, test} from 'vitest'

test('a result does not retain a large input in memory', () => {
  const calls = [
    'truncateText(source)',
    "truncateText(source, {position: 'start'})",
    "truncateText('\\x1b[1m' + source, {position: 'middle'})",
    'truncateEvenly([source, source])',
    'excerptHtml(\'<!DOCTYPE html PUBLIC "-//W3C//DTD HTML 4.01//EN">\' + source)',
    "excerptHtml('<p title=\"a title of some length\">' + source, {position: 'start'})",
    "snippetHtml(source, 'needle')",
    "snippet(source, 'needle')",
    "excerpt({type: 'text', value: source}, {position: 'middle'})",
    "excerpt(h('p', {title: source.slice(0, 40)}, source.slice(0, 40), h('b', source)))"
  ]
  const script = `import {excerpt, snippet, truncateEvenly, truncateText} from 'rehype-abridge'
    import {excerptHtml, snippetHtml} from 'rehype-abridge/html'
    import {h} from 'hastscript'
    const measureHeap = () => (gc(), process.memoryUsage().heapUsed)
    const createSource = (n) => Buffer.from(n + ' some words'.repeat(2e4) + ' needle' + ' and more'.repeat(2e4)).toString()
    const results = []
    for (const call of [${calls.map((call) => `(source) => ${call}`)}]) {
      call(createSource(0))
      const before = measureHeap()
      for (let n = 0; n < 12; n++) results.push(call(createSource(n)))
      if (measureHeap() - before > 12 * 100_000) console.log(String(call))
    }`
  const flags = ['--expose-gc', '--input-type=module', '--eval', script]
  expect(execFileSync(process.execPath, flags, {encoding: 'utf8'})).toBe('')
})

test.each([
  ["'<div>'.repeat(200_000)", /^RangeError.*1000/],
  ["'<p>One two three</p>'.repeat(8) + '<b>'.repeat(200_000)", /^RangeError.*1000/],
  ["'<p>One two three</p>'.repeat(11) + '<b>'.repeat(200_000)", /^\d+$/],
  ["'&'.repeat(10_000_000)", /^701$/],
  ["'e' + '\\u0301'.repeat(4_000_000)", /^4000001$/],
  ["' \\n'.repeat(4_000_000) + 'x'", /^8000001$/],
  ["'<i></i>'.repeat(3_000_000)", /^RangeError.*500,000 nodes/],
  ["'<p>Hi.</p><!--more-->' + '<p>Rain.</p>'.repeat(1e6), {marker: true}", /^10$/],
  ["'é'.repeat(17 * 2 ** 20)", /^RangeError.*32 MiB/]
])('truncateHtml(%s) returns or throws a RangeError within a 512 MB heap', (input, expected) => {
  const script = `import {truncateHtml} from 'rehype-abridge/html'
    try { console.log(String(truncateHtml(${input}).length)) } catch (error) { console.log(String(error)) }`
  const flags = ['--max-old-space-size=512', '--input-type=module', '--eval', script]
  expect(execFileSync(process.execPath, flags, {encoding: 'utf8'}).trim()).toMatch(expected)
})

test.each([
  [
    "snippetHtml('<p>' + 'The rain falls all day on the hill. '.repeat(850_000), 'a l', {fragments: 3}).kept <= 140",
    'true'
  ],
  [
    "truncateHtml('<p>The rain falls.</p>'.repeat(240_000), {prose: true, size: Infinity}).length",
    '5280000'
  ],
  [
    "truncateHtml('<img src=a.jpg>'.repeat(480_000), {prose: true, pictures: 1})",
    '<img src="a.jpg">'
  ]
])('%s completes within a 512 MB heap', (call, expected) => {
  const script = `import {snippetHtml, truncateHtml} from 'rehype-abridge/html'
    console.log(String(${call}))`
  const flags = ['--max-old-space-size=512', '--input-type=module', '--eval', script]
  expect(execFileSync(process.execPath, flags, {encoding: 'utf8'}).trim()).toBe(expected)
})
