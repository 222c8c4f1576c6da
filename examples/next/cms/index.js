import {readFile} from 'node:fs/promises'

// A mock CMS: each post has metadata fields and an HTML body.
const posts = [
  {
    slug: 'coast',
    title: 'The coast path',
    tags: ['Walks', 'South coast', 'By bus', 'Two days', 'Sea birds']
  },
  {slug: 'tides', title: 'A tide table in the terminal', tags: ['Tides', 'Shell scripts']},
  {
    slug: 'bread',
    title: 'Bread for a long walk',
    tags: ['Baking', 'Rye flour', 'Packed lunch', 'Overnight']
  }
]

export function getPosts() {
  return Promise.all(posts.map(loadPostBody))
}

export async function getPost(slug) {
  const post = posts.find((candidate) => candidate.slug === slug)
  return post && loadPostBody(post)
}

async function loadPostBody(post) {
  return {...post, html: await readFile(`cms/${post.slug}.html`, 'utf8')}
}
