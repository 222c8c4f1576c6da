// The state persisted in `localStorage`: the user's posts (`own`), the search query of each post
// (`queries`) and the options of each mode. All tabs share `own` and `queries`. For the other
// fields, each tab uses its own values, and the last write is restored at the next load.
// Browsers already store this format, so changing it requires a migration in `loadState`.
import {modes} from './modes.js'
import {samples} from './samples.js'

const storageKey = 'rehype-abridge-playground'
const [firstSampleName] = Object.keys(samples)
const numberFieldNames = ['size', 'pictures', 'fragments', 'maxCharacterStrip', 'lines']

/** The posts that this tab has edited since the last successful `saveState`, by name. */
let unsavedPosts = {}

export function loadState() {
  const {selected, mode, query, values = {}, characterCounts = {}} = readStoredState()
  const mergeStoredValues = ([name, {fields}]) => [name, {...fields, ...omitNaN(values[name])}]
  const state = {
    selected,
    mode: mode in modes ? mode : 'excerpt',
    query: query ?? samples[firstSampleName].query,
    values: Object.fromEntries(Object.entries(modes).map(mergeStoredValues)),
    characterCounts
  }
  loadSharedState(state)
  return state
}

/** Version 1 stored the string `NaN` for non-numeric input in a number field. */
function omitNaN(values = {}) {
  const isValid = ([name, value]) => value !== 'NaN' || !numberFieldNames.includes(name)
  return Object.fromEntries(Object.entries(values).filter(isValid))
}

/**
 * Update the fields of `state` that all tabs share. Call this before each change to `state`, so that
 * `saveState` does not revert the changes of another tab.
 */
export function loadSharedState(state) {
  const {own: userPosts, queries} = readStoredState()
  state.own = {...userPosts, ...unsavedPosts}
  state.queries = {...state.queries, ...queries}
  if (!getSelectedPost(state)) state.selected = firstSampleName
}

/** Returns false if storage is disabled, or if `state` exceeds the storage quota. */
export function saveState(state) {
  try {
    localStorage.setItem(storageKey, JSON.stringify(state))
    unsavedPosts = {}
    return true
  } catch {
    return false
  }
}

function readStoredState() {
  try {
    return JSON.parse(localStorage.getItem(storageKey)) ?? {}
  } catch {
    return {}
  }
}

/** Get the selected post, as `{format, text}`. */
export function getSelectedPost({own: userPosts, selected}) {
  return userPosts[selected] ?? samples[selected]
}

/** Apply `changes` to the selected post. Editing a sample creates a post with an unused name. */
export function editPost(state, changes) {
  const {format, text} = getSelectedPost(state)
  if (!state.own[state.selected]) {
    let name = 'Your post'
    for (let number = 2; state.own[name]; number++) name = `Your post ${number}`
    state.selected = name
    setQuery(state, state.query)
  }
  state.own[state.selected] = unsavedPosts[state.selected] = {format, text, ...changes}
}

/** Set the search query of the selected post. */
export function setQuery(state, query) {
  state.query = state.queries[state.selected] = query
}

/** Select the post `name`, and delete the previously selected user post if it is empty. */
export function selectPost(state, name) {
  // Version 1 stored only `query`, so `queries` may have no entry for the selected post.
  state.queries[state.selected] ??= state.query
  if (state.own[state.selected]?.text.trim() === '') {
    delete state.own[state.selected]
    delete unsavedPosts[state.selected]
  }
  state.selected = name
  state.query = state.queries[name] ?? samples[name]?.query ?? state.query
}
