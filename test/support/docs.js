import {readdirSync, readFileSync} from 'node:fs'

export const pages = [
  'README.md',
  ...readdirSync('docs')
    .filter((name) => name.endsWith('.md'))
    .map((name) => `docs/${name}`)
]

/** The code blocks of the manual. The line before each (`leadIn`) sets `file` and `isSkipped`. */
const blocks = pages.flatMap((page) => {
  const text = readFileSync(page, 'utf8')
  return Array.from(text.matchAll(/^(`{3,})(\w*)\n(.*?)^\1$/gms), (match, index) => {
    const [, , language, code] = match
    const leadIn = text.slice(0, match.index).trimEnd().split('\n').at(-1)
    return {
      name: `${page}, example ${index + 1}`,
      language,
      code,
      file: leadIn.match(/\]\(\.\.\/(examples\/[^)]+\.\w+)\):$/)?.[1],
      isSkipped: leadIn.endsWith('(not run in CI):')
    }
  })
})

/** The blocks that quote an example file: `leadIn` ends in a link to `file` and a colon. */
export const quotedBlocks = blocks.filter(({file}) => file)

/**
 * The blocks to run: those without `file` whose `leadIn` does not end in “(not run in CI):”.
 * `output` lists the expected lines, taken from the `=>` comments.
 */
export const examples = blocks
  .filter(({file, isSkipped}) => !file && !isSkipped)
  .map((block) => ({
    ...block,
    output: block.code.match(/(?<=^(?:\/\/|#) => ).*/gm),
    needsBrowser: block.code.includes('document.')
  }))

/** Return the rows of the tables in `page` that have an “Input” column, keyed by column header. */
export function readTableRows(page) {
  const splitCells = (line) =>
    line
      .slice(2, -2)
      .split(' | ')
      .map((cell) => cell.replace(/^`([^`]*)`$/, '$1'))
  return (readFileSync(page, 'utf8').match(/^\|.*\| Input \|.*\n(?:\|.*\n)+/gm) ?? []).flatMap(
    (table) => {
      const [headers, , ...rows] = table.trimEnd().split('\n').map(splitCells)
      return rows.map((cells) =>
        Object.fromEntries(headers.map((name, index) => [name, cells[index]]))
      )
    }
  )
}

/** Return the examples in `page` of the form “`input` with `options` gives `result`.” */
export function readSentenceExamples(page) {
  const sentences = readFileSync(page, 'utf8').matchAll(/^`(.*)` with `(\{.*\})` gives `(.*)`\.$/gm)
  return Array.from(sentences, ([, input, options, result]) => ({input, options, result}))
}
