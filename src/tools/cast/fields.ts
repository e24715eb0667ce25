import { stepsOfText } from '../../core/graph/budget.js'
import { keysOf, setMember } from '../../core/json/properties.js'
import type { JsonObject } from '../../core/json/types.js'
import { type Effort, STEPS } from './effort.js'
import { addTo, isRecord } from './form.js'
import { headOf, isNestedName } from './head.js'
import { inOrder, isIndex, listOf } from './indexes.js'
import type { Target } from './target.js'

/** A value that was sent under a nested name. */
interface NestedField {
  /** Tells it from the other fields of the same object. */
  readonly id: string
  /** What is left of the name, such as `[0].city`. */
  readonly steps: string
  readonly value: unknown
}

/** A step in brackets, or after a dot. What is neither is a key as a whole, so that nothing is passed over. */
const FIRST_STEP = /^(?:\[([^[\]]*)\](?=$|[.[])|\.([^.[]*)|.*)/s

/** Knows which objects of one pass have nested names, or were unfolded from some. */
export class NestedNames {
  readonly fieldsByObject = new Map<JsonObject, Fields>()

  constructor(readonly effort: Effort) {}

  /** The fields behind an object, unless it has only plain keys. */
  in(object: JsonObject): Fields | undefined {
    const known = this.fieldsByObject.get(object)
    if (known || !Object.keys(object).some(isNestedName)) return known
    const fields = new Fields(membersOf(object, ''), this, new Map(), true)
    this.fieldsByObject.set(object, fields)
    return fields
  }
}

/** Fields whose names begin alike. They unfold a level at a time, as the schema there has a say in what a dot means. */
export class Fields {
  private readonly keyed: NestedField[] = []
  /** Those that were sent under `[]`, or under the name itself. */
  private readonly keyless: NestedField[] = []
  private byStep: JsonObject | undefined = undefined
  private list: unknown[] | undefined = undefined

  /**
   * @param family All that were made from one object. The caster knows by identity what it has tried, so the same
   * fields must be the same `Fields` by any route, or recursive unions would take exponential time.
   * @param isTop Whether the names are still the keys of that object.
   */
  constructor(
    fields: readonly NestedField[],
    private readonly names: NestedNames,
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
    names.effort.spend(STEPS.group + (this.keyed.length + this.keyless.length) * STEPS.member)
  }

  /** An array, or an object with a key for each first step. Its members may be fields again. */
  unfold(target: Target): unknown[] | JsonObject {
    const object = this.byFirstStep()
    if (this.keyless.length === 0) return listOf(object, target) ?? object
    this.list ??= this.listWith(object)
    return this.list
  }

  /** The object that the fields make under a target, whose names may have dots in them. */
  under(target: Target): JsonObject {
    if (target.isFreeForm && !this.isTop) return this.byFirstStep()
    // Most names begin with a property that the target declares, which is then what their first step is.
    const { byStep } = this
    const beginsPlainly =
      byStep && !target.hasNestedNames && Object.keys(byStep).every((key) => target.names.has(key))
    return beginsPlainly ? byStep : this.objectBy(target)
  }

  /** Whether the object that the fields make could have a property of some name, under any target. */
  mayHold(name: string): boolean {
    return isNestedName(name) || name in this.byFirstStep()
  }

  private byFirstStep(): JsonObject {
    if (!this.byStep) {
      this.byStep = this.objectBy(undefined)
      this.names.fieldsByObject.set(this.byStep, this)
    }
    return this.byStep
  }

  private objectBy(target: Target | undefined): JsonObject {
    const groups = new Map<string, NestedField[]>()
    for (const { id, steps, value } of this.keyed) {
      const { key, length } = firstStepOf(steps, target)
      const matching = target && steps[0] === '.' ? target.stepsToMatch(steps) : 0
      this.names.effort.spend(STEPS.field + stepsOfText(key) + matching)
      addTo(groups, key, { id, steps: steps.slice(length), value })
    }
    const object = {}
    for (const [key, fields] of groups) setMember(object, key, this.gathered(fields))
    return object
  }

  /** The value of a name, given all that was sent under it. */
  private gathered(fields: readonly NestedField[]): unknown {
    if (fields.length === 1 && fields[0]?.steps === '') return fields[0].value
    let signature = ''
    for (const { id, steps } of fields) signature += `${id}:${steps.length},`
    this.names.effort.spend(stepsOfText(signature))
    const known = this.family.get(signature) ?? new Fields(fields, this.names, this.family)
    this.family.set(signature, known)
    return known
  }

  /** The indexed items and then the keyless. Names that fit no list get one of their own, for validation to refuse. */
  private listWith(keyed: JsonObject): unknown[] {
    for (const { steps, value } of this.keyless)
      this.names.effort.spend((Array.isArray(value) ? value.length : 1) * STEPS.field + stepsOfText(steps))
    const keys = keysOf(keyed)
    const indexed = keys.every(isIndex) ? inOrder(keys).map((key) => keyed[key]) : [[keyed]]
    const plain = this.keyless.filter(({ steps }) => steps === '').flatMap(({ value }) => value)
    const rows = rowsOf(this.keyless.filter(({ steps }) => steps !== ''))
    return [...indexed, ...plain, ...rows.map((row) => this.gathered(row))]
  }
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

function membersOf(object: JsonObject, prefix: string): NestedField[] {
  return keysOf(object).map((key, index) => ({ id: prefix + index, steps: `.${key}`, value: object[key] }))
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
  return first.map((_, row) =>
    fields.map(({ id, steps }, column) => ({ id: `${id}#${row}`, steps, value: columns[column]?.[row] })),
  )
}
