export {restoreMarkers} from './markers.js'
export {withholdPaidSource} from './paid-source.js'
