import {readdirSync, readFileSync} from 'node:fs'
import {join} from 'node:path'
import process from 'node:process'
import {gunzipSync} from 'node:zlib'
import {
  createMarkdownProcessor,
  fromMarkdown,
  readFixture,
  stringify
} from '../test/support/html.js'

const packagesDirectory = join(import.meta.dirname, '../node_modules')

/** Posts as HTML: the files in the directory `POSTS`, or the readmes of the installed packages. */
export const posts = process.env.POSTS ? readHtmlFiles(process.env.POSTS) : readPackageReadmes()

/** Full pages: the files in the directory `PAGES`, or every fourth post in a news site template. */
export const pages = process.env.PAGES
  ? readHtmlFiles(process.env.PAGES)
  : posts.filter((_, index) => index % 4 === 0).map(toPage)

/** Repeat `text` until it has at least `length` code units. */
export function repeatToLength(text, length) {
  return flattenString(text.repeat(Math.ceil(length / text.length)))
}

/** Return `text` as a flat V8 string instead of a rope, as reading a file does. */
export function flattenString(text) {
  return Buffer.from(text).toString()
}

function readHtmlFiles(directory) {
  return readdirSync(directory)
    .filter((name) => /\.html(\.gz)?$/.test(name))
    .map((name) => {
      const bytes = readFileSync(join(directory, name))
      return (name.endsWith('.gz') ? gunzipSync(bytes) : bytes).toString()
    })
}

/** Read one readme per package family, such as `micromark-*`, whose readmes share a template. */
function readPackageReadmes() {
  const processor = createMarkdownProcessor({allowDangerousHtml: true})
  const readmeByFamily = new Map()

  for (const name of readdirSync(packagesDirectory).filter((name) => /^[a-z]/.test(name))) {
    const file = readdirSync(join(packagesDirectory, name)).find((file) =>
      /^readme\.md$/i.test(file)
    )
    const source = file && readFileSync(join(packagesDirectory, name, file), 'utf8')
    if (source?.length > 1000) readmeByFamily.set(name.split('-')[0], source)
  }

  return Array.from(readmeByFamily.values(), (source) =>
    flattenString(stringify(fromMarkdown(source, processor)))
  )
}

function toPage(post) {
  const template = readFixture('pages/news.html').replace(/<li>.*?<\/li>/, (item) =>
    item.repeat(60)
  )
  return flattenString(template.replace(/(?<=<div class="story-body">).*?(?=<\/div>)/s, () => post))
}
