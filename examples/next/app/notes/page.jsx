import {ReadMore} from 'rehype-abridge/react'
import {getPosts} from '../../cms/index.js'
import {htmlToJsx} from '../html-to-jsx.js'

export const metadata = {title: 'Read in place'}

export default async function Notes() {
  const posts = await getPosts()
  return (
    <>
      <h1>Read in place</h1>
      <section id="by-lines">
        <h2>Three lines of each</h2>
        <Cards posts={posts} limit={{lines: 3}} />
      </section>
      <section id="by-size">
        <h2>120 characters of each</h2>
        <Cards posts={posts} limit={{size: 120}} />
      </section>
    </>
  )
}

function Cards({posts, limit}) {
  return posts.map(({slug, title, html}) => (
    <article key={slug}>
      <h3>{title}</h3>
      <div className="html">
        <ReadMore {...limit}>{htmlToJsx(html)}</ReadMore>
      </div>
    </article>
  ))
}
