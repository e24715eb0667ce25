import type { RawError } from '../errors/raw.js'
import { unionParams } from '../errors/union-params.js'
import type { SchemaNode } from '../graph/node.js'
import { ALWAYS, NEVER, planFor } from '../graph/plan.js'
import type { ReadKeyword } from '../graph/reader.js'
import type { Check, Rule } from '../graph/rule.js'
import { accepts } from '../graph/verdict.js'
import type { Visit } from '../graph/visit.js'
import type { Walk } from '../graph/walk.js'
import { canonicalScalar } from '../json/equal.js'
import { propertyOf } from '../json/properties.js'
import { type JsonObject, Type } from '../json/types.js'
import { declaredTag, findTag, inheritedDiscriminator, ownKeys, type Tag } from '../shape/union-tag.js'

/** `anyOf` and `oneOf`, which try one branch after another. */
export class PlainUnionRule implements Rule {
  readonly kind = 'union'
  readonly types = Type.any

  constructor(
    readonly keyword: 'anyOf' | 'oneOf',
    readonly branches: readonly SchemaNode[],
  ) {}

  inPlace(): readonly SchemaNode[] {
    return this.branches
  }

  /** If no branch passes, the value fails anyway, and what the branches declare is not also unevaluated. */
  applied(value: unknown, walk: Walk, depth: number): readonly SchemaNode[] {
    const passing = this.branches.filter((branch) => accepts(branch, value, walk, depth))
    return passing.length > 0 ? passing : this.branches
  }

  plan(type: number): Check {
    return this.among(this.branches.map((branch) => planFor(branch, type)))
  }

  report(value: unknown, visit: Visit): void {
    const verdicts = this.branches.map((branch) => visit.passes(branch))
    const params = unionParams(this, value, verdicts)
    if (!params || visit.isFull()) return
    // A plain loop, because each call between here and a branch is made again at every level of the data.
    const branches: RawError[][] = []
    const done = visit.explanation.enterUnion(this, visit)
    if (done)
      for (const branch of this.branches) branches.push(verdicts[branches.length] ? [] : visit.branch(branch))
    else params.repeated = true
    done?.()
    visit.failWith(this.keyword, params, branches)
  }

  /** The check for a union of just these branches. */
  protected among(checks: readonly Check[]): Check {
    return among(checks, this.keyword === 'oneOf')
  }
}

/** The same, with what the shapes of the branches show: which branches are worth trying, and which one was meant. */
export class UnionRule extends PlainUnionRule {
  private cachedTag: Tag | null | undefined = undefined
  private cachedKeys: readonly string[] | null | undefined = undefined

  /** @param discriminator OpenAPI's hint at the branch that was meant. It never changes a verdict. */
  constructor(
    keyword: PlainUnionRule['keyword'],
    branches: readonly SchemaNode[],
    private readonly discriminator: unknown,
  ) {
    super(keyword, branches)
  }

  /** The property that says which branch an object is meant for, if there is one. */
  get tag(): Tag | null {
    if (this.cachedTag === undefined) {
      const { branches, discriminator = inheritedDiscriminator(branches) } = this
      this.cachedTag = declaredTag(branches, discriminator) ?? findTag(branches) ?? null
    }
    return this.cachedTag
  }

  /** For each branch, a property that it alone requires, if they all have one. */
  get keys(): readonly string[] | null {
    if (this.cachedKeys === undefined) this.cachedKeys = ownKeys(this.branches)
    return this.cachedKeys
  }

  override plan(type: number): Check {
    const checks = this.branches.map((branch) => planFor(branch, type))
    const all = this.among(checks)
    const tag = type === Type.object && all instanceof Alternatives ? findTag(this.branches) : undefined
    if (!tag) return all
    // A branch whose constants lack the tag's value would fail on that property, so it need not be tried.
    const only = (indexes: readonly number[]): Check =>
      this.among(indexes.map((index) => checks[index] ?? NEVER))
    const byValue = new Map<unknown, Check>()
    for (const [value, indexes] of tag.branchesByValue)
      byValue.set(value, only([...indexes, ...tag.untagged]))
    return new Dispatch(tag.property, byValue, only(tag.untagged), only(tag.optional))
  }
}

/** A check that holds when one of these does, and, if they are exclusive, no other. */
export function among(checks: readonly Check[], isExclusive: boolean): Check {
  const possible = checks.filter((check) => check !== NEVER)
  if (!isExclusive && possible.includes(ALWAYS)) return ALWAYS
  return possible.length > 1 ? new Alternatives(possible, isExclusive) : (possible[0] ?? NEVER)
}

export class Alternatives implements Check {
  constructor(
    readonly checks: readonly Check[],
    readonly isExclusive: boolean,
  ) {}

  holds(value: unknown, walk: Walk, depth: number): boolean {
    let matched = false
    for (const check of this.checks) {
      if (!walk.run(check, value, depth)) continue
      if (!this.isExclusive) return true
      if (matched) return false
      matched = true
    }
    return matched
  }
}

/** Takes an object to the branches that its tag allows. */
export class Dispatch implements Check<JsonObject> {
  constructor(
    readonly property: string,
    readonly byValue: ReadonlyMap<unknown, Check>,
    private readonly whenUnknown: Check,
    readonly whenAbsent: Check,
  ) {}

  holds(object: JsonObject, walk: Walk, depth: number): boolean {
    // Where every branch requires the tag, each will find out for itself if the tag is inherited.
    const tag = this.whenAbsent === NEVER ? object[this.property] : propertyOf(object, this.property)
    const check =
      tag === undefined ? this.whenAbsent : (this.byValue.get(canonicalScalar(tag)) ?? this.whenUnknown)
    return walk.run(check, object, depth)
  }
}

export function readUnion(keyword: UnionRule['keyword']): ReadKeyword<UnionRule> {
  return (reader) => new UnionRule(keyword, reader.list(keyword), reader.schema.discriminator)
}

export function readPlainUnion(keyword: UnionRule['keyword']): ReadKeyword {
  return (reader) => new PlainUnionRule(keyword, reader.list(keyword))
}
