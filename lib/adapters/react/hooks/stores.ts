'use client'

// Two hooks that depend on behaviour that only `useSyncExternalStore` has.
import {useState, useSyncExternalStore} from 'react'

const subscribeNoop = () => () => {}

/**
 * Whether this render is a hydration, the only case in which React calls `getServerSnapshot` in a
 * browser. Both snapshots are `null`, because different snapshots would cause another render.
 */
export function useIsHydrating(): boolean {
  let isHydrating = false
  useSyncExternalStore(
    subscribeNoop,
    () => null,
    () => {
      isHydrating = true
      return null
    }
  )
  return isHydrating
}

/**
 * Return a count and a function that increments it. React renders the new count before the next
 * paint, which React does not guarantee for `useState`.
 */
export function useSyncCounter(): [count: number, incrementCount: () => void] {
  const [{subscribe, getCount, incrementCount}] = useState(createCounter)
  return [useSyncExternalStore(subscribe, getCount, getCount), incrementCount]
}

interface Counter {
  getCount(): number
  incrementCount(): void
  subscribe(onIncrement: () => void): () => void
}

function createCounter(): Counter {
  let count = 0
  let listener: (() => void) | undefined

  return {
    getCount: () => count,
    incrementCount() {
      count++
      listener?.()
    },
    subscribe(onIncrement) {
      listener = onIncrement
      return () => {
        listener = undefined
      }
    }
  }
}
