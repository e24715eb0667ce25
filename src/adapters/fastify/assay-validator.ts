import { SchemaError } from '../../core/errors/schema-error.js'
import { asLimitError } from '../../core/graph/walk.js'
import { fullSettings } from '../../core/resolve/graph.js'
import { type AjvOptions, type AssayValidatorOptions, configure } from './options.js'
import { StepPlanner } from './planner.js'
import { inFastifyTerms, RouteSchemas } from './schemas.js'
import { type RouteValidator, validatorOf } from './validator.js'

/** What Fastify calls for each schema of a route. */
type Compiler = (route: { readonly schema: unknown; readonly httpPart?: string | null }) => RouteValidator

/** A compiler, and the shared schemas that it knows. */
interface Made {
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
  const servers = new WeakMap<object, Made[]>()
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

function compilerFor(shared: readonly unknown[], options: AssayValidatorOptions, ajv: AjvOptions): Compiler {
  const [behaviour, resolveOptions] = configure(options, ajv)
  const settings = fullSettings(resolveOptions)
  const start = () => ({
    schemas: new RouteSchemas(settings, shared, behaviour.strict),
    planner: new StepPlanner(behaviour),
  })
  const forRoutes = start()
  return ({ schema, httpPart }) => {
    // `request.validateInput` may bring a new schema with each request, which must not pile up in the routes' graph.
    const { schemas, planner } = httpPart ? forRoutes : start()
    try {
      const node = schemas.link(schema)
      return validatorOf(schema, settings.limits, () => planner.shared(node, httpPart === 'headers'))
    } catch (error) {
      throw error instanceof SchemaError ? inFastifyTerms(error) : asLimitError(error)
    }
  }
}
