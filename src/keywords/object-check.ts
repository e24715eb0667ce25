import { SchemaNode } from '../graph/node.js'
import type { Check } from '../graph/rule.js'
import { everyCheck, planFor } from '../interpret/plan.js'
import { accepts } from '../interpret/verdict.js'
import type { Walk } from '../interpret/walk.js'
import { type JsonObject, Type } from '../json/types.js'
import type { PropertiesRule } from './properties.js'

/** More rules than this are not fused, or a chain of `allOf` would take quadratic time to plan. */
const MOST_FUSED = 16

interface Member {
  readonly node: SchemaNode | undefined
  /** 1 if the property is required, to be added up. */
  readonly required: number
}

/**
 * The fast path of `properties`, `patternProperties`, `additionalProperties` and `required`, also where they
 * are spread over `allOf` and references: one pass over the object, with one look-up a key.
 */
export class ObjectCheck implements Check<JsonObject> {
  private members: Map<string, Member> | undefined = undefined
  private readonly open: readonly PropertiesRule[]

  constructor(
    private readonly rules: readonly PropertiesRule[],
    private readonly required: readonly string[],
  ) {
    this.open = rules.filter((rule) => rule.additional || rule.patterns.length > 0)
  }

  fuse(other: Check): Check | undefined {
    if (!(other instanceof ObjectCheck) || this.rules.length + other.rules.length > MOST_FUSED)
      return undefined
    return new ObjectCheck(union(this.rules, other.rules), union(this.required, other.required))
  }

  holds(object: JsonObject, walk: Walk, depth: number): boolean {
    const members = this.members ?? this.tabulate()
    let required = 0
    for (const key in object) {
      if (!Object.hasOwn(object, key)) continue
      const value = object[key]
      if (value === undefined) continue
      walk.steps++
      const member = members.get(key)
      if (member !== undefined) {
        required += member.required
        if (member.node !== undefined && !accepts(member.node, value, walk, depth - 1)) return false
      } else {
        for (const rule of this.open) {
          for (const node of rule.schemasFor(key)) if (!accepts(node, value, walk, depth - 1)) return false
        }
      }
    }
    return required === this.required.length
  }

  private tabulate(): Map<string, Member> {
    const required = new Set(this.required)
    const members = new Map<string, Member>()
    for (const key of [...this.rules.flatMap((rule) => [...rule.properties.keys()]), ...required]) {
      const nodes = this.rules.flatMap((rule) => rule.schemasFor(key))
      members.set(key, { node: allOf(nodes), required: required.has(key) ? 1 : 0 })
    }
    this.members = members
    return members
  }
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
