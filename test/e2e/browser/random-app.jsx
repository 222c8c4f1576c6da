// An app for property tests. Each card is compared with a minimal reference toggle.
import * as React from 'react'
import {flushSync} from 'react-dom'
import {ReadMore} from 'rehype-abridge/react'
import {getRenderedLines} from './count-lines.js'
import {applyEdit} from './third-party-edits.js'

const words = (
  'The boats lay on their sides until the water came back over the flats at dusk. ' +
  'Then we rowed out to look at the nets, and found them full of weed.'
).split(' ')

const Paragraph = ({children}) => <p>{children}</p>

/** Writes the `label` of the card `cardId` through a ref, at each mount and each `writeLabel` event. */
function Timestamp({cardId, hasOuterRef}) {
  const ref = React.useRef()
  React.useLayoutEffect(() => {
    const element = hasOuterRef ? ref.current.firstChild : ref.current
    const writeLabel = () => element.replaceChildren(labelByCardId.get(cardId) ?? 'now')
    writeLabel()
    addEventListener(`writeLabel-${cardId}`, writeLabel)
    return () => removeEventListener(`writeLabel-${cardId}`, writeLabel)
  }, [cardId, hasOuterRef])
  return <time ref={ref}>{hasOuterRef ? <b>now</b> : 'now'}</time>
}

const labelByCardId = new Map()
const contentVariants = [
  (text) => text,
  (text) => <p>{text}</p>,
  (text) => <Paragraph>{text}</Paragraph>,
  (text) => (
    <Paragraph>
      <b>Ida</b>: {text}
    </Paragraph>
  ),
  (text) => (
    <>
      {text} <b>Ida</b>
    </>
  ),
  (text) => (
    <>
      <p>Low tide.</p>
      <p>
        So <i>{text}</i> Good.
      </p>
    </>
  ),
  (text, cardId) => (
    <>
      <Timestamp cardId={cardId} /> {text}
    </>
  ),
  (text, cardId) => (
    <p>
      <Timestamp cardId={cardId} hasOuterRef /> {text}
    </p>
  )
]
const firstTimestampVariant = 6
const unwrappedLimit = {size: 40, mediaSize: 0}
const limits = [{lines: 2}, {lines: 3}, unwrappedLimit, {size: 30, mediaSize: 0, className: 'note'}]

const pendingPromise = new Promise(() => {})

function SuspenseTrigger({isLoading}) {
  if (isLoading) throw pendingPromise
  return null
}

/** React 18 has no `Activity`. */
const VisibilityBoundary =
  React.Activity ?? (({mode, children}) => <main hidden={mode === 'hidden'}>{children}</main>)

function ReferenceToggle({children}) {
  const [isOpen, setOpen] = React.useState(false)
  return (
    <aside>
      <section>{isOpen && children}</section>
      <button type="button" aria-expanded={isOpen} onClick={() => setOpen(!isOpen)} />
    </aside>
  )
}

function Card({id, variant, from, length, isLoading, isHidden, isMounted}) {
  const children = contentVariants[variant](words.slice(from, from + length).join(' '), id)
  return (
    <article id={`card-${id}`}>
      <footer hidden>{children}</footer>
      <VisibilityBoundary mode={isHidden ? 'hidden' : 'visible'}>
        <React.Suspense fallback={null}>
          <SuspenseTrigger isLoading={isLoading} />
          <header>{isMounted && <ReadMore {...limits[id]}>{children}</ReadMore>}</header>
          {isMounted && <ReferenceToggle>{children}</ReferenceToggle>}
        </React.Suspense>
      </VisibilityBoundary>
    </article>
  )
}

const waitForFrame = () => new Promise(requestAnimationFrame)
const getCardElements = ({id}) => {
  const findElement = (selector) => box.querySelector(`#card-${id} ${selector}`)
  return {
    card: findElement('header'),
    reference: findElement('aside'),
    fullContent: findElement('footer')
  }
}
const isShown = ({isLoading, isHidden, isMounted}) => isMounted && !isLoading && !isHidden

/**
 * Return the text of `element` without its toggle, normalized so that `applyEdit` cannot change it.
 */
