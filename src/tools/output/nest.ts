import { encodeFragment } from '../../core/json/pointer.js'
import { type OutputUnit, withChildren } from './unit.js'

/** Keywords that hold several subschemas, so that a name or an index follows them in a location. */
const HOLDS_SEVERAL =
  /^(properties|patternProperties|dependentSchemas|dependencies|prefixItems|(all|any|one)Of)$/
/** Keywords whose subschemas apply to a property or an item. */
const DESCENDS = /^(properties|items|contains|\w+(Properties|Items))$/
const REFERENCE = /\/\$(ref|dynamicRef|recursiveRef)\//

/** An applicator keyword or one of its subschemas, applied to one value. */
interface UnitGroup {
  unit: OutputUnit
  members: (UnitGroup | OutputUnit)[]
  /** The groups among the members, by the steps that lead to them. */
  inner: Map<string, UnitGroup>
}

/** Arranges a flat list of units as the `detailed` output wants them, by the applicators in their locations. */
export function nest(units: OutputUnit[]): OutputUnit[] {
  const top = newGroup({ valid: true, keywordLocation: '', instanceLocation: '' })
  for (const unit of units) place(unit, top)
  // Deep data makes several groups a level, too many to recurse through. So the innermost are condensed first.
  const groups = [top]
  for (const group of groups) for (const inner of group.inner.values()) groups.push(inner)
  const condensed = new Map<UnitGroup, OutputUnit[]>()
  const childrenOf = ({ members }: UnitGroup): OutputUnit[] =>
    members.flatMap((member) => ('members' in member ? (condensed.get(member) ?? []) : member))
  for (const group of groups.reverse()) condensed.set(group, condense(group.unit, childrenOf(group)))
  return childrenOf(top)
}

function newGroup(unit: OutputUnit): UnitGroup {
  return { unit, members: [], inner: new Map() }
}

function place(unit: OutputUnit, top: UnitGroup): void {
  const route = unit.keywordLocation.split('/').slice(1)
  const keys = unit.instanceLocation.split('/').slice(1)
  const entered: UnitGroup[] = []
  let group = top
  let keysTaken = 0

  function enter(step: string | undefined, descends: boolean): void {
    const schemaStep = step === undefined ? '' : `/${step}`
    const dataStep = descends ? `/${keys[keysTaken++]}` : ''
    const name = `${schemaStep}/${dataStep}`
    let next = group.inner.get(name)
    if (!next) {
      next = newGroup({
        valid: unit.valid,
        keywordLocation: group.unit.keywordLocation + schemaStep,
        instanceLocation: group.unit.instanceLocation + dataStep,
      })
      group.inner.set(name, next)
      group.members.push(next)
    }
    group = next
    entered.push(next)
  }

  let index = 0
  while (index < route.length - 1) {
    const keyword = route[index++] ?? ''
    enter(keyword, keyword === 'propertyNames')
    const several = HOLDS_SEVERAL.test(keyword) || (keyword === 'items' && /^\d+$/.test(route[index] ?? ''))
    enter(several ? route[index++] : undefined, DESCENDS.test(keyword))
  }
  const last = route[index]
  if (last === 'anyOf' || last === 'oneOf' || (last === 'propertyNames' && keysTaken < keys.length)) {
    // The errors of its branches follow, and belong under it.
    enter(last, last === 'propertyNames')
    // Under `propertyNames: false`, the error of the subschema has the same location as that of the keyword.
    if (group.unit.error) group.members.push(unit)
    else group.unit = unit
  } else {
    group.members.push(unit)
  }
  locate(entered, unit)
}

/** Works out the groups' absolute locations from that of a unit in them, as far back as the last reference. */
function locate(
  groups: UnitGroup[],
  { keywordLocation, absoluteKeywordLocation: absolute }: OutputUnit,
): void {
  for (const { unit } of groups.reverse()) {
    const rest = keywordLocation.slice(unit.keywordLocation.length)
    const suffix = encodeFragment(rest).slice(1)
    if (REFERENCE.test(rest) || !absolute?.endsWith(suffix)) return
    unit.absoluteKeywordLocation ??= absolute.slice(0, absolute.length - suffix.length)
  }
}

/** A group with one child gives way to it. */
function condense(unit: OutputUnit, children: OutputUnit[]): OutputUnit[] {
  // Behind a reference a unit must give its absolute location, and between two of them it cannot be known.
  const nameless = !unit.absoluteKeywordLocation && REFERENCE.test(unit.keywordLocation)
  return !unit.error && (children.length < 2 || nameless) ? children : [withChildren(unit, children)]
}
