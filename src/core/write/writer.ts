import { LimitError } from '../errors/limit-error.js'
import { SchemaNode } from '../graph/node.js'
import type { Site } from '../graph/site.js'
import { encodeFragment, pointerStep } from '../json/pointer.js'
import { setProperty } from '../json/properties.js'
import { isObject, type JsonObject } from '../json/types.js'
import { DEFAULT_MAX_SUBSCHEMAS, type Limits } from '../resolve/options.js'
import { type AnyRule, type RuleOf, rulesOf } from '../shape/rules.js'
import { addKeywords, inOrderOf, joined } from './combine.js'
import { copiedKeywords, keywordsAt } from './copied.js'
import { MappingTargets, withMappingMoved } from './discriminator.js'
import { Deferred, type Keywords } from './keywords.js'
import { asObject, keyOf, literalOf } from './literal.js'
import { modelName, numbered } from './names.js'
import { nearestNumber } from './numbers.js'
import type { OutputAddress, Section } from './section.js'
import { spell } from './spell.js'
import { Survey } from './survey.js'
import type { WriteContext } from './target.js'
import { withoutUnevaluated } from './unevaluated.js'
import type { Loss } from './warning.js'

export interface WriterOptions extends Partial<Pick<WriteContext, 'rewrites' | 'takesBigInts'>> {
  /** Asks for references to be replaced by their targets, up to this many subschemas in all. */
  readonly inlineUpTo?: number | undefined
}

/**
 * Writes a graph back out as one document with the same verdicts. Assertions are written from the rules, which do not
 * depend on a draft, a dynamic scope or a repair, so any draft can become any other. A subclass says where schemas go,
 * and what else they bring along.
 */
export abstract class Writer {
  readonly warnings: Loss[] = []
  protected readonly survey = new Survey()
  private readonly addresses = new Map<unknown, OutputAddress>()
  /** The nodes from the current definition down to the one that is being written. */
  private readonly open = new Set<SchemaNode>()
  private readonly deferred: (() => void)[] = []
  private readonly mappingTargets = new MappingTargets(() => this.survey.sizes.keys())
  private readonly modelNames = new Map<SchemaNode, string>()
  private inlined = 0

  constructor(
    protected readonly root: SchemaNode,
    protected readonly main: Section,
    protected readonly options: WriterOptions,
  ) {
    this.survey.add(root)
  }

  /** A name for the definition of a schema, which needs no escaping in a reference. Later attempts give others. */
  protected abstract nameFor(site: Site, attempt: number): string

  /** Fills the top of the main section, and then the definitions that it needs. */
  protected write(): void {
    const top = { section: this.main, pointer: '' }
    this.place(this.root, top)
    this.countInlined(this.root)
    this.main.top = this.object(this.root, top)
    // Writing a definition defers its own references, and the loop takes those too.
    for (const finish of this.deferred) finish()
  }

  /** The section that a schema object belongs in. */
  protected sectionFor(_node: SchemaNode): Section {
    return this.main
  }

  /** Whether the target of a node's reference is written into that node. */
  protected inlines(_node: SchemaNode, target: SchemaNode): boolean {
    return this.options.inlineUpTo !== undefined && !this.survey.recurring.has(target)
  }

  /** Notes where references to a node are to lead, unless that is settled. */
  protected place(node: SchemaNode, address: OutputAddress): void {
    if (!this.addresses.has(keyOf(node))) this.addresses.set(keyOf(node), address)
  }

  /** Refuses a schema that would grow too large, before any time is spent on it. */
  protected countInlined(node: SchemaNode): void {
    const limit = this.options.inlineUpTo ?? Number.POSITIVE_INFINITY
    this.inlined += this.survey.sizes.get(node) ?? 0
    if (this.inlined <= limit) return
    throw new LimitError(
      'maxSubschemas',
      `With its references inlined, the schema would have more than ${limit} subschemas. Raise limits.maxSubschemas to allow it.`,
    )
  }

  protected targetFor({ dialect }: Section): WriteContext {
    const { rewrites = false, takesBigInts = false } = this.options
    return { dialect, rewrites, takesBigInts, warn: (warning) => this.warnings.push(warning) }
  }

  /** The keywords of a node, but for its reference. */
  protected ownKeywords(node: SchemaNode, target: WriteContext, _isInlined: boolean): Keywords {
    const keywords = copiedKeywords(node, target)
    const rules = target.dialect.keywords.has('unevaluatedItems') ? rulesOf(node) : withoutUnevaluated(node)
    for (const rule of rules) if (rule.kind !== 'ref') addKeywords(keywords, this.spell(rule, node, target))
    const { discriminator } = keywords
    if (isObject(discriminator)) {
      keywords.discriminator = new Deferred((section) =>
        withMappingMoved(discriminator, node, (entry) => this.mappedReference(entry, node, section)),
      )
    }
    return keywords
  }

