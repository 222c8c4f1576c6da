// An excerpt treats the paywall as the end of the document.
import {evaluate} from '@mdx-js/mdx'
import fc from 'fast-check'
import {h} from 'hastscript'
import {createElement} from 'react'
import * as runtime from 'react/jsx-runtime'
import {renderToStaticMarkup} from 'react-dom/server'
import rehypeAbridge, {excerpt, measure, snippet, split, truncateEvenly} from 'rehype-abridge'
import rehypeAbridgeCore, * as core from 'rehype-abridge/core'
import {chunkHtml, excerptHtml, snippetHtml, truncateHtml} from 'rehype-abridge/html'
import {fitLines} from 'rehype-abridge/lines'
import rehypeRaw from 'rehype-raw'
import rehypeSanitize from 'rehype-sanitize'
import rehypeStringify from 'rehype-stringify'
import {describe, expect, test} from 'vitest'
import {
  createMarkdownProcessor,
  deepFreeze,
  excerptToHtml,
  parse,
  stringify
} from '../support/html.js'
import {fromMdx} from '../support/mdx.js'
import * as random from '../support/random.js'

const ghostPaywall = '<!--members-only-->'
const paywalls = [ghostPaywall, '<div class="paywall-jump"></div>', '<!-- wp:jetpack/paywall /-->']
const gatedBlockStart = '<!--kg-gated-block:begin nonMember:false memberSegment:"status:-free" -->'
const gatedBlockEnd = '<!--kg-gated-block:end-->'

/** A document with a paywall before a random tag or word. Every later node contains `PAID`. */
const paywalledHtml = fc
  .tuple(
    random.htmlWithMarker,
    fc.nat(),
    fc.constantFrom(ghostPaywall, paywalls[2], gatedBlockStart)
  )
  .map(([html, seed, paywall]) => {
    const offsets = Array.from(html.matchAll(/<|(?<=^[^<]*|>[^<]*) |$/g), ({index}) => index)
    // Inside `style` and `title`, a comment would be parsed as text.
    const validOffsets = offsets.filter(
      (offset) => !/<(?:style|title)>[^<]*$/.test(html.slice(0, offset))
    )
    const offset = validOffsets[seed % validOffsets.length]
    const paidHtml = `${html.slice(offset)}<script></script><template>a</template><p>Last.</p>`
      .replace(/(?<=^|>)[^<]*[^<\s][^<]*/g, ' PAID words. ')
      .replace(/<(\w+)/g, '<$1 title="PAID"')
      .replace(/<!--note/g, '<!--PAID')
    return html.slice(0, offset) + paywall + paidHtml
  })

const basicOptions = fc.record(
  {
    size: fc.oneof(random.size, fc.constant(Infinity)),
    ignore: fc.constantFrom('b', 'li', 'p'),
    keep: fc.constantFrom('em', 'table'),
    atomic: fc.constantFrom('a', 'ul')
  },
  {requiredKeys: []}
)
const sharedOptions = fc.record(
  {
    unit: random.unit,
    prose: fc.boolean(),
    unwrap: fc.constantFrom('td', 'p'),
    preserveWhitespace: fc.boolean(),
    readMore: fc.constantFrom(' More', ({omitted}) => ` +${omitted}`)
  },
  {requiredKeys: []}
)
const cutOptions = fc.record(
  {
    position: random.position,
    marker: fc.boolean(),
    threshold: random.size,
    maxCharacterAdd: fc.constant(20),
    breakAt: fc.constantFrom('sentence', 'block'),
    fit: fc.constant(fitLines({lines: 3, width: 30}))
  },
  {requiredKeys: []}
)
const htmlOptions = fc.record(
  {within: fc.constantFrom('div', 'li', 'p'), maxBytes: fc.nat(400)},
  {requiredKeys: []}
)

