// A shortcode is an instruction for a blog engine. A post that comes from a database or an export
// still contains it as text.
import type {Span} from '../../../core/read/visible-text.js'
import {shortcodeContent, shortcodeNames, shortcodeNamesWithArguments} from '../platforms.js'

/** A span to remove: one tag, or a pair of tags with their content. */
export interface Shortcode extends Span {
  kind: 'tag' | 'formatting' | (typeof shortcodeContent)[number]['kind']
}

interface Tag extends Span {
  name: string
  /** The text between the name and the closing bracket. */
  argumentText: string
  isClosing: boolean
  /** Whether the tag is in the syntax of Liquid or Hugo. */
  isTemplate: boolean
  closingTag?: Tag
  isPaired?: boolean
}

/** Matches the start of any tag, also at the end of a text that is not fully parsed. */
export const tagStart = /\[(?:[/a-z]|_?[A-Z]+(?:[\]=_]|$))|\{(?:%|\{[<%])/

const tagPattern = new RegExp(
  [
    // WordPress and BBCode: `[gallery ids="1"]`, `[/B]`. Some engines repeat the brackets.
    /\[{1,3}(?<slash>\/)?(?<name>[a-z][\w-]*|[A-Z]+(?=[\]=])|_TOC_)(?<args>[\s=][^[\]\0]*|\/)?\]{1,3}/,
    // Hugo: `{{< youtube abc >}}`. Liquid and Hexo: `{% comment %}`, `{% endcomment %}`.
    /\{\{[<%]\s*(?<hugoSlash>\/)?(?<hugoName>[\w-]+)(?![\w-])[^{}\0]*[>%]\}\}/,
    /\{%-?\s*(?<liquidEnd>end)?(?<liquidName>\w+)(?!\w)[^{}\0]*%\}/
  ]
    .map(({source}) => source)
    .join('|'),
  'g'
)

/**
 * Find the shortcodes in `text`, in which `\0` separates lines. Bracketed text is a shortcode if it
 * has a matching closing tag, fills its line or has a well-known name. So `[p=0.03]` is text. With
 * `retainsContent`, the result has only tags.
 */
export function findShortcodes(text: string, retainsContent: boolean): Shortcode[] {
  const tags = findTags(text)
  const lineFillingTags = findLineFillingTags(text, tags)
  const shortcodes: Shortcode[] = []
  /** The tags before this offset are removed content, or are quoted by Liquid's `raw`. */
  let offset = 0

  for (const tag of tags) {
    const {start, closingTag, isPaired} = tag
    const isShortcode =
      isPaired ||
      (tag.isTemplate ? !isInsideSentence(text, tag) : isKnown(tag, text)) ||
      (lineFillingTags.has(tag) && !isProse(tag))
    if (!isShortcode || start < offset) continue

    const kind = retainsContent ? undefined : getContentKind(tag, text)
    const contentEnd = closingTag?.end ?? (kind === 'paid' ? text.length : undefined)
    if (kind && contentEnd) shortcodes.push({kind, start, end: contentEnd})
    else shortcodes.push({kind: isPaired ? 'formatting' : 'tag', start, end: tag.end})
    offset = (tag.name === 'raw' && closingTag?.start) || (shortcodes.at(-1)?.end ?? 0)
  }
  return shortcodes
}

/** Find the tags in `text`, and pair each closing tag with the nearest open tag of its name. */
function findTags(text: string): Tag[] {
  const openTagsByName = new Map<string, Tag[]>()
  return Array.from(text.matchAll(tagPattern), ({0: source, index, groups = {}}) => {
    const tag: Tag = {
      name: groups.name ?? groups.hugoName ?? groups.liquidName ?? '',
      isClosing: Boolean(groups.slash ?? groups.hugoSlash ?? groups.liquidEnd),
      isTemplate: groups.name === undefined,
      argumentText: groups.args ?? '',
      start: index,
      end: index + source.length
    }
    const openTags = openTagsByName.get(tag.name) ?? []
    openTagsByName.set(tag.name, openTags)
    const openingTag = tag.isClosing ? openTags.pop() : void openTags.push(tag)
    if (openingTag) Object.assign(openingTag, {closingTag: tag, isPaired: true})
    tag.isPaired = openingTag !== undefined
    return tag
  })
}

/** Find the tags on the lines that contain only tags and white space. */
function findLineFillingTags(text: string, tags: readonly Tag[]): Set<Tag> {
  const fillingTags = new Set<Tag>()
  let run: Tag[] | undefined = []

  function consumeText(between: string): void {
    const lines = between.split('\0')
    if (lines[0]?.trim()) run = undefined
    if (lines.length === 1) return
    for (const tag of run ?? []) fillingTags.add(tag)
    run = lines.at(-1)?.trim() ? undefined : []
  }

  let offset = 0
  for (const tag of tags) {
    consumeText(text.slice(offset, tag.start))
    run?.push(tag)
    offset = tag.end
  }
  consumeText(`${text.slice(offset)}\0`)
  return fillingTags
}

/** Matches an attribute, or a single id or URL. */
const argumentPattern = /^(?:=|\s+[\w-]+=|\s+(?:https?:|[\w-]{6}\S*\s*$))/

function isKnown({name, argumentText, start}: Tag, text: string): boolean {
  // In WordPress, double brackets escape a shortcode.
  if (text.startsWith('[[', start)) return false
  if (/^\s*\/?$/.test(argumentText)) return shortcodeNames.test(name)
  const hasKnownName = shortcodeNames.test(name) || shortcodeNamesWithArguments.test(name)
  return hasKnownName && argumentPattern.test(argumentText) && /[\d=:]/.test(argumentText)
}

/** Whether `tag` reads as an author's note, such as `[in French]` or `[PDF]`. */
function isProse({name, argumentText}: Tag): boolean {
  if (/^[A-Z]+$/.test(name)) return name !== 'TOC'
  const hasOnlyWords = /^[a-z]+ [\p{L}\s,.;:!?'’-]+$/u.test(name + argumentText)
  return hasOnlyWords && !shortcodeNamesWithArguments.test(name)
}

/** Whether `span` of `text` stands between two words of one sentence. */
function isInsideSentence(text: string, {start, end}: Span): boolean {
  const [before, after] = [text.slice(Math.max(0, start - 2), start), text.slice(end, end + 2)]
  return /\p{L} $/u.test(before) && /^ \p{Ll}/u.test(after)
}

function getContentKind(tag: Tag, text: string): Shortcode['kind'] | undefined {
  if (tag.isClosing) return
  // In brackets, `highlight` marks text. In Liquid and Hugo, it is a code block.
  const name = tag.isTemplate && tag.name === 'highlight' ? 'code' : tag.name.toLowerCase()
  const kind = shortcodeContent.find(({names}) => names.test(name))?.kind
  // Inline code is a word of its sentence.
  const span = {start: tag.start, end: tag.closingTag?.end ?? tag.end}
  return kind === 'embed' && isInsideSentence(text, span) ? undefined : kind
}
