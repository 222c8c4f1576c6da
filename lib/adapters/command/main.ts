#!/usr/bin/env node
import {createRequire} from 'node:module'
import process from 'node:process'
import {getSystemErrorMap} from 'node:util'
import {getChunkText} from '../../api/chunk.js'
import {getErrorMessage, getField} from '../../core/check/errors.js'
import {createHtmlSnippet, type OutputOptions} from '../html/abridge-html.js'
import {createHtmlChunks} from '../html/chunk-html.js'
import {declareUtf8} from './declare-utf8.js'
import {type CommandRequest, parseFlags} from './flags.js'
import {helpText} from './help.js'
import {readHtml} from './input.js'

process.stdout.on('error', (error: NodeJS.ErrnoException) => {
  // `EPIPE` is not a failure: a reader such as `head` has closed the pipe.
  if (error.code !== 'EPIPE') reportFailure(1, `cannot write: ${getErrorReason(error)}`)
  process.exit()
})

await main(process.argv.slice(2))

async function main(args: string[]): Promise<void> {
  let request: CommandRequest

  try {
    request = parseFlags(args)
  } catch (error) {
    // Remove Node's hint on positional arguments, which is irrelevant for a mistyped flag.
    const reason = getErrorReason(error).replace(/\. To specify a positional.*/s, '')
    reportFailure(2, `${reason}\nSee \`rehype-abridge --help\`.`)
    return
  }

  if (request.action === 'help') process.stdout.write(helpText)
  else if (request.action === 'version') {
    const {version} = createRequire(import.meta.url)('rehype-abridge/package.json')
    process.stdout.write(`${version}\n`)
  } else {
    for (const file of request.files.length > 0 ? request.files : ['-'])
      await processFile(file, request)
  }
}

async function processFile(
  file: string,
  {action, isChunked, options, query}: CommandRequest
): Promise<void> {
  try {
    const input = await readHtml(file)
    if (isChunked) {
      const chunks = createHtmlChunks(input, options, declareUtf8)
      const isText = action === 'text'
      // A chunk that contains only images has no text.
      const values = isText
        ? chunks.map(({tree}) => getChunkText(tree, options)).filter(Boolean)
        : chunks.map(({html}) => html)
      const key = isText ? 'text' : 'html'
      for (const [index, value] of values.entries())
        process.stdout.write(`${JSON.stringify({file, index, [key]: value})}\n`)
      return
    }

    const outputOptions: OutputOptions = {
      includesTextAndSize: action !== 'html',
      transformTree: declareUtf8
    }
    const result = createHtmlSnippet(input, query ?? '', options, outputOptions)
    const content = action === 'text' ? result.text : result.html
    const line = action === 'json' ? JSON.stringify({file, ...result}) : content
    process.stdout.write(`${line}\n`)
  } catch (error) {
    reportFailure(1, `${file === '-' ? 'standard input' : file}: ${getErrorReason(error)}`)
  }
}

function getErrorReason(error: unknown): string {
  if (getField(error, 'code') === 'EISDIR') return 'expected a file, got a directory'
  return getSystemErrorMap().get(Number(getField(error, 'errno')))?.[1] ?? getErrorMessage(error)
}

function reportFailure(exitCode: number, message: string): void {
  process.stderr.write(`rehype-abridge: ${message}\n`)
  process.exitCode = exitCode
}
