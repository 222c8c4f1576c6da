'use client'

import {useEffect, useRef} from 'react'

interface TruncationReporterProps {
  truncated: boolean | undefined
  onTruncate: (truncated: boolean) => void
}

/**
 * Calls `onTruncate` whenever `truncated` changes. The effect is in a separate component, so that
 * `Truncate` needs no hooks and can run as a server component.
 */
export function TruncationReporter({truncated, onTruncate}: TruncationReporterProps): null {
  const lastReported = useRef<boolean | undefined>(undefined)

  useEffect(() => {
    if (truncated === undefined || truncated === lastReported.current) return
    lastReported.current = truncated
    onTruncate(truncated)
  })

  return null
}
