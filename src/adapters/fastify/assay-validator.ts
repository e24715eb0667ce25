import { resolvedForm } from '../../core/api/resolve.js'
import type { ResolvedSchema } from '../../core/api/resolved-schema.js'
import { SchemaError } from '../../core/errors/schema-error.js'
import { asLimitError } from '../../core/graph/walk.js'
import { fullSettings } from '../../core/resolve/graph.js'
import { DECODE, type Decoding } from '../../tools/cast/decoding.js'
import { AjvStandIn } from './ajv-stand-in.js'
import {
  type AjvOptions,
  type AssayValidatorOptions,
  configurationOf,
  resolveOptionsOf,
  sharedSchemas,
} from './options.js'
import { inFastifyTerms, RouteSchemas } from './schemas.js'
import { withDecoding } from './steps/model.js'
import { StepPlanner } from './steps/planner.js'
import { type RouteValidator, validatorOf } from './validator.js'

/** What Fastify calls for each schema of a route. */
type Compiler = (route: { readonly schema: unknown; readonly httpPart?: string | null }) => RouteValidator

/** A compiler, and the shared schemas that it knows. */
interface SharingCompiler {
  readonly shared: readonly unknown[]
  readonly compiler: Compiler
}

const NO_AJV_OPTIONS = {}

/**
 * A validator for Fastify that gives the statuses, data and errors of Fastify's own, and evaluates no code.
 *
 * ```ts
 * Fastify({ schemaController: { compilersFactory: { buildValidator: assayValidator() } } })
 * ```
 */
export function assayValidator(
  options: AssayValidatorOptions = {},
): (shared?: object, ajv?: object) => Compiler {
  // Fastify asks again for each route, with a new copy of the map of shared schemas. `ajv` is one object for each server.
  const servers = new WeakMap<object, SharingCompiler[]>()
  return (schemas = {}, ajv = NO_AJV_OPTIONS) => {
    const shared = Object.values(schemas)
    const made = servers.get(ajv) ?? []
    const known = made.find(
      (each) =>
        each.shared.length === shared.length &&
        each.shared.every((schema, index) => schema === shared[index]),
    )
    if (known) return known.compiler
    const compiler = compilerFor(shared, options, ajv)
    servers.set(ajv, [{ shared, compiler }, ...made])
    return compiler
  }
}

function compilerFor(added: readonly unknown[], options: AssayValidatorOptions, ajv: AjvOptions): Compiler {
  const configuration = configurationOf(options, ajv)
  const standIn = new AjvStandIn(ajv, configuration, (schema) => compile({ schema }))
  const settings = fullSettings(resolveOptionsOf(options, ajv, standIn))
  const shared = sharedSchemas(added, ajv)
  const forRoutes = start()

  function start(): { schemas: RouteSchemas; planner: StepPlanner } {
    const schemas = new RouteSchemas(settings, shared, standIn.keywords, configuration.strict)
    return { schemas, planner: new StepPlanner(configuration, schemas.linker) }
  }

  function compile({ schema, httpPart }: Parameters<Compiler>[0]): RouteValidator {
    // `request.validateInput` may bring a new schema with each request, which must not pile up in the routes' graph.
    const { schemas, planner } = httpPart ? forRoutes : start()
    try {
      const node = schemas.link(schema)
      const model: (ResolvedSchema & Decoding) | undefined = resolvedForm(schema)
      const mode = { isHeaders: httpPart === 'headers', isInModel: false }
      const plan = () => withDecoding(planner.planTarget(node, mode), model?.[DECODE])
      return validatorOf(schema, settings.limits, plan)
    } catch (error) {
      throw error instanceof SchemaError ? inFastifyTerms(error) : asLimitError(error)
    }
  }
  return compile
}