test('excerpts and snippets contain no paid content for any paywall position and options', () => {
  random.checkProperty(
    [paywalledHtml, basicOptions, sharedOptions, cutOptions, htmlOptions],
    (html, basic, shared, cut, {within, maxBytes}) => {
      const tree = deepFreeze(parse(html))
      const options = {...basic, ...shared}
      const results = [
        core.excerpt(tree, basic),
        excerpt(tree, {...options, ...cut}),
        snippet(tree, 'paid rain', options),
        excerptHtml(html, {...options, ...cut, within, maxBytes}),
        snippetHtml(html, 'paid rain', {...options, within})
      ]
      for (const result of results) {
        expect(JSON.stringify(result)).not.toMatch(/PAID|members-only|paywall|gated/)
        expect(result.truncated).toBe(true)
      }
    }
  )
})

test('excerpt (lazy paywall search) returns the same HTML as truncateHtml (eager search)', () => {
  random.checkProperty(
    [paywalledHtml, basicOptions, sharedOptions, cutOptions],
    (html, ...optionGroups) => {
      const options = Object.assign({}, ...optionGroups)
      expect(excerptToHtml(html, options)).toBe(truncateHtml(html, options))
      expect(stringify(core.excerpt(parse(html), optionGroups[0]).tree)).toBe(
        truncateHtml(html, optionGroups[0])
      )
    }
  )
})

test.each([{}, {ignore: 'b'}, {unwrap: 'b'}])(
  'excerpt with %o does not search for a paywall far beyond the cut',
  (options) => {
    const throwingNode = {
      get type() {
        throw new Error('Unexpected read of a node after the cut')
      }
    }
    const tree = h(
      'div',
      Array.from({length: 40}, () => h('p', 'Rain falls all day.'))
    )
    tree.children.push(throwingNode)
    expect(excerpt(tree, {...options, size: 4}).text).toBe('Rain…')
  }
)

test.each(paywalls)(
  'truncateHtml ends the document at %s and applies `size` to the public content',
  (paywall) => {
    const html = `<div><p>Rain falls all day.</p>\n${paywall}<p>Paid.</p></div>`
    const options = {marker: true, readMore: ' More'}
    expect(truncateHtml(html, options)).toBe('<div><p>Rain falls all day. More</p></div>')
    expect(truncateHtml(html, {...options, size: 10})).toBe('<div><p>Rain falls… More</p></div>')
    expect(excerptHtml(`<p>Rain.</p>${paywall}\n`, options)).toMatchObject({
      html: '<p>Rain.</p>',
      truncated: false
    })
  }
)

test('truncateHtml applies `fit` and `maxBytes` to `readMore` after uncut public content', () => {
  const html = `<p>one two three</p>${ghostPaywall}<p>Paid.</p>`
  const readMore = ' More'
  expect(truncateHtml(html, {readMore, fit: fitLines({lines: 1, width: 18})})).toBe(
    '<p>one two three More</p>'
  )
  expect(truncateHtml(html, {readMore, fit: fitLines({lines: 1, width: 17})})).toBe(
    '<p>one two… More</p>'
  )
  expect(truncateHtml(html, {readMore, maxBytes: 25})).toBe('<p>one two three More</p>')
  expect(truncateHtml(html, {readMore, maxBytes: 24})).toBe('<p>one two… More</p>')
})

test('truncateHtml does not parse long paid content', () => {
  expect(truncateHtml(`<p>Hi.</p>${ghostPaywall}${'<p>Rain.</p>'.repeat(300_000)}`)).toBe(
    '<p>Hi.</p>'
  )
})

test('`ignore` matches an ancestor of the paywall by identity', () => {
  const tree = parse(`<p>One.</p><div><p>Two.</p>${ghostPaywall}<p>Paid.</p></div>`)
  const [, div] = tree.children
  for (const ignore of [div, (node) => node === div])
    expect(excerpt(tree, {ignore}).text).toBe('One.')
})

test('truncateEvenly allocates none of `size` to paid content', () => {
  const post = parse(`Free.${ghostPaywall}${'Paid. '.repeat(9)}`)
  const [first, second] = truncateEvenly([post, 'one two three four'], {size: 23})
  expect([stringify(first), second]).toEqual(['Free.', 'one two three four'])
})

