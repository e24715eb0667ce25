import { DRAFTS } from '../dialects/drafts.js'
import type { Dialect } from '../graph/dialect.js'
import type { SchemaNode } from '../graph/node.js'
import type { Site } from '../graph/site.js'
import { asLimitError } from '../graph/walk.js'
import { type AnyRule, rulesOf } from '../shape/rules.js'
import { isCodeOnly } from './copied.js'
import type { Keywords } from './keywords.js'
import { objectsToLeaveOpen } from './left-open.js'
import { asObject, literalOf } from './literal.js'
import { nameInExport } from './names.js'
import { assertRefinementsCanGo } from './refinements.js'
import { Section } from './section.js'
import type { WriteContext } from './target.js'
import { Writer, type WriterOptions } from './writer.js'

/** The drafts that can be asked for, by their names in Standard JSON Schema. */
const TARGETS = new Map([
  ['draft-2020-12', DRAFTS['2020-12']],
  ['draft-2019-09', DRAFTS['2019-09']],
  ['draft-07', DRAFTS['7']],
])

/**
 * A node as Standard JSON Schema: one self-contained document in the draft asked for.
 *
 * @throws {SchemaError} If that draft has no way to say what the schema demands.
 */
export function toJsonSchema(root: SchemaNode, target: string): Record<string, unknown> {
  const dialect = dialectOfTarget(target)
  assertRefinementsCanGo(root)
  return new Exporter(root, dialect).document()
}

/** A node in the latest draft, for a reader that looks at its keywords and takes no verdicts from them. */
export function keywordsToRead(root: SchemaNode): Record<string, unknown> {
  return new Exporter(root, DRAFTS['2020-12']).document()
}

export function dialectOfTarget(target: string): Dialect {
  const dialect = TARGETS.get(target)
  if (dialect) return dialect
  throw new TypeError(`The target is "${target}", but must be one of ${[...TARGETS.keys()].join(', ')}.`)
}

/** Writes for other tools to read: only what the root uses, with no ids, and in the forms that those tools expect. */
export class Exporter extends Writer {
  /** The root, and what it merely refers to. Tools look for `type` and `properties` at the top. */
  private readonly atTop = new Set<SchemaNode>()
  private readonly leftOpen: ReadonlySet<SchemaNode>

  constructor(root: SchemaNode, dialect: Dialect, options?: WriterOptions) {
    super(root, new Section(dialect), { ...options, rewrites: true })
    // In later drafts, saying that an object is open would take its properties away from `unevaluatedProperties`.
    this.leftOpen = dialect.keywords.has('unevaluatedProperties')
      ? new Set()
      : objectsToLeaveOpen(this.survey.sizes.keys())
    for (let node: SchemaNode | undefined = root; node; node = loneTargetOf(node)) {
      this.atTop.add(node)
      this.place(node, { section: this.main, pointer: '' })
    }
  }

  document(): Record<string, unknown> {
    try {
      this.write()
    } catch (error) {
      throw asLimitError(error)
    }
    return { $schema: this.main.dialect.uri, ...this.main.top }
  }

  protected nameFor(site: Site, attempt: number): string {
    return nameInExport(site, attempt)
  }

  protected override inlines(node: SchemaNode, target: SchemaNode): boolean {
    return this.atTop.has(target)
      ? this.atTop.has(node) && loneTargetOf(node) === target
      : super.inlines(node, target)
  }

  protected override ownKeywords(node: SchemaNode, target: WriteContext, isInlined: boolean): Keywords {
    const keywords = super.ownKeywords(node, target, isInlined)
    const { additionalProperties = true } = keywords
    const isOpen = additionalProperties === true
    if (isOpen && [keywords.type].flat().includes('object') && this.leavesOpen(node))
      keywords.additionalProperties = {}
    return keywords
  }

  /** Whether to say of an open object that it is, in the one way that the AI SDK leaves alone: with a schema. */
  protected leavesOpen(node: SchemaNode): boolean {
    return this.leftOpen.has(node)
  }

  protected override spell(
    rule: Exclude<AnyRule, { kind: 'ref' }>,
    node: SchemaNode,
    target: WriteContext,
  ): Keywords {
    const keywords = super.spell(rule, node, target)
    if (rule.kind !== 'properties') return keywords
    // Version 1 MCP clients refuse all of a server's tools if the schema of one property is a boolean.
    const properties = [...rule.properties].map(([name, property]) => {
      const literal = literalOf(property)
      return [name, literal === undefined ? property : asObject(literal)]
    })
    return { ...keywords, properties: Object.fromEntries(properties) }
  }
}

/** The target of a node that is only a reference, as far as it can be written. */
function loneTargetOf(node: SchemaNode): SchemaNode | undefined {
  const [first, ...others] = rulesOf(node).filter((rule) => !isCodeOnly(rule, node))
  return first?.kind === 'ref' && others.length === 0 ? first.target : undefined
}
