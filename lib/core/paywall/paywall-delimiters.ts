import {getClassNames, getStringProperty} from '../tree/attributes.js'
import type {Node} from '../tree/nodes.js'

/**
 * A delimiter of paid content. All content after a `'paywall'` is paid, as is the content between
 * the `'begin'` and the `'end'` of a gated block. A `'placeholder'` stands for paid content that was
 * removed by its source position, so it withholds nothing more.
 */
export interface PaywallDelimiter {
  kind: 'paywall' | 'begin' | 'end' | 'placeholder'
  /** An `'end'` closes only a block of the same platform. */
  platform?: string
}

/** A delimiter is a comment whose text matches `comment`, or a `div` with `className` or `role`. */
interface DelimiterPattern extends PaywallDelimiter {
  comment?: RegExp
  className?: string
  role?: string
}

const delimiterPatterns: readonly DelimiterPattern[] = [
  {platform: 'Buttondown', kind: 'paywall', role: 'paywall'},
  {platform: 'Ghost', kind: 'paywall', comment: /^\s*members\s*-\s*only\s*$/i},
  {
    platform: 'Ghost',
    kind: 'begin',
    comment: /^\s*kg-gated-block:begin\b(?!.*\bnonMember:["']?true\b)/s
  },
  {platform: 'Ghost', kind: 'end', comment: /^\s*kg-gated-block:end\b/},
  {platform: 'Jetpack', kind: 'paywall', comment: /^\s*wp:jetpack\/paywall(?![\w-])/},
  // A block comment that ends in a slash has no content and no closing comment.
  {
    platform: 'Jetpack',
    kind: 'begin',
    comment: /^\s*wp:premium-content\/subscriber-view(?![\w-]|.*\/$)/s
  },
  {platform: 'Jetpack', kind: 'end', comment: /^\s*\/wp:premium-content\/subscriber-view\s*$/},
  {platform: 'Memberful', kind: 'paywall', comment: /^\s*wp:memberful\/paywall-divider(?![\w-])/},
  {platform: 'Memberful', kind: 'paywall', comment: /^\s*memberful-paywall-divider\s*$/},
  {platform: 'Steady', kind: 'paywall', comment: /^\s*steady-paywall\s*$/},
  {platform: 'Substack', kind: 'paywall', className: 'paywall-jump'},
  // A placeholder may end a comment that the author left open.
  {kind: 'placeholder', comment: /rehype-abridge:paywall$/}
]

/** The text of the comment that is a `'placeholder'`. */
export const placeholderText = 'rehype-abridge:paywall'

/** Matches a substring of every comment in `delimiterPatterns` that lacks the word “paywall”. */
const commentKeyword = /members\s*-\s*only|kg-gated|premium-content/i

/** A fast precondition: if this is false, `source` contains no delimiter. */
export function mayContainDelimiter(source: string): boolean {
  return source.includes('paywall') || (source.includes('!') && commentKeyword.test(source))
}

export function getPaywallDelimiter(node: Node): PaywallDelimiter | undefined {
  const {type, tagName, value = ''} = node
  if (type === 'comment') return delimiterPatterns.find(({comment}) => comment?.test(value))
  if (tagName !== 'div') return
  const classNames = getClassNames(node)
  const nodeRole = getStringProperty(node, 'role')
  return delimiterPatterns.find(({className, role}) =>
    className ? classNames.includes(className) : role === nodeRole
  )
}

/** Tracks whether content is public, while the delimiters of a document are consumed in order. */
export class PaywallState {
  isPastPaywall = false
  /** The platforms of the open gated blocks, innermost last. */
  readonly #openBlocks: Array<string | undefined> = []

  get isPublic(): boolean {
    return !this.isPastPaywall && this.#openBlocks.length === 0
  }

  /** Update the state. Returns false for the `'end'` of a block that is not gated. */
  consumeDelimiter({kind, platform}: PaywallDelimiter): boolean {
    if (kind === 'paywall') this.isPastPaywall = true
    else if (kind === 'begin') this.#openBlocks.push(platform)
    else if (kind === 'end') {
      if (this.#openBlocks.at(-1) !== platform) return false
      this.#openBlocks.pop()
    }
    return true
  }
}
