import { stepsOfText } from '../../core/graph/budget.js'
import { keysOf, setMember } from '../../core/json/properties.js'
import { type JsonObject, Type } from '../../core/json/types.js'
import { type Effort, STEPS } from './effort.js'
import { addTo, isRecord } from './form.js'
import { firstStepOf, isNestedName } from './head.js'
import { inOrder, isIndex, listOf, type Member } from './indexes.js'
import { fieldOf, fieldsIn, type NestedField, restOf } from './nested-field.js'
import type { Target } from './target.js'

const NO_FIELDS: readonly NestedField[] = []

/** The key under which an unfolded object holds its fields. Such an object is only copied, and never handed out. */
const SOURCE = Symbol('source')

type Unfolded = Record<string, unknown> & { [SOURCE]?: Fields }

/** Knows which objects of one pass have nested names, or were unfolded from some. */
export class NestedNames {
  private readonly fieldsByObject = new Map<JsonObject, Fields>()

  constructor(readonly effort: Effort) {}

  /** The fields behind an object, unless it has only plain keys. */
  in(object: Unfolded): Fields | undefined {
    const known = object[SOURCE] ?? this.fieldsByObject.get(object)
    if (known) return known
    const keys = Object.keys(object)
    if (!keys.some(isNestedName)) return undefined
    const fields = new Fields(fieldsIn(object, keys), this, true)
    this.fieldsByObject.set(object, fields)
    return fields
  }

  /**
   * The same `Fields` for the same fields, whichever target has grouped them. The caster knows by identity what it has
   * tried, so recursive unions would otherwise take exponential time.
   */
  shared(fields: readonly NestedField[], first: NestedField): Fields {
    for (let known = first.group; known; known = known.earlier)
      if (areSame(known.fields, fields)) return known
    const made = new Fields(fields, this)
    made.earlier = first.group
    first.group = made
    return made
  }
}

/** Fields whose names begin alike. They unfold a level at a time, as the schema there has a say in what a dot means. */
export class Fields {
  /** The group that was made before this one, of those that begin with the same field. */
  earlier: Fields | undefined = undefined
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
      : sortOut(fields)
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
    return object && declaresAll(target, object) ? object : withMembers({}, this.membersBy(target))
  }

  /** Whether the object that the fields make could have a property of some name, under any target. */
  mayHold(name: string): boolean {
    return isNestedName(name) || name in this.asObject()
  }

  private asObject(): JsonObject {
    if (!this.object) {
      const object: Unfolded = {}
      object[SOURCE] = this
      this.object = withMembers(object, this.members ?? this.membersBy(undefined))
    }
    return this.object
  }

  /** The value under each first step, or the fields that go on from there. */
  private membersBy(target: Target | undefined): Member[] {
    const { keyed } = this
    // Most levels of a deep name have one field, which needs no map to group it.
    const groups = keyed.length > 1 ? new Map<string, NestedField[]>() : undefined
    for (const field of keyed) {
      const { steps } = field
      const { key, length } = firstStepOf(steps, target)
      const matching = target && steps[0] === '.' ? target.stepsToMatch(steps) : 0
      this.names.effort.spend(STEPS.field + stepsOfText(key) + matching)
      if (groups) addTo(groups, key, restOf(field, length))
      else return [[key, length === steps.length ? field.value : this.gathered([restOf(field, length)])]]
    }
    const members: Member[] = []
    groups?.forEach((fields, key) => {
      members.push([key, this.gathered(fields)])
    })
    return members
  }

  /** The value of a name, given all that was sent under it. */
  private gathered(fields: readonly NestedField[]): unknown {
    const first = fields[0]
    if (!first || (fields.length === 1 && first.steps === '')) return first?.value
    return this.names.shared(fields, first)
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
    const rows = rowsOf(keyless.filter(({ steps }) => steps !== ''))
    return [...indexed, ...plain, ...rows.map((row) => new Fields(row, names))]
  }
}

function areSame(some: readonly NestedField[], others: readonly NestedField[]): boolean {
  return some.length === others.length && some.every((field, index) => field === others[index])
}

function beginsWithKey({ steps }: NestedField): boolean {
  return steps !== '' && !steps.startsWith('[]')
}

/** Parts fields by whether they name a member. An object that was sent under the name itself adds its properties. */
function sortOut(fields: readonly NestedField[]): { keyed: NestedField[]; keyless: NestedField[] } {
  const keyed: NestedField[] = []
  const keyless: NestedField[] = []
  for (const field of fields) {
    const { steps, value } = field
    if (beginsWithKey(field)) keyed.push(field)
    else if (steps !== '') keyless.push(restOf(field, '[]'.length))
    else if (isRecord(value)) for (const member of fieldsIn(value)) keyed.push(member)
    else if (value !== '') keyless.push(field)
  }
  return { keyed, keyless }
}

function declaresAll({ names, hasNestedNames }: Target, object: JsonObject): boolean {
  if (hasNestedNames) return false
  for (const key of Object.keys(object)) if (!names.has(key)) return false
  return true
}

function withMembers(object: Record<string, unknown>, members: readonly Member[]): JsonObject {
  for (const [key, value] of members) setMember(object, key, value)
  return object
}

/**
 * The items of `a[][b]` and `a[][c]`: the first values of each, then the second. If they have not equally many,
 * nothing says which belong together, and they stay in one item, for validation to refuse.
 */
function rowsOf(fields: readonly NestedField[]): (readonly NestedField[])[] {
  const columns = fields.map(({ value }) => [value].flat())
  const [first = []] = columns
  const arePaired = columns.every(({ length }) => length === first.length)
  if (!arePaired || fields.some(({ steps }) => steps.includes('[]'))) return [fields]
  return first.map((_, row) => fields.map(({ steps }, column) => fieldOf(steps, columns[column]?.[row])))
}
