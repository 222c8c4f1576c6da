import fc from 'fast-check'
import {excerptHtml} from 'rehype-abridge/html'
import {expect, test} from 'vitest'
import {describeEachBrowser} from './suite.js'

const repeatArbitrary = (arbitrary) => fc.array(arbitrary, {minLength: 1, maxLength: 3})
// HTML source usually has indentation around its blocks.
const createBlockArbitrary = (tagName, content) =>
  fc.tuple(fc.constantFrom('', ' ', '\n  '), content).map(([space, parts]) => {
    return `${space}<${tagName}>${space}${parts.join('')}${space}</${tagName}>${space.slice(1)}`
  })

// `p`, `pre` and `ol` are excluded: `innerText` adds two newlines around `p`, and `excerptHtml`
// has separate rules for `pre` and `ol`.
const inline = fc.constantFrom(
  'tea',
  'hot tea',
  '<b>pot</b>',
  '<br>',
  ' <br> ',
  '<span hidden>no</span>'
)
const cell = fc.constantFrom('', 'cup', ' a cup ', '<i>lid</i>').map((text) => `<td>${text}</td>`)
const {flow} = fc.letrec((tie) => ({
  flow: fc.oneof(
    {maxDepth: 3},
    inline,
    createBlockArbitrary('div', repeatArbitrary(tie('flow'))),
    createBlockArbitrary('h2', repeatArbitrary(inline)),
    createBlockArbitrary(
      'ul',
      repeatArbitrary(createBlockArbitrary('li', repeatArbitrary(tie('flow'))))
    ),
    createBlockArbitrary(
      'table',
      repeatArbitrary(
        createBlockArbitrary(
          'tr',
          repeatArbitrary(cell).map((cells) => ['<th>jar</th>', ...cells])
        )
      )
    )
  )
}))

const documents = fc
  .sample(repeatArbitrary(flow), {seed: 2026, numRuns: 400})
  .map((parts) => `go${parts.join('')}end`.replace(/\n\s*\n/g, '\n'))

describeEachBrowser(({name, loadPage, getPage}) => {
  test.runIf(name === 'Chromium')(
    'excerptHtml returns the same text as `innerText` if every element is unwrapped',
    async () => {
      await loadPage('<div></div>')
      const texts = await getPage().evaluate(
        // biome-ignore lint/performance/useDomNodeTextContent: The test compares the rendered text.
        (sources) => sources.map((html) => Object.assign(box, {innerHTML: html}).innerText),
        documents
      )

      for (const [index, html] of documents.entries()) {
        const result = excerptHtml(html, {size: Infinity, preserveWhitespace: true, unwrap: '*'})
        // Consecutive spaces inside a line are preserved from the source.
        expect(result.html.replace(/ +/g, ' '), html).toBe(texts[index])
        expect(result.kept).toBe(result.html.length)
      }
    }
  )
})
