import { DRAFTS } from '../dialects/drafts.js'
import { INERT } from '../dialects/inert.js'
import { SUBSCHEMAS } from '../dialects/subschemas.js'
import { SchemaError } from '../errors/schema-error.js'
import type { Dialect } from '../graph/dialect.js'
import { SchemaNode } from '../graph/node.js'
import { copyJson } from '../json/copy.js'
import { holdsReference } from '../json/holds-reference.js'
import { isObject } from '../json/types.js'
import { portable } from '../patterns/translate.js'
import { type AnyRule, ruleOf, rulesOf } from '../shape/rules.js'

type Keywords = Record<string, unknown>

/** The drafts that can be asked for, by their names in Standard JSON Schema. */
const TARGETS = new Map([
  ['draft-2020-12', DRAFTS['2020-12']],
  ['draft-2019-09', DRAFTS['2019-09']],
  ['draft-07', DRAFTS['7']],
])

/** What names a schema or refers to one, and what drafts spell in different ways. The rules speak for those. */
const NOT_COPIED =
  /^(?:\$(?!comment).*|id|discriminator|(?:x-)?nullable|type|dependentRequired|m(?:in|ax)Contains|(?:exclusiveM|m)(?:in|ax)imum)$/

/**
 * A node as one self-contained schema in the draft asked for. It is written from the rules, where drafts and
 * dynamic references have already ended, so any draft can become any other.
 *
 * @throws {SchemaError} If that draft has no way to say what the schema demands.
 */
export function toJsonSchema(root: SchemaNode, target: string): Keywords {
  const dialect = TARGETS.get(target)
  if (!dialect) {
    throw new TypeError(`The target is "${target}", but must be one of ${[...TARGETS.keys()].join(', ')}.`)
  }
  return copyJson(new Writer(dialect).document(root))
}

class Writer {
  /** The targets of references, each with its name among the definitions. The top has none. */
  private readonly names = new Map<SchemaNode, string>()
  /** How many definitions have had each name. */
  private readonly stems = new Map<string, number>()
  private readonly isOld: boolean
  private readonly section: string
  /** What has been written of `contains` and `unevaluatedItems`, which 2020-12 alone ties together. */
  private readonly seen = new Set<string>()

  constructor(private readonly target: Dialect) {
    this.isOld = target.refHidesSiblings
    this.section = this.isOld ? 'definitions' : '$defs'
  }

  document(root: SchemaNode): Keywords {
    // Tools look for `type` and `properties` at the top, so a mere reference gives way to its target.
    let top: Keywords = {}
    for (let node: SchemaNode | undefined = root; node; ) {
      this.names.set(node, '')
      const next: SchemaNode | undefined = node.rules.length === 1 ? ruleOf(node, 'ref')?.target : undefined
      top = { ...(next ? this.copied(node) : this.keywords(node)), ...top }
      node = next
    }
    const definitions: [string, unknown][] = []
    // Writing a definition names those that it refers to, and the loop takes them too.
    for (const [node, name] of this.names) if (name) definitions.push([name, this.schema(node)])
    if (definitions.length > 0) top[this.section] = Object.fromEntries(definitions)
    return { $schema: this.target.uri, ...top }
  }

  private schema(node: SchemaNode): unknown {
    return isObject(node.site.schema) ? this.keywords(node) : node.site.schema
  }

  private keywords(node: SchemaNode): Keywords {
    const written = this.copied(node)
    const more: Keywords[] = []
    for (const rule of rulesOf(node)) {
      const keywords: Keywords = {}
      for (const [keyword, value] of Object.entries(this.spell(rule, node))) {
        if (value === undefined) continue
        if (!this.target.keywords.has(keyword)) throw this.refusal(node, `"${keyword}"`)
        keywords[keyword] = value instanceof SchemaNode ? this.schema(value) : value
      }
      // One object holds a keyword once, and up to draft 7 a `$ref` would hide the rest.
      const clashes = Object.keys(keywords).some((key) => key in written && /^(?:\$ref|depend)/.test(key))
      if (clashes || (rule.kind === 'ref' && this.isOld && node.rules.length > 1)) more.push(keywords)
      else Object.assign(written, keywords)
    }
    if (more.length > 0) written.allOf = [written.allOf ?? [], more].flat()
    return written
  }

