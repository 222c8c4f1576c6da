export default function LazyParagraph({end = ''}) {
  return <p>The boats lay on their sides.{end}</p>
}
