export {chooseCutWithTail, type PositionOptions, positionValidators} from './choose-cut.js'
export {sliceRange} from './range.js'
export {createItemNumberGetter, restoreDocumentHead, restoreSummaries} from './repair.js'
export {joinTail, sliceTail, type Tail} from './tail.js'
