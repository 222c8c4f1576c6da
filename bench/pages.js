import {Readability} from '@mozilla/readability'
import {parseHTML} from 'linkedom'
import {excerptHtml, truncateHtml} from 'rehype-abridge/html'
import peerTruncateHtml from 'truncate-html'
import {pages as inputs} from './inputs.js'
import {compareWithPeers} from './measure.js'

export function* runBenchmarks() {
  const within = 'main, article, body'
  yield* compareWithPeers(
    '`truncateHtml`, `within`, pages',
    inputs,
    (page) => truncateHtml(page, {within}),
    {
      'truncate-html': (page) => peerTruncateHtml(page, 140)
    }
  )
  yield* compareWithPeers(
    '`excerptHtml`, `prose`, pages',
    inputs,
    (page) => excerptHtml(page, {prose: true, size: 160}),
    {
      'Readability on linkedom': (page) => new Readability(parseHTML(page).document).parse()
    }
  )
  yield* compareWithPeers(
    '`excerptHtml`, `prose`, whole articles',
    inputs,
    (page) => excerptHtml(page, {prose: true, size: Infinity}),
    {
      'Readability on linkedom': (page) => new Readability(parseHTML(page).document).parse()
    }
  )
}
