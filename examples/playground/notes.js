// Notes that explain a correct but unexpected result to the user.
import {excerptHtml} from 'rehype-abridge/html'
import {runRequest} from './call.js'

const markdownPattern = /^(?:#{1,6} |```|---\n)|\]\(\S+\)|\*\*\w/m

/**
 * Whether a marker determines the end of the excerpt. If so, the excerpt is either non-empty at
 * `size: 0` or empty at every `size`.
 */
export function endsAtMarker({mode, html, options}) {
  const getExcerpt = (size, marker) => excerptHtml(html, {...options, size, marker}).html
  const isChangedByMarker = (size) => getExcerpt(size, true) !== getExcerpt(size, false)
  return mode === 'excerpt' && options.marker && (isChangedByMarker(0) || isChangedByMarker(100))
}

export function getNotes(request, {outputs}) {
  const {mode, format, text, options} = request
  if (!text.trim()) return ['The post is empty. Paste one, or pick a sample.']

  const hasSameOutput = (overrides) =>
    runRequest({...request, ...overrides}).outputs.join() === outputs.join()
  const mergeOptions = (overrides) => ({options: {...options, ...overrides}})
  const notes = []

  if (format === 'html' && hasMarkdownSyntax(text))
    notes.push('This looks like Markdown, but it is read as HTML. The switch is above the post.')
  if (endsAtMarker(request))
    notes.push(
      'The post has a marker, so size and position do nothing. Turn marker off to use them.'
    )
  if (outputs.length === 0) notes.push(explainEmptyResult(request))
  else if (mode === 'snippet' && !hasHit(request)) notes.push(explainMissingHit(request))
  if (
    /sentence|block/.test(options.breakAt) &&
    !hasSameOutput(mergeOptions({maxCharacterStrip: Infinity}))
  )
    notes.push(`To always end after a ${options.breakAt}, raise maxCharacterStrip.`)
  return notes
}

/** Whether `html` has Markdown syntax outside its elements. Code inside them can look the same. */
function hasMarkdownSyntax(html) {
  const {body} = new DOMParser().parseFromString(html, 'text/html')
  const textNodes = [...body.childNodes].filter(({nodeType}) => nodeType === Node.TEXT_NODE)
  return markdownPattern.test(textNodes.map(({data}) => data).join(' '))
}

/** Whether `query` matches anywhere in the post. A hit may not fit in a small `size`. */
function hasHit(request) {
  const options = {...request.options, size: Infinity}
  const getFullOutput = (query) => runRequest({...request, query, options}).outputs.join()
  return getFullOutput(request.query) !== getFullOutput('')
}

function explainMissingHit({query}) {
  const cause = query.trim() ? `There is no hit for “${query}”` : 'There is nothing to search for'
  const hint = /["“”]/.test(query)
    ? ' Quotation marks are searched for too, so leave them out.'
    : ''
  return `${cause}, so this is only the start of the post.${hint}`
}

function explainEmptyResult({mode, options}) {
  const content = mode === 'description' || options.prose ? 'running text' : 'content'
  return `The result is empty: with these options, no ${content} is left in front of the cut.`
}
