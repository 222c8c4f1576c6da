import {fromHtml} from 'hast-util-from-html'
import {defaultSchema, sanitize} from 'hast-util-sanitize'
import {toJsxRuntime} from 'hast-util-to-jsx-runtime'
import {Fragment, jsx, jsxs} from 'react/jsx-runtime'

// The default schema would show the CSS in a `style` as text.
const schema = {...defaultSchema, strip: ['script', 'style']}

export function htmlToJsx(html) {
  const tree = sanitize(fromHtml(html, {fragment: true}), schema)
  return toJsxRuntime(tree, {Fragment, jsx, jsxs})
}
