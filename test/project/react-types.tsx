// `build.test.js` type-checks this file. It is never executed.
import {type ComponentProps, createElement, memo} from 'react'
import {fitLines} from 'rehype-abridge/lines'
import {ReadMore, type ReadMoreProps, Truncate, type TruncateProps} from 'rehype-abridge/react'

export const invalidElements = [
  // @ts-expect-error
  <Truncate key="size" lines={2} size={9} />,
  // @ts-expect-error
  <Truncate key="threshold" lines={2} threshold={9} />,
  // @ts-expect-error
  <Truncate key="fit" lines={2} fit={fitLines({lines: 2})} />,
  // @ts-expect-error
  <ReadMore key="toggle" lines={2} size={9} />,
  // @ts-expect-error
  <Truncate key="misspelled" line={2} />
]

interface CardProps extends TruncateProps {
  heading: string
}

const Memoized = memo(ReadMore)

export const Spread = ({heading: _, ...rest}: CardProps) => <Truncate {...rest} />
export const WithDefault = (props: ReadMoreProps) => <ReadMore lines={3} {...props} />
export const Inferred = (props: ComponentProps<typeof Truncate>) => <Truncate {...props} />
export const Either = ({size, lines}: {size?: number; lines?: number}) => (
  <Truncate size={size} lines={lines} />
)

export const validElements = [
  <Truncate key="lines" lines={2} size={null} ellipsis={({omitted}) => omitted} data-a="b" />,
  <Truncate key="size" size={9} threshold={20} fit={fitLines({lines: 2})} />,
  <Memoized key="memo" lines={2} />,
  createElement(Truncate, {size: 9}),
  createElement(ReadMore, {lines: 2})
]
