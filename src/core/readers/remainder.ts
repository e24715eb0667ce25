// What is left of a check of objects, once it is known which properties the object has.
import type { Member } from '../checks/member.js'
import { ObjectCheck } from '../checks/object-check.js'
import { SchemaNode } from '../graph/node.js'
import { ALWAYS, Conjunction, everyCheck, NEVER, planFor } from '../graph/plan.js'
import type { Check } from '../graph/rule.js'
import { accepts } from '../graph/verdict.js'
import type { Walk } from '../graph/walk.js'
import { type JsonObject, Type } from '../json/types.js'
import { Alternatives, among } from '../keywords/any-of-one-of.js'
import { DependenciesRule, type Dependency } from '../keywords/dependencies.js'
import { ConditionalCheck, choose } from '../keywords/if-then-else.js'

/** A check with more parts is not taken apart. Schemas can share their parts, so that there are exponentially many. */
const MOST_PARTS = 100

/** Where no more properties than this have a schema, reading them by name is quicker than a pass over the keys. */
const FEW_PROPERTIES = 2

/** Whether the object has a property. */
type Has = (name: string) => boolean

/** The names whose presence settles some part of a check. There are none if it is too large to take apart. */
export function namesAskedBy(check: Check): string[] {
  const names = new Set<string>()
  // An object that has every property leads to every question.
  const survey = new Simplifier((name) => names.add(name).has(name))
  survey.remainder(check)
  return survey.parts > MOST_PARTS ? [] : [...names]
}

/** @param has It is asked only about `namesAskedBy(check)`. */
export function remainderOf(check: Check, has: Has): Check {
  return new Simplifier(has).remainder(check)
}

class Simplifier {
  /** How many checks it has looked at. */
  parts = 0

  constructor(private readonly has: Has) {}

  remainder(check: Check): Check {
    if (++this.parts > MOST_PARTS) return check
    if (check instanceof ObjectCheck) return this.ofProperties(check)
    if (check instanceof Conjunction) return allOf(check.checks.map((part) => this.remainder(part)))
    if (check instanceof DependenciesRule)
      return allOf(check.dependencies.map((dependency) => this.ofDependency(dependency)))
    if (check instanceof Alternatives) {
      const branches = check.checks.map((branch) => this.ofBranch(branch))
      return among(branches, check.isExclusive)
    }
    if (check instanceof ConditionalCheck) {
      const { condition, whenTrue, whenFalse } = check
      return choose(this.remainder(condition), this.remainder(whenTrue), this.remainder(whenFalse))
    }
    return check
  }

  private ofProperties(check: ObjectCheck): Check {
    if (!check.members) check.tabulate()
    if (check.patterned || check.other.node) return check
    const described = check
      .names()
      .map((name) => check.memberFor(name))
      .filter(hasSchema)
    if (described.length > FEW_PROPERTIES) return check
    if (!check.required.every(this.has)) return NEVER
    const present = described.filter(({ name }) => this.has(name))
    return allOf(present.map(({ name, node }) => new PropertyCheck(name, node)))
  }

  private ofDependency({ trigger, demand }: Dependency): Check {
    if (!this.has(trigger)) return ALWAYS
    if (demand instanceof SchemaNode) return this.remainder(planFor(demand, Type.object))
    return demand.every(this.has) ? ALWAYS : NEVER
  }

  /** A branch that lacks a required property need not be tried. */
  private ofBranch(branch: Check): Check {
    return branch instanceof ObjectCheck && !branch.required.every(this.has) ? NEVER : this.remainder(branch)
  }
}

/** The parts are not fused, so that each keeps the reader that it has or is due. */
function allOf(checks: readonly Check[]): Check {
  return everyCheck(checks, false)
}

function hasSchema(member: Member): member is Member & { node: SchemaNode } {
  return member.node !== undefined
}

/** The schema of a property that is known to be there. */
class PropertyCheck implements Check<JsonObject> {
  constructor(
    private readonly name: string,
    private readonly node: SchemaNode,
  ) {}

  holds(object: JsonObject, walk: Walk, depth: number): boolean {
    return accepts(this.node, object[this.name], walk, depth - 1)
  }
}
