import {findDelimiterTokens} from '../../core/paywall/delimiter-tokens.js'
import {getPaidRanges, hasSourceContent} from '../../core/paywall/paid-ranges.js'
import {placeholderText} from '../../core/paywall/paywall-delimiters.js'
import {findUnmatchedTags} from '../../features/raw.js'

const placeholder = `<!--${placeholderText}-->`

/**
 * Remove the paid content from `html` before it is parsed, so that the parser cannot move any of it
 * in front of a delimiter. Each delimiter leaves a placeholder, which `extractPublicContent` removes
 * with the elements that are left empty. The tags of elements that cross a block's edge are retained,
 * without their attributes:
 *
 * `<p>A<!--begin-->b</p><hr><p>c<!--end-->D</p>` becomes `<p>A<!--…--></p><p><!--…-->D</p>`.
 */
export function removePaidHtml(html: string): {publicHtml: string; hasPaidContent: boolean} {
  let publicHtml = ''
  let hasPaidContent = false
  let offset = 0

  for (const {start, end, content} of getPaidRanges(findDelimiterTokens(html))) {
    const paidHtml = html.slice(content.start, content.end)
    publicHtml += html.slice(offset, start) + placeholder
    if (end < Infinity)
      publicHtml +=
        findUnmatchedTags(paidHtml)
          .map(({name}) => `<${name}>`)
          .join('') + placeholder
    hasPaidContent ||= hasSourceContent(paidHtml)
    offset = end
  }

  return {publicHtml: publicHtml + html.slice(offset), hasPaidContent}
}
