import {flushSync} from 'react-dom'
import {createRoot, hydrateRoot} from 'react-dom/client'
import {getEllipsisSide} from './ellipsis-side.js'
import {runActions} from './random-app.jsx'
import {calls, createScenario} from './scenarios.jsx'
import {applyEdit, applyEditContinuously} from './third-party-edits.js'

let root

function renderScenario(name, props) {
  root ??= createRoot(box)
  flushSync(() => root.render(createScenario(name, props)))
}

function hydrateScenario(name, html) {
  box.innerHTML = html
  root = hydrateRoot(box, createScenario(name), {onRecoverableError: console.error})
}

function runActionsInNewRoot(actions) {
  root = createRoot(box)
  return runActions(root, actions)
}

addEventListener('reset', () => {
  root?.unmount()
  root = undefined
  calls.length = 0
  window.mounts = undefined
})

Object.assign(window, {
  calls,
  applyEdit,
  applyEditContinuously,
  renderScenario,
  hydrateScenario,
  runActions: runActionsInNewRoot,
  getEllipsisSide
})
