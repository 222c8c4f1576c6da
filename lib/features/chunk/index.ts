export {type ChunkFactory, type ChunkLimit, splitIntoChunks} from './split-into-chunks.js'
export {TreeChunkCopier} from './tree-chunk-copier.js'
