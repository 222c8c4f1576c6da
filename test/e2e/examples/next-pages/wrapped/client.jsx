'use client'

import {Children, useState} from 'react'

export const Icon = () => <i />
export const Caption = ({text}) => <figcaption>{text}</figcaption>
export const Titles = ({children}) => Children.map(children, (child) => child.props.title)

export default function ClientLabel({children}) {
  const [label] = useState('Client: ')
  return [label, children]
}
