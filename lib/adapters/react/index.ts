export {Atom, type AtomProps} from './components/atom.js'
export type {TruncateProps} from './components/props.js'
export {ReadMore, type ReadMoreProps, type ToggleProps} from './components/read-more.js'
export {Truncate} from './components/truncate.js'
