import { keysOf, setProperty } from '../json/properties.js'
import type { JsonObject } from '../json/types.js'
import { addTo, isRecord } from './form.js'
import { inOrder, isIndex, listOf } from './indexes.js'
import type { Mould } from './mould.js'

/** The steps that are left of a nested name, such as `[0].city`, and the value that was sent under it. */
export type Field = readonly [steps: string, value: unknown]

const FIRST_STEP = /^(?:\[([^[\]]*)\](?=$|[.[])|\.([^.[]*))/

/** The first step of some fields, taken. */
interface Level {
  readonly byStep: JsonObject
  /** Like `byStep`, but what follows a dot stays whole, as the next dot may be part of a key. */
  readonly byName: JsonObject
  /** All of them as a list, if some have no key, as under `a[]`. */
  readonly list: unknown[] | undefined
}

/**
 * The fields whose names begin alike. They unfold a level at a time, since the schema at each level has a say in
 * what a name means. A level is made once, as the caster knows by identity what it has tried.
 */
export class Fields {
  private level: Level | undefined = undefined

  constructor(readonly fields: readonly Field[]) {}

  /** An array or an object, whose members may be fields again. */
  unfold(mould: Mould): unknown[] | JsonObject {
    this.level ??= levelOf(this.fields)
    const { byStep, byName, list } = this.level
    return list ?? listOf(byStep, mould) ?? (mould.isFreeForm && mould.choices.length === 0 ? byStep : byName)
  }
}

/** The value of a name, given all that was sent under it. */
export function gathered(fields: readonly Field[]): unknown {
  const [first] = fields
  return fields.length === 1 && first?.[0] === '' ? first[1] : new Fields(fields)
}

function levelOf(fields: readonly Field[]): Level {
  const steps = new Map<string, Field[]>()
  const names = new Map<string, Field[]>()
  const keyless: Field[] = []
  const take = (key: string, field: Field): void => {
    addTo(steps, key, field)
    addTo(names, key, field)
  }
  for (const [path, value] of fields.flatMap(flattened)) {
    const [step = path, bracketed, dotted] = FIRST_STEP.exec(path) ?? []
    const field: Field = [path.slice(step.length), value]
    if (dotted !== undefined) {
      addTo(steps, dotted, field)
      addTo(names, path.slice(1), ['', value])
    } else if (path === '' && isRecord(value)) for (const key of keysOf(value)) take(key, ['', value[key]])
    else if (bracketed === '' || (path === '' && value !== '')) keyless.push(field)
    else if (path !== '') take(bracketed ?? path, field)
  }
  const byStep = objectOf(steps)
  return { byStep, byName: objectOf(names), list: keyless.length > 0 ? listWith(keyless, byStep) : undefined }
}

/** Fields that were gathered before, as `a[b][c]` is, join those that are gathered later, as `a.b.d` is. */
function flattened(field: Field): readonly Field[] {
  return field[0] === '' && field[1] instanceof Fields ? field[1].fields : [field]
}

function objectOf(groups: Map<string, Field[]>): JsonObject {
  const object = {}
  for (const [key, fields] of groups) setProperty(object, key, gathered(fields))
  return object
}

/** The indexed items and then the keyless. Names that fit no list get one of their own, for validation to refuse. */
function listWith(keyless: readonly Field[], keyed: JsonObject): unknown[] {
  const keys = keysOf(keyed)
  const first = keys.every(isIndex) ? inOrder(keys).map((key) => keyed[key]) : [[keyed]]
  const ending = keyless.filter(([steps]) => steps === '').flatMap(([, value]) => value)
  return [...first, ...ending, ...rowsOf(keyless.filter(([steps]) => steps !== ''))]
}

/**
 * The items of `a[][b]` and `a[][c]`: the first values of each, then the second. If they have not equally many,
 * nothing says which belong together, and they stay in one item, for validation to refuse.
 */
function rowsOf(fields: readonly Field[]): Fields[] {
  const columns = fields.map(([steps, value]) => ({ steps, values: [value].flat() }))
  const count = columns[0]?.values.length ?? 0
  if (columns.some(({ steps, values }) => values.length !== count || steps.includes('[]')))
    return [new Fields(fields)]
  return Array.from(
    { length: count },
    (_, row) => new Fields(columns.map(({ steps, values }) => [steps, values[row]])),
  )
}
