import { SchemaNode } from '../../core/graph/node.js'
import { copyJson } from '../../core/json/copy.js'
import { childAt } from '../../core/json/pointer.js'
import type { JsonObject } from '../../core/json/types.js'
import { isFalse } from '../../core/keywords/false.js'
import type { RuleOf } from '../../core/shape/rules.js'
import { type Complaint, complaints } from '../../tools/output/ajv-error.js'
import { isEmpty, type Place, type Turn } from './place.js'
import { Slot, type Step } from './run.js'
import { hasShortcut } from './shortcut.js'

type ObjectStep = Step<JsonObject>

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
  const fill: ObjectStep = ({ value: holder }, run) => {
    for (const { key, value } of defaults) {
      const sent = read(holder, key)
      const isBlank = useDefaults === 'empty' && (sent === null || sent === '')
      if (sent === undefined || isBlank) run.add(holder, key, copyJson(value))
    }
    return true
  }
  return [[keyword, fill]]
}

export function requiredTurn({ names }: RuleOf<'required'>, place: Place): Turn {
  return ['required', presence(names, complaints.required, place)]
}

function presence(
  written: readonly string[],
  complain: (name: string) => Complaint,
  place: Place,
): ObjectStep {
  const names = written.map((name) => place.nameOf(name))
  return (slot, run) => {
    let passes = true
    for (const name of names) {
      if (read(slot.value, name) !== undefined) continue
      passes = place.fail(slot, run, () => complain(name))
      if (!place.manner.allErrors) break
    }
    return passes
  }
}

export function propertiesTurns(rule: RuleOf<'properties'>, node: SchemaNode, place: Place): Turn[] {
  const declared = new Map([...rule.properties].map(([name, member]) => [place.nameOf(name), member]))
  const matched = rule.patterns.map(({ source, matcher, node: member }): Turn => {
    const step = place.plan(member, 'patternProperties', source)
    return ['patternProperties', eachProperty((key) => matcher.test(key), step, place)]
  })
  const named: Turn = ['properties', eachDeclared(declared, place)]
  const turns = [...defaultTurns(declared, 'propertyDefaults', place), named, ...matched]

  const hasProperties = childAt(node.site.schema, 'properties') !== undefined
  const extra = extraStep(rule.additional, hasProperties, place)
  if (!extra) return turns
  const { patterns } = rule
  const isExtra = (key: string) =>
    !declared.has(key) && (patterns.length === 0 || !patterns.some(({ matcher }) => matcher.test(key)))
  return [
    ...turns,
    [rule.additional ? 'additionalProperties' : 'undeclaredProperties', eachProperty(isExtra, extra, place)],
  ]
}

function eachDeclared(declared: ReadonlyMap<string, SchemaNode>, place: Place): ObjectStep {
  const members = [...declared]
    .filter(([, node]) => !isEmpty(node))
    .map(([name, node]) => ({
      name,
      node,
      isQuick: hasShortcut(node, place),
      step: place.plan(node, 'properties', name),
    }))
  return (slot, run) => {
    const { value: object, depth } = slot
    let passes = true
    for (const { name, node, isQuick, step } of members) {
      const value = read(object, name)
      // The step would take the same shortcut, but most properties then need neither a slot nor a call.
      if (value === undefined || (isQuick && run.isParsed && run.accepts(node, value, depth + 1))) continue
      if (step(run.enter(slot, object, name, value), run)) continue
      if (!place.manner.allErrors) return false
      passes = false
    }
    return passes
  }
}

function eachProperty(applies: (key: string) => boolean, step: Step, place: Place): ObjectStep {
  return (slot, run) => {
    const object = slot.value
    let passes = true
    for (const key of Object.keys(object)) {
      if (!applies(key) || step(run.enter(slot, object, key, object[key]), run)) continue
      if (!place.manner.allErrors) return false
      passes = false
    }
    return passes
  }
}

/** What becomes of a property that neither a name nor a pattern describes. */
function extraStep(
  additional: SchemaNode | undefined,
  hasProperties: boolean,
  place: Place,
): Step | undefined {
  const { removeAdditional } = place.behaviour
  const remove: Step = (slot, run) => {
    run.remove(slot)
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
  const check: Step = ({ key, parent: object }, run) => {
    if (!object) return true
    // It stands at the object, and has no holder, so that a conversion of the name changes nothing.
    const name = new Slot(key, undefined, object.key, object.parent, object.depth)
    return step(name, run) || place.fail(object, run, () => complaints.propertyName(String(key)))
  }
  return ['propertyNames', eachProperty(() => true, check, place)]
}

export function dependenciesTurns({ keyword, dependencies }: RuleOf<'dependencies'>, place: Place): Turn[] {
  return dependencies.map(({ trigger: written, demand }) => {
    const trigger = place.nameOf(written)
    const given =
      (step: ObjectStep): ObjectStep =>
      (slot, run) =>
        read(slot.value, trigger) === undefined || step(slot, run)
    if (demand instanceof SchemaNode) return ['dependentSchemas', given(place.plan(demand, keyword, trigger))]
    const names = demand.map((name) => place.nameOf(name))
    return [
      'dependencies',
      given(presence(names, (name) => complaints.dependency(keyword, trigger, name, names), place)),
    ]
  })
}