function getNormalizedText(element) {
  const copy = element.cloneNode(true)
  for (const button of copy.querySelectorAll('button')) button.remove()
  return copy.textContent.toLowerCase().trim()
}

function findViolation(state) {
  const {card, reference, fullContent} = getCardElements(state)
  const toggles = card.querySelectorAll('button')
  const isOpen = reference.querySelector('button').ariaExpanded === 'true'
  const [text, fullText] = [getNormalizedText(card), getNormalizedText(fullContent)]
  const {lines} = limits[state.id]

  if (toggles.length > 1) return 'has several toggles'
  if (toggles[0] && toggles[0].ariaExpanded !== String(isOpen))
    return 'has a toggle with a stale `aria-expanded`'
  if (isOpen)
    return text === getNormalizedText(reference) ? undefined : 'differs in text from its reference'
  if (!fullText.startsWith(text.replace(/…$/, ''))) return 'does not show a prefix of its text'
  // React cannot cut translated text, which is in a `font` element, so CSS may clamp that text.
  const clampElement = card.querySelector('[style*=line-clamp]:has(font)')
  const isTruncated = clampElement
    ? getRenderedLines(clampElement).length > lines
    : text !== fullText
  if (isTruncated !== toggles.length > 0) return 'has a toggle without a cut, or no toggle'
  if (lines && !clampElement && getRenderedLines(card).length > lines) return 'exceeds `lines`'
}

function editCard(state, {name}) {
  // React 18 calls no lifecycle method before removing hidden text that has no wrapper element.
  const isUnsupported = !React.Activity && state.isLoading && limits[state.id] === unwrappedLimit
  if (!isUnsupported) applyEdit(name, getCardElements(state).card)
}

/** Run `actions` in order, and return a description of the first invariant violation, if any. */
export async function runActions(root, actions) {
  labelByCardId.clear()
  let cards = limits.map((_, id) => ({id, variant: id + 2, from: 0, length: 20, isMounted: true}))
  const renderCards = () =>
    flushSync(() =>
      root.render(
        <React.StrictMode>
          {cards.map((card) => (
            <Card key={card.id} {...card} />
          ))}
        </React.StrictMode>
      )
    )

  const actionHandlers = {
    setText: (card, {from, length}) => Object.assign(card, {from, length}),
    setVariant: (card, {variant}) => Object.assign(card, {variant}),
    reorderCards() {
      cards = [...cards.slice(1).reverse(), cards[0]]
    },
    resizeContainer(_, {width}) {
      box.style.width = `${width}px`
    },
    clickToggle(card) {
      const {card: element, reference} = getCardElements(card)
      const toggle = isShown(card) && element.querySelector('button')
      if (!toggle) return
      toggle.click()
      reference.querySelector('button').click()
    },
    toggleSuspended: (card) => Object.assign(card, {isLoading: !card.isLoading}),
    toggleHidden: (card) => Object.assign(card, {isHidden: !card.isHidden}),
    toggleMounted: (card) => Object.assign(card, {isMounted: !card.isMounted}),
    writeThroughRef(card, {variant, label}) {
      if (card.variant < firstTimestampVariant) card.variant = firstTimestampVariant + (variant % 2)
      renderCards()
      labelByCardId.set(card.id, label)
      dispatchEvent(new Event(`writeLabel-${card.id}`))
    },
    translateText: editCard,
    wrapOneWord: editCard,
    wrapEveryWord: editCard
  }

  renderCards()
  for (const [index, action] of actions.entries()) {
    const target = cards.find(({id}) => id === action.id)
    actionHandlers[action.name](target, action)
    renderCards()

    // A resize is handled after several frames. Other actions often run within the same frame.
    const findInvalidCard = () => cards.filter(isShown).find(findViolation)
    await (action.name === 'resizeContainer' ? waitForFrame() : Promise.resolve())
    for (let attempt = 0; attempt < 20 && findInvalidCard(); attempt++) await waitForFrame()
    const invalidCard = findInvalidCard()
    if (errorsAndWarnings.length > 0) return `After action ${index}: ${errorsAndWarnings.splice(0)}`
    if (invalidCard) {
      const {innerHTML} = getCardElements(invalidCard).card
      return `After action ${index}, card ${invalidCard.id} ${findViolation(invalidCard)}: ${innerHTML}`
    }
  }
}
