import { SUBSCHEMAS } from '../dialects/subschemas.js'
import { LimitError } from '../errors/limit-error.js'
import { SchemaError } from '../errors/schema-error.js'
import { modelIn, standInFor } from '../graph/nested-model.js'
import { pointerStep } from '../json/pointer.js'
import { setProperty } from '../json/properties.js'
import { parseJson } from '../json/syntax.js'
import { isObject } from '../json/types.js'
import { foreignValidator } from './foreign-validator.js'
import type { Limits } from './options.js'

/** Most arrays and objects in a schema are subschemas or hold some, and this allows for the rest. */
const CONTAINERS_PER_SUBSCHEMA = 2

/**
 * A private copy of a schema document, given as a value or as JSON text. The copy is a tree, so the identity of
 * each object in it stands for one location. A model in it becomes a stand-in.
 */
export function snapshot(source: unknown, document: string, { maxDepth, maxSubschemas }: Limits): unknown {
  const path: (string | number)[] = []
  let containers = 0

  function copy(value: unknown): unknown {
    if (typeof value === 'function') refuseStranger(value)
    if (typeof value !== 'object' || value === null)
      return typeof value === 'number' ? finite(value, path.at(-1)) : value
    if (path.length >= maxDepth) {
      const start = `${document}#${path.slice(0, 6).map(pointerStep).join('')}`
      throw new LimitError(
        'maxDepth',
        `The schema is cyclic or nested more than ${maxDepth} levels deep, under ${JSON.stringify(start)}. Write recursion with $ref, or raise limits.maxDepth.`,
      )
    }
    if (++containers > maxSubschemas * CONTAINERS_PER_SUBSCHEMA) throw tooManySubschemas(maxSubschemas)
    if (!isObject(value)) return Array.from(value as unknown[], member)
    // A YAML 1.1 parser makes a Date of an unquoted date. Its JSON form is the nearest thing to what was meant.
    if (value instanceof Date) return value.toJSON()
    const model = modelIn(value)
    if (model && isSchemaPlace(path)) return standInFor(model)
    refuseStranger(value)
    const object = {}
    for (const key of Object.keys(value)) {
      const child = value[key]
      if (child !== undefined) setProperty(object, key, member(child, key))
    }
    return object
  }

  /** A promise, a URL or another library's validator has no keywords, so it would pass for a schema that accepts all. */
  function refuseStranger(value: object & { [Symbol.toStringTag]?: unknown }): void {
    const kind = value[Symbol.toStringTag]
    const library = foreignValidator(value)
    // Under a keyword of the author's own, a validator is only a value.
    const found = (path.length > 0 ? kind === 'ResolvedSchema' : kind && kind !== 'Module')
      ? `an instance of ${kind}${kind === 'ResolvedSchema' ? '. Make a model of it with defineModel()' : ''}`
      : library && isSchemaPlace(path) && `a validator of ${library}. Pass its JSON Schema instead`
    if (!found) return
    const place = { document, pointer: path.map(pointerStep).join('') }
    throw new SchemaError('invalid-schema', place, `Expected a plain schema but got ${found}.`)
  }

  function member(value: unknown, key: string | number): unknown {
    if (typeof value === 'string') return value
    path.push(key)
    const copied = copy(value)
    path.pop()
    return copied
  }

  if (typeof source !== 'string') return copy(source)
  const parsed = parseJson(source)
  if (!parsed.fault) return copy(parsed.value)
  const { reason, line, column } = parsed.fault
  throw new SchemaError(
    'parse',
    { document, pointer: '' },
    `The text is not JSON. ${reason} at line ${line}, column ${column}.`,
  )
}

/** Whether a path looks as if it ended at a schema, or at a list or map of them. */
function isSchemaPlace(path: readonly (string | number)[]): boolean {
  const [key = 'schema', holder] = path.slice(-2).reverse()
  const layout = SUBSCHEMAS.get(`${holder}`)
  const isMember = typeof key === 'number' ? layout : layout === 'named' || holder === 'schemas'
  return !!isMember || key === 'schema' || SUBSCHEMAS.has(`${key}`)
}

/** Generators write "no bound" as the largest double rounded up, which parses as an infinity. */
function finite(number: number, key: unknown): number {
  const isOpenBound =
    Math.abs(number) > Number.MAX_VALUE && /^(?:m|exclusiveM)(?:in|ax)imum$/.test(String(key))
  return isOpenBound ? Math.sign(number) * Number.MAX_VALUE : number
}

export function tooManySubschemas(limit: number): LimitError {
  return new LimitError(
    'maxSubschemas',
    `The schema has more than ${limit} subschemas, once shared objects and dynamic references are spelled out. Raise limits.maxSubschemas to allow it.`,
  )
}
