import type { SchemaNode } from '../graph/node.js'
import { inPlaceFirst } from '../graph/reach.js'
import { Type, typeOf } from '../json/types.js'
import { type AnyRule, rulesOf } from './rules.js'

/** What the type of a value says about its verdict. Both are masks of `Type`. */
interface TypeVerdicts {
  /** Values of any other type fail. */
  readonly possible: number
  /** Values of these types pass. */
  readonly certain: number
}

const PASSES: TypeVerdicts = { possible: Type.any, certain: Type.any }

const UNDECIDED: TypeVerdicts = { possible: Type.any, certain: 0 }

/** Which types each schema admits, worked out once. */
class TypeVerdictTable {
  private readonly known = new WeakMap<SchemaNode, TypeVerdicts>()

  /**
   * @param reading `declared` goes by what a schema says that a value is, as casting and static types should, and
   * takes `not` and the condition of an `if` to go either way. `exact` also rules out the types that they refuse.
   */
  constructor(private readonly reading: 'declared' | 'exact') {}

  of(node: SchemaNode | undefined): TypeVerdicts {
    if (!node) return PASSES
    return (
      this.known.get(node) ??
      inPlaceFirst(node, this.known, (each) => both(rulesOf(each).map((rule) => this.ofRule(rule))))
    )
  }

  private ofRule(rule: AnyRule): TypeVerdicts {
    switch (rule.kind) {
      case 'false':
        return { possible: 0, certain: 0 }
      case 'type': {
        const files = rule.takesFiles ? Type.object : 0
        return { possible: rule.allowed | files, certain: rule.allowed }
      }
      case 'enum': {
        const possible = rule.values.reduce((mask: number, value) => mask | typeOf(value), 0)
        const hasBooleans = rule.values.includes(true) && rule.values.includes(false)
        return { possible, certain: possible & (hasBooleans ? Type.null | Type.boolean : Type.null) }
      }
      case 'ref':
        return this.of(rule.target)
      case 'allOf':
        return both(rule.branches.map((branch) => this.of(branch)))
      case 'not':
        return opposite(this.ofTest(rule.node))
      case 'if': {
        const condition = this.ofTest(rule.condition)
        return either([
          both([condition, this.of(rule.whenTrue)]),
          both([opposite(condition), this.of(rule.whenFalse)]),
        ])
      }
      case 'union': {
        const branches = rule.branches.map((branch) => this.of(branch))
        const { possible, certain } = either(branches)
        return {
          possible,
          certain:
            rule.keyword === 'anyOf'
              ? certain
              : certain & ~contested(branches.map((branch) => branch.possible)),
        }
      }
      default:
        // It does not look at the subschemas of children, which may lead back here.
        return { possible: Type.any, certain: Type.any & ~rule.types }
    }
  }

  private ofTest(node: SchemaNode): TypeVerdicts {
    return this.reading === 'exact' ? this.of(node) : UNDECIDED
  }
}

export const exactVerdicts = /* @__PURE__ */ new TypeVerdictTable('exact')
export const declaredVerdicts = /* @__PURE__ */ new TypeVerdictTable('declared')

/** The types that more than one of the branches may accept. */
export function contested(typesOfBranches: readonly number[]): number {
  let seen = 0
  let repeated = 0
  for (const possible of typesOfBranches) {
    repeated |= seen & possible
    seen |= possible
  }
  return repeated
}

function both(verdicts: readonly TypeVerdicts[]): TypeVerdicts {
  return verdicts.reduce(
    (a, b) => ({ possible: a.possible & b.possible, certain: a.certain & b.certain }),
    PASSES,
  )
}

function either(verdicts: readonly TypeVerdicts[]): TypeVerdicts {
  return opposite(both(verdicts.map(opposite)))
}

function opposite({ possible, certain }: TypeVerdicts): TypeVerdicts {
  return { possible: Type.any & ~certain, certain: Type.any & ~possible }
}
