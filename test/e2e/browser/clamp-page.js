import {clamp} from 'rehype-abridge/dom'
import {getRenderedLines} from './count-lines.js'
import {getEllipsisSide} from './ellipsis-side.js'
import {applyEdit} from './third-party-edits.js'

Object.assign(window, {
  applyEdit,
  getRenderedLines,
  getEllipsisSide,
  countLines: (element) => Math.round(element.offsetHeight / 20),
  clamp(...args) {
    const handle = clamp(...args)
    addEventListener('reset', handle.restore, {once: true})
    return handle
  }
})
