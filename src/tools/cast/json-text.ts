import { parseJsonQuickly } from '../../core/json/parse-quickly.js'
import { findSyntaxError } from '../../core/json/syntax.js'
import { Type } from '../../core/json/types.js'
import { type Effort, STEPS } from './effort.js'
import type { Target } from './target.js'

const BRACKETS: Readonly<Record<string, number>> = { '[]': Type.array, '{}': Type.object }

/**
 * The list or object that text spells as JSON, if the target asks for one. If reading it would round a number or drop a
 * repeated key, it is the text itself, for validation to refuse.
 */
export function readJsonText(text: string, { types }: Target, effort: Effort): unknown {
  if (types === Type.any || !(types & (Type.array | Type.object))) return undefined
  const trimmed = text.trim()
  if (!(types & (BRACKETS[trimmed.charAt(0) + trimmed.slice(-1)] ?? 0))) return undefined
  effort.spend(text.length * STEPS.jsonCharacter)
  const value = parseJsonQuickly(text, Number.POSITIVE_INFINITY)
  if (value !== undefined) return value
  effort.spend(STEPS.brokenJson)
  return findSyntaxError(text) ? undefined : text
}
