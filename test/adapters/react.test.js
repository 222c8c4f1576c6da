import {createElement as el, Fragment, forwardRef, memo} from 'react'
import {renderToStaticMarkup} from 'react-dom/server'
import {fitLines} from 'rehype-abridge/lines'
import {Atom, ReadMore, Truncate} from 'rehype-abridge/react'
import {afterAll, afterEach, expect, test, vi} from 'vitest'

const consoleError = vi.spyOn(console, 'error')
const consoleWarn = vi.spyOn(console, 'warn').mockImplementation(() => {})
afterEach(() => {
  expect(consoleError).not.toHaveBeenCalled()
  consoleWarn.mockClear()
  vi.unstubAllEnvs()
})
afterAll(() => consoleWarn.mockRestore())

const Tag = ({children, tone}) => el('mark', {className: tone}, children)
const Icon = () => el('i', null, 'icon')
const Link = ({children}) => el('a', {href: '/a'}, children)
const Upper = ({children}) => children.toUpperCase()
const List = ({children}) => children.map((child) => child)
const renderToHtml = (type, props, ...children) =>
  renderToStaticMarkup(el(type, props, ...children))

test('Truncate cuts nested children and preserves props and components', () => {
  const children = el(
    Fragment,
    null,
    'One ',
    2,
    ' ',
    el(Icon),
    false,
    el(Tag, {tone: 'red'}, 'three four'),
    el(Icon)
  )
  expect(renderToHtml(Truncate, {size: 12}, children)).toBe(
    'One 2 <i>icon</i><mark class="red">three…</mark>'
  )
  expect(renderToHtml(Truncate, {size: 99}, children)).toBe(renderToStaticMarkup(children))
})

test('Truncate preserves keys and the identity of uncut elements', () => {
  const items = ['one', 'two three', 'four'].map((word) => el('li', {key: word}, word))
  const list = Truncate({size: 8, children: el('ul', null, items)}).props.children.props.children[0]
    .props.children
  expect(list.props.children[0]).toBe(items[0])
  expect(list.props.children[1]).toMatchObject({key: 'two three', props: {children: 'two…'}})
})

test('Truncate preserves the string or array type of the `children` of a component', () => {
  expect(renderToHtml(Truncate, {size: 4, ellipsis: el('i')}, el(Upper, null, 'one two'))).toBe(
    'ONE<i></i>'
  )
  expect(renderToHtml(Truncate, {size: 4}, el(List, null, el('b', null, 'one two'), 'x'))).toBe(
    '<b>one…</b>'
  )
})

test('Truncate retains or removes an Atom as a whole', () => {
  expect(renderToHtml(Truncate, {size: 11}, 'Off to ', el(Atom, null, 'New York'))).toBe('Off to…')
  const avatars = [1, 2, 3, 4, 5].map((key) => el(Atom, {key}, el(Icon)))
  expect(
    renderToHtml(
      Truncate,
      {size: 2, ellipsis: ({omitted}) => el('b', null, `+${omitted} more`)},
      avatars
    )
  ).toBe('<i>icon</i><i>icon</i><b>+3 more</b>')
})

test('Truncate inserts a JSX ellipsis outside links and supports `position` and `fit`', () => {
  const link = el('a', {href: '/'}, 'one two three')
  expect(renderToHtml(Truncate, {size: 4, ellipsis: el('b', null, '~')}, link)).toBe(
    '<a href="/">one</a><b>~</b>'
  )
  expect(renderToHtml(Truncate, {size: 6, position: 'start'}, link)).toBe('<a href="/">…three</a>')
  expect(renderToHtml(Truncate, {fit: fitLines({lines: 1, width: 9})}, link)).toBe(
    '<a href="/">one two…</a>'
  )
})

test.each([{href: '/a'}, {to: '/a'}, {onClick() {}}])(
  'Truncate inserts a link ellipsis outside a component with %o',
  (props) => {
    const link = el(Link, props, el('i', null, 'one two three'))
    expect(renderToHtml(Truncate, {size: 4, ellipsis: el('a', {href: '/b'}, 'More')}, link)).toBe(
      '<a href="/a"><i>one</i></a><a href="/b">More</a>'
    )
  }
)

test('ReadMore renders a toggle only if the content is truncated', () => {
  const text = el('p', null, 'one two three')
  expect(renderToHtml(ReadMore, {size: 99}, text)).toBe('<p>one two three</p>')
  expect(renderToHtml(ReadMore, {size: 4}, text)).toBe(
    '<p>one… <button type="button" aria-expanded="false">Read more</button></p>'
  )
  expect(renderToHtml(ReadMore, {size: 4, expanded: true, lessLabel: 'Less'}, text)).toBe(
    '<p>one two three <button type="button" aria-expanded="true">Less</button></p>'
  )
})

test('Truncate with `lines` renders CSS `line-clamp` on the server', () => {
  expect(renderToHtml(Truncate, {lines: 2}, 'one two')).toMatch(
    /^<span style=".*line-clamp:2.*">one two<\/span>$/
  )
})

