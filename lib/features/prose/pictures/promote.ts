// A sanitizer checks `src` but not `data-src`, and may not inspect `noscript`. A URL from those
// sources is promoted to `src` or `srcset` only if it passes the checks in this file.
import {dummyOrigin, parseSrcSet} from '../../base-url.js'

/**
 * Matches syntax that the URL parser accepts but that is unsafe to promote: a colon before the
 * path, which a sanitizer treats as a scheme, or template braces.
 */
const unsafeUrlSyntax = /^(?!https?:\/\/)[^/?#]*:|[{}]/i

/** Matches a path, a query or a file extension. A flag value such as `true` has none of these. */
const urlSyntax = /[/?]|\.[a-z]/i

/** A predicate for whether an image may load from the origin of `url`. */
export type OriginTest = (url: string) => boolean

const allowAnyOrigin: OriginTest = () => true

/**
 * Create a predicate for URLs with the origin of `referenceUrl`, both resolved against `baseUrl`.
 */
export function createSameOriginTest(referenceUrl: string, baseUrl: string): OriginTest {
  const pageUrl = new URL(baseUrl, dummyOrigin).href
  return (url) => getOrigin(url, pageUrl) === getOrigin(referenceUrl, pageUrl)
}

/** Whether `url` is relative, `http:` or `https:`, and passes `isAllowed`. */
export function canPromoteUrl(url: string, isAllowed = allowAnyOrigin): boolean {
  if (!/^https?:/.test(getOrigin(url, dummyOrigin)) || !isAllowed(url)) return false
  return urlSyntax.test(url) && !unsafeUrlSyntax.test(url)
}

/** Whether `srcSet` has at least one candidate, and every candidate can be promoted. */
export function canPromoteSrcSet(srcSet: string, isAllowed = allowAnyOrigin): boolean {
  const candidates = parseSrcSet(srcSet)
  // Allow only plain descriptors such as `2x`: browsers do not split at a comma inside parentheses.
  const hasPlainDescriptors = candidates.every(({descriptor}) => /^[\s\d.wxh]*$/.test(descriptor))
  return (
    candidates.length > 0 &&
    hasPlainDescriptors &&
    candidates.every(({url}) => canPromoteUrl(url, isAllowed))
  )
}

function getOrigin(url: string, base: string): string {
  return URL.canParse(url, base) ? new URL(url, base).origin : ''
}
