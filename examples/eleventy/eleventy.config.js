import {excerptHtml, extractMetadata} from 'rehype-abridge/html'

const teaser = {size: 200, marker: true, prose: true, pictures: 1}

export default function (eleventy) {
  eleventy.addFilter('excerpt', (html, baseUrl) => excerptHtml(html, {...teaser, baseUrl}))
  eleventy.addFilter('metadata', (html, baseUrl) => extractMetadata(html, {baseUrl}))
  eleventy.addPassthroughCopy('src/**/*.svg')
}

export const config = {dir: {input: 'src', output: 'dist'}}
