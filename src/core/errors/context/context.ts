import { childAt } from '../../json/pointer.js'
import type { Notes, ObjectNotes } from './notes.js'
import { type Trail, withCondition, withMisspelling, withText } from './trail.js'

/**
 * What the way to a keyword knows about its errors. The interpreter and standalone code both carry one, and each
 * step gives a new one.
 */
export interface Context {
  readonly trail: Trail
  /** Those of the present subschema. */
  readonly notes?: Notes | undefined
  /** What all the subschemas on the way have said of the present value. */
  readonly said?: Said | undefined
  /** The object or array that holds the present value, until a subschema is entered. */
  readonly parent?: Parent | undefined
}

interface Said extends ObjectNotes {
  readonly memberTexts: object | undefined
}

interface Parent extends ObjectNotes {
  readonly value: unknown
}

/** A value, and where it stands in the data. */
export interface Instance {
  readonly value: unknown
  readonly instanceLocation: string
}

export const NO_CONTEXT: Context = { trail: {} }

/** At a subschema that has notes. The outermost subschema knows the most names, and the innermost text wins. */
export function noted({ trail, said }: Context, notes: Notes, { instanceLocation }: Instance): Context {
  const outerTexts = notes.text === undefined ? said?.memberTexts : undefined
  return {
    trail: withText(trail, notes.text, instanceLocation),
    notes,
    said: {
      declared: said?.declared ?? notes.declared,
      contested: said?.contested ?? notes.contested,
      listed: notes.listed ? { ...said?.listed, ...notes.listed } : said?.listed,
      memberTexts: notes.memberTexts ? { ...outerTexts, ...notes.memberTexts } : outerTexts,
    },
  }
}

/** From the present subschema to one of its own, which the JSON Pointer `step` leads to. */
export function inSubschema(context: Context, step: string, instance: Instance): Context {
  const { trail, notes, said, parent } = context
  if (!notes && !parent) return context
  const condition = notes?.conditions?.[step]
  if (!condition) return { trail, said }
  return {
    trail: withCondition(trail, condition, instance.value, instance.instanceLocation, said ?? {}),
    said,
  }
}

/** From a value to its property or item, which stands at `location`. */
export function inMember(
  context: Context,
  parent: Instance,
  key: string | number,
  location: string,
): Context {
  if (!context.said) return context
  const { declared, memberTexts } = context.said
  let { trail } = context
  if (declared) trail = withMisspelling(trail, `${key}`, declared, parent.value, parent.instanceLocation)
  if (memberTexts) trail = withText(trail, childAt(memberTexts, `${key}`), location)
  return { trail, notes: context.notes, parent: { value: parent.value, declared } }
}
