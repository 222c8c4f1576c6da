import {createProcessor} from '@mdx-js/mdx'
import {visit} from 'unist-util-visit'

/** Return the hast tree that a rehype plugin receives for the MDX `source`. */
export function fromMdx(source) {
  let result
  const captureTree = () => (tree) => {
    result = structuredClone(tree)
  }
  createProcessor({rehypePlugins: [captureTree]}).processSync(source)
  return result
}

/** Return the name and attributes of each JSX element in `tree`, such as `Tab id=a`. */
export function findJsxTags(tree) {
  const tags = []
  visit(tree, ({name, attributes}) => {
    if (attributes)
      tags.push(
        [name, ...attributes.map((attribute) => `${attribute.name}=${attribute.value}`)].join(' ')
      )
  })
  return tags
}
