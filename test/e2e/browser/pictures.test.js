import {truncateHtml} from 'rehype-abridge/html'
import {expect, test} from 'vitest'
import {describeEachBrowser} from './suite.js'

// The image is 400 by 300 pixels. A much shorter `data:` URL would be classified as a placeholder.
const imageDataUrl = `data:image/svg+xml,${encodeURIComponent(
  `<svg xmlns="http://www.w3.org/2000/svg" width="400" height="300">${'<rect width="400" height="300"/>'.repeat(6)}</svg>`
)}`
// Only an HTTP(S) image is extracted from a `noscript`. The test replaces this URL with
// `imageDataUrl` before rendering.
const imageUrl = 'https://example.org/wall.jpg'
const placeholderUrl = 'data:image/gif;base64,R0lGODlhAQABAAAAACH5BAEKAAEALAAAAAABAAEAAAICTAEAOw=='
const text = '<p class="text">We rebuilt the wall by the river in the spring.</p>'
const coverStyle = 'position:absolute;top:0;left:0;width:100%;height:100%;object-fit:cover'
const styles =
  '<style>.tall{position:relative;height:150px}.wide{position:relative;aspect-ratio:4}.pins img{position:absolute;width:100%;height:100%}</style>'

const createGatsbyWrapper = (content) =>
  `<span class="gatsby-resp-image-wrapper" style="position:relative;display:block;margin:auto;max-width:320px">
    <a href="/a" style="display:block">
      <span style="padding-bottom:50%;position:relative;display:block"></span>${content}</a></span>`
const image = `<img class="shown" src="${imageDataUrl}" style="${coverStyle}">`
const createLegacyNextImage = (attributes) =>
  `<img class="shown" ${attributes} style="position:absolute;inset:0;width:0;height:0;min-width:100%;max-width:100%;min-height:100%;max-height:100%">`

const pictures = {
  Gatsby: `<p>${createGatsbyWrapper(image)}</p>`,
  'Gatsby, with sources and a caption': `<figure>${createGatsbyWrapper(`<picture>${image}</picture>`)}<figcaption>Wall</figcaption></figure>`,
  'Gatsby, with text on the next line': `<p>${createGatsbyWrapper(image)}\nIt took us a month.</p>`,
  'a wrapper with a padding': `<div style="position:relative;height:0;padding-top:40%">${image}</div>`,
  'Squarespace, positioned by a style sheet': `<figure><div class="pins" style="position:relative;padding-bottom:75%"><img class="shown" src="${imageDataUrl}"></div></figure>`,
  'a spacer that is a block': `<div style="position:relative"><div style="padding-top:40%"></div>${image}</div>`,
  'Next.js, in a box with a height': `<div style="position:relative;width:300px;height:120px">${image}</div>`,
  'Next.js, in a box with a class': `<div class="tall"><a href="/a">${image}</a></div>`,
  'Next.js, in a box with a ratio': `<figure><div class="wide">${image}</div></figure>`,
  'an older Next.js': `<div class="tall"><span style="position:absolute;inset:0;display:block">${createLegacyNextImage(`src="${placeholderUrl}"`)}<noscript>${createLegacyNextImage(`alt="Wall" src="${imageUrl}"`)}</noscript></span></div>`
}

async function measurePicture() {
  const picture = box.querySelector('.shown')
  await picture.decode()
  const {width, height, bottom} = picture.getBoundingClientRect()
  const isAboveText = bottom <= box.querySelector('.text').getBoundingClientRect().top
  return {width: Math.round(width), height: Math.round(height), isAboveText}
}

describeEachBrowser(({loadPage, getPage}) => {
  test.each(Object.entries(pictures))(
    'truncateHtml preserves the rendered size of a picture: %s',
    async (_, picture) => {
      const loadAndMeasurePicture = async (html) => {
        await loadPage(`${styles}<div style="width:600px">${html}</div>`)
        return getPage().evaluate(measurePicture)
      }
      const originalSize = await loadAndMeasurePicture(picture + text)
      const teaser = truncateHtml(picture + text, {prose: true, pictures: 1}).replace(
        imageUrl,
        imageDataUrl
      )

      expect(originalSize.height).toBeGreaterThan(100)
      expect(await loadAndMeasurePicture(teaser)).toEqual({...originalSize, isAboveText: true})
      expect(await getPage().evaluate("box.querySelector('.shown').naturalWidth")).toBe(400)
      // The picture must also render without a style sheet, as in a feed reader.
      await loadPage(`<div style="width:600px">${teaser}</div>`)
      expect(await getPage().evaluate(measurePicture)).toMatchObject({
        isAboveText: true,
        height: expect.toSatisfy((height) => height > 100)
      })
    }
  )
})
