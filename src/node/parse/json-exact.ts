import { setProperty } from '../../json/properties.js'
import { findSyntaxError } from '../../json/syntax.js'
import type { ParseSettings } from './document.js'
import { duplicateKey, numberOverflow, tooDeep } from './faults.js'
import { exactInteger } from './integer.js'
import { JsonTokens } from './json-tokens.js'
import type { SourceText, Span } from './source-text.js'

/** An array or object that is still open. */
type Container = unknown[] | { readonly object: Record<string, unknown>; readonly keys: Map<string, Span> }

/**
 * Parses strict JSON, keeping large integers exact and refusing what cannot be read faithfully.
 *
 * @param text The source's text, or that text with its comments blanked.
 */
export function parseJsonExactly(source: SourceText, text: string, settings: ParseSettings): unknown {
  const fault = findSyntaxError(text)
  if (fault) throw source.fault(`Invalid JSON: ${fault.reason}${foundAt(text, fault.offset)}.`, fault.offset)

  const tokens = new JsonTokens(text)
  const top: unknown[] = []
  const open: Container[] = []
  let key: string | undefined
  for (let kind = tokens.next(); kind !== ''; kind = tokens.next()) {
    if (kind === ',' || kind === ':') continue
    if (kind === '}' || kind === ']') {
      open.pop()
      continue
    }
    const parent = open.at(-1) ?? top
    if (!Array.isArray(parent) && key === undefined) {
      key = tokens.value()
      const first = parent.keys.get(key)
      if (first && !settings.allowDuplicateKeys) throw duplicateKey(source, key, first, tokens)
      parent.keys.set(key, tokens.span())
      continue
    }

    let value: unknown
    if (kind === '[' || kind === '{') {
      if (open.length >= settings.maxDepth) throw tooDeep(source, tokens.start, settings.maxDepth)
      const container: Container = kind === '[' ? [] : { object: {}, keys: new Map() }
      open.push(container)
      value = Array.isArray(container) ? container : container.object
    } else {
      value = scalar(tokens, source, settings)
    }
    if (Array.isArray(parent)) parent.push(value)
    else setProperty(parent.object, key ?? '', value)
    key = undefined
  }
  return top[0]
}

/** Names a character that the marker cannot show, such as a no-break space pasted from a web page. */
function foundAt(text: string, offset: number): string {
  const code = text.codePointAt(offset)
  if (code === undefined || !/^(?![ \n])[\p{C}\p{Z}]/u.test(String.fromCodePoint(code))) return ''
  return `, but found the invisible character U+${code.toString(16).toUpperCase().padStart(4, '0')}`
}

function scalar(tokens: JsonTokens, source: SourceText, { allowOverflow }: ParseSettings): unknown {
  const token = tokens.value()
  if (tokens.kind === '"') return token
  const value: unknown = JSON.parse(token)
  if (typeof value !== 'number') return value
  const exact = exactInteger(token, value)
  if (exact !== undefined) return exact
  if (!Number.isFinite(value) && !allowOverflow) throw numberOverflow(source, tokens)
  return value
}
