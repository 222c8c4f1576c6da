import {truncate} from 'rehype-abridge'
import {loadFonts} from 'rehype-abridge/fonts'
import {fitLines} from 'rehype-abridge/lines'
import {parse, readUdhrHtml} from '../test/support/html.js'
import {compareWithPeers} from './measure.js'

export async function* runBenchmarks() {
  const regular = new URL(
    import.meta.resolve('@fontsource/noto-sans/files/noto-sans-latin-400-normal.woff2')
  )
  const options = {
    fit: fitLines({lines: 3, width: 320, fonts: await loadFonts({size: 16, regular})}),
    ellipsis: '…'
  }
  const paragraphs = readUdhrHtml('eng')
    .match(/<p>[^<]{200,}<\/p>/g)
    .map(parse)

  yield* compareWithPeers(
    '`fitLines`, warm paragraphs',
    paragraphs,
    (tree) => truncate(tree, options),
    {
      'plain `truncate`': (tree) => truncate(tree)
    }
  )
}
