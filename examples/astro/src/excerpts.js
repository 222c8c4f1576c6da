import {render} from 'astro:content'
import mdx from '@astrojs/mdx/server.js'
import preact from '@astrojs/preact/server.js'
import {experimental_AstroContainer as AstroContainer} from 'astro/container'
import {extractMetadata, truncateHtml} from 'rehype-abridge/html'

const teaser = {size: 200, marker: true, prose: true, pictures: 1}

// Astro emits the hydration script once per page, at the first island. Render the post in a
// separate container, or truncation could remove that script from the page.
async function toHtml(post) {
  const container = await AstroContainer.create({astroConfig: {site: import.meta.env.SITE}})
  container.addServerRenderer({renderer: mdx})
  container.addServerRenderer({renderer: preact})
  container.addClientRenderer({name: '@astrojs/preact', entrypoint: '@astrojs/preact/client.js'})
  return container.renderToString((await render(post)).Content)
}

export async function createTeaser(post, options) {
  // Unwrap islands, so that a teaser shows their text without hydrating them.
  const unwrap = 'astro-island, astro-slot'
  return truncateHtml(await toHtml(post), {...teaser, unwrap, ...options})
}

export async function getMetadata(post, baseUrl) {
  const metadata = extractMetadata(await toHtml(post), {baseUrl})
  return {...metadata, description: post.data.description ?? metadata.description}
}
