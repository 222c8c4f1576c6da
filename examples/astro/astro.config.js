import mdx from '@astrojs/mdx'
import preact from '@astrojs/preact'
import {defineConfig} from 'astro/config'

export default defineConfig({site: 'https://example.org', integrations: [mdx(), preact()]})
