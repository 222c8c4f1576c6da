import {notFound} from 'next/navigation'
import {extractMetadata} from 'rehype-abridge/html'
import {getPost, getPosts} from '../../../cms/index.js'
import {Html} from '../../html.jsx'

export async function generateStaticParams() {
  return (await getPosts()).map(({slug}) => ({slug}))
}

export async function generateMetadata({params}) {
  const {title, html} = await findPost(params)
  // The description is plain text and may contain `<` or `"`. Next.js escapes it in the `meta` tag.
  const {description, image} = extractMetadata(html)
  return {title, description, openGraph: {images: image}}
}

export default async function Post({params}) {
  const {title, html} = await findPost(params)
  return (
    <>
      <h1>{title}</h1>
      <Html html={html} />
    </>
  )
}

async function findPost(params) {
  return (await getPost((await params).slug)) ?? notFound()
}
