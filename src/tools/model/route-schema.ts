// A model as Fastify, its serializer and `@fastify/swagger` can read it.
import type { ResolvedSchema } from '../../core/api/resolved-schema.js'
import { DRAFTS } from '../../core/dialects/drafts.js'
import { SchemaError } from '../../core/errors/schema-error.js'
import type { Dialect } from '../../core/graph/dialect.js'
import { RESOLVED } from '../../core/graph/nested-model.js'
import type { SchemaNode } from '../../core/graph/node.js'
import { reachable } from '../../core/graph/reach.js'
import { childAt } from '../../core/json/pointer.js'
import { ruleOf } from '../../core/shape/rules.js'
import { Exporter } from '../../core/write/export.js'
import type { Section } from '../../core/write/section.js'
import { inliningLimit } from '../../core/write/writer.js'

/** Where a route's schema has this key, Fastify puts what its `valueOf` returns in its place. */
export const FLUENT_SCHEMA: unique symbol = /* @__PURE__ */ Symbol.for('fluent-schema-object')

/**
 * The prototype of every model. Fastify calls `valueOf` only at the top of a route's schema. Further down, its serializer
 * would take a model for an empty schema, and send properties that the model does not declare. It reads schemas with
 * `for...in`, and so finds this inherited `allOf`, which `Object.keys` and a spread do not.
 */
export const NESTED_ROUTE_SCHEMA = {
  get allOf(): object[] {
    return [this.valueOf()]
  },
}

/** Marks a model that has a rule in code. Ajv, which could not apply it, refuses to start on the unknown keyword. */
export const NEEDS_OUR_VALIDATOR = 'x-needs-json-assay'

/** The ids of all the models of an application meet in one document, and so are numbered. */
let schemasWritten = 0

/** The JSON Schema of a model. To this package it is still the model, by members that are not enumerable. */
export function routeSchemaOf(model: ResolvedSchema): object {
  const hasCode = [...reachable([model.node])].some((node) => ruleOf(node, 'custom'))
  const schema = { ...written(model), ...(hasCode && { [NEEDS_OUR_VALIDATOR]: true }) }
  return Object.defineProperties(schema, {
    [RESOLVED]: { value: model },
    '~standard': { value: model['~standard'] },
    is: { value: (data: unknown) => model.accepts(data) },
  })
}

/** In draft 7, which those tools read, if that can say what the model demands. */
function written(model: ResolvedSchema): object {
  try {
    return new RouteSchemaWriter(model, DRAFTS['7']).withIds()
  } catch (error) {
    if (!(error instanceof SchemaError)) throw error
    return new RouteSchemaWriter(model, DRAFTS['2020-12']).withIds()
  }
}

/** Swagger loses a route's definitions unless they have ids. So references are inlined, and go by id where they recur. */
class RouteSchemaWriter extends Exporter {
  private readonly number = ++schemasWritten
  /** The id for each JSON Pointer that is referred to. */
  private readonly ids = new Map<string, string>()

  constructor({ node, linker }: ResolvedSchema, dialect: Dialect) {
    super(node, dialect, { inlineUpTo: inliningLimit(linker.settings.limits) })
  }

  withIds(): object {
    const { $schema: _, definitions, $defs, ...top } = this.document()
    if (this.ids.size === 0) return top
    const targets = [...this.ids].map(([reference, $id]) => {
      const [, , name] = reference.split('/')
      return [$id, { $id, ...(name === undefined ? top : Object(childAt(definitions ?? $defs, name))) }]
    })
    // Swagger collects no id that stands directly under the top's `definitions`.
    return { ...top, definitions: { recurring: { definitions: Object.fromEntries(targets) } } }
  }

  protected override referenceTo(node: SchemaNode, from: Section): string {
    const reference = super.referenceTo(node, from)
    const id = this.ids.get(reference) ?? `model-${this.number}-${this.ids.size + 1}`
    this.ids.set(reference, id)
    return id
  }

  /** The serializer would send every undeclared property of an object that is said to be open. */
  protected override leavesOpen(): boolean {
    return false
  }
}
