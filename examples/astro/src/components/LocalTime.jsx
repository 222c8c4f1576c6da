import {useEffect, useState} from 'preact/hooks'

/** Renders `utc` in UTC on the server, and in the local time zone after hydration. */
export default function LocalTime({utc}) {
  const [text, setText] = useState(`${utc.slice(11, 16)} UTC`)
  useEffect(() => setText(new Date(utc).toLocaleTimeString('en', {timeStyle: 'short'})), [utc])
  return <time dateTime={utc}>{text}</time>
}
