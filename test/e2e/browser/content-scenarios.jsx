import * as React from 'react'
import Markdown from 'react-markdown'
import {ReadMore, Truncate} from 'rehype-abridge/react'

const {createContext, forwardRef, useContext, useEffect, useState} = React
const text = 'The boats lay on their sides until the water came back over the flats at dusk.'
const GreetingContext = createContext('')

const Message = () => text
const Name = ({user}) => <b>{user.name}</b>
const GreetingConsumer = () => useContext(GreetingContext)
// biome-ignore lint/security/noDangerouslySetInnerHtml: the tests cover raw HTML.
const renderRawHtml = (html) => <div dangerouslySetInnerHTML={{__html: html}} />

/** Records each mount in `window.mounts`: a remounted child has lost its state. */
function MountTracker({children}) {
  const [id] = useState(Math.random)
  useEffect(() => {
    window.mounts = new Set(window.mounts).add(id)
  }, [id])
  return children ?? '*'
}

function DeferredText() {
  const [value, setValue] = useState('Soon')
  window.loadText = () => setValue(text)
  return value
}

const CustomParagraph = ({children}) => <p className="para">{children}</p>
const ForwardRefParagraph = forwardRef((props, ref) => <p {...props} ref={ref} />)
const TrimmedParagraph = ({children}) => <p>{children.trim()}</p>
const Item = ({children}) => <li>{children}</li>
const ParagraphContainer = ({as: Tag, children, ...props}) => (
  <Tag {...props} style={{display: 'block', textAlign: 'left'}}>
    <p>{children}</p>
  </Tag>
)
const Quote = ({children}) => (
  <section>
    <p>{children}</p>
    <span style={{position: 'absolute'}} />
    <hr style={{margin: 0, border: 0}} />
  </section>
)

/** Mutates its `textContent` in an effect, as a relative date component (“2 days ago”) does. */
function SelfMutatingText({as: Tag, children}) {
  const ref = React.useRef()
  useEffect(() => {
    ref.current.textContent = ref.current.textContent.replace('The', 'Our')
  })
  return <Tag ref={ref}>{children}</Tag>
}

const paragraphTypes = {
  p: 'p',
  Quote,
  CustomParagraph,
  ForwardRefParagraph,
  TrimmedParagraph,
  Markdown,
  li: 'li',
  Item
}

