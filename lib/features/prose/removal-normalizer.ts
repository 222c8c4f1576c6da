import {
  type BoundaryNormalizer,
  type ContentBoundary,
  getBoundaryWhitespace,
  getEditedText,
  getShallowerPoint,
  insertText,
  removeBoundaryWhitespace
} from '../../core/edit/content-boundary.js'
import {hasVisibleContent} from '../../core/tree/node-flags.js'
import {getTextContent, isText, type Node} from '../../core/tree/nodes.js'

/** Matches punctuation that takes no space before it. Excludes the dot of `.pdf` or `.5`. */
const closingPunctuation = /^(?:[ \n]*[.,]|[\p{Term}\p{Pe}…])(?![\p{L}\d])/u

/**
 * The punctuation around removed words that becomes redundant, in order of application. A rule
 * applies if `left` matches the text before the removal and `right` the text after it. Its capture
 * group, on either side, is removed. `\0` stands for the start of a line.
 */
const redundantPunctuation = [
  // Empty brackets or quotation marks: `(…)`.
  {left: /(\s?[([（「“„«‘]\s?|\s"|(?<=\0)")$/, right: /^(\s?[)\]）」”“»’"])/},
  // A separator before other punctuation: `So, …, we` and `tea, ….`.
  {left: /([,;、，]\s?)$/, right: /^\s?[,;.!?)、，。](?![\p{L}\d])/u},
  {left: /([—–]\s?)$/, right: /^\s?[—–.]/},
  // A separator or a full stop with no words before it: `Yes. …, we`.
  {left: /[(.!?:。]\s$|[\0(。]$/, right: /^(\s?[,;:.、，。](?![\p{LC}\d.()]))/u}
]

/**
 * Repairs the text around a node that is removed from a line. So `the river <sup>1</sup>.` becomes
 * “the river.”, `details (<img>) and` becomes “details and”, and `a<s> b </s>c` becomes “a c”.
 *
 * Only the adjacent text nodes are repaired. So if a removal in brackets directly follows another
 * removal, the punctuation before both remains.
 */
export const removalNormalizer: BoundaryNormalizer = {
  mayChangeSuffix: (text) => /[\s([（「“„«‘",;、，—–]/.test(text.slice(-1)),

  normalizeBoundary(boundary) {
    const {after, events} = boundary
    if (!events.some(({edit}) => edit.editAction === 'remove')) return
    const removedNodes = events.flatMap(({edit}) => (edit.editAction === 'remove' ? edit.node : []))
    const isInLine = !events.some(({edit}) => edit.separatorFlags)

    if (removedNodes.some(({type}) => type !== 'comment'))
      removeRedundantPunctuation(boundary, isInLine)
    if (!isInLine) return
    if (closingPunctuation.test(getEditedText(after))) removeBoundaryWhitespace(boundary)
    else if (joinsWords(boundary) && removedNodes.some(separatesWords)) {
      const points = events.map(({insertionPoint}) => insertionPoint)
      insertText(points.reduce(getShallowerPoint, boundary.start), ' ')
    }
  }
}

function removeRedundantPunctuation(boundary: ContentBoundary, isInLine: boolean): void {
  const {after, events} = boundary
  const lastEdit = events.at(-1)?.edit
  const startsLine = lastEdit?.editAction === 'remove' && !lastEdit.separatorFlags
  if (!isInLine && !startsLine) return
  const before = isInLine ? boundary.before : undefined
  if (!isText(after?.copy) || (before && !isText(before.copy))) return
  for (const rule of redundantPunctuation) {
    const left = before ? getEditedText(before) : '\0'
    const [leftMatch, rightMatch] = [
      rule.left.exec(left.slice(-3)),
      rule.right.exec(after.copy.value)
    ]
    if (!leftMatch || !rightMatch) continue
    if (before) before.copy.value = left.slice(0, left.length - (leftMatch[1]?.length ?? 0))
    after.copy.value = after.copy.value.slice(rightMatch[1]?.length ?? 0)
  }
}

/** Whether the words on both sides touch, in a script that separates words by spaces. */
function joinsWords(boundary: ContentBoundary): boolean {
  const [left, right] = [getEditedText(boundary.before), getEditedText(boundary.after)]
  return (
    /^[^\s\p{Ps}\p{Pi}\p{Pd}\u0e00-\u0eff\u2e80-\u9fff\uff00-\uffef]$/u.test(left.slice(-1)) &&
    /^(?![\u0e00-\u0eff\u2e80-\u9fff])[\p{L}\d]/u.test(right) &&
    !getBoundaryWhitespace(boundary).some(Boolean)
  )
}

/** Whether `node` renders white space. The struck letter of `colo<del>u</del>r` does not. */
function separatesWords(node: Node): boolean {
  return hasVisibleContent(node) && /\s/.test(getTextContent(node))
}
