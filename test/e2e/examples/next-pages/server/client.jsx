'use client'

export const Bold = ({children}) => <b>{children}</b>
export const ClientText = () => 'Text that only a client component knows'
