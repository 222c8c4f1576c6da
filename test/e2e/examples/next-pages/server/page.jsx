import {setTimeout as sleep} from 'node:timers/promises'
import {connection} from 'next/server'
import {Children, Suspense, useId} from 'react'
import {Atom, ReadMore, Truncate} from 'rehype-abridge/react'
import {Bold, ClientText} from './client.jsx'

const text = 'The boats lay on their sides until the water came back over the flats at dusk.'

const Name = () => (
  <Atom>
    <b>Ada Lovelace King</b>
  </Atom>
)
const Body = ({end = ''}) => <p id={useId()}>{text + end}</p>
const NumberedList = ({children}) =>
  Children.map(children, (child, index) => (
    <li>
      {index + 1}. {child.props.label}
    </li>
  ))
const Item = () => null

async function AsyncBody({end}) {
  await sleep(50)
  return <Body end={end} />
}

const greeting = (
  <>
    Hi there{' '}
    <Atom>
      <b>Ada Lovelace King</b>
    </Atom>
  </>
)

const cases = {
  atomBySize: <Truncate size={14}>{greeting}</Truncate>,
  atomUnderToggle: <ReadMore size={14}>{greeting}</ReadMore>,
  atomByLines: <Truncate lines={1}>{greeting}</Truncate>,
  atomInComponent: (
    <ReadMore size={14}>
      Hi there <Name key="name" />
    </ReadMore>
  ),
  atomInComponentBySize: (
    <Truncate size={14}>
      Hi there <Name />
    </Truncate>
  ),
  component: (
    <Truncate size={13}>
      <Body end=" Never sent." />
    </Truncate>
  ),
  async: (
    <Truncate size={13}>
      <AsyncBody end=" Never sent." />
    </Truncate>
  ),
  list: (
    <Truncate size={83}>
      {['a', 'b', 'c'].map((key) => (
        <AsyncBody key={key} />
      ))}
    </Truncate>
  ),
  inClient: (
    <Truncate size={19}>
      <Bold>
        Note: <Name />
      </Bold>
    </Truncate>
  ),
  inspected: (
    <Truncate size={7}>
      <NumberedList>
        <Item label="Rope" />
        <Item label="Anchor" />
      </NumberedList>
    </Truncate>
  ),
  withFunction: (
    <Truncate size={13} protect={/boats lay on/} ellipsis={({omitted}) => ` +${omitted}`}>
      <AsyncBody />
    </Truncate>
  ),
  streamedBySize: (
    <ReadMore size={13}>
      <AsyncBody />
    </ReadMore>
  ),
  streamedByLines: (
    <Truncate lines={1}>
      <AsyncBody />
    </Truncate>
  ),
  suspended: (
    <Truncate size={13}>
      <Suspense>
        <AsyncBody />
      </Suspense>
    </Truncate>
  ),
  ownText: (
    <Truncate size={13}>
      <ClientText />
    </Truncate>
  )
}

export default async function ServerPage() {
  await connection()
  return Object.entries(cases).map(([id, jsx]) => (
    <div key={id} id={id} className="case" style={{fontFamily: 'monospace', width: '15.5ch'}}>
      {jsx}
    </div>
  ))
}
