import { ALWAYS, NEVER } from '../graph/plan.js'
import type { SchemaReader } from '../graph/reader.js'
import type { Check, Rule } from '../graph/rule.js'
import type { Visit } from '../graph/visit.js'
import { maskOf, Type, type TypeName, typeName, typeOf } from '../json/types.js'

export class TypeRule implements Rule {
  readonly kind = 'type'
  readonly types = Type.any
  /** `names` as a mask. */
  readonly allowed: number
  /** Whether a `Blob` or a `File` passes too, in every call. */
  readonly takesFiles: boolean = false

  constructor(readonly names: readonly TypeName[]) {
    this.allowed = maskOf(names)
  }

  plan(type: number): Check {
    return this.allowed & type ? ALWAYS : NEVER
  }

  report(value: unknown, visit: Visit): void {
    if (this.allowed & typeOf(value)) return
    visit.fail('type', { expected: this.names.slice(), actual: typeName(value) })
  }
}

export function readType({ schema: { type = [] } }: SchemaReader): TypeRule {
  return new TypeRule(typeof type === 'string' ? [type] : type)
}

/** OpenAPI before 3.1: `nullable` widens the `type` beside it, and Swagger's `file` is not a JSON type. */
export function readOpenApiType(reader: SchemaReader): TypeRule | undefined {
  const { names } = readType(reader)
  if (!names.every((name) => maskOf([name]))) return undefined
  const isNullable = ['nullable', 'x-nullable'].some(
    (name) => reader.has(name) && reader.schema[name] === true,
  )
  return new TypeRule(isNullable && !names.includes('null') ? [...names, 'null'] : names)
}