test('split, chunkHtml and measure include paid content', () => {
  const html = `<p>Free.</p>${ghostPaywall}<p>Paid.</p>`
  expect(split(parse(html)).rest).toBeUndefined()
  expect(Object.values(split(parse(html), {marker: true})).map(stringify)).toEqual([
    '<p>Free.</p>',
    '<p>Paid.</p>'
  ])
  expect(chunkHtml(html, {size: 99})).toEqual([html])
  expect(measure(parse(html))).toBe(11)
})

const pipelines = {
  'drops HTML': () => createMarkdownProcessor(),
  'leaves HTML raw': () => createMarkdownProcessor({allowDangerousHtml: true}),
  'parses HTML': () => createMarkdownProcessor({allowDangerousHtml: true}).use(rehypeRaw),
  sanitizes: () =>
    createMarkdownProcessor({allowDangerousHtml: true}).use([rehypeRaw, rehypeSanitize])
}

describe.each(Object.keys(pipelines))('in a pipeline that %s', (name) => {
  const createExcerpt = (source, plugin = rehypeAbridge, options = undefined) =>
    pipelines[name]().use(plugin, options).use(rehypeStringify).processSync(source).data.excerpt

  test.each(paywalls)('both plugins end the excerpt at %s', (paywall) => {
    for (const plugin of [rehypeAbridge, rehypeAbridgeCore]) {
      for (const paidHtml of ['\n\nPaid.', '\n<p>Paid.</p>\n\nPaid.']) {
        const result = createExcerpt(`Free.\n\n${paywall}${paidHtml}`, plugin)
        expect(result).toMatchObject({text: 'Free.', truncated: true})
        expect(JSON.stringify(result.tree)).not.toContain('Paid')
      }
    }
  })

  test('the plugin removes a members-only block', () => {
    expect(
      createExcerpt(`One.\n\n${gatedBlockStart}\n\nPaid.\n\n${gatedBlockEnd}\n\nTwo.`).text
    ).toBe('One. Two.')
  })

  test('the plugin uses a marker before the paywall and ignores one after it', () => {
    const options = {marker: true, size: 4}
    const getExcerptText = (source) => createExcerpt(source, rehypeAbridge, options).text
    expect(getExcerptText(`One two.\n\n<!--more-->\n\nSix.\n\n${ghostPaywall}\n\nPaid.`)).toBe(
      'One two.'
    )
    expect(getExcerptText(`One two.\n\n${ghostPaywall}\n\nPaid.\n\n<!--more-->\n\nLate.`)).toBe(
      'One…'
    )
  })

  test('the plugin ignores a paywall inside code', () => {
    const source = `Type \`${ghostPaywall}\`.\n\n\`\`\`\n${paywalls[1]}\n\`\`\`\n\nThen save.`
    expect(createExcerpt(source)).toMatchObject({
      text: expect.stringMatching(/save\.$/),
      truncated: false
    })
  })
})

test('the plugin enforces a paywall if the node positions belong to a different source', () => {
  const processWithFile = (source, file) => {
    const processor = createMarkdownProcessor().use(rehypeAbridge)
    return stringify(processor.runSync(processor.parse(source), file))
  }
  expect(processWithFile('Free. Paid.', `Some other words.\n\n${ghostPaywall}`)).toBe('')
  expect(
    processWithFile(`Type \`${ghostPaywall}\` here`, `Some other words. ${ghostPaywall}`)
  ).toContain('here')
})

test('excerpt closes the raw tags that are open at the paywall', () => {
  const tree = h(null, {type: 'raw', value: `<div>Free.${ghostPaywall}Paid.</div>`})
  expect(stringify(excerpt(tree).tree)).toBe('<div>Free.</div>')
})

test.each(['{/* members-only */}', '<div className="paywall-jump" />'])(
  'excerpt and the plugin end an MDX document at %s',
  async (paywall) => {
    const source = `Free.\n\n${paywall}\n\nexport const key = 'Paid'\n\n> Paid.`
    expect(JSON.stringify(excerpt(fromMdx(source)))).not.toContain('Paid')
    const rehypePlugins = [[rehypeAbridge, {within: 'blockquote'}]]
    const module = await evaluate(source, {...runtime, rehypePlugins})
    expect([renderToStaticMarkup(createElement(module.default)), module.key]).toEqual([
      '<p>Free.</p>',
      undefined
    ])
  }
)
