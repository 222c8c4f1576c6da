import {StrictMode, useState} from 'react'
import {Atom, ReadMore, Truncate} from 'rehype-abridge/react'
import {appScenarios} from './app-scenarios.jsx'
import {contentScenarios} from './content-scenarios.jsx'

const text = 'lay on their sides until the water came back over the flats at dusk.'
export const calls = []

function Counter() {
  const [count, setCount] = useState(0)
  return (
    <button type="button" onClick={() => setCount(count + 1)}>
      {count}
    </button>
  )
}

const Hashtag = ({children}) => <i>##{children}</i>

function ControlledReadMore() {
  const [expanded, setExpanded] = useState(false)
  const renderButton = (props) => <button {...props} type="button" className="own" />
  return (
    <ReadMore
      lines={2}
      expanded={expanded}
      onToggle={setExpanded}
      renderButton={renderButton}
      moreLabel="+"
    >
      <p>The boats {text}</p>
      <p>The end.</p>
    </ReadMore>
  )
}

const scenarios = {
  LinesWithCounter: ({noun = 'boats'}) => (
    <Truncate lines={2} onTruncate={(truncated) => calls.push(truncated)}>
      <Counter /> <b>{noun}</b> {text}
    </Truncate>
  ),
  HashtagText: () => (
    <Truncate lines={1}>
      <Hashtag>boats</Hashtag> {text}
    </Truncate>
  ),
  AvatarList: () => (
    <Truncate lines={1} ellipsis={({omitted}) => <em>+{omitted} more</em>}>
      {['Al', 'Bo', 'Cy', 'Di', 'Ed', 'Jo', 'Lu'].map((name) => (
        <Atom key={name}>
          <span style={{display: 'inline-block', width: 32}}>{name}</span>
        </Atom>
      ))}
    </Truncate>
  ),
  ToggleBySize: () => <ReadMore size={20}>The boats {text}</ReadMore>,
  ToggleByLines: () => <ReadMore lines={2}>The boats {text}</ReadMore>,
  InputList: () => (
    <ReadMore size={10}>
      {[1, 2].map((key) => (
        <p key={key}>
          <input /> {text}
        </p>
      ))}
      <p>The end.</p>
    </ReadMore>
  ),
  ControlledReadMore,
  ShortText: () => <ReadMore lines={2}>Short</ReadMore>
}

export function createScenario(name, props) {
  const Scenario = scenarios[name] ?? contentScenarios[name] ?? appScenarios[name]
  return (
    <StrictMode>
      <Scenario {...props} />
    </StrictMode>
  )
}
