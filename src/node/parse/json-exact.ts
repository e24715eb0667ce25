import { parseExactly } from '../../core/json/parse-exactly.js'
import { findSyntaxError } from '../../core/json/syntax.js'
import { StrictTokens, type Tokens } from '../../core/json/tokens.js'
import { syntaxFault } from './causes.js'
import type { ParseSettings } from './document.js'
import { duplicateKey, numberOverflow, tooDeep } from './faults.js'
import type { SourceText } from './source-text.js'

/**
 * Parses strict JSON, keeping large integers exact and refusing what cannot be read faithfully.
 *
 * @param text The source's text, or that text with its comments blanked.
 */
export function parseJsonExactly(source: SourceText, text: string, settings: ParseSettings): unknown {
  const fault = findSyntaxError(text)
  if (fault) throw syntaxFault(source, 'JSON', fault.reason, fault.offset)
  return buildJson(source, new StrictTokens(text), settings)
}

/** The value of tokens that are known to be well-formed. */
export function buildJson(source: SourceText, tokens: Tokens, settings: ParseSettings): unknown {
  return parseExactly(tokens, {
    repeatedKey(key, first, again) {
      if (!settings.allowDuplicateKeys) throw duplicateKey(source, key, first, again)
    },
    overflow(number) {
      if (!settings.allowOverflow) throw numberOverflow(source, number)
    },
    container(start, depth) {
      if (depth > settings.maxDepth) throw tooDeep(source, start, settings.maxDepth)
    },
  })
}
