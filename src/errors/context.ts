import { childAt, pointerStep } from '../json/pointer.js'
import { isObject, typeName } from '../json/types.js'
import type { Circumstance, CustomError, ErrorPlace, Gist, UnionTag } from './raw.js'
import { closest } from './spelling.js'

/** Recursive conditions would otherwise make each error as large as the square of its depth. */
const MOST_TESTED = 32

/** What a subschema has to say about the errors in and under it. It is plain data, so that code can hold it. */
export interface Notes {
  /** As the schema has it. */
  errorMessage?: unknown
  /** By keyword, those of its subschemas. By the step to a conditional subschema, that of its condition. */
  gists?: Readonly<Record<string, readonly Gist[]>>
  /** Where its keywords stand in the text, if the lenient reading has moved them. Only standalone code asks. */
  origins?: Readonly<Record<string, string>> | undefined
  /** The names that it and its parts declare. */
  declared?: readonly string[]
  /** The values that it allows for the tag of a union in which some branch has no tag. */
  listed?: Readonly<Record<string, readonly unknown[]>>
}

/** A value, and where it stands in the data. */
interface Spot {
  readonly value: unknown
  readonly instanceLocation: string
}

/** An error of any keyword, with the `params` that the context looks at. */
type Unfinished = CustomError<
  string,
  { tag?: UnionTag; declared?: object; property?: string; requiredBy?: string }
>

/**
 * What the way to a keyword knows about its errors. The interpreter and standalone code both carry one from the
 * first subschema that has notes. Each step gives a new one.
 */
export class Context {
  /** What every error from here on is told. */
  trail: Partial<ErrorPlace> = {}
  /** Those of the present subschema. */
  notes: Notes | undefined
  /** Those of all the subschemas on the way that apply to the present value. */
  around: (Notes & { members?: object }) | undefined
  /** The names declared for the object that holds the present value. */
  siblings: readonly string[] | undefined

  /** At a subschema that has notes. */
  noting(notes: Notes, { instanceLocation }: Spot): Context {
    const { errorMessage } = notes
    const { _: rest = errorMessage, properties, items } = Object(errorMessage)
    const { around } = this
    const told = covering(rest, instanceLocation)
    const members = { ...(!told && around?.members), ...items, ...properties }
    const listed = { ...around?.listed, ...notes.listed }
    return this.with({ notes, around: { ...notes, ...around, members, listed } }, told)
  }

  /** From the present subschema to one of its own. */
  into(step: string, spot: Spot, redact?: boolean): Context {
    const { notes, trail } = this
    const [condition] = notes?.gists?.[step] ?? []
    const left = { notes: undefined, siblings: undefined }
    if (!condition) return notes ? this.with(left) : this

    const here = spot.instanceLocation
    const held = step !== '/else'
    const found = circumstances(condition, spot, '', held, redact)
    const { type, declared = [], ...tests } = condition
    // That a value has the type which its error is about goes without saying.
    if (!found[0] && !redact && (Object.keys(tests)[0] ?? (!held && type))) {
      const is = held ? condition : { not: condition }
      found.push({ instanceLocation: here, property: '', present: true, byValue: true, held, is })
    }
    const outer = trail.when?.filter(({ instanceLocation: at, property }) => at === `${here}/${property}`)
    const tested = declared.map((name) => here + pointerStep(name))
    const keys = isObject(spot.value) && found.some(({ present }) => !present) ? Object.keys(spot.value) : []
    const known = this.around?.declared ?? declared
    return this.with(left, {
      when: [...(outer ?? []), ...found].slice(-MOST_TESTED),
      ...(tested.length > 0 && { decidedBy: [...(trail.decidedBy ?? []), ...tested].slice(-MOST_TESTED) }),
      ...keys
        .map((key) => !known.includes(key) && misspelling(key, declared, spot.value, here + pointerStep(key)))
        .find(Boolean),
      ...(/^\/(then|else)/.test(step) && covering(childAt(notes?.errorMessage, 'if'), here)),
    })
  }

  /** From a value to one of its properties or items. */
  at(key: string | number, parent: unknown, instanceLocation: string): Context {
    if (!this.around) return this
    const { declared, members } = this.around
    return this.with(
      { around: undefined, siblings: declared },
      {
        ...(declared && misspelling(`${key}`, declared, parent, instanceLocation)),
        ...covering(childAt(members, `${key}`), instanceLocation),
      },
    )
  }

  /** Tells an error of the present subschema what is known. */
  complete(error: Unfinished, value: unknown): void {
    const { keyword, params } = Object.assign(error, this.trail)
    const { notes, around } = this
    const own = childAt(notes?.errorMessage, keyword)
    const text = isObject(own) ? childAt(own, `${params.requiredBy ?? params.property}`) : own
    Object.assign(error, covering(text))
    const gists = childAt(notes?.gists, keyword.replace(/^m..Contains$/, 'contains'))
    if (gists) Object.assign(error, { gists, actual: typeName(value) })
    const declared = params.declared && (around?.declared ?? this.siblings)
    if (declared) error.declaredAround = declared
    const listed = childAt(around?.listed, `${params.tag?.property}`)
    if (listed) Object.assign(params.tag ?? {}, { listed })
  }

  private with(changes: Partial<Context>, told?: Partial<ErrorPlace> | false): Context {
    return Object.assign(new Context(), this, changes, told && { trail: { ...this.trail, ...told } })
  }
}

/** The fields that give errors a schema's text, if it has one. */
function covering(errorMessage: unknown, errorMessageLocation?: string): Partial<ErrorPlace> | false {
  return typeof errorMessage === 'string' && { errorMessage, errorMessageLocation }
}

/** The field that marks a key as misspelt, if it looks like a name that its object lacks. */
function misspelling(
  property: string,
  names: readonly string[],
  object: unknown,
  instanceLocation: string,
): Partial<ErrorPlace> | false {
  const meant = isObject(object) && closest(property, names)
  return (
    !!meant && childAt(object, meant) === undefined && { misspelt: { instanceLocation, property, meant } }
  )
}

/** What a condition finds at each property that it tests, as deep as it looks. */
function circumstances(
  { required = [], properties = {}, anyOf = [], not }: Gist,
  spot: Spot,
  way: string,
  held: boolean,
  redact: boolean | undefined,
): Circumstance[] {
  const own = [...new Set([...Object.keys(properties), ...required])].flatMap((name) => {
    const step = pointerStep(name)
    const instanceLocation = spot.instanceLocation + step
    const value = childAt(spot.value, name)
    const test: Gist = Object(childAt(properties, name))
    const inner = isObject(value)
      ? circumstances(test, { value, instanceLocation }, way + step, held, redact)
      : []
    const present = value !== undefined
    const byValue = Object.keys(test).length > 0
    const is = present && byValue && !redact && { is: { enum: [value] } }
    return inner.length > 0
      ? inner
      : { instanceLocation, property: (way + step).slice(1), present, byValue, held, ...is }
  })
  const parts = not ? [...anyOf, not] : anyOf
  return own.concat(parts.flatMap((part) => circumstances(part, spot, way, held, redact)))
}
