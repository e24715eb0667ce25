import type { SchemaNode } from '../../../core/graph/node.js'
import type { PatternProperty } from '../../../core/keywords/properties.js'
import { namesIn, ownNames } from '../../../core/shape/gist.js'
import { ruleOf, rulesOf } from '../../../core/shape/rules.js'
import { isScalar } from '../../../core/shape/values.js'
import { type Formula, spanFrom } from '../logic/formula.js'
import type { Applied } from './applications.js'
import { Coverage } from './coverage.js'
import type { Reader } from './reader.js'

/** The subschemas that may describe a value, each with whether it is certain to. */
type Describers = ReadonlyMap<SchemaNode, boolean>

/** Makes formulas that hold of the documents in which every key, at any depth, is one that the schema declares. */
export class DeclaredKeys {
  private readonly numbers = new Map<SchemaNode, number>()

  constructor(private readonly reader: Reader) {}

  of(node: SchemaNode): Formula {
    return this.under(new Map([[node, true]]))
  }

  private under(describers: Describers): Formula {
    const { reader, numbers } = this
    const { logic } = reader
    for (const node of describers.keys()) if (!numbers.has(node)) numbers.set(node, numbers.size)
    const key = Array.from(
      describers,
      ([node, isCertain]) => `${numbers.get(node)}${isCertain ? '' : '?'}`,
    ).sort()
    return logic.deferred(`declared ${key}`, undefined, () => {
      // One that a branch further up may bring in counts if the value passes it.
      const applied = reader.applications.ofAll(
        Array.from(describers, ([node, isCertain]) => [node, isCertain ? logic.always : reader.of(node)]),
      )
      const listed = [...applied.keys()]
        .flatMap(rulesOf)
        .flatMap((rule) => (rule.kind === 'enum' ? rule.values : []))
      const members = [this.keys(applied), ...this.properties(applied), ...this.items(applied)]
      return logic.or([logic.and(members), logic.among(listed.filter((value) => !isScalar(value)))])
    })
  }

  /** The object has no key but the declared ones. */
  private keys(applied: Applied): Formula {
    const { reader } = this
    const { logic } = reader
    const declared = new Coverage(logic, reader.fitsNoName)
    const names = new Set([...applied.keys()].flatMap(namesOf))
    for (const [node, condition] of applied) {
      for (const name of namesOf(node)) declared.addName(name, condition)
      for (const pattern of patternsOf(node)) declared.add(reader.patterns.of(pattern), condition)
      if (this.isMap(node, names.size)) declared.add(logic.always, condition)
    }
    return declared.orElse((others) => logic.everyMember(others, logic.never))
  }

  /** Whether a subschema expects keys that it does not name: it describes them, or asks for more than are named. */
  private isMap(node: SchemaNode, named: number): boolean {
    const { logic } = this.reader
    const describing = [restOf(node), ruleOf(node, 'propertyNames')?.node].map((each) => this.reader.of(each))
    return (
      describing.some((formula) => formula !== logic.always && formula !== logic.never) ||
      rulesOf(node).some(
        (rule) => rule.kind === 'count' && rule.keyword === 'minProperties' && rule.limit > named,
      )
    )
  }

  private properties(applied: Applied): Formula[] {
    const { logic } = this.reader
    const names = new Set(
      [...applied.keys()].flatMap((node) => [...(ruleOf(node, 'properties')?.properties.keys() ?? [])]),
    )
    const named = Array.from(names, (name) => {
      const value = this.child(applied, (node) => {
        const own = ruleOf(node, 'properties')?.schemasFor(name) ?? []
        return own.length > 0 ? own : [restOf(node)]
      })
      return logic.everyMember(logic.among([name]), value)
    })
    const other = this.child(applied, (node) => [
      restOf(node),
      ...patternsOf(node).map((pattern) => pattern.node),
    ])
    return [...named, logic.everyMember(logic.not(logic.among(names)), other)]
  }

  private items(applied: Applied): Formula[] {
    const lengths = [...applied.keys()].map((node) => ruleOf(node, 'items')?.prefix.length ?? 0)
    const longest = lengths.reduce((most, length) => Math.max(most, length), 0)
    return Array.from({ length: longest + 1 }, (_, index) => {
      const item = this.child(applied, (node) => [
        ruleOf(node, 'items')?.schemaFor(index) ?? ruleOf(node, 'unevaluatedItems')?.node,
        ruleOf(node, 'contains')?.node,
      ])
      return this.reader.logic.everyItem(
        index < longest ? { first: index, last: index } : spanFrom(index),
        item,
      )
    })
  }

  /** @param describersIn The subschemas that one of those applied has for the member. */
  private child(
    applied: Applied,
    describersIn: (node: SchemaNode) => readonly (SchemaNode | undefined)[],
  ): Formula {
    const describers = new Map<SchemaNode, boolean>()
    for (const [node, condition] of applied) {
      this.reader.logic.steps.spend()
      for (const child of describersIn(node))
        if (child) describers.set(child, describers.get(child) || condition === this.reader.logic.always)
    }
    return this.under(describers)
  }
}

/** The names that a subschema declares, requires or asks about. */
function namesOf(node: SchemaNode): string[] {
  const asked = rulesOf(node).flatMap((rule) => {
    if (rule.kind === 'if') return namesIn(rule.condition)
    if (rule.kind !== 'dependencies') return []
    return rule.dependencies.flatMap(({ trigger, demand }) =>
      'site' in demand ? trigger : [trigger, ...demand],
    )
  })
  return [...ownNames(node), ...asked]
}

function patternsOf(node: SchemaNode): readonly PatternProperty[] {
  return ruleOf(node, 'properties')?.patterns ?? []
}

/** The subschema for the properties that have no other. */
function restOf(node: SchemaNode): SchemaNode | undefined {
  return ruleOf(node, 'properties')?.additional ?? ruleOf(node, 'unevaluatedProperties')?.node
}
