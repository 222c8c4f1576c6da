// A request is `{mode, format, text, html, query, options}`. `text` is the source of the post in
// `format`, `html` is its HTML, and the other fields select the function and its arguments.
import {chunkHtml, describeHtml, excerptHtml, snippetHtml} from 'rehype-abridge/html'
import {generatePipelineSource, pipelineImports, processMarkdown} from './markdown.js'
import {modes} from './modes.js'

const toResult = (html, {kept, truncated}) => ({
  outputs: html ? [html] : [],
  summary: `kept: ${kept}, truncated: ${truncated}`
})

function runExcerptRequest({format, text, html, options}) {
  if (format === 'html') {
    const result = excerptHtml(html, options)
    return toResult(result.html, result)
  }
  const file = processMarkdown(text, options)
  return toResult(String(file).trim(), file.data.excerpt)
}

function runDescriptionRequest({html, options}) {
  const description = describeHtml(html, options)
  return description
    ? {outputs: [description], summary: 'as a search engine shows it'}
    : {outputs: [], summary: 'undefined'}
}

function runSnippetRequest({html, query, options}) {
  const result = snippetHtml(html, query, options)
  return toResult(result.html, result)
}

function runChunkRequest({html, options}) {
  const outputs = chunkHtml(html, options)
  return {outputs, summary: `parts: ${outputs.length}`}
}

const runnerByMode = {
  excerpt: runExcerptRequest,
  description: runDescriptionRequest,
  snippet: runSnippetRequest,
  parts: runChunkRequest
}

/** Call the function for `request.mode`. Returns the `outputs` to render and a `summary` line. */
export function runRequest(request) {
  return runnerByMode[request.mode](request)
}

const toLiteral = (value) =>
  typeof value === 'string'
    ? `'${JSON.stringify(value).slice(1, -1).replaceAll("'", "\\'")}'`
    : value

/** Generate the source code of the call that `runRequest` makes. */
export function generateCallSource({mode, format, query, options}) {
  const fields = Object.entries(options).map(([key, value]) => `${key}: ${toLiteral(value)}`)
  const optionsSource = `{${fields.join(', ')}}`
  const {name} = modes[mode]
  const argumentsSource =
    mode === 'snippet' ? `${toLiteral(query)}, ${optionsSource}` : optionsSource
  const functionImport = `import {${name}} from 'rehype-abridge/html'`

  if (format === 'html') return `${functionImport}\n\n${name}(html, ${argumentsSource})`
  if (mode === 'excerpt')
    return `import rehypeAbridge from 'rehype-abridge'\n${pipelineImports}\n\n${generatePipelineSource(optionsSource)}`
  return `${functionImport}\n${pipelineImports}\n\n${generatePipelineSource()}\n\n${name}(String(file), ${argumentsSource})`
}
