import type { SchemaNode } from '../../core/graph/node.js'
import { isObject } from '../../core/json/types.js'
import { type AnyRule, ruleOf } from '../../core/shape/rules.js'
import { Exporter } from '../../core/write/export.js'
import type { Keywords } from '../../core/write/keywords.js'
import type { OutputAddress } from '../../core/write/section.js'
import type { WriteContext } from '../../core/write/target.js'
import { tidyUnion } from './tidy-union.js'

/** Writes a flat graph for a language model to read. */
export class ToolWriter extends Exporter {
  /** The schema objects that have an `anyOf`, innermost first. */
  private readonly unions: Record<string, unknown>[] = []

  override document(): Record<string, unknown> {
    const document = super.document()
    // Branches can be compared only now that their references are written.
    for (const union of this.unions) tidyUnion(union)
    return document
  }

  protected override subschema(node: SchemaNode, at: OutputAddress): unknown {
    const written = super.subschema(node, at)
    if (isObject(written) && 'anyOf' in written) this.unions.push(written)
    return written
  }

  /** Closed by the AI SDK, an object that lists no properties could only be empty. */
  protected override leavesOpen(node: SchemaNode): boolean {
    const { properties, additional } = ruleOf(node, 'properties') ?? {}
    const isFreeForm = additional !== undefined || (!properties?.size && node !== this.root)
    return super.leavesOpen(node) || (isFreeForm && this.main.dialect.draft === '7')
  }

  protected override spell(
    rule: Exclude<AnyRule, { kind: 'ref' }>,
    node: SchemaNode,
    target: WriteContext,
  ): Keywords {
    // A strict object has the keyword even when it has no properties.
    return rule.kind === 'required' ? { required: rule.names } : super.spell(rule, node, target)
  }
}
