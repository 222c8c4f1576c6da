/** Renders trusted `html` from the CMS. */
export function Html({html}) {
  // biome-ignore lint/security/noDangerouslySetInnerHtml: the CMS returns posts as HTML.
  return <div className="html" dangerouslySetInnerHTML={{__html: html}} />
}