  /** The annotations of a schema, and the assertions in force that every draft spells alike. */
  private copied({ site: { reading: schema, dialect } }: SchemaNode): Keywords {
    if (!isObject(schema)) return {}
    const isHidden = dialect.refHidesSiblings && '$ref' in schema
    return Object.fromEntries(
      Object.entries(schema).filter(([keyword, value]) => {
        if (SUBSCHEMAS.has(keyword) || NOT_COPIED.test(keyword)) return false
        if (INERT.has(keyword)) return true
        return this.target.keywords.get(keyword)
          ? !isHidden && dialect.keywords.has(keyword)
          : !holdsReference(value)
      }),
    )
  }

  /** The keywords for a rule that cannot just be copied. A value may be a node. */
  private spell(rule: AnyRule, node: SchemaNode): Keywords {
    const list = (nodes: readonly SchemaNode[]) =>
      nodes.length > 0 ? nodes.map((each) => this.schema(each)) : undefined
    const named = (entries: readonly (readonly [string, unknown])[]) =>
      entries.length > 0
        ? Object.fromEntries(
            entries.map(([name, to]) => [name, to instanceof SchemaNode ? this.schema(to) : to]),
          )
        : undefined
    switch (rule.kind) {
      case 'false':
        return { not: {} }
      case 'type':
        return { type: rule.names.length === 1 ? rule.names[0] : [...new Set(rule.names)] }
      case 'bound':
        return { [rule.keyword]: rule.limit }
      case 'pattern':
        return { pattern: portable(rule.source) }
      case 'required':
        return { required: [...new Set(rule.names)] }
      case 'ref':
        return { $ref: this.reference(rule.target) }
      case 'allOf':
        return { allOf: list(rule.branches) }
      case 'union':
        return { [rule.keyword]: list(rule.branches) }
      case 'if':
        return { if: rule.condition, then: rule.whenTrue, else: rule.whenFalse }
      case 'properties':
        return {
          properties: named([...rule.properties]) ?? {},
          patternProperties: named(rule.patterns.map(({ source, node }) => [portable(source), node])),
          additionalProperties: rule.additional,
        }
      case 'items':
        return this.target.keywords.has('prefixItems') || rule.prefix.length === 0
          ? { prefixItems: list(rule.prefix), items: rule.rest }
          : { items: list(rule.prefix), additionalItems: rule.rest }
      case 'dependencies': {
        const entries = rule.dependencies.map(({ trigger, demand }) => [trigger, demand] as const)
        if (this.isOld) return { dependencies: named(entries) }
        return {
          dependentRequired: named(entries.filter(([, demand]) => Array.isArray(demand))),
          dependentSchemas: named(entries.filter(([, demand]) => !Array.isArray(demand))),
        }
      }
      case 'contains':
        if (rule.evaluates !== this.target.keywords.has('prefixItems')) this.note(node, rule.kind)
        return { contains: rule.node, minContains: rule.min, maxContains: rule.max }
      case 'unevaluatedItems':
        this.note(node, rule.kind)
        return { unevaluatedItems: rule.node }
      case 'unevaluatedProperties':
        if (!this.isOld || node.rules.some((each) => each.inPlace)) return { [rule.kind]: rule.node }
        // With no other schema to evaluate a property, the older keyword says the same.
        return { additionalProperties: ruleOf(node, 'properties')?.additional ?? rule.node }
      case 'not':
      case 'propertyNames':
        return { [rule.kind]: rule.node }
      default:
        return {}
    }
  }

  private note(node: SchemaNode, keyword: string): void {
    if (this.seen.add(keyword).size > 1) throw this.refusal(node, '"unevaluatedItems" with "contains"')
  }

  private reference(node: SchemaNode): string {
    let name = this.names.get(node)
    if (name === undefined) {
      const stem = /([^/#]*)#?$/.exec(node.site.uri)?.[1]?.replace(/[^\w-]+/g, '_') || 'schema'
      const count = (this.stems.get(stem) ?? 0) + 1
      this.stems.set(stem, count)
      name = count > 1 ? `${stem}.${count}` : stem
      this.names.set(node, name)
    }
    return name ? `#/${this.section}/${name}` : '#'
  }

  private refusal({ site }: SchemaNode, what: string): SchemaError {
    return new SchemaError('invalid-schema', site, `${what} cannot be said in draft ${this.target.draft}.`)
  }
}
