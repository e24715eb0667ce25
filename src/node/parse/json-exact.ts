import { findSyntaxError } from '../../core/json/syntax.js'
import { syntaxFault } from './causes.js'
import type { ParseSettings } from './document.js'
import { duplicateKey, numberOverflow, tooDeep } from './faults.js'
import { JsonTokens, type Tokens } from './json-tokens.js'
import { setMember } from './member.js'
import { numberOf, overflows } from './number.js'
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
  if (fault) throw syntaxFault(source, 'JSON', fault.reason, fault.offset)
  return buildJson(source, new JsonTokens(text), settings)
}

/** The value of tokens that are known to be well-formed. */
export function buildJson(source: SourceText, tokens: Tokens, settings: ParseSettings): unknown {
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
    else setMember(parent.object, key ?? '', value)
    key = undefined
  }
  return top[0]
}

function scalar(tokens: Tokens, source: SourceText, { allowOverflow }: ParseSettings): unknown {
  const token = tokens.value()
  if (tokens.kind === '"') return token
  if ('tfn'.includes(tokens.kind)) return JSON.parse(token)
  const value = numberOf(token)
  if (overflows(token, value) && !allowOverflow) throw numberOverflow(source, tokens)
  return value
}
