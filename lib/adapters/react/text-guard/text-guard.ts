'use client'

import {Component, createElement, Fragment, type ReactNode, useInsertionEffect, useRef} from 'react'
import {getGuardRecordLists, type HostNodeRecord} from './fibers.js'
import {restoreChangingNodes, restoreTopLevelNodes} from './restore.js'

/**
 * Restores a text node that external code has replaced, just before React updates or removes it.
 * React still references the detached node: an update would not be displayed, and a removal would
 * throw and unmount the app.
 *
 * The guard compares the current render with the next. So an unchanged text keeps its highlight or
 * its translation, unless it is adjacent to an edited text that changes.
 *
 * This is a class component, because only an instance references its fiber. `children` must be a
 * new object at each render.
 */
export class TextGuard extends Component<{children?: ReactNode}> {
  override render(): ReactNode {
    const {children} = this.props
    const beforeMutation = createElement(BeforeMutation, {guard: this, nextChildren: children})
    return createElement(Fragment, null, beforeMutation, createElement(Fragment, null, children))
  }

  /** React also calls this before it hides the guard, which clears the top-level text nodes. */
  override componentWillUnmount(): void {
    restoreTopLevelNodes(this, this.props.children)
  }

  /**
   * Get the host nodes of the current `children`. After a state update in a child, the result also
   * has an array for the render before that update.
   */
  getHostRecordLists(): HostNodeRecord[][] {
    return getGuardRecordLists(this, (children) => children === this.props.children)
  }
}

/**
 * React runs insertion effects during the mutation phase, in tree order, so this one runs before
 * the guard's children are mutated. Unlike other effects, it also runs while they are hidden.
 */
function BeforeMutation({guard, nextChildren}: {guard: TextGuard; nextChildren: ReactNode}): null {
  const currentChildren = useRef(nextChildren)

  useInsertionEffect(() => {
    if (currentChildren.current !== nextChildren) restoreChangingNodes(guard, nextChildren)
    currentChildren.current = nextChildren
  }, [guard, nextChildren])

  // React does not call `componentWillUnmount` again when it unmounts a hidden tree. Since 19.2, it
  // runs this cleanup.
  useInsertionEffect(() => () => restoreTopLevelNodes(guard, currentChildren.current), [guard])
  return null
}
