export {rehypeAbridgeCore as default} from './lib/adapters/plugin/core.js'
export {excerpt, truncate} from './lib/api/core.js'
export type {CoreOptions as Options, Excerpt} from './lib/core/options/types.js'
