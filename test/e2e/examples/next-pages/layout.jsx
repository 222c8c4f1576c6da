export default function Layout({children}) {
  return (
    <html lang="en">
      <head>
        <link rel="icon" href="data:," />
      </head>
      <body style={{font: '16px/24px sans-serif'}}>{children}</body>
    </html>
  )
}
