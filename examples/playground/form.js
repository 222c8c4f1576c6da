// The form renders the state, and each `input` event updates the state.
import {modes, toCharacters, toUnit} from './modes.js'
import {samples} from './samples.js'
import {editPost, getSelectedPost, selectPost, setQuery} from './state.js'

export const form = document.querySelector('form')
const fields = form.elements

export function applyInput(state, {name, type, value, checked, validity}) {
  // For non-numeric input, `state` retains the previous value, and `readFormValues` throws.
  if (validity.badInput) return

  if (name === 'sample') selectPost(state, value)
  else if (name === 'text' || name === 'format') editPost(state, {[name]: value})
  else if (name === 'mode') state.mode = value
  else if (name === 'query') setQuery(state, value)
  else if (name === 'size' || name === 'slider') setSize(state, value)
  else if (name === 'unit') setUnit(state, value)
  else state.values[state.mode][name] = type === 'checkbox' ? checked : value
}

function setSize({mode, values, characterCounts}, size) {
  values[mode].size = size
  delete characterCounts[mode]
}

/**
 * Set `unit` and convert `size` to it, since a `size` of 200 sentences would truncate nothing.
 * `characterCounts` caches the entered size in characters, so rounding errors do not accumulate.
 */
function setUnit({mode, values: {[mode]: values}, characterCounts}, unit) {
  if (values.size > 0) {
    characterCounts[mode] ??= toCharacters(values.size, values.unit)
    values.size = String(toUnit(characterCounts[mode], unit))
  }
  values.unit = unit
}

/** Write `state` to the form, except to `activeField`, whose caret would move. */
export function showState(state, activeField) {
  const {own: userPosts, selected, mode, query} = state
  const values = state.values[mode]
  const {format, text} = getSelectedPost(state)
  showPostNames([...Object.keys(samples), ...Object.keys(userPosts)])
  fields.size.min = fields.slider.min = mode === 'parts' ? 1 : 0
  fields.slider.max = toUnit(modes[mode].sliderMax, values.unit)

  const fieldValues = {...values, slider: values.size, sample: selected, format, text, mode, query}
  for (const [name, value] of Object.entries(fieldValues)) {
    if (fields[name] === activeField) continue
    if (typeof value === 'boolean') fields[name].checked = value
    else if (fields[name].value !== value) fields[name].value = value
  }

  for (const label of document.querySelectorAll('#options label'))
    label.hidden = !(label.control.name in values)
  for (const element of document.querySelectorAll('[data-mode]'))
    element.hidden = element.dataset.mode !== mode
  fields.pictures.disabled = !values.prose
}

function showPostNames(names) {
  const currentNames = Array.from(fields.sample.options, ({value}) => value)
  if (currentNames.join() !== names.join())
    fields.sample.replaceChildren(...names.map((name) => new Option(name)))
}

/**
 * Return the parsed values of the non-empty fields. Throws a `RangeError` for an invalid number.
 */
export function readFormValues({mode, values}) {
  // `chunkHtml` has no default `size`.
  const isRequired = (name) => mode === 'parts' && name === 'size'
  const isSet = ([name, value]) =>
    name in modes[mode].fields &&
    !fields[name].disabled &&
    (value || isRequired(name) || fields[name].validity.badInput)
  const parseEntry = ([name, value]) => [
    name,
    fields[name].type === 'number' ? toNumber(fields[name], value) : value
  ]
  return Object.fromEntries(Object.entries(values[mode]).filter(isSet).map(parseEntry))
}

function toNumber({name, min, max, validity}, value) {
  const number = validity.badInput ? Number.NaN : Number(value)
  if (Number.isInteger(number) && number >= min && number <= (max || Infinity)) return number
  const range = max ? `from ${min} to ${max}` : `of ${min} or more`
  throw new RangeError(`\`${name}\` has to be a whole number ${range}.`)
}
