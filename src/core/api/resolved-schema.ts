import { formatAtFields } from '../errors/default-formatter.js'
import { markSecrets, type Secrets } from '../errors/secrets.js'
import { Budget } from '../graph/budget.js'
import { Explanation } from '../graph/explanation.js'
import { RESOLVED } from '../graph/nested-model.js'
import type { SchemaNode } from '../graph/node.js'
import type { Site } from '../graph/site.js'
import { accepts } from '../graph/verdict.js'
import { Visit } from '../graph/visit.js'
import { asLimitError, Walk } from '../graph/walk.js'
import { planByPresence } from '../readers/presence-check.js'
import { tune } from '../readers/tuner.js'
import type { Linker } from '../resolve/linker.js'
import { noteTaker } from '../shape/notes.js'
import { secretsOf } from '../shape/secrets.js'
import { stringifiable } from '../write/as-written.js'
import { toJsonSchema } from '../write/export.js'
import { type StandardJsonProps, toIssue } from './standard-schema.js'

/** A schema that is checked, linked and ready for data of type `T`. It is also a Standard Schema. */
export class ResolvedSchema<T = unknown> {
  /** @internal Kept from call to call, so that a verdict allocates nothing. */
  readonly walk: Walk
  /** @internal The fragments asked for so far, by reference. */
  fragments: Map<string, ResolvedSchema> | undefined = undefined
  /** @internal The same schema as `cast` reads it, once that has been needed. */
  takingFiles: ResolvedSchema<T> | undefined = undefined
  /** @internal Worked out when data first fails. */
  secrets: Secrets | null | undefined = undefined

  /** @internal */
  constructor(
    /** @internal */ readonly node: SchemaNode,
    /** @internal The schema that references from the caller are relative to. */ readonly base: Site,
    /** @internal */ readonly linker: Linker,
  ) {
    this.walk = new Walk(linker.settings.limits.maxDepth)
    this.walk.tune = tune
    this.walk.replan = planByPresence
  }

  /** @internal */
  get [RESOLVED](): this {
    return this
  }

  /** @internal */
  get [Symbol.toStringTag](): string {
    return 'ResolvedSchema'
  }

  get '~standard'(): StandardJsonProps<T> {
    const write = ({ target }: { readonly target: string }) => toJsonSchema(this.node, target)
    return {
      version: 1,
      vendor: 'json-assay',
      jsonSchema: { input: write, output: write },
      validate: (value) =>
        this.accepts(value)
          ? { value }
          : { issues: formatAtFields(this.explain(value).errors).map((error) => toIssue(error, value)) },
    }
  }

  /** @internal Whether it is a whole document, whose text says all that it demands. */
  get isAsWritten(): boolean {
    const { site } = this.node
    // A model of one direction has the text of the whole schema, but nodes of its own.
    return !site.parent && !site.resource.document.isComposed && this.linker.nodeFor(site) === this.node
  }

  /** For `JSON.stringify`: the schema. A part of a document could not stand alone, so it brings what it refers to. */
  toJSON(): unknown {
    const { node, isAsWritten } = this
    return (isAsWritten ? stringifiable(node) : undefined) ?? toJsonSchema(node, 'draft-2020-12')
  }

  /** @internal The verdict. */
  accepts(data: unknown): data is T {
    const { walk } = this
    try {
      return accepts(this.node, data, walk, walk.maxDepth)
    } catch (error) {
      throw asLimitError(error)
    } finally {
      walk.reset()
    }
  }

  /** @internal The errors of data that has failed. */
  explain(
    data: unknown,
    maxErrors = this.linker.settings.limits.maxErrors,
    budget = new Budget(data, this.linker.settings.limits.maxSteps),
  ): Explanation {
    const { walk } = this
    try {
      const explanation = new Explanation(walk, maxErrors, noteTaker, budget)
      new Visit(explanation, this.node, data, walk.maxDepth).explain()
      if (this.secrets === undefined) this.secrets = secretsOf(this.node)
      if (this.secrets) markSecrets(explanation.errors, this.secrets)
      return explanation
    } catch (error) {
      throw asLimitError(error)
    } finally {
      walk.reset()
    }
  }
}
