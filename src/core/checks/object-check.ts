import { SchemaNode } from '../graph/node.js'
import { everyCheck, planFor } from '../graph/plan.js'
import type { Check } from '../graph/rule.js'
import { accepts } from '../graph/verdict.js'
import type { Walk } from '../graph/walk.js'
import { hasProperty } from '../json/properties.js'
import { type JsonObject, Type, typeOf } from '../json/types.js'
import type { PropertiesRule } from '../keywords/properties.js'
import { ContainerCheck } from './container-check.js'
import { Member } from './member.js'
import { NameTable } from './name-table.js'

/** More rules than this are not fused, or a chain of `allOf` would take quadratic time to plan. */
const MOST_FUSED = 16

const NOBODY = /* @__PURE__ */ new Member('', undefined, 0)

/**
 * The fast path of `properties`, `patternProperties`, `additionalProperties` and `required`, also where they
 * are spread over `allOf` and references: one pass over the object, with at most one look-up a key.
 */
export class ObjectCheck extends ContainerCheck<JsonObject> {
  /** Built on first use, as are the next four: most checks are only made to be fused. */
  members: NameTable<Member> | undefined = undefined
  /** How many members there are. */
  size = 0
  /** The rules that must see the name of any other property. */
  patterned: readonly PropertiesRule[] | undefined = undefined
  /** What the remaining rules ask of any other property. Its `next` is the guess at an object's first key. */
  other = NOBODY
  /** The only property that matters, if there is just one. */
  lone: Member | undefined = undefined

  constructor(
    private readonly rules: readonly PropertiesRule[],
    readonly required: readonly string[],
  ) {
    super()
  }

  fuse(other: Check): Check | undefined {
    if (!(other instanceof ObjectCheck) || this.rules.length + other.rules.length > MOST_FUSED)
      return undefined
    return new ObjectCheck(union(this.rules, other.rules), union(this.required, other.required))
  }

  holdsInGeneral(object: JsonObject, walk: Walk, depth: number): boolean {
    const members = this.members ?? this.tabulate()
    const { lone, other, patterned } = this
    if (--this.countdown < 0) this.offer(object, walk)
    if (lone !== undefined) return hasFitting(object, lone, walk, depth)
    const keys = Object.keys(object)
    walk.steps += keys.length
    let missing = this.required.length
    for (const key of keys) {
      const value = object[key]
      const member = members.get(key) ?? other
      if (value === undefined) {
        if (member.weight > 0) return false
        continue
      }
      if (member === other && patterned !== undefined) {
        for (const rule of patterned) if (!rule.acceptsUndeclared(key, value, walk, depth)) return false
      }
      missing -= member.weight
      if (member.node !== undefined && !accepts(member.node, value, walk, depth - 1)) return false
    }
    return missing === 0
  }

  /** The names of the properties that are declared or required. */
  names(): string[] {
    return union(
      this.rules.flatMap((rule) => [...rule.properties.keys()]),
      this.required,
    )
  }

  /** All that is asked of a property, whether the schema names it or not. */
  memberFor(name: string): Member {
    return this.members?.get(name) ?? this.newMember(name, false)
  }

  private newMember(name: string, isRequired: boolean): Member {
    return new Member(name, allOf(this.rules.flatMap((rule) => rule.schemasFor(name))), Number(isRequired))
  }

  /** Fills in `members` and the fields after it. */
  tabulate(): NameTable<Member> {
    const { rules } = this
    const required = new Set(this.required)
    const members = new Map<string, Member>()
    let previous = new Member('', allOf(rules.flatMap(additionalOfAnyName)), 0)
    this.other = previous
    for (const name of this.names()) {
      const member = this.newMember(name, required.has(name))
      members.set(member.name, member)
      previous = previous.next = member
    }
    const patterned = rules.filter((rule) => rule.patterns.length > 0)
    if (patterned.length > 0) this.patterned = patterned
    else if (members.size === 1 && !this.other.node) this.lone = previous
    this.size = members.size
    this.members = new NameTable(members)
    return this.members
  }
}

/** A rule's `additionalProperties`, unless patterns make it depend on the name. */
function additionalOfAnyName({ patterns, additional }: PropertiesRule): SchemaNode[] {
  return patterns.length === 0 && additional ? [additional] : []
}

/** Looks one property up, so that the condition of an `if` need not walk the whole object. */
function hasFitting(object: JsonObject, { name, node, weight }: Member, walk: Walk, depth: number): boolean {
  const value = object[name]
  if (weight === 0 && (value === undefined || node === undefined || node.settled & typeOf(value))) return true
  if (!hasProperty(object, name)) return weight === 0
  return node === undefined || accepts(node, value, walk, depth - 1)
}

function union<T>(a: readonly T[], b: readonly T[]): T[] {
  return [...new Set([...a, ...b])]
}

/** One node for the verdict of several. */
function allOf(nodes: readonly SchemaNode[]): SchemaNode | undefined {
  const [first] = nodes
  if (first === undefined || nodes.length === 1) return first
  const joint = new SchemaNode(first.site)
  // Fusing here too would make new joint nodes at each level of recursive data, without end.
  const plan = (type: number): Check =>
    everyCheck(
      nodes.map((node) => planFor(node, type)),
      false,
    )
  joint.rules = [{ kind: 'allOf', types: Type.any, plan, report() {} }]
  return joint
}