  protected spell(rule: Exclude<AnyRule, { kind: 'ref' }>, node: SchemaNode, target: WriteContext): Keywords {
    const keywords = spell(rule, node, target)
    // In 2020-12, `contains` would take items away from `unevaluatedItems`. Under `not` it takes none.
    const startsToEvaluate =
      rule.kind === 'contains' && !rule.evaluates && target.dialect.keywords.has('prefixItems')
    return startsToEvaluate && this.survey.underUnevaluatedItems.has(node)
      ? { not: { not: keywords } }
      : keywords
  }

  /** The schema that an entry of a discriminator's mapping names, if it is to be written. */
  protected mappingTarget(entry: string, holder: SchemaNode): SchemaNode | undefined {
    return this.mappingTargets.find(entry, holder)
  }

  /** The value of `$ref` for a rule. */
  protected referenceFor(rule: RuleOf<'ref'>, _node: SchemaNode, from: Section): string {
    return this.referenceTo(rule.target, from)
  }

  /** Where a node is. If it is nowhere yet, it becomes a definition. */
  protected referenceTo(node: SchemaNode, from: Section): string {
    const { section, pointer } = this.addresses.get(keyOf(node)) ?? this.define(node, from)
    return (section === from ? '' : section.uri) + encodeFragment(pointer)
  }

  /** A node where it stands as a subschema. */
  protected subschema(node: SchemaNode, at: OutputAddress): unknown {
    const literal = literalOf(node)
    if (literal === undefined) return this.object(node, at)
    // Draft 4 has no boolean schemas.
    return at.section.dialect.draft === '4' ? asObject(literal) : literal
  }

  private define(node: SchemaNode, from: Section): OutputAddress {
    const section = literalOf(node) === undefined ? this.sectionFor(node) : from
    this.countInlined(node)
    const name = this.modelNames.get(node)
    const pointer = section.define(
      (attempt) => (name ? numbered(name, attempt) : this.nameFor(node.site, attempt)),
      (pointer) => {
        this.place(node, { section, pointer })
        return this.subschema(node, { section, pointer })
      },
    )
    return { section, pointer }
  }

  private mappedReference(entry: string, holder: SchemaNode, from: Section): string | undefined {
    const target = this.mappingTarget(entry, holder)
    if (!target) return undefined
    if (!this.inlines(holder, target)) return this.referenceTo(target, from)
    const message = `"${entry}" is inlined, so the discriminator can no longer name it.`
    this.warnings.push({ place: holder.site.at('/discriminator'), message })
    return undefined
  }

  private object(node: SchemaNode, at: OutputAddress): Record<string, unknown> {
    this.open.add(node)
    const written = this.members(this.allKeywords(node, this.targetFor(at.section), false), at)
    this.open.delete(node)
    return written
  }

  /** The keywords of a node, with its reference or with those of the target that is inlined. */
  private allKeywords(node: SchemaNode, target: WriteContext, isInlined: boolean): Keywords {
    const { model } = node.site
    if (model && !this.modelNames.has(model)) this.modelNames.set(model, modelName(model, node.site))
    let keywords = this.ownKeywords(node, target, isInlined)
    for (const rule of rulesOf(node).filter((each) => each.kind === 'ref')) {
      const referred = this.inlines(node, rule.target)
        ? this.allKeywords(rule.target, target, true)
        : { $ref: new Deferred((section) => this.referenceFor(rule, node, section)) }
      keywords = joined(keywords, referred, node, target.dialect)
    }
    return inOrderOf(keywordsAt(node.site), keywords)
  }

  /** Turns the value of a keyword into JSON, writing the subschemas in it. */
  private value(value: unknown, at: OutputAddress): unknown {
    if (value instanceof SchemaNode) {
      const isElsewhere = literalOf(value) === undefined && this.sectionFor(value) !== at.section
      if (!isElsewhere && !this.open.has(value)) return this.subschema(value, at)
      return this.members({ $ref: new Deferred((section) => this.referenceTo(value, section)) }, at)
    }
    if (Array.isArray(value)) return value.map((item, index) => this.value(item, into(at, index)))
    if (isObject(value)) return this.members(value, at)
    return typeof value === 'bigint' && !this.options.takesBigInts ? nearestNumber(value) : value
  }

  private members(object: JsonObject, at: OutputAddress): Record<string, unknown> {
    const written: Record<string, unknown> = {}
    for (const [key, member] of Object.entries(object)) {
      const isDeferred = member instanceof Deferred
      // A key that has to wait is set now, to keep its turn.
      setProperty(written, key, isDeferred ? null : this.value(member, into(at, key)))
      if (isDeferred) {
        this.deferred.push(() => {
          written[key] = this.value(member.valueIn(at.section), into(at, key))
        })
      }
    }
    return written
  }
}

/** How far inlining may go. A generated model has no limit on its size, as that is known, but inlining needs one. */
export function inliningLimit({ maxSubschemas }: Limits): number {
  return Number.isFinite(maxSubschemas) ? maxSubschemas : DEFAULT_MAX_SUBSCHEMAS
}

function into({ section, pointer }: OutputAddress, key: string | number): OutputAddress {
  return { section, pointer: pointer + pointerStep(key) }
}
