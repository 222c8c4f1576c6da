// Scores `prose` and Readability on the labelled pages in clones of two public repositories.
import process from 'node:process'
import {Readability} from '@mozilla/readability'
import {parseHTML} from 'linkedom'
import {excerptHtml} from 'rehype-abridge/html'
import {readDataset, readPage} from './datasets.js'

const extractWithProse = (html) => excerptHtml(html, {prose: true, size: Infinity}).text

function extractWithReadability(html) {
  // Readability's `textContent` has no separator between paragraphs, so convert `content` instead.
  const content = new Readability(parseHTML(html).document).parse()?.content ?? ''
  return excerptHtml(content, {size: Infinity}).text
}

const extractors = {Ours: extractWithProse, Readability: extractWithReadability}

function exitWithUsage(reason) {
  console.error(`${reason}
Usage: npm run bench:prose -- CHECKOUT...
Each CHECKOUT is a clone of scrapinghub/article-extraction-benchmark or of adbar/trafilatura.`)
  process.exit(2)
}

const cloneDirectories = process.argv.slice(2)
if (cloneDirectories.length === 0)
  exitWithUsage('Missing argument: expected at least one CHECKOUT.')
const datasets = cloneDirectories.map(
  (cloneDirectory) =>
    readDataset(cloneDirectory) ??
    exitWithUsage(`${cloneDirectory} has neither ground-truth.json nor tests/evaldata.json.`)
)
const notes = []

console.log(
  '| Pages | Tool | Precision | Recall | F1 | Pages lost |\n| --- | --- | --: | --: | --: | --: |'
)
for (const {name, scorer, pages: listedPages} of datasets) {
  const pages = listedPages.filter(({path}) => path)
  const missingPages = listedPages.filter(({path}) => !path)
  if (pages.length === 0) exitWithUsage(`The ${name} dataset has labels but no page files.`)
  if (missingPages.length > 0)
    notes.push(formatPageList(`Not scored, missing from the ${name} dataset`, missingPages))

  for (const [tool, extractText] of Object.entries(extractors)) {
    const counts = pages.map((page) => ({
      ...page,
      ...scorer.countMatches(extractPageText(page, tool, extractText), page.label)
    }))
    const [precision, recall] = ['extracted', 'expected'].map(
      (denominatorKey) => scorer.computeRatio(counts, denominatorKey) || 0
    )
    const f1 = (2 * precision * recall) / (precision + recall) || 0
    const lowRecallPages = counts.filter(scorer.hasLowRecall)
    const scores = [precision, recall, f1].map((score) => score.toFixed(3)).join(' | ')
    console.log(`| ${pages.length} of ${name} | ${tool} | ${scores} | ${lowRecallPages.length} |`)
    if (lowRecallPages.length > 0)
      notes.push(formatPageList(`Pages lost by ${tool} in the ${name} dataset`, lowRecallPages))
  }
}
for (const note of notes) console.log(`\n${note}`)

/** Return the text that `extractText` finds in the page, or an empty string if it throws. */
function extractPageText({name, path}, tool, extractText) {
  const html = readPage(path)
  try {
    return extractText(html)
  } catch (error) {
    notes.push(`${tool} failed on ${name}: ${error}`)
    return ''
  }
}

function formatPageList(title, pages) {
  return [`${title}:`, ...pages.map(({name}) => `  ${name}`)].join('\n')
}
