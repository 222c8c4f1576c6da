// Reads the two public datasets of labelled pages from clones of their repositories.
import {isUtf8} from 'node:buffer'
import {existsSync, readFileSync} from 'node:fs'
import {join} from 'node:path'
import {gunzipSync} from 'node:zlib'
import {legacyHookDecode} from '@exodus/bytes/encoding.js'
import {getEncoding} from 'encoding-sniffer/sniffer'
import {ngramScorer, substringScorer} from './scores.js'

const datasets = [
  {
    name: 'Zyte',
    labelsPath: 'ground-truth.json',
    scorer: ngramScorer,
    toPage: ([id, label]) => ({name: id, paths: [`html/${id}.html.gz`], label})
  },
  {
    name: 'Trafilatura',
    labelsPath: 'tests/evaldata.json',
    scorer: substringScorer,
    toPage: ([, label]) => ({
      name: label.file,
      paths: ['eval', 'cache'].map((directory) => `tests/${directory}/${label.file}`),
      label
    })
  }
]

/**
 * Read the dataset in `cloneDirectory`, or return `undefined` if it has no known labels file.
 * A page whose file is missing has no `path`.
 */
export function readDataset(cloneDirectory) {
  const dataset = datasets.find(({labelsPath}) => existsSync(join(cloneDirectory, labelsPath)))
  if (!dataset) return
  const labels = JSON.parse(readFileSync(join(cloneDirectory, dataset.labelsPath), 'utf8'))
  const pages = Object.entries(labels)
    .map(dataset.toPage)
    .map(({paths, ...page}) => ({
      ...page,
      path: paths.map((path) => join(cloneDirectory, path)).find(existsSync)
    }))
  return {name: dataset.name, scorer: dataset.scorer, pages}
}

/** Detects gzip and UTF-8 from the bytes, since some file extensions and charsets are wrong. */
export function readPage(path) {
  const fileBytes = readFileSync(path)
  const bytes = fileBytes[0] === 0x1f && fileBytes[1] === 0x8b ? gunzipSync(fileBytes) : fileBytes
  if (isUtf8(bytes)) return legacyHookDecode(bytes, 'utf-8')
  return legacyHookDecode(bytes, getEncoding(bytes, {maxBytes: bytes.length}))
}