test('Truncate and ReadMore pass attributes to a wrapper, which `size` renders only for attributes', () => {
  const attributes = {id: 'a', className: 'b', 'aria-label': 'c', style: {color: 'red'}}
  const startTag = '<span id="a" class="b" aria-label="c" style="'
  expect(renderToHtml(Truncate, {size: 4, ...attributes}, 'one two')).toBe(
    `${startTag}color:red">one…</span>`
  )
  expect(renderToHtml(ReadMore, {lines: Infinity, ...attributes}, 'one')).toBe(
    `${startTag}display:flow-root;color:red"><span style="display:contents">one</span></span>`
  )
})

test('Truncate does not count hidden elements', () => {
  const hidden = [
    el('i', {style: {display: 'none'}}, 'unseen'),
    el('i', {className: 'sr-only'}, 'too')
  ]
  expect(renderToHtml(Truncate, {size: 7}, ...hidden, 'one two')).toMatch(/one two$/)
})

test.each([
  ['details', {open: true}, true],
  ['details', {}, false],
  ['dialog', {open: true}, true],
  ['dialog', {}, false],
  ['div', {hidden: true}, false],
  ['div', {'aria-hidden': true}, false],
  ['div', {'aria-hidden': 'true'}, false],
  ['div', {'aria-hidden': false}, true]
])('Truncate counts the text in a `%s` with %o: %s', (type, props, isCounted) => {
  expect(renderToHtml(Truncate, {size: 4}, el(type, props, 'one two')).includes('one…')).toBe(
    isCounted
  )
})

test('Truncate interprets `lang`, `dir`, `alt` and `href` as in a hast tree', () => {
  const germanParagraph = el('p', {lang: 'de'}, 'Am 3. Tag. Gut.')
  expect(renderToHtml(Truncate, {size: 1, unit: 'sentence'}, germanParagraph)).toBe(
    '<p lang="de">Am 3. Tag.</p>'
  )
  expect(renderToHtml(Truncate, {size: 4}, el('p', {dir: 'rtl'}, 'one two'))).toContain(
    'one…\u200e'
  )
  expect(renderToHtml(Truncate, {size: 4}, el('img', {alt: '🎉'}), ' one')).toBe('<img alt="🎉"/>…')
  const footnoteReference = el('sup', null, el('a', {href: '#n'}, 'note'))
  expect(renderToHtml(Truncate, {size: 7}, 'one', footnoteReference, ' two')).toMatch(/ two$/)
})

const createInnerHtmlElement = (name) =>
  // biome-ignore lint/security/noDangerouslySetInnerHtml: the prop under test.
  el(name, {dangerouslySetInnerHTML: {__html: 'one two three'}})
const Post = () => 'one two three'
const OpaqueComponent = () => 'one two three'
const Wrapped = memo(
  forwardRef(function Inner(_props, _ref) {
    return 'one two three'
  })
)

test.each([
  {child: el(Post), message: /<Post> renders.*as children.*`lines`.*<Atom>/},
  {child: el('p', null, el(Wrapped)), message: /<Inner> renders/},
  {
    child: createInnerHtmlElement('aside'),
    message: /`dangerouslySetInnerHTML` of <aside>.*`truncateHtml`/
  }
])(
  'Truncate and ReadMore warn once about content that `size` cannot cut: %#',
  ({child, message}) => {
    expect(renderToHtml(Truncate, {size: 4}, child)).toContain('one two three')
    renderToHtml(ReadMore, {size: 5}, child, child)
    expect(consoleWarn.mock.calls).toEqual([[expect.stringMatching(message)]])
  }
)

const opaqueElement = el(OpaqueComponent)

test.each([
  ['is removed', {size: 4, children: el('p', null, 'one two three', opaqueElement)}],
  ['is an atom', {size: 4, children: el(Atom, null, opaqueElement)}],
  ['has a `mediaSize`', {size: 4, mediaSize: 0, children: opaqueElement}],
  ['is an image', {size: 4, children: el(OpaqueComponent, {alt: ''})}],
  [
    'is not text',
    {
      size: 4,
      children: el('p', null, createInnerHtmlElement('script'), el('svg', null, opaqueElement))
    }
  ],
  ['is in the ellipsis', {size: 4, ellipsis: opaqueElement, children: 'one two three'}],
  ['is limited by `lines`', {lines: 1, children: opaqueElement}]
])('Truncate does not warn about opaque content that %s', (_, props) => {
  renderToHtml(Truncate, props)
  expect(consoleWarn).not.toHaveBeenCalled()
})

test('Truncate does not warn in production', () => {
  vi.stubEnv('NODE_ENV', 'production')
  renderToHtml(Truncate, {size: 4}, el(OpaqueComponent))
  expect(consoleWarn).not.toHaveBeenCalled()
})

test.each([
  [Truncate, {clasName: 'a'}, /Unknown option `clasName`/],
  [Truncate, {size: -1}, /`size`: got -1/],
  [Truncate, {lines: 1.5}, /`lines`: got 1.5/],
  [Truncate, {lines: 2, size: 9}, /either `lines` or `size`/],
  [Truncate, {maxLines: 2}, /did you mean `lines`/],
  [Truncate, {ellipsis: {}}, /`ellipsis`.*JSX/],
  [ReadMore, {expanded: 'yes'}, /`expanded`/]
])('Truncate and ReadMore throw on invalid props: %#', (type, props, message) => {
  expect(() => renderToHtml(type, props, 'x')).toThrow(message)
})
