'use client'

// `lines` is measured in the browser, so an `ellipsis` function must come from a client module.
export function renderOmittedCount({omitted}) {
  return <span className="tag">+{omitted}</span>
}