const contentFixtures = {
  renderParagraph({as = 'p', texts = [text], isMixed}) {
    const Paragraph = paragraphTypes[as]
    const elements = texts.map((paragraphText) => (
      <Paragraph key={paragraphText}>
        {isMixed ? [<b key="b">Note:</b>, ` ${paragraphText}`] : paragraphText}
      </Paragraph>
    ))
    return as === 'li' || as === 'Item' ? (
      <ul style={{margin: 0, padding: 0}}>{elements}</ul>
    ) : (
      elements
    )
  },
  renderMutatedWord: () => (
    <>
      <SelfMutatingText as="b">The</SelfMutatingText> {text.slice(4)}
    </>
  ),
  renderMutatedParagraph: () => <SelfMutatingText as="p">{text}</SelfMutatingText>,
  renderParagraphContainer: (props) => <ParagraphContainer {...props}>{text}</ParagraphContainer>,
  renderActivities: () => (
    <>
      <React.Activity mode="hidden">
        <p>{text}</p>
      </React.Activity>
      <React.Activity mode="visible">The tide is out</React.Activity>
    </>
  ),
  renderProseContainer: () => (
    <div className="prose">
      <h2>Boats</h2>
      <p>{text}</p>
    </div>
  ),
  renderHtmlContent: ({html = `<p>${text}</p><p>The end.</p>`}) => renderRawHtml(html),
  renderMessage: () => <Message />,
  renderMessageAfterText: () => (
    <>
      Note: <Message />
    </>
  ),
  renderTwoComponents: () => (
    <>
      <MountTracker /> <Message />
    </>
  ),
  renderMarkdown: () => <Markdown>{`[The boats](#boats) ${text.slice(10)}`}</Markdown>,
  renderTrackedMessage: () => (
    <MountTracker>
      <Message />
    </MountTracker>
  ),
  renderTextBeforeMessage: () => (
    <>
      {text} <Message />
    </>
  ),
  renderSenderName: ({name}) => (
    <>
      Sent to you by <Name user={{name}} />
    </>
  ),
  renderContextValue: () => (
    <>
      <GreetingConsumer /> and all
    </>
  ),
  renderDeferredText: () => <DeferredText />,
  renderTrackerBeforeText: () => (
    <>
      <MountTracker /> {text}
    </>
  ),
  renderTrackerInsideText: () => (
    <>
      The boats lay on their <MountTracker /> {text.repeat(4)}
    </>
  ),
  renderTrackerAroundText: () => (
    <p>
      <MountTracker>
        <b>{text}</b>
      </MountTracker>
    </p>
  ),
  renderTwoParagraphs: ({first = text}) => (
    <>
      <p>{first}</p>
      <p>{text}</p>
    </>
  ),
  renderNestedParagraph: () => (
    <section>
      <ul>
        <li>
          <MountTracker>
            <p>{text}</p>
          </MountTracker>
        </li>
      </ul>
    </section>
  ),
  renderHeading: () => <h2>{text}</h2>,
  renderImage: () => (
    <>
      <p>
        <img width={200} height={50} alt="" />
      </p>
      <p>{text}</p>
    </>
  ),
  renderOneColumnTable: () => (
    <table>
      <tbody>
        {['one', 'two three', 'x'].map((cell) => (
          <tr key={cell}>
            <td>{cell}</td>
          </tr>
        ))}
      </tbody>
    </table>
  ),
  renderTwoColumnTable: () => (
    <table>
      <tbody>
        <tr>
          <td>aaa bbb ccc ddd</td>
          <td>x</td>
        </tr>
        <tr>
          <td>g</td>
          <td>{'h'.repeat(14)}</td>
        </tr>
      </tbody>
    </table>
  ),
  renderPlainText: ({value = text}) => value,
  renderRightToLeftText: ({value}) => <p dir="rtl">{value}</p>
}

/** Create a scenario that renders the fixture `content` with `data` inside `Component`. */
function createScenarioComponent(Component) {
  return ({content, data = {}, greeting, ...props}) => (
    <GreetingContext.Provider value={greeting}>
      <Component {...props}>{contentFixtures[content](data)}</Component>
    </GreetingContext.Provider>
  )
}

/** Renders `ReadMore` between two text nodes of the app, in the same parent element. */
const SiblingTextScenario = ({isShown = true, hasIntro = true}) => (
  <p>
    {hasIntro && 'Ana wrote: '}
    {isShown && <ReadMore size={20}>{text}</ReadMore>} Reply
  </p>
)

function RemountScenario() {
  const [expanded, setExpanded] = useState(false)
  return (
    <ReadMore lines={2} expanded={expanded} onToggle={setExpanded}>
      <CustomParagraph key={expanded}>{text}</CustomParagraph>
    </ReadMore>
  )
}

const SuspenseScenario = () => (
  <ReadMore size={20} className="note">
    <React.Suspense>{text}</React.Suspense>
  </ReadMore>
)

const MultipleTextNodeScenario = () => (
  <ReadMore lines={2}>
    <CustomParagraph>
      {'Ana'}: {text}
    </CustomParagraph>
  </ReadMore>
)

const Cards = ({count}) =>
  Array.from({length: count}, (_, index) => (
    // biome-ignore lint/suspicious/noArrayIndexKey: the cards are never reordered.
    <ReadMore key={index} lines={2}>
      <p>{text}</p>
    </ReadMore>
  ))

export const contentScenarios = {
  SiblingTextScenario,
  MultipleTextNodeScenario,
  RemountScenario,
  SuspenseScenario,
  Cards,
  Truncate: createScenarioComponent(Truncate),
  ReadMore: createScenarioComponent(ReadMore)
}
