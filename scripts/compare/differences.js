import {fromHtml} from 'hast-util-from-html'
import {selectAll} from 'hast-util-select'
import {toString as getTextContent} from 'hast-util-to-string'

/** A decrease is large if it exceeds `ratio` of the baseline length, or `length` code units. */
const largeDecrease = {ratio: 0.25, length: 300}

/**
 * The categories of difference, most severe first. A difference gets the first category for which
 * `matchesChange` returns true or, without one, whose `field` differs. `field` is also the property
 * that is printed. Categories without `isSevere` are only counted by default.
 */
const categories = [
  {
    name: 'New errors',
    isSevere: true,
    matchesChange: (baseline, current) => current.error && current.error !== baseline.error
  },
  {name: 'Resolved errors', matchesChange: (baseline) => baseline.error},
  {
    name: 'Results that became empty',
    isSevere: true,
    matchesChange: (baseline, current) =>
      (baseline.text && !current.text) || (baseline.html && !current.html)
  },
  {
    name: 'Large losses of text',
    isSevere: true,
    matchesChange: (baseline, current) =>
      computeLengthDecrease(baseline, current) >
      Math.min(baseline.text.length * largeDecrease.ratio, largeDecrease.length)
  },
  {name: 'Changed pictures', isSevere: true, field: 'pictures'},
  {
    name: 'Less text',
    matchesChange: (baseline, current) => computeLengthDecrease(baseline, current) > 0
  },
  {
    name: 'More text',
    matchesChange: (baseline, current) => computeLengthDecrease(baseline, current) < 0
  },
  {name: 'Other text of the same length', field: 'text'},
  {name: 'Changed tags or white space', field: 'html'},
  {name: 'Changed warnings and counts', field: 'metadata'}
]

const computeLengthDecrease = (baseline, current) => baseline.text.length - current.text.length
const serializeMetadata = ({warnings, truncated, kept}) =>
  JSON.stringify({warnings, truncated, kept})

/** Compare two outcomes of a call. Returns `undefined` if they are equal. */
export function findDifference(before, after) {
  const isSame = ['error', 'html', 'text'].every((key) => before[key] === after[key])
  if (isSame && serializeMetadata(before) === serializeMetadata(after)) return
  const [baseline, current] = [before, after].map(analyzeOutcome)
  const {name, field = 'text'} = categories.find(({matchesChange, field}) =>
    matchesChange ? matchesChange(baseline, current) : baseline[field] !== current[field]
  )
  const [from, to] = [baseline, current].map((outcome) => outcome.error ?? outcome[field])
  return {
    category: name,
    lengthDecrease: computeLengthDecrease(baseline, current),
    lines: formatDifferingRanges(from, to)
  }
}

function analyzeOutcome({html = '', text, error, ...rest}) {
  const tree = fromHtml(html, {fragment: true})
  const pictures = selectAll('img, source', tree)
    .map(({properties: {src, srcSet}}) => [src, srcSet].filter(Boolean).join(' '))
    .join(' | ')
  return {
    html,
    text: text ?? getTextContent(tree),
    error,
    pictures,
    metadata: serializeMetadata(rest)
  }
}

/** Format the differing range of `from` and `to`, with some common context on each side. */
function formatDifferingRanges(from, to) {
  const minLength = Math.min(from.length, to.length)
  let [start, end] = [0, 0]
  while (start < minLength && from[start] === to[start]) start++
  while (end < minLength - start && from.at(-1 - end) === to.at(-1 - end)) end++

  return [from, to].map((value) => {
    const range = value.slice(Math.max(0, start - 40), value.length - end + 20)
    const escapedRange = JSON.stringify(range.slice(0, 240)).replaceAll('\xa0', '&nbsp;')
    return `${escapedRange} (${value.length} code units)`
  })
}

/** Format the severe differences, or all if `includesAll` is true, then the count per category. */
export function formatReport(differences, includesAll) {
  const groups = categories
    .toSorted((left, right) => Number(!left.isSevere) - Number(!right.isSevere))
    .map((category) => ({
      ...category,
      members: differences.filter((difference) => difference.category === category.name)
    }))

  const sections = groups
    .filter(({isSevere, members}) => (isSevere || includesAll) && members.length > 0)
    .map(({name, members}) => `## ${name}\n\n${formatDifferences(members)}\n`)
  const counts = groups.map(({name, members}) => `${String(members.length).padStart(6)} ${name}`)
  return [...sections, ...counts].join('\n')
}

/** Calls with the same `path` and `lines` are grouped into one entry. */
function formatDifferences(differences) {
  const entries = new Map()
  for (const {path, call, lines} of differences.toSorted(
    (left, right) => right.lengthDecrease - left.lengthDecrease
  )) {
    const key = [path, ...lines].join()
    entries.set(key, {path, lines, calls: [...(entries.get(key)?.calls ?? []), call]})
  }
  return Array.from(
    entries.values(),
    ({path, calls, lines}) => `${path}: ${calls.join('; ')}\n  - ${lines[0]}\n  + ${lines[1]}`
  ).join('\n')
}
