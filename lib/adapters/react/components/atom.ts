import {createElement, Fragment, type ReactElement, type ReactNode} from 'react'

/**
 * The key that identifies the output of an `Atom`. A server serializes only the output of a
 * component, and preserves a fragment only if the fragment has a key.
 */
const atomKey = 'rehype-abridge/atom'

export interface AtomProps {
  /** The content that is retained or removed as a unit. */
  children?: ReactNode
}

/**
 * Makes `children` atomic: a cut retains all of them or none.
 *
 * Under `size`, an `Atom` counts as its text, or as one character if it has no text. Under `lines`,
 * an `Atom` always counts as one character, so that `omitted` can produce “+3 more”.
 */
export function Atom({children}: AtomProps): ReactNode {
  return createElement(Fragment, {key: atomKey}, children)
}

/** Whether `type` is `Atom`, or `key` identifies the output of a server-rendered `Atom`. */
export function isAtom({type, key}: ReactElement): boolean {
  // React prefixes the fragment's `key` with the keys of its ancestor server components.
  return type === Atom || (type === Fragment && Boolean(key?.endsWith(atomKey)))
}
