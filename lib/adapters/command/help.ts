import {type Flag, flagGroups} from './flag-table.js'

/** The column at which the description of a flag starts. */
const descriptionColumn = 29

/** Matches one line of a description: as many complete words as fit in 70 columns. */
const descriptionLine = /\S.{0,69}(?= |$)/g

function formatFlagHelp({
  name,
  short,
  valueName,
  isValueOptional,
  isRepeatable,
  description
}: Flag): string {
  const value = `<${valueName === 'number' ? 'n' : valueName}>`
  const suffix = isValueOptional ? `[=${value}]` : ` ${value}`
  const usage = `  ${short ? `-${short}, ` : ''}--${name}${valueName ? suffix : ''}`
  const lines =
    (isRepeatable ? `${description}; repeatable` : description).match(descriptionLine) ?? []
  return usage.padEnd(descriptionColumn) + lines.join(`\n${' '.repeat(descriptionColumn)}`)
}

const sections = Object.entries(flagGroups).map(([heading, flags]) =>
  [heading, ...flags.map(formatFlagHelp)].join('\n')
)

/** The text of `--help`. */
export const helpText = `Usage: rehype-abridge [options] [file...]

Print an excerpt of each HTML file. With no file, or for -, read standard input.

${sections.join('\n\n')}

Examples
  rehype-abridge --size 200 post.html
  rehype-abridge --prose --text --size 160 page.html
  rehype-abridge --json --unit sentence --size 2 *.html
  cat post.html | rehype-abridge --max-bytes 4096

Exit status: 0 on success, 1 if a file failed, 2 for invalid flags.
`
