import Link from 'next/link'
import './style.css'

export const metadata = {
  metadataBase: new URL('https://example.org'),
  title: {default: 'Shore notes', template: '%s · Shore notes'}
}

export default function Layout({children}) {
  return (
    <html lang="en">
      <body>
        <nav>
          <Link href="/">Posts</Link>
          <Link href="/notes">Read in place</Link>
        </nav>
        <main>{children}</main>
      </body>
    </html>
  )
}
