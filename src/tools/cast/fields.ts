import { stepsOfText } from '../../core/graph/budget.js'
import { keysOf, setMember } from '../../core/json/properties.js'
import { type JsonObject, Type } from '../../core/json/types.js'
import { type Effort, STEPS } from './effort.js'
import { addTo, isRecord } from './form.js'
import { headOf, isNestedName } from './head.js'
import { inOrder, isIndex, listOf, type Member } from './indexes.js'
import type { Target } from './target.js'

/** A value that was sent under a nested name. */
interface NestedField {
  /** Tells it from the other fields of the pass. */
  readonly id: number
  /** What is left of the name, such as `[0].city`. */
  readonly steps: string
  readonly value: unknown
}

/** More than a request is likely to have. If it has more, lookups take longer but stay right. */
const MANY_FIELDS = 1_000_003

const NO_FIELDS: readonly NestedField[] = []

/** A step in brackets, or after a dot. What is neither is a key as a whole, so that nothing is passed over. */
const FIRST_STEP = /^(?:\[([^[\]]*)\](?=$|[.[])|\.([^.[]*)|.*)/s

/** Knows which objects of one pass have nested names, or were unfolded from some. */
export class NestedNames {
  readonly fieldsByObject = new Map<JsonObject, Fields>()
  /** By a number that is made of the first field's id and of how much is left of its name. */
  private readonly made = new Map<number, Fields[]>()
  private fieldCount = 0

  constructor(readonly effort: Effort) {}

  /** The fields behind an object, unless it has only plain keys. */
  in(object: JsonObject): Fields | undefined {
    const known = this.fieldsByObject.get(object)
    if (known) return known
    const keys = Object.keys(object)
    if (!keys.some(isNestedName)) return undefined
    const fields = new Fields(this.membersOf(object, keys), this, true)
    this.fieldsByObject.set(object, fields)
    return fields
  }

  field(steps: string, value: unknown): NestedField {
    return { id: this.fieldCount++, steps, value }
  }

  membersOf(object: JsonObject, keys = Object.keys(object)): NestedField[] {
    return keys.map((key) => this.field(`.${key}`, object[key])).filter(({ value }) => value !== undefined)
  }

  /**
   * The same `Fields` for the same fields, whichever target has grouped them. The caster knows by identity what it has
   * tried, so recursive unions would otherwise take exponential time.
   */
  shared(fields: readonly NestedField[]): Fields {
    const [first] = fields
    const key = first ? first.id + first.steps.length * MANY_FIELDS : 0
    const alike = this.made.get(key)
    const known = alike?.find((each) => areSame(each.fields, fields))
    if (known) return known
    const made = new Fields(fields, this)
    this.made.set(key, alike ? [...alike, made] : [made])
    return made
  }
}

/** Fields whose names begin alike. They unfold a level at a time, as the schema there has a say in what a dot means. */
export class Fields {
  private readonly keyed: readonly NestedField[]
  /** Those that were sent under `[]`, or under the name itself. */
  private readonly keyless: readonly NestedField[]
  private members: readonly Member[] | undefined = undefined
  private object: JsonObject | undefined = undefined
  private list: unknown[] | undefined = undefined

  /** @param isTop Whether the names are still the keys of an object that was sent. */
  constructor(
    readonly fields: readonly NestedField[],
    private readonly names: NestedNames,
    private readonly isTop = false,
  ) {
    const { keyed, keyless } = fields.every(beginsWithKey)
      ? { keyed: fields, keyless: NO_FIELDS }
      : sortOut(fields, names)
    this.keyed = keyed
    this.keyless = keyless
    names.effort.spend(STEPS.group + (keyed.length + keyless.length) * STEPS.member)
  }

  /** An array, or an object with a key for each first step. Its members may be fields again. */
  unfold(target: Target): unknown[] | JsonObject {
    if (this.keyless.length > 0) {
      this.list ??= this.withKeyless()
      return this.list
    }
    if (!(target.types & Type.array)) return this.asObject()
    // A long list is made without the object, as index keys are slow.
    this.members ??= this.membersBy(undefined)
    this.names.effort.spend(this.members.length * STEPS.member)
    return listOf(this.members, target) ?? this.asObject()
  }

  /** The object that the fields make under a target, whose names may have dots in them. */
  under(target: Target): JsonObject {
    if (target.isFreeForm && !this.isTop) return this.asObject()
    // Most names begin with a property that the target declares, which is then what their first step is.
    const { object } = this
    const beginsPlainly =
      object && !target.hasNestedNames && Object.keys(object).every((key) => target.names.has(key))
    return beginsPlainly ? object : objectOf(this.membersBy(target))
  }

  /** Whether the object that the fields make could have a property of some name, under any target. */
  mayHold(name: string): boolean {
    return isNestedName(name) || name in this.asObject()
  }

  private asObject(): JsonObject {
    if (!this.object) {
      this.object = objectOf(this.members ?? this.membersBy(undefined))
      this.names.fieldsByObject.set(this.object, this)
    }
    return this.object
  }

  /** The value under each first step, or the fields that go on from there. */
  private membersBy(target: Target | undefined): Member[] {
    const { keyed } = this
    // Most levels of a deep name have one field, which needs no map to group it.
    const groups = keyed.length > 1 ? new Map<string, NestedField[]>() : undefined
    for (const { id, steps, value } of keyed) {
      const { key, length } = firstStepOf(steps, target)
      const matching = target && steps[0] === '.' ? target.stepsToMatch(steps) : 0
      this.names.effort.spend(STEPS.field + stepsOfText(key) + matching)
      const rest = { id, steps: steps.slice(length), value }
      if (!groups) return [[key, this.gathered([rest])]]
      addTo(groups, key, rest)
    }
    return Array.from(groups ?? [], ([key, fields]) => [key, this.gathered(fields)])
  }

  /** The value of a name, given all that was sent under it. */
  private gathered(fields: readonly NestedField[]): unknown {
    if (fields.length === 1 && fields[0]?.steps === '') return fields[0].value
    return this.names.shared(fields)
  }

  /** The indexed items and then the keyless. Names that fit no list get one of their own, for validation to refuse. */
  private withKeyless(): unknown[] {
    const { names, keyless } = this
    // One name may stand for an item for each of many values. It is paid for before any of them is made.
    for (const { steps, value } of keyless)
      names.effort.spend((Array.isArray(value) ? value.length : 1) * steps.split(/[.[]/).length * STEPS.field)
    const object = this.asObject()
    const keys = keysOf(object)
    const indexed = keys.every(isIndex) ? inOrder(keys).map((key) => object[key]) : [[object]]
    const plain = keyless.filter(({ steps }) => steps === '').flatMap(({ value }) => value)
    const rows = rowsOf(
      keyless.filter(({ steps }) => steps !== ''),
      names,
    )
    return [...indexed, ...plain, ...rows.map((row) => new Fields(row, names))]
  }
}

function areSame(some: readonly NestedField[], others: readonly NestedField[]): boolean {
  return (
    some.length === others.length &&
    some.every(
      ({ id, steps }, index) => id === others[index]?.id && steps.length === others[index]?.steps.length,
    )
  )
}

function beginsWithKey({ steps }: NestedField): boolean {
  return steps !== '' && !steps.startsWith('[]')
}

/** Parts fields by whether they name a member. An object that was sent under the name itself adds its properties. */
function sortOut(
  fields: readonly NestedField[],
  names: NestedNames,
): { keyed: NestedField[]; keyless: NestedField[] } {
  const keyed: NestedField[] = []
  const keyless: NestedField[] = []
  for (const field of fields) {
    const { id, steps, value } = field
    if (beginsWithKey(field)) keyed.push(field)
    else if (steps !== '') keyless.push({ id, steps: steps.slice('[]'.length), value })
    else if (isRecord(value)) for (const member of names.membersOf(value)) keyed.push(member)
    else if (value !== '') keyless.push(field)
  }
  return { keyed, keyless }
}

function objectOf(members: readonly Member[]): JsonObject {
  const object = {}
  for (const [key, value] of members) setMember(object, key, value)
  return object
}

/** The key that some steps begin with, and how many characters spell it. A target has a say in what a dot means. */
function firstStepOf(steps: string, target: Target | undefined): { key: string; length: number } {
  if (target && steps[0] === '.') {
    const key = headOf(steps.slice(1), target)
    return { key, length: key.length + 1 }
  }
  const match = FIRST_STEP.exec(steps)
  const step = match?.[0] ?? steps
  return { key: match?.[1] ?? match?.[2] ?? step, length: step.length }
}

/**
 * The items of `a[][b]` and `a[][c]`: the first values of each, then the second. If they have not equally many,
 * nothing says which belong together, and they stay in one item, for validation to refuse.
 */
function rowsOf(fields: readonly NestedField[], names: NestedNames): (readonly NestedField[])[] {
  const columns = fields.map(({ value }) => [value].flat())
  const [first = []] = columns
  const arePaired = columns.every(({ length }) => length === first.length)
  if (!arePaired || fields.some(({ steps }) => steps.includes('[]'))) return [fields]
  return first.map((_, row) => fields.map(({ steps }, column) => names.field(steps, columns[column]?.[row])))
}
