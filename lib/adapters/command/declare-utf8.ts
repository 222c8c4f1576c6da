import {getStringProperty} from '../../core/tree/attributes.js'
import {type Parent, visitTree} from '../../core/tree/nodes.js'

/** Change every `meta` charset to UTF-8, because the command always writes UTF-8. */
export function declareUtf8(tree: Parent): void {
  visitTree(tree, (node) => {
    const {tagName, properties} = node
    if (tagName !== 'meta' || !properties) return
    if (properties.charSet !== undefined) properties.charSet = 'utf-8'
    const isContentType = /^content-type$/i.test(getStringProperty(node, 'httpEquiv'))
    if (isContentType && typeof properties.content === 'string')
      properties.content = properties.content.replace(/(charset\s*=\s*)[^\s;]+/i, '$1utf-8')
  })
}
