import {readFileSync} from 'node:fs'
import {expect, test} from 'vitest'
import {truncateHtml} from '../../../dist/html.js'

const teaserOptions = {size: 200, marker: true, prose: true, pictures: 1}
const declaration = 'const teaser = {size: 200, marker: true, prose: true, pictures: 1}'
const sections = readFileSync('docs/generators.md', 'utf8')
  .split(/^## /m)
  .filter((section) => /^```.*baseUrl/ms.test(section))

test('every generator recipe in the manual uses the same teaser options', () => {
  const mismatches = sections.filter(
    (section) => !section.includes(declaration) || !section.includes('...teaser')
  )
  expect(sections.length).toBeGreaterThan(2)
  expect(mismatches).toEqual([])
})

const paragraph = '<p>The ferry crossed again on Sunday, eleven months after the flood.</p>'
const picture = '<p><img src="ferry.jpg"></p>'
const badge = '<img src="build.svg">'

test.each([
  ['a row of badges', `<p>${badge} <img src="size.svg"></p>`, ''],
  ['a badge with a link', `<p><a href="/ci">${badge}</a></p>`, ''],
  ['an embed', '<iframe src="/map"></iframe>', ''],
  ['all but the first picture of a gallery', picture.repeat(8), picture]
])('truncateHtml with the teaser options omits %s', (_, leadingHtml, retainedHtml) => {
  expect(truncateHtml(leadingHtml + paragraph, teaserOptions)).toBe(retainedHtml + paragraph)
})
