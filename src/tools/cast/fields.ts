import { keysOf, setProperty } from '../../core/json/properties.js'
import type { JsonObject } from '../../core/json/types.js'
import { addTo, isRecord } from './form.js'
import { headOf } from './head.js'
import { inOrder, isIndex, listOf } from './indexes.js'
import type { Target } from './target.js'

/** A value that was sent under a nested name. */
interface Field {
  /** Tells it from the other fields of the same object. */
  readonly id: string
  /** What is left of the name, such as `[0].city`. */
  readonly steps: string
  readonly value: unknown
}

/** A step in brackets, or after a dot. What is neither is a key as a whole, so that nothing is passed over. */
const FIRST_STEP = /^(?:\[([^[\]]*)\](?=$|[.[])|\.([^.[]*)|.*)/s

/** Fields whose names begin alike. They unfold a level at a time, as the schema there has a say in what a dot means. */
export class Fields {
  private readonly keyed: Field[] = []
  /** Those that were sent under `[]`, or under the name itself. */
  private readonly keyless: Field[] = []
  private byStep: JsonObject | undefined = undefined
  private list: unknown[] | undefined = undefined

  /**
   * @param family All that were made from one object. The caster knows by identity what it has tried, so the same
   * fields must be the same `Fields` by any route, or recursive unions would take exponential time.
   * @param isTop Whether the names are still the keys of that object.
   */
  private constructor(
    fields: readonly Field[],
    private readonly family: Map<string, Fields>,
    private readonly isTop = false,
  ) {
    for (const field of fields) {
      const { id, steps, value } = field
      if (steps.startsWith('[]')) this.keyless.push({ id, steps: steps.slice(2), value })
      else if (steps !== '') this.keyed.push(field)
      else if (isRecord(value)) for (const member of membersOf(value, `${id}.`)) this.keyed.push(member)
      else if (value !== '') this.keyless.push(field)
    }
  }

  /** The members of an object, if any of its keys could be a nested name. */
  static of(object: JsonObject): Fields | undefined {
    const mayNest = Object.keys(object).some((key) => /[.[]/.test(key))
    return mayNest ? new Fields(membersOf(object, ''), new Map(), true) : undefined
  }

  /** An array, or an object with a key for each first step. Its members may be fields again. */
  unfold(target: Target): unknown[] | JsonObject {
    this.byStep ??= this.objectBy(undefined)
    if (this.keyless.length === 0) return listOf(this.byStep, target) ?? this.byStep
    this.list ??= this.listWith(this.byStep)
    return this.list
  }

  /** The object that the fields make under a target, whose names may have dots in them. */
  under(target: Target): JsonObject {
    return this.objectBy(target.isFreeForm && !this.isTop ? undefined : target)
  }

  private objectBy(target: Target | undefined): JsonObject {
    const groups = new Map<string, Field[]>()
    for (const { id, steps, value } of this.keyed) {
      const head = target && steps[0] === '.' ? headOf(steps.slice(1), target) : undefined
      const [step = steps, bracketed, dotted] = FIRST_STEP.exec(steps) ?? []
      const rest = steps.slice(head === undefined ? step.length : head.length + 1)
      addTo(groups, head ?? bracketed ?? dotted ?? step, { id, steps: rest, value })
    }
    const object = {}
    for (const [key, fields] of groups) setProperty(object, key, this.gathered(fields))
    return object
  }

  /** The value of a name, given all that was sent under it. */
  private gathered(fields: readonly Field[]): unknown {
    if (fields.length === 1 && fields[0]?.steps === '') return fields[0].value
    const signature = fields.map(({ id, steps }) => `${id}:${steps.length}`).join()
    const known = this.family.get(signature) ?? new Fields(fields, this.family)
    this.family.set(signature, known)
    return known
  }

  /** The indexed items and then the keyless. Names that fit no list get one of their own, for validation to refuse. */
  private listWith(keyed: JsonObject): unknown[] {
    const keys = keysOf(keyed)
    const indexed = keys.every(isIndex) ? inOrder(keys).map((key) => keyed[key]) : [[keyed]]
    const plain = this.keyless.filter(({ steps }) => steps === '').flatMap(({ value }) => value)
    const rows = rowsOf(this.keyless.filter(({ steps }) => steps !== ''))
    return [...indexed, ...plain, ...rows.map((row) => this.gathered(row))]
  }
}

function membersOf(object: JsonObject, prefix: string): Field[] {
  return keysOf(object).map((key, index) => ({ id: prefix + index, steps: `.${key}`, value: object[key] }))
}

/**
 * The items of `a[][b]` and `a[][c]`: the first values of each, then the second. If they have not equally many,
 * nothing says which belong together, and they stay in one item, for validation to refuse.
 */
function rowsOf(fields: readonly Field[]): (readonly Field[])[] {
  const columns = fields.map(({ value }) => [value].flat())
  const [first = []] = columns
  const arePaired = columns.every(({ length }) => length === first.length)
  if (!arePaired || fields.some(({ steps }) => steps.includes('[]'))) return [fields]
  return first.map((_, row) =>
    fields.map(({ id, steps }, column) => ({ id: `${id}#${row}`, steps, value: columns[column]?.[row] })),
  )
}
