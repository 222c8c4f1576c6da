import {generateCallSource, runRequest} from './call.js'
import {clearCard, showCard} from './card.js'
import {applyInput, form, readFormValues, showState} from './form.js'
import {openFrame} from './frame.js'
import {processMarkdown} from './markdown.js'
import {getNotes} from './notes.js'
import {replaceBrokenImages} from './post-html.js'
import {showResult, toResultMarkup} from './result.js'
import {getSelectedPost, loadSharedState, loadState, saveState} from './state.js'

const getElement = (id) => document.getElementById(id)
const [resultBody, cardBody] = await Promise.all([
  openFrame(getElement('result')),
  openFrame(getElement('card'))
])
const state = loadState()
const debounceDelayMs = 400

let isSaved = true
let renderTimeoutId

/** Call `renderOutput` after `debounceDelayMs` without another call to either function. */
function scheduleRender() {
  clearTimeout(renderTimeoutId)
  getElement('outcome').ariaBusy = 'true'
  renderTimeoutId = setTimeout(renderOutput, debounceDelayMs)
}

function renderOutput() {
  clearTimeout(renderTimeoutId)
  getElement('outcome').ariaBusy = 'false'
  // In `parts` mode, move the call above the result, which can be long.
  getElement('outcome')[state.mode === 'parts' ? 'before' : 'after'](getElement('source'))
  for (const id of ['status', 'notes', 'call', 'markup']) getElement(id).replaceChildren()
  getElement('copy').textContent = 'Copy'
  getElement('unloaded').hidden = true
  resultBody.replaceChildren()
  clearCard(cardBody)

  if (!isSaved) addNote('The browser cannot store this post, so a reload would lose it.')
  try {
    runAndShowResult()
  } catch (error) {
    addNote(error.message).className = 'error'
  }
}

function runAndShowResult() {
  const {format, text} = getSelectedPost(state)
  const html = format === 'html' ? text : String(processMarkdown(text))
  const {lines, ...options} = readFormValues(state)
  const request = {mode: state.mode, query: state.query, format, text, html, options}
  getElement('call').textContent = generateCallSource(request)
  const result = runRequest(request)
  getElement('status').textContent = result.summary
  getElement('markup').textContent = toResultMarkup(request, result.outputs)
  getNotes(request, result).forEach(addNote)
  showResult(resultBody, request, result.outputs)
  if (request.mode === 'excerpt') showCard(cardBody, request, lines)
}

function addNote(textContent) {
  return getElement('notes').appendChild(Object.assign(document.createElement('p'), {textContent}))
}

async function copyCall({target}) {
  // Also select the call, so that it can be copied manually if the Clipboard API is unavailable.
  getSelection().selectAllChildren(getElement('call'))
  await navigator.clipboard?.writeText(getElement('call').textContent)
  target.textContent = navigator.clipboard ? 'Copied' : 'Selected'
}

for (const body of [resultBody, cardBody]) {
  replaceBrokenImages(body, () => {
    getElement('unloaded').hidden = false
  })
}
form.addEventListener('submit', (event) => event.preventDefault())
form.addEventListener('input', ({target}) => {
  loadSharedState(state)
  applyInput(state, target)
  isSaved = saveState(state)
  showState(state, target)
  // Typing 1000 passes through a `size` of 1, which splits a long post into thousands of chunks.
  if (target.name === 'size') scheduleRender()
  else renderOutput()
})
addEventListener('storage', () => {
  loadSharedState(state)
  showState(state)
  scheduleRender()
})
getElement('copy').addEventListener('click', copyCall)

// In a narrow viewport, the open options would push the result off screen.
getElement('options').open = matchMedia('(width > 44rem)').matches
showState(state)
renderOutput()
