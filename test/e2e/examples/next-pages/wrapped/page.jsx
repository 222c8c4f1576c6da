import {setTimeout as sleep} from 'node:timers/promises'
import dynamic from 'next/dynamic'
import {connection} from 'next/server'
import {forwardRef, lazy, memo, Suspense, useId} from 'react'
import {Atom, ReadMore, Truncate} from 'rehype-abridge/react'
import {Caption, Icon, Titles} from './client.jsx'

const text = 'The boats lay on their sides.'
const end = ' Never sent.'

const Body = () => <p id={useId()}>{text + end}</p>
const MemoBody = memo(Body)
const ForwardRefBody = forwardRef((_props, _ref) => <Body />)
const LazyParagraph = lazy(() => sleep(50).then(() => import('./loaded.jsx')))
const LazyMemo = lazy(async () => ({default: memo(ForwardRefBody)}))
const LazyClient = lazy(() => import('./client.jsx'))
const DynamicParagraph = dynamic(() => import('./loaded.jsx'))

const Note = ({children}) => <div id={useId()}>Note: {children}</div>
const MemoNote = memo(Note)
const SuffixedParagraph = ({children}) => (
  <p>
    {children} by the harbour master.{end}
  </p>
)
const IconNote = ({children}) => (
  <p>
    <Icon />
    Note: {children}
  </p>
)
const Panel = ({title, children}) => <section title={title}>{children}</section>

async function AsyncNote({children}) {
  await sleep(50)
  return <Note>{children}</Note>
}

function* GeneratorNote({children}) {
  yield <b key="label">Note: </b>
  yield children
}

function ThrowingComponent() {
  throw new Error('A component after the cut was called')
}

// The output of these components cannot be cut, so `Truncate` cuts their `children` instead.
const Streamed = ({children}) => <p>Note: {children}</p>
const Figure = ({children}) => <Caption text={children} />
// biome-ignore lint/security/noDangerouslySetInnerHtml: the case tests raw HTML.
const Markup = ({children}) => <p dangerouslySetInnerHTML={{__html: children}} />

const cases = {
  memo: <MemoBody />,
  forwardRef: <ForwardRefBody />,
  lazy: <LazyParagraph end={end} />,
  lazyMemo: <LazyMemo />,
  dynamic: <DynamicParagraph end={end} />,
  lazyClient: <LazyClient>{text + end}</LazyClient>,
  textBefore: <Note>{text + end}</Note>,
  textAfter: <SuffixedParagraph>Signed</SuffixedParagraph>,
  memoWithText: <MemoNote>{text + end}</MemoNote>,
  asyncWithText: <AsyncNote>{text + end}</AsyncNote>,
  generator: <GeneratorNote>Tea</GeneratorNote>,
  nested: (
    <Note>
      <AsyncNote>{text + end}</AsyncNote>
    </Note>
  ),
  withIcon: <IconNote>{text + end}</IconNote>,
  afterTheCut: (
    <>
      {text} <ThrowingComponent>{end}</ThrowingComponent>
    </>
  ),
  inAtom: (
    <Atom>
      <Note>Tea or rum</Note>
    </Atom>
  ),
  inspectedByClient: (
    <Titles>
      {['Ebb', 'Flow'].map((title) => (
        <Panel key={title} title={title}>
          Tide
        </Panel>
      ))}
    </Titles>
  ),
  suspended: (
    <Suspense>
      <Streamed>{text + end}</Streamed>
    </Suspense>
  ),
  asProp: <Figure>{text + end}</Figure>,
  asHtml: <Markup>{text + end}</Markup>
}

export default async function WrappedComponentsPage() {
  await connection()
  return (
    <>
      {Object.entries(cases).map(([id, jsx]) => (
        <div key={id} id={id} className="case">
          <Truncate size={13}>{jsx}</Truncate>
        </div>
      ))}
      <div id="withMediaSize" className="case">
        <Truncate size={13} mediaSize={0}>
          <Note>{text + end}</Note>
        </Truncate>
      </div>
      <div id="underToggle" className="case">
        <ReadMore size={13}>
          <MemoNote>{text}</MemoNote>
        </ReadMore>
      </div>
    </>
  )
}
