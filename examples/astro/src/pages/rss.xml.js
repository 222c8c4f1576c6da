import {getCollection} from 'astro:content'
import rss from '@astrojs/rss'
import {createTeaser} from '../excerpts.js'

export async function GET({site}) {
  async function toItem(post) {
    const link = new URL(`/posts/${post.id}/`, site).href
    // `description` is HTML, which `rss` escapes for XML. It is omitted if empty.
    const description = (await createTeaser(post, {baseUrl: link})) || undefined
    return {title: post.data.title, pubDate: post.data.date, link, description}
  }

  const items = await Promise.all((await getCollection('posts')).map(toItem))
  items.sort((left, right) => right.pubDate - left.pubDate)
  return rss({title: 'Harbour notes', description: 'Notes on bread, walks and tides.', site, items})
}
