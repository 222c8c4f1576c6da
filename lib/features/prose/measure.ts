import {checkDepth} from '../../core/check/errors.js'
import {loadChildAt} from '../../core/tree/lazy-tree.js'
import {
  ATOM,
  BLOCK,
  BREAK,
  getNodeFlags,
  hasAnyFlag,
  READ_AS_TEXT
} from '../../core/tree/node-flags.js'
import {isText, type Node} from '../../core/tree/nodes.js'
import {isAlphanumeric, LAST_ASCII} from '../../core/unicode/character-classes.js'
import type {ProseContext} from './context.js'
import {isBoilerplate, isCreditElement, isPlainInline} from './element-category.js'
import {isAlwaysExcluded} from './exclusions.js'

/** The letter counts of a block: in total, and inside links, bold text and code. */
export interface BlockMetrics {
  /** The measured text, limited by `sampleLength`. */
  text: string
  letterCount: number
  linkLetterCount: number
  boldLetterCount: number
  codeLetterCount: number
  /** The letter count inside elements that mark up an author or a date, such as `time`. */
  creditLetterCount: number
  /** Whether `text` ends in a sentence terminator, a colon, an ellipsis or an emoji. */
  isSentence: boolean
  startsWithBold: boolean
}

export const emptyMetrics: Readonly<BlockMetrics> = {
  text: '',
  letterCount: 0,
  linkLetterCount: 0,
  boldLetterCount: 0,
  codeLetterCount: 0,
  creditLetterCount: 0,
  isSentence: false,
  startsWithBold: false
}

/** The approximate maximum number of letters to measure, which bounds the cost of a long block. */
const sampleLength = 1000

const LINKED = 1
const BOLD = 2
const CODE = 4
const CREDIT = 8

/** Lookup table with 1 for each ASCII letter and digit. Summing it is faster than range tests. */
const asciiLetters = /* @__PURE__ */ Uint8Array.from({length: LAST_ASCII + 1}, (_, codeUnit) =>
  Number(isAlphanumeric(codeUnit))
)
const nonLetters = /[^\p{L}\p{N}\p{M}\p{ExtPict}]+/gu

/** Matches Chinese, Japanese and Korean characters, each of which counts as 2.5 letters. */
const cjkCharacters = /[\u2e80-\ud7ff]/g

const sentenceEnd = /[\p{STerm}\p{EPres}:：…♪][\s\p{Pe}\p{Pf}\p{Pi}"']*$/u

/** A URL ends at Chinese, Japanese, Korean or Thai text, which may follow it without a space. */
const urlsOnly = /^(?:\s*(?:https?:\/\/|www\.)[^\s\u0e00-\u0eff\u2e80-\uffef]+(?!\S))+\s*$/i

/** Whether `text` contains only URLs, which a blog engine would expand to embeds. */
export function isUrlOnly(text: string): boolean {
  return urlsOnly.test(text)
}

/** Measure the text in `parent`, excluding boilerplate and the matches of `ignore`. */
export function measureBlock(
  parent: Node,
  context: ProseContext,
  container?: {link: Node | undefined}
): BlockMetrics {
  const metrics = {...emptyMetrics}

  function measureTextNode(value: string, flags: number): void {
    const letterCount = countLetters(value)
    if (metrics.letterCount === 0) metrics.startsWithBold = Boolean(flags & BOLD)
    metrics.text += value
    metrics.letterCount += letterCount
    if (flags & LINKED) metrics.linkLetterCount += letterCount
    if (flags & BOLD) metrics.boldLetterCount += letterCount
    if (flags & CODE) metrics.codeLetterCount += letterCount
    if (flags & CREDIT) metrics.creditLetterCount += letterCount
  }

  function measureChildren(node: Node, flags: number, depth: number): void {
    checkDepth(depth)
    for (let index = 0; metrics.letterCount < sampleLength; index++) {
      const child = loadChildAt(node, index, context)
      if (!child) return
      if (context.ignore?.(child)) continue
      if (isText(child)) measureTextNode(child.value.slice(0, sampleLength), flags)
      else if (isPlainInline(child))
        measureChildren(child, flags | getInlineFlags(child), depth + 1)
      else if (!isBoilerplate(child) && !isAlwaysExcluded(child, context)) {
        if (getNodeFlags(child) & (BLOCK | BREAK)) metrics.text += '\n'
        const childFlags = getInlineFlags(child) | (isCreditElement(child) ? CREDIT : 0)
        measureChildren(child, flags | childFlags, depth + 1)
        // The HTML of KaTeX is hidden from screen readers, and may be all that a block contains.
        if (metrics.letterCount === 0 && hasAnyFlag(child, ATOM) && hasAnyFlag(child, READ_AS_TEXT))
          measureTextNode('x', flags)
      }
    }
  }

  measureChildren(parent, container?.link ? LINKED : 0, 0)
  metrics.text = metrics.text.trim()
  metrics.isSentence = sentenceEnd.test(metrics.text.slice(-8))
  return metrics
}

/**
 * Count the letters and digits in `value`, weighted so that counts are comparable across scripts.
 */
export function countLetters(value: string): number {
  let letterCount = 0
  // Fast path: most text is ASCII, which a loop counts faster than regular expressions do.
  for (let index = 0, {length} = value; index < length; index++) {
    // V8 has many string representations, so `value.charCodeAt` would be looked up on each
    // iteration.
    const codeUnit = String.prototype.charCodeAt.call(value, index)
    if (codeUnit <= LAST_ASCII) letterCount += Number(asciiLetters[codeUnit])
    else if (!isTypographicPunctuation(codeUnit)) {
      const rest = value.slice(index)
      return (
        letterCount +
        rest.replace(nonLetters, '').length +
        (rest.match(cjkCharacters)?.length ?? 0) * 1.5
      )
    }
  }
  return letterCount
}

/**
 * Whether `codeUnit` is a dash, a curly quote or an ellipsis. These are skipped so that English
 * text uses the fast path of `countLetters`.
 */
function isTypographicPunctuation(codeUnit: number): boolean {
  return codeUnit >= 0x2010 && codeUnit <= 0x2027
}

function getInlineFlags({tagName, properties}: Node): number {
  if (tagName === 'a') return properties?.href === undefined ? 0 : LINKED
  if (tagName === 'b' || tagName === 'strong') return BOLD
  return tagName === 'button' ? LINKED : tagName === 'code' ? CODE : 0
}
