import {ReadMore, Truncate} from 'rehype-abridge/react'
import cards from '../../cards.json'

const lineClampStyle = {
  display: '-webkit-box',
  WebkitBoxOrient: 'vertical',
  WebkitLineClamp: 3,
  overflow: 'hidden'
}

const toJsx = (paragraphs) =>
  paragraphs.map(({parts: [a, bold, b, link, c]}) => (
    <p key={a + bold + b}>
      {a} <b>{bold}</b> {b} <a href="#top">{link}</a> {c}
    </p>
  ))

const toHtml = (paragraphs) => (
  // biome-ignore lint/security/noDangerouslySetInnerHtml: the page tests raw HTML.
  <div dangerouslySetInnerHTML={{__html: paragraphs.map(({html}) => `<p>${html}</p>`).join('')}} />
)

/** The keys are the values of the route segment `kind`. */
const cardRenderers = {
  css: (card) => <div style={lineClampStyle}>{toJsx(card)}</div>,
  truncate: (card) => <Truncate lines={3}>{toJsx(card)}</Truncate>,
  'read-more': (card) => <ReadMore lines={3}>{toJsx(card)}</ReadMore>,
  'truncate-html': (card) => <Truncate lines={3}>{toHtml(card)}</Truncate>,
  'read-more-html': (card) => <ReadMore lines={3}>{toHtml(card)}</ReadMore>,
  'read-more-reserved': (card) => (
    <ReadMore lines={3} style={{minHeight: 'calc(4lh + 1em)'}}>
      {toHtml(card)}
    </ReadMore>
  )
}

export const generateStaticParams = () => Object.keys(cardRenderers).map((kind) => ({kind}))

export default async function Cards({params}) {
  const renderCard = cardRenderers[(await params).kind]
  return (
    <main style={{display: 'grid', gridTemplateColumns: 'repeat(auto-fill, 300px)', gap: 16}}>
      {Object.entries(cards).map(([key, card]) => (
        <article key={key}>{renderCard(card)}</article>
      ))}
    </main>
  )
}
