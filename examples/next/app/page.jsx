import Link from 'next/link'
import {truncateHtml} from 'rehype-abridge/html'
import {Atom, Truncate} from 'rehype-abridge/react'
import {getPosts} from '../cms/index.js'
import {Html} from './html.jsx'
import {renderOmittedCount} from './more-tags.jsx'

// `prose` excludes headings, styles and scripts from a teaser.
const teaser = {size: 200, marker: true, prose: true, pictures: 1}

export default async function Posts() {
  const posts = await getPosts()
  return (
    <>
      <h1>Shore notes</h1>
      {posts.map(({slug, title, tags, html}) => (
        <article key={slug}>
          <h2>
            <Link href={`/posts/${slug}`}>{title}</Link>
          </h2>
          <Html html={truncateHtml(html, teaser)} />
          <Tags tags={tags} />
        </article>
      ))}
    </>
  )
}

/** Renders as many whole `tags` as fit on one line. */
function Tags({tags}) {
  return (
    <Truncate lines={1} ellipsis={renderOmittedCount} className="tags">
      {tags.map((tag) => (
        <Atom key={tag}>
          <span className="tag">{tag}</span>
        </Atom>
      ))}
    </Truncate>
  )
}
