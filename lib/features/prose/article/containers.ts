import {getClassNames, getStringProperty, isComponentName} from '../../../core/tree/attributes.js'
import type {Node, Parent} from '../../../core/tree/nodes.js'
import {type ElementCategory, getClassAndIdTokens} from '../element-category.js'
import {sidebarWords} from '../platforms.js'

/** A sign that the text in an element is no prose, which enough prose in it can outweigh. */
export type PenaltyCategory = Exclude<ElementCategory, 'article' | 'code' | 'paywall'> | 'hidden'

/**
 * Identifies all containers that come from one template. They and their ancestors have the same
 * tags and classes, apart from classes with a number. So the pieces of an article between its
 * adverts are one column. A column maps the tag and classes of a child to the column of that child.
 */
export type ContainerGroup = Map<string, ContainerGroup>

/** What is known of a container as it is entered. A `'chapter'` is a section of the article around it. */
export type EntryCategory = PenaltyCategory | 'article' | 'chapter'

/** An element, or the root, that has blocks inside it. */
export class Container {
  readonly node: Parent
  readonly parent: Container | undefined
  /** The element's classes, without classes that have a number, such as `post-12`. */
  readonly #classes: string
  readonly group: ContainerGroup
  /** Whether the container is the `body` of a whole page, or lies in it. */
  readonly isInBody: boolean
  /** The nearest link, from this container up. */
  readonly link: Parent | undefined
  /** The nearest container, from this container up, whose sign is `'article'`. */
  readonly article: Container | undefined
  /**
   * The nearest container, from this container up, that was entered despite a sign against it.
   * A `main` element clears every such sign but `'hidden'`.
   */
  readonly penalizedAncestor: {container: Container; category: PenaltyCategory} | undefined
  /** The container's position in document order. */
  readonly preorderIndex: number
  /** The `number` of the last container inside it. This is known once the walk has left it. */
  lastDescendantIndex = Infinity

  constructor(node: Parent, preorderIndex: number, parent?: Container, category?: EntryCategory) {
    this.node = node
    this.preorderIndex = preorderIndex
    this.parent = parent
    this.isInBody = node.tagName === 'body' || (parent?.isInBody ?? false)
    this.#classes = getClassNames(node)
      .filter((name) => !/\d/.test(name))
      .join('')
    // Only a `div` with no class is known by its id. Other ids are mostly made from headings, so
    // they differ between the sections of one article.
    const id = node.tagName === 'div' && !this.#classes ? getStringProperty(node, 'id') : ''
    const signature = `${node.tagName} ${this.#classes}${/\d/.test(id) ? '' : id}`
    this.group =
      (category === 'chapter' ? parent?.group : parent?.group.get(signature)) ?? new Map()
    // Children of `body` with no class share only a tag name, so each gets a column of its own.
    const isGroupedBySignature = this.#classes || parent?.node.tagName !== 'body'
    if (isGroupedBySignature && category !== 'chapter') parent?.group.set(signature, this.group)
    const canBeLink = node.tagName === 'a' || isComponentName(node.tagName)
    this.link = canBeLink && node.properties?.href ? node : parent?.link
    this.article = category === 'article' ? this : parent?.article
    const clearsPenalty =
      node.tagName === 'main' && parent?.penalizedAncestor?.category !== 'hidden'
    const inherited = clearsPenalty ? undefined : parent?.penalizedAncestor
    this.penalizedAncestor =
      category && category !== 'article' && category !== 'chapter'
        ? {container: this, category}
        : inherited
  }

  /** Whether `other` is this container or is inside it. */
  contains(other: Container): boolean {
    return (
      this.preorderIndex <= other.preorderIndex && other.preorderIndex <= this.lastDescendantIndex
    )
  }

  /**
   * Whether the container would be suspect even with no site around it. There, a weak hint such as
   * `text-overlay` can only describe the post's own layout. A sidebar is still a sidebar.
   */
  isPenalizedWithoutSite(): boolean {
    const {penalizedAncestor} = this
    if (!penalizedAncestor) return false
    return (
      penalizedAncestor.category !== 'layout' ||
      sidebarWords.test(getClassAndIdTokens(penalizedAncestor.container.node))
    )
  }

  /** Whether `other` has the same classes, as the text boxes in the rows of a page builder do. */
  hasSameClasses(other: Container): boolean {
    return this.#classes !== '' && this.#classes === other.#classes
  }

  /** Get the nearest container that encloses both this container and `other`. */
  findCommonAncestor(other: Container): Container {
    return this.contains(other) || !this.parent ? this : this.parent.findCommonAncestor(other)
  }

  /**
   * Get the `article` element around this container, or else the outermost container whose sign is
   * `'article'`. The nearest may be only a piece, because a class such as `post-body` can repeat.
   */
  findArticleRoot(): Container | undefined {
    const {article} = this
    return (article?.node.tagName !== 'article' && article?.parent?.findArticleRoot()) || article
  }

  /** Get the container at the top of the tree. */
  getRoot(): Container {
    return this.parent?.getRoot() ?? this
  }

  /** Get the nodes from the top of the tree down to this container. */
  getNodePath(): Node[] {
    const path = this.parent?.getNodePath() ?? []
    path.push(this.node)
    return path
  }
}
