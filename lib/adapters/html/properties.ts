import {parse as parseCommas} from 'comma-separated-tokens'
import type {Properties} from 'hast'
import type {Token} from 'parse5'
import {find, html, type Info, type Schema, svg} from 'property-information'
import {parse as parseSpaces} from 'space-separated-tokens'
import {memoizeByKey} from '../../core/cache.js'

const getHtmlAttributeInfo = memoizeByKey((name) => findAttributeInfo(name, html))
const getSvgAttributeInfo = memoizeByKey((name) => findAttributeInfo(name, svg))

/**
 * Add `attributes` to `properties`, converted as by `hastscript`. `hastscript` itself is not used,
 * because it parses a tag name as a selector: an inert `<script.x>` would become a `script`.
 */
export function addProperties(
  properties: Properties,
  attributes: Token.Attribute[],
  isSvg: boolean
): Properties {
  for (const {prefix, name, value} of attributes) {
    const info = (isSvg ? getSvgAttributeInfo : getHtmlAttributeInfo)(
      prefix ? `${prefix}:${name}` : name
    )
    if (info) properties[info.property] ??= toPropertyValue(info, value)
  }
  return properties
}

/** Look up the property information for the attribute `name`. Returns `null` to discard it. */
function findAttributeInfo(name: string, schema: Schema): Info | null {
  if (name in Object.prototype || /["&'<=`]/.test(name)) return null
  const info = find(schema, name)
  // Discard an attribute that would be serialized under another name. For example, browsers ignore
  // `httpequiv`, but it would be serialized as an effective `http-equiv`.
  return find(schema, info.property).attribute.toLowerCase() === name.toLowerCase() ? info : null
}

function toPropertyValue(info: Info, value: string): Properties[string] {
  let items: string[] | undefined
  if (info.spaceSeparated) items = parseSpaces(value)
  else if (info.commaSeparated) items = parseCommas(value)
  else if (info.commaOrSpaceSeparated) items = parseSpaces(parseCommas(value).join(' '))
  if (items) return info.number ? items.map(toNumber) : items

  const isBoolean = info.boolean || info.overloadedBoolean
  if (isBoolean && (value === '' || value.toLowerCase() === info.property.toLowerCase()))
    return true
  return info.number ? toNumber(value) : value
}

function toNumber(value: string): number | string {
  return value && !Number.isNaN(Number(value)) ? Number(value) : value
}
