import type { RuleOf } from '../analysis/rules.js'
import { SchemaNode } from '../graph/node.js'
import { copyJson } from '../json/copy.js'
import { childAt } from '../json/pointer.js'
import type { JsonObject } from '../json/types.js'
import { isFalse } from '../keywords/false.js'
import { complaints } from '../output/ajv-error.js'
import { isEmpty, type Place, type Turn } from './place.js'
import { type Run, Slot, type Step } from './run.js'

/** A step for objects. The planner runs it on nothing else. */
function onObject(step: (object: JsonObject, slot: Slot, run: Run) => boolean): Step {
  return (slot, run) => step(slot.value as JsonObject, slot, run)
}

/** A property's value. The getters of a class count, and what every object inherits does not. */
function read(object: JsonObject, name: string): unknown {
  const value = object[name]
  const isInherited = (typeof value === 'function' || name === '__proto__') && !Object.hasOwn(object, name)
  return isInherited ? undefined : value
}

/** Fills in the `default` of each property, or of each item of a tuple. */
export function defaultTurns(
  members: Iterable<[string | number, SchemaNode]>,
  keyword: string,
  place: Place,
): Turn[] {
  const { useDefaults } = place.behaviour
  const defaults = [...members]
    .map(([key, { site }]) => ({ key: place.nameOf(String(key)), value: childAt(site.schema, 'default') }))
    .filter(({ value }) => value !== undefined)
  if (!useDefaults || place.manner.isTentative || defaults.length === 0) return []
  const fill = onObject((holder, _, run) => {
    for (const { key, value } of defaults) {
      const sent = read(holder, key)
      const isBlank = useDefaults === 'empty' && (sent === null || sent === '')
      if (sent === undefined || isBlank) run.write(holder, key, copyJson(value))
    }
    return true
  })
  return [[keyword, fill]]
}

export function requiredTurn(rule: RuleOf<'required'>, place: Place): Turn {
  const steps = rule.names.map((written) => {
    const name = place.nameOf(written)
    const complain = () => complaints.required(name)
    return onObject(
      (object, slot, run) => read(object, name) !== undefined || place.fail(slot, run, complain),
    )
  })
  return ['required', place.sequence(steps)]
}

export function propertiesTurns(rule: RuleOf<'properties'>, node: SchemaNode, place: Place): Turn[] {
  const declared = new Map([...rule.properties].map(([name, member]) => [place.nameOf(name), member]))
  const named = [...declared]
    .filter(([, member]) => !isEmpty(member))
    .map(([name, member]): Turn => {
      const step = place.plan(member, 'properties', name)
      const check = onObject((object, slot, run) => {
        const value = read(object, name)
        return value === undefined || step(run.enter(slot, object, name, value), run)
      })
      return ['properties', check]
    })
  const matched = rule.patterns.map(({ source, matcher, node: member }): Turn => {
    const step = place.plan(member, 'patternProperties', source)
    return ['patternProperties', eachProperty((key) => matcher.test(key), step, place)]
  })
  const turns = [...defaultTurns(declared, 'propertyDefaults', place), ...named, ...matched]

  const hasProperties = childAt(node.site.schema, 'properties') !== undefined
  const extra = extraStep(rule.additional, hasProperties, place)
  if (!extra) return turns
  const isExtra = (key: string) =>
    !declared.has(key) && !rule.patterns.some(({ matcher }) => matcher.test(key))
  return [
    ...turns,
    [rule.additional ? 'additionalProperties' : 'undeclaredProperties', eachProperty(isExtra, extra, place)],
  ]
}

function eachProperty(applies: (key: string) => boolean, step: Step, place: Place): Step {
  return onObject((object, slot, run) =>
    place.every(
      Object.keys(object),
      (key) => !applies(key) || step(run.enter(slot, object, key, object[key]), run),
    ),
  )
}

/** What becomes of a property that neither a name nor a pattern describes. */
function extraStep(
  additional: SchemaNode | undefined,
  hasProperties: boolean,
  place: Place,
): Step | undefined {
  const { removeAdditional } = place.behaviour
  const remove: Step = ({ holder, key }, run) => {
    if (holder) run.remove(holder, String(key))
    return true
  }
  if (removeAdditional === 'all' && (additional || hasProperties)) return remove
  if (!additional || isEmpty(additional)) return undefined
  if (isFalse(additional)) {
    if (removeAdditional) return remove
    return (slot, run) =>
      place.fail(slot.parent ?? slot, run, () => complaints.additionalProperty(String(slot.key)))
  }
  if (removeAdditional !== 'failing') return place.plan(additional, 'additionalProperties')
  const passes = place.test(additional)
  return (slot, run) => passes(slot, run) || remove(slot, run)
}

export function propertyNamesTurn({ node }: RuleOf<'propertyNames'>, place: Place): Turn {
  const step = place.with({ isTentative: true, isName: true }).plan(node, 'propertyNames')
  const check = onObject((object, slot, run) =>
    place.every(Object.keys(object), (key) => {
      // It stands at the object, and has no holder, so that a conversion of the name changes nothing.
      const name = new Slot(key, undefined, slot.key, slot.parent, slot.depth)
      return step(name, run) || place.fail(slot, run, () => complaints.propertyName(key))
    }),
  )
  return ['propertyNames', check]
}

export function dependenciesTurns({ keyword, dependencies }: RuleOf<'dependencies'>, place: Place): Turn[] {
  return dependencies.map(({ trigger: written, demand }) => {
    const trigger = place.nameOf(written)
    const given = (step: Step) =>
      onObject((object, slot, run) => read(object, trigger) === undefined || step(slot, run))
    if (demand instanceof SchemaNode) return ['dependentSchemas', given(place.plan(demand, keyword, trigger))]
    const names = demand.map((name) => place.nameOf(name))
    const present = onObject((object, slot, run) =>
      place.every(names, (name) => {
        const complain = () => complaints.dependency(keyword, trigger, name, names)
        return read(object, name) !== undefined || place.fail(slot, run, complain)
      }),
    )
    return ['dependencies', given(present)]
  })
}
