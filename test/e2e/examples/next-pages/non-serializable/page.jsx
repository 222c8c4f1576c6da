import {Truncate} from 'rehype-abridge/react'

const props = {ellipsis: ({omitted}) => `+${omitted}`, protect: ['New York', /\d+ km/]}

export default async function NonSerializablePropPage({searchParams}) {
  const {name} = await searchParams
  return (
    <Truncate lines={1} {...{[name]: props[name]}}>
      Text
    </Truncate>
  )
}
