import { SchemaNode } from '../graph/node.js'
import { everyCheck, planFor } from '../graph/plan.js'
import type { Check } from '../graph/rule.js'
import { accepts } from '../graph/verdict.js'
import type { Walk } from '../graph/walk.js'
import { hasProperty } from '../json/properties.js'
import { type JsonObject, Type, typeOf } from '../json/types.js'
import type { PropertiesRule } from '../keywords/properties.js'
import { Member } from './member.js'
import { NameTable } from './name-table.js'

/** More rules than this are not fused, or a chain of `allOf` would take quadratic time to plan. */
const MOST_FUSED = 16

const NOBODY = /* @__PURE__ */ new Member('', undefined, 0)

/** How many objects in a row must look like records before the next are taken for such. */
const PROBATION = 16

/** V8 parses an object with this many keys into a hash table. */
const HASHED = 128

/**
 * The fast path of `properties`, `patternProperties`, `additionalProperties` and `required`, also where they
 * are spread over `allOf` and references: one pass over the object, with at most one look-up a key.
 */
export class ObjectCheck implements Check<JsonObject> {
  /** One of the two passes. A call through a field that has held both is not inlined, so each is optimised alone. */
  holds = this.holdsForAny
  /** Built on first use, as are the next four: most checks are only made to be fused. */
  private members: NameTable<Member> | undefined = undefined
  private size = 0
  /** The rules that must see the name of any other property. */
  private patterned: readonly PropertiesRule[] | undefined = undefined
  /** What the remaining rules ask of any other property. Its `next` is the guess at an object's first key. */
  private other = NOBODY
  /** The only property that matters, if there is just one. */
  private lone: Member | undefined = undefined
  private recordsInARow = 0

  constructor(
    private readonly rules: readonly PropertiesRule[],
    private readonly required: readonly string[],
  ) {}

  fuse(other: Check): Check | undefined {
    if (!(other instanceof ObjectCheck) || this.rules.length + other.rules.length > MOST_FUSED)
      return undefined
    return new ObjectCheck(union(this.rules, other.rules), union(this.required, other.required))
  }

  /** The pass for maps, sparse objects, and any object until the check has met enough records. */
  private holdsForAny(object: JsonObject, walk: Walk, depth: number): boolean {
    const members = this.members ?? this.tabulate()
    const { lone, other, patterned } = this
    if (lone !== undefined) return hasFitting(object, lone, walk, depth)
    const keys = Object.keys(object)
    walk.steps += keys.length
    let missing = this.required.length
    let named = 0
    for (const key of keys) {
      const value = object[key]
      if (value === undefined) continue
      const member = members.get(key) ?? other
      if (member !== other) named++
      else if (patterned !== undefined) {
        for (const rule of patterned) if (!rule.acceptsUndeclared(key, value, walk, depth)) return false
      }
      missing -= member.weight
      if (member.node !== undefined && !accepts(member.node, value, walk, depth - 1)) return false
    }
    // A record has most of the declared keys, and no sign of being a hash table.
    const isRecord =
      2 * named >= (this.size || 1) &&
      keys.length < HASHED &&
      Object.getPrototypeOf(object) === Object.prototype
    if (!isRecord || patterned !== undefined) this.recordsInARow = 0
    else if (++this.recordsInARow === PROBATION) this.holds = this.holdsForRecord
    return missing === 0
  }

  /**
   * The pass for records. It is right for any object, but V8 reads values by position and knows own keys for
   * free only in a loop that has never met a hash table, and so the other pass keeps those away.
   */
  private holdsForRecord(object: JsonObject, walk: Walk, depth: number): boolean {
    const { other } = this
    const inner = depth - 1
    let previous = other
    let missing = this.required.length
    walk.steps += this.size
    for (const key in object) {
      // biome-ignore lint/suspicious/noPrototypeBuiltins: V8 knows only this form. Own keys come first.
      if (!Object.prototype.hasOwnProperty.call(object, key)) break
      const value = object[key]
      if (value === undefined) continue
      let member = previous.next
      if (member.name === key) previous = member
      else {
        member = this.members?.get(key) ?? other
        if (member === other) walk.steps++
        else previous = previous.next = member
      }
      missing -= member.weight
      if (member.node !== undefined && !accepts(member.node, value, walk, inner)) return false
    }
    return missing === 0
  }

  private tabulate(): NameTable<Member> {
    const { rules } = this
    const required = new Set(this.required)
    const members = new Map<string, Member>()
    const declared = rules.flatMap((rule) => [...rule.properties.keys()])
    for (const name of union(declared, this.required)) {
      const node = allOf(rules.flatMap((rule) => rule.schemasFor(name)))
      const member = new Member(name, node, Number(required.has(name)))
      members.set(member.name, member)
    }
    const patterned = rules.filter((rule) => rule.patterns.length > 0)
    const additional = allOf(rules.flatMap((rule) => (rule.patterns.length === 0 && rule.additional) || []))
    const [first] = members.values()
    this.other = new Member('', additional, 0)
    if (first) this.other.next = first
    if (patterned.length > 0) this.patterned = patterned
    else if (members.size === 1 && !additional) this.lone = first
    this.size = members.size
    this.members = new NameTable(members)
    return this.members
  }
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
