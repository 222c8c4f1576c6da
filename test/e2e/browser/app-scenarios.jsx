// Scenarios in which the app suspends, scrolls or mutates the DOM around the components.
import Mark from 'mark.js'
import * as React from 'react'
import {ReadMore, Truncate} from 'rehype-abridge/react'

const {Suspense, useEffect, useLayoutEffect, useRef, useState} = React
const longText = 'The boats lay on their sides until the water came back over the flats at dusk.'
const pendingPromise = new Promise(() => {})
const Paragraph = ({children}) => <p>{children}</p>

function SuspenseTrigger({isLoading}) {
  if (isLoading) throw pendingPromise
  return null
}

const hidingWrappers = {
  Suspense: ({isHidden, children}) => (
    <Suspense>
      <SuspenseTrigger isLoading={isHidden} />
      {children}
    </Suspense>
  ),
  Activity: ({isHidden, children}) => (
    <React.Activity mode={isHidden ? 'hidden' : 'visible'}>{children}</React.Activity>
  )
}

const contentFixtures = {
  renderComment: (text) => (
    <Paragraph>
      <b>Ida</b>: {text}
    </Paragraph>
  ),
  renderUnwrappedText: (text) => (
    <>
      {text} <b>x</b>
    </>
  ),
  renderBadge: (badge) => <p>{badge && <b>{badge}</b>} Old boats.</p>,
  renderParagraph: (text) => <p>{text}</p>,
  renderTwoParagraphs: (text) => (
    <>
      <p>Old boats.</p>
      <p>{text}</p>
    </>
  )
}

function HideableReadMore({hiddenBy, isHidden, content, text = longText, limit = {lines: 2}}) {
  const HidingWrapper = hidingWrappers[hiddenBy]
  return (
    <HidingWrapper isHidden={isHidden}>
      <ReadMore {...limit}>{contentFixtures[content](text)}</ReadMore>
    </HidingWrapper>
  )
}

function HighlightedReadMore({content, text = longText, ...props}) {
  const ref = useRef()
  useEffect(() => {
    const highlighter = new Mark(ref.current)
    highlighter.mark('boats')
    return () => highlighter.unmark()
  }, [])
  return (
    <section ref={ref}>
      <ReadMore {...props}>{contentFixtures[content](text)}</ReadMore>
    </section>
  )
}

function InjectedEmoji({title}) {
  const ref = useRef()
  useEffect(() => {
    const text = ref.current.querySelector('span').firstChild
    if (text.data === 'Tea 🍵') text.replaceWith('Tea ', new Image())
  }, [])
  return (
    <section ref={ref}>
      <Truncate size={20} title={title}>
        {'Tea 🍵'}
        <b> is up, and it is getting cold.</b>
      </Truncate>
    </section>
  )
}

function Code({children}) {
  const ref = useRef()
  useEffect(() => {
    ref.current.innerHTML = `<i>${children}</i>`
  })
  return <code ref={ref}>{children}</code>
}

function ExtendableText({mutatesDom}) {
  const [text, setText] = useState('now')
  const ref = useRef()
  window.extendText = () => (mutatesDom ? ref.current.replaceChildren(longText) : setText(longText))
  return mutatesDom ? <span ref={ref}>now</span> : text
}

const HighlightedCode = (props) => (
  <ReadMore lines={2}>
    Run <Code>ls</Code> <ExtendableText {...props} />
  </ReadMore>
)

/** Defines `window.writeText`, which writes to the paragraph through the outer ref or by `id`. */
function Placeholder({lookup}) {
  const ref = useRef()
  window.writeText = (text = longText) => {
    const paragraph = lookup === 'id' ? document.getElementById('body') : ref.current.firstChild
    paragraph.textContent = text
  }
  return (
    <section ref={lookup === 'id' ? undefined : ref}>
      <p id="body">Loading…</p>
    </section>
  )
}

const PlaceholderReadMore = ({lookup, ...props}) => (
  <ReadMore lines={2} {...props}>
    <Placeholder lookup={lookup} />
  </ReadMore>
)

/** Defines `window.writeText`, and writes `initialText` through its ref at each mount. */
function Timestamp({initialText}) {
  const ref = useRef()
  useEffect(() => {
    window.writeText = (text) => ref.current.replaceChildren(text)
    if (initialText) writeText(initialText)
  }, [initialText])
  return <time ref={ref}>now</time>
}

const LeadingTimestamp = () => (
  <ReadMore lines={2}>
    <Timestamp /> {longText}
  </ReadMore>
)

const TrailingTimestamp = () => (
  <ReadMore lines={2}>
    The boats lay on their sides at <Timestamp initialText="approximately noon" />
  </ReadMore>
)

/** Suspends in the browser only, so that its server-rendered boundary remains dehydrated. */
function ServerOnlyContent() {
  if (typeof window === 'object') throw pendingPromise
  return <i>Server text.</i>
}

const dehydratedBoundary = (
  <Suspense>
    <ServerOnlyContent />
  </Suspense>
)

function DehydratedBoundary() {
  const [props, setProps] = useState({})
  useEffect(() => {
    window.setBoundaryProps = setProps
    return () => delete window.setBoundaryProps
  }, [])
  const {hasBadge, before = 'Old boats. ', after = ' Old nets.'} = props
  return (
    <Truncate size={100} mediaSize={0} className="note">
      {before}
      {hasBadge && <b>New: </b>}
      {dehydratedBoundary}
      {after}
    </Truncate>
  )
}

const LongText = () => longText

/** Each card uses the CSS clamp, so its toggle occupies an additional line. */
function ScrolledCardList({isLayoutEffect}) {
  const useSelectedEffect = isLayoutEffect ? useLayoutEffect : useEffect
  useSelectedEffect(() => {
    document.getElementById('card-40').scrollIntoView()
  }, [])
  return Array.from({length: 60}, (_, index) => `card-${index}`).map((id) => (
    <ReadMore key={id} id={id} lines={3}>
      <LongText />
    </ReadMore>
  ))
}

const Rows = ({count, text}) =>
  Array.from({length: count}, (_, index) => `row-${index}`).map((id) => (
    <li key={id}>
      <Truncate size={10}>{`${text} ${longText}`}</Truncate>
    </li>
  ))

export const appScenarios = {
  HideableReadMore,
  HighlightedReadMore,
  InjectedEmoji,
  HighlightedCode,
  PlaceholderReadMore,
  LeadingTimestamp,
  TrailingTimestamp,
  DehydratedBoundary,
  ScrolledCardList,
  Rows
}
