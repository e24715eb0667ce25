import { StringCheck } from '../checks/string-check.js'
import { ALWAYS, NEVER } from '../graph/plan.js'
import type { SchemaReader } from '../graph/reader.js'
import type { Check, Rule } from '../graph/rule.js'
import type { Visit } from '../graph/visit.js'
import { copyJson } from '../json/copy.js'
import { canonicalScalar, jsonEqual } from '../json/equal.js'
import { Type, typeOf } from '../json/types.js'

/** Among more strings than this, a look-up is quicker than comparing each. */
const FEW_WORDS = 8

/** `enum`, and `const` as an `enum` of one. */
export class EnumRule implements Rule {
  readonly kind = 'enum'
  readonly types = Type.any
  /** What errors show: a copy, so that a formatter cannot change the schema. */
  private shown: readonly unknown[] | undefined = undefined

  constructor(
    readonly keyword: 'enum' | 'const',
    readonly values: readonly unknown[],
  ) {}

  plan(type: number): Check {
    const candidates = this.values.filter((value) => typeOf(value) === type)
    if (candidates.length === 0) return NEVER
    if (type === Type.null) return ALWAYS
    if (type === Type.string && candidates.length <= FEW_WORDS) return new StringCheck({ words: candidates })
    return type & (Type.array | Type.object) ? amongContainers(candidates) : amongScalars(candidates)
  }

  report(value: unknown, visit: Visit): void {
    if (this.values.some((allowed) => jsonEqual(allowed, value))) return
    this.shown ??= copyJson(this.values)
    if (this.keyword === 'enum') visit.fail('enum', { allowed: this.shown })
    else visit.fail('const', { expected: this.shown[0] })
  }
}

function amongScalars(values: readonly unknown[]): Check {
  const set = new Set(values.map(canonicalScalar))
  // The comparison spares `const` the look-up, which is slow for `true` and `false`.
  return { holds: (value) => value === values[0] || set.has(canonicalScalar(value)) }
}

function amongContainers(values: readonly unknown[]): Check {
  return {
    holds(value, walk) {
      walk.steps += values.length
      // The comparison goes no deeper than the schema's value, so cyclic data cannot trap it.
      return values.some((allowed) => jsonEqual(allowed, value))
    },
  }
}

export function readEnum({ schema }: SchemaReader): EnumRule {
  return new EnumRule('enum', schema.enum ?? [])
}

export function readConst({ schema }: SchemaReader): EnumRule {
  return new EnumRule('const', [schema.const])
}
