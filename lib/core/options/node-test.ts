import type {Nodes} from 'hast'
import {formatValue} from '../check/errors.js'
import {asHast, type NodeTest, originalNodeKey} from '../tree/nodes.js'
import type {SingleTest, Test} from './types.js'

/** Whether `value` is a tag name, which needs no selector engine. */
export function isTagName(value: string): boolean {
  return /^[a-z][\w-]*$/i.test(value)
}

/** Normalize `test` to an array. `[test].flat()` would take 5% of the time of a short call. */
export function toTestList<TestedNode extends Nodes>(
  test: Test<TestedNode> | null | undefined
): readonly SingleTest<TestedNode>[] {
  return isTestList(test) ? test : test ? [test] : []
}

function isTestList<TestedNode extends Nodes>(
  test: Test<TestedNode> | null | undefined
): test is readonly SingleTest<TestedNode>[] {
  return Array.isArray(test)
}

/** Like `toNodeTest`, but returns `undefined` if `test` is not set. */
export function toOptionalTest(
  optionName: string,
  test: Test | null | undefined
): NodeTest | undefined {
  return test ? toNodeTest(optionName, test) : undefined
}

/** Compile the value of `ignore`, `keep`, `atomic` or `unwrap` to one predicate. */
export function toNodeTest<TestedNode extends Nodes>(
  optionName: string,
  test: Test<TestedNode>
): NodeTest {
  const tagNamesAndNodes = new Set<unknown>()
  const predicates: NodeTest[] = []

  for (const item of toTestList(test)) {
    if (typeof item === 'function') predicates.push((node) => item(asHast<TestedNode>(node)))
    else if (typeof item !== 'string') tagNamesAndNodes.add(item)
    else if (isTagName(item)) tagNamesAndNodes.add(item).add(item.toLowerCase())
    else {
      throw new TypeError(
        `Invalid \`${optionName}\`: got ${formatValue(item)}, expected a tag name; CSS selectors ` +
          'work in the plugin from `rehype-abridge` and in the functions from `rehype-abridge/html`'
      )
    }
  }

  return function matchesNode(node): boolean {
    if (tagNamesAndNodes.has(node.tagName) || tagNamesAndNodes.has(node)) return true
    if (predicates.some((predicate) => predicate(node))) return true
    return node[originalNodeKey] !== undefined && matchesNode(node[originalNodeKey])
  }
}
