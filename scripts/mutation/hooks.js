// Module hooks that resolve `vitest` to `suite.js`, and the package to the instrumented code.
const suiteUrl = new URL('suite.js', import.meta.url).href
let proxyModuleUrls

export function initialize(data) {
  proxyModuleUrls = data
}

export function resolve(specifier, context, nextResolve) {
  const url =
    specifier === 'vitest' && context.parentURL !== suiteUrl ? suiteUrl : proxyModuleUrls[specifier]
  return url ? {url, shortCircuit: true} : nextResolve(specifier, context)
}
