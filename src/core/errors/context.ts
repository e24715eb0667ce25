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
  /** The property for which its conditions each want another value. */
  contested?: string
  /** By property that `unevaluatedProperties` may refuse, those that the subschema which declares it requires. */
  partners?: Readonly<Record<string, readonly string[]>>
}

/** A value, and where it stands in the data. */
interface Spot {
  readonly value: unknown
  readonly instanceLocation: string
}

type Around = { [K in 'declared' | 'listed' | 'contested']: Notes[K] | undefined } & {
  members: object | undefined
}

/** The object or array that holds a value, and the names declared for it. */
interface Holder {
  readonly value: unknown
  readonly declared: readonly string[] | undefined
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
  private readonly trail: Partial<ErrorPlace> | undefined
  /** Those of the present subschema. */
  readonly notes: Notes | undefined
  /** What all the subschemas on the way say of the present value, and the texts for its members. */
  private readonly around: Around | undefined
  /** That of the present value, until a subschema is entered. */
  private readonly holder: Holder | undefined

  constructor(trail?: Partial<ErrorPlace>, notes?: Notes, around?: Around, holder?: Holder) {
    this.trail = trail
    this.notes = notes
    this.around = around
    this.holder = holder
  }

  /** At a subschema that has notes. */
  noting(notes: Notes, { instanceLocation }: Spot): Context {
    const { errorMessage } = notes
    const { _: rest = errorMessage, properties, items } = Object(errorMessage)
    const told = covering(rest, instanceLocation)
    const { declared = notes.declared, contested, listed, members } = this.around ?? {}
    return new Context(this.told(told), notes, {
      declared,
      contested: contested ?? notes.contested,
      listed: notes.listed ? { ...listed, ...notes.listed } : listed,
      members: errorMessage ? { ...(!told && members), ...items, ...properties } : members,
    })
  }

  /** From the present subschema to one of its own. */
  into(step: string, spot: Spot, redact?: boolean): Context {
    const { trail, notes, around } = this
    const condition = notes?.gists?.[step]?.[0]
    if (!condition) return (notes ?? this.holder) ? new Context(trail, undefined, around) : this

    const here = spot.instanceLocation
    const { declared = [] } = condition
    const found = circumstances(condition, spot, step !== '/else', redact)
    for (const each of found)
      if (each.vacuous && each.property === around?.contested) each.vacuous = 'contested'
    const outer = trail?.when?.filter(({ instanceLocation: at, property }) => at === `${here}/${property}`)
    const told: Partial<ErrorPlace> = {
      when: [...(outer ?? []), ...found].slice(-MOST_TESTED),
      ...(/^\/(then|else)/.test(step) && covering(childAt(notes?.errorMessage, 'if'), here)),
    }
    if (declared.length > 0) {
      const tested = declared.map((name) => here + pointerStep(name))
      told.decidedBy = [...(trail?.decidedBy ?? []), ...tested].slice(-MOST_TESTED)
    }
    // A key that the condition missed may be there in another spelling.
    for (const key of isObject(spot.value) ? Object.keys(spot.value).slice(0, MOST_TESTED) : []) {
      if (!around?.declared?.includes(key))
        Object.assign(told, misspelling(key, declared, spot.value, here + pointerStep(key)))
    }
    return new Context(this.told(told), undefined, around)
  }

  /** From a value to one of its properties or items. */
  at(key: string | number, parent: unknown, instanceLocation: string): Context {
    if (!this.around) return this
    const { declared, members } = this.around
    const misspelt = declared && misspelling(`${key}`, declared, parent, instanceLocation)
    const text = members && covering(childAt(members, `${key}`), instanceLocation)
    return new Context(
      this.told(misspelt || text ? { ...misspelt, ...text } : false),
      this.notes,
      undefined,
      { value: parent, declared },
    )
  }

  /** Tells an error of the present subschema what is known. */
  complete(error: Unfinished, value: unknown): void {
    const { keyword, params } = error
    const { trail, notes, around, holder } = this
    if (trail) Object.assign(error, trail)
    const own = notes && childAt(notes.errorMessage, keyword)
    const text = isObject(own) ? childAt(own, `${params.requiredBy ?? params.property}`) : own
    if (text) Object.assign(error, covering(text))
    const gists = notes?.gists?.[keyword.endsWith('Contains') ? 'contains' : keyword]
    if (Array.isArray(gists)) {
      error.gists = gists
      error.actual = typeName(value)
    }
    const declared = params.declared && (around?.declared ?? holder?.declared)
    if (declared) error.declaredAround = declared
    const partners = keyword === 'unevaluatedProperties' && childAt(notes?.partners, `${params.property}`)
    const partner =
      Array.isArray(partners) && partners.find((name) => childAt(holder?.value, name) === undefined)
    if (partner) error.partner = partner
    const listed = params.tag && childAt(around?.listed, params.tag.property)
    if (listed) Object.assign(params.tag ?? {}, { listed })
  }

  private told(fields: Partial<ErrorPlace> | false): Partial<ErrorPlace> | undefined {
    return fields ? { ...this.trail, ...fields } : this.trail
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

/** What a condition finds at each property that it tests, as deep as it looks, or else at the value itself. */
function circumstances(condition: Gist, spot: Spot, held: boolean, redact?: boolean): Circumstance[] {
  const found: Circumstance[] = []
  const here = spot.instanceLocation

  /** @param isMet Whether the data is known to pass this part of the condition. */
  function look(
    { required = [], properties = {}, anyOf = [], not }: Gist,
    object: unknown,
    way: string,
    isMet: boolean,
  ): void {
    for (const name of new Set([...Object.keys(properties), ...required])) {
      const pointer = way + pointerStep(name)
      const value = childAt(object, name)
      const test: Gist = Object(childAt(properties, name))
      const before = found.length
      if (isObject(value)) look(test, value, pointer, isMet)
      if (found.length > before) continue
      const present = value !== undefined
      const byValue = Object.keys(test).length > 0
      const each: Circumstance = {
        instanceLocation: here + pointer,
        property: pointer.slice(1),
        present,
        byValue,
      }
      if (byValue && present && !redact) each.is = { enum: [value] }
      if (byValue && !present && isMet) each.vacuous = 'alone'
      found.push(each)
    }
    // Of alternatives, only those that may have held are a reason.
    const reasons = isMet ? anyOf.filter((part) => !isRuledOut(part, object)) : anyOf
    for (const part of not ? [...reasons, not] : reasons) look(part, object, way, false)
  }

  look(condition, spot.value, '', held)
  const { type, declared, ...tests } = condition
  // That a value has the type which its error is about goes without saying.
  const isTelling = Object.keys(tests).length > 0 || (!held && type !== undefined)
  if (found.length > 0 || redact || !isTelling) return found
  return [
    {
      instanceLocation: here,
      property: '',
      present: true,
      byValue: true,
      is: held ? condition : { not: condition },
    },
  ]
}

/** Whether an object lacks a property that a gist requires, or has a scalar that it does not list. */
function isRuledOut({ required = [], properties = {} }: Gist, object: unknown): boolean {
  if (!isObject(object)) return false
  const differs = ([name, test]: [string, Gist]): boolean => {
    const value = childAt(object, name)
    return value !== undefined && typeof value !== 'object' && test.enum?.includes(value) === false
  }
  return (
    required.some((name) => childAt(object, name) === undefined) || Object.entries(properties).some(differs)
  )
}
