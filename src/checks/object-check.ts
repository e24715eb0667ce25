import { SchemaNode } from '../graph/node.js'
import { everyCheck, planFor } from '../graph/plan.js'
import type { Check } from '../graph/rule.js'
import { accepts, examine } from '../graph/verdict.js'
import type { Walk } from '../graph/walk.js'
import { hasProperty } from '../json/properties.js'
import { type JsonObject, Type, typeOf } from '../json/types.js'
import type { PropertiesRule } from '../keywords/properties.js'
import { NameTable } from './name-table.js'

/** More rules than this are not fused, or a chain of `allOf` would take quadratic time to plan. */
const MOST_FUSED = 16

/** All that is asked of a property that the schema names. */
interface Member {
  readonly name: string
  readonly node: SchemaNode | undefined
  readonly isRequired: boolean
}

/**
 * The fast path of `properties`, `patternProperties`, `additionalProperties` and `required`, also where they
 * are spread over `allOf` and references: one pass over the object, with one look-up a key.
 */
export class ObjectCheck implements Check<JsonObject> {
  /** Built on first use, as are the next three: most checks are only made to be fused. */
  private members: NameTable<Member> | undefined = undefined
  /** The rules that must see the name of any other property. */
  private patterned: readonly PropertiesRule[] | undefined = undefined
  /** What the remaining rules ask of any other property. */
  private additional: SchemaNode | undefined = undefined
  /** The only property that matters, if there is just one. */
  private lone: Member | undefined = undefined

  constructor(
    private readonly rules: readonly PropertiesRule[],
    private readonly required: readonly string[],
  ) {}

  fuse(other: Check): Check | undefined {
    if (!(other instanceof ObjectCheck) || this.rules.length + other.rules.length > MOST_FUSED)
      return undefined
    return new ObjectCheck(union(this.rules, other.rules), union(this.required, other.required))
  }

  holds(object: JsonObject, walk: Walk, depth: number): boolean {
    const members = this.members ?? this.tabulate()
    if (this.lone !== undefined) return hasFitting(object, this.lone, walk, depth)

    // Asking whether a key is inherited costs more than the rest of a turn, so it waits until it matters.
    let missing = this.required.length
    let lastRequired: string | undefined
    for (const key in object) {
      walk.steps++
      const value = object[key]
      if (value === undefined) continue
      const member = members.get(key)
      if (member === undefined) {
        if (this.patterned !== undefined && isOwn(object, key)) {
          for (const rule of this.patterned)
            if (!rule.acceptsUndeclared(key, value, walk, depth)) return false
        }
      } else if (member.isRequired) {
        missing--
        lastRequired = key
      }
      const node = member === undefined ? this.additional : member.node
      if (node === undefined) continue
      const type = typeOf(value)
      if (node.settled & type) continue
      if (isOwn(object, key) && !examine(node, type, value, walk, depth - 1)) return false
    }
    // Own keys come first, so if the last is the object's own, all are.
    return missing === 0 && (lastRequired === undefined || isOwn(object, lastRequired))
  }

  private tabulate(): NameTable<Member> {
    const { rules } = this
    const required = new Set(this.required)
    const members = new Map<string, Member>()
    const declared = rules.flatMap((rule) => [...rule.properties.keys()])
    for (const name of union(declared, this.required)) {
      const node = allOf(rules.flatMap((rule) => rule.schemasFor(name)))
      members.set(name, { name, node, isRequired: required.has(name) })
    }
    const patterned = rules.filter((rule) => rule.patterns.length > 0)
    this.additional = allOf(rules.flatMap((rule) => (rule.patterns.length === 0 && rule.additional) || []))
    if (patterned.length > 0) this.patterned = patterned
    else if (members.size === 1 && !this.additional) [this.lone] = members.values()
    this.members = new NameTable(members)
    return this.members
  }
}

/** Looks one property up, so that the condition of an `if` need not walk the whole object. */
function hasFitting(
  object: JsonObject,
  { name, node, isRequired }: Member,
  walk: Walk,
  depth: number,
): boolean {
  const value = object[name]
  if (!isRequired && (value === undefined || node === undefined || node.settled & typeOf(value))) return true
  if (!hasProperty(object, name)) return !isRequired
  return node === undefined || accepts(node, value, walk, depth - 1)
}

function isOwn(object: JsonObject, key: string): boolean {
  // biome-ignore lint/suspicious/noPrototypeBuiltins: V8 answers this form for free inside `for...in`.
  return Object.prototype.hasOwnProperty.call(object, key)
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
