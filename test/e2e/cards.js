import {readUdhrHtml} from '../support/html.js'

const words = readUdhrHtml('eng')
  .match(/(?<=<p>)[^<]+/g)
  .join(' ')
  .split(' ')

/** The text segments of 200 distinct cards: plain, bold, plain, link and plain. */
export const cards = Array.from({length: 200}, (_, index) => {
  const offsets = [0, 3, 6, 12 + (index % 5), 20, 60].map((offset) => index * 5 + offset)
  return offsets
    .slice(1)
    .map((end, segmentIndex) => words.slice(offsets[segmentIndex], end).join(' '))
})

export const toCardHtml = ([a, bold, b, link, c]) =>
  `${a} <b>${bold}</b> ${b} <a href="#">${link}</a> ${c}`
