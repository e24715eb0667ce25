import { LimitError } from '../../core/errors/limit-error.js'
import { asLimitError } from '../../core/graph/walk.js'
import type { Limits } from '../../core/resolve/options.js'
import type { AjvError } from '../../tools/output/ajv-error.js'
import { type Holder, Run, Slot, type Step } from './run.js'

/** Where Fastify keeps a part of a request. */
interface Home {
  readonly parentData?: Holder
  readonly parentDataProperty?: string | number
}

/** What Fastify calls with a part of a request. Like Ajv's, it changes the data in place, and keeps its last errors. */
export interface RouteValidator {
  (data: unknown, home?: Home): data is unknown
  errors: AjvError[] | null
  /** Fastify's types demand Ajv's own for these two, which no other type than `never` can pass for. */
  readonly schema: never
  readonly schemaEnv: never
}

/** @param plan Called at the first request, so that a route costs little until it is used. */
export function validatorOf(schema: unknown, limits: Limits, plan: () => Step): RouteValidator {
  let step: Step | undefined
  // Only to a validator with a `schemaEnv` does Fastify pass the home, where a converted body must be put.
  const members = { errors: null, schema, schemaEnv: { schema } } as Pick<
    RouteValidator,
    'errors' | 'schema' | 'schemaEnv'
  >
  const validate: RouteValidator = Object.assign(check, members)
  return validate

  function check(data: unknown, home?: Home): data is unknown {
    const run = new Run(limits, home !== undefined)
    try {
      step ??= plan()
      const passes = step(new Slot(data, home?.parentData, home?.parentDataProperty ?? '', undefined, 0), run)
      validate.errors = passes ? null : run.faults.flatMap((fault) => fault())
    } catch (thrown) {
      const error = asLimitError(thrown)
      if (!(error instanceof LimitError)) throw error
      // Data that goes past a limit is the client's fault, and Fastify would answer an exception with 500.
      const { limit, message } = error
      validate.errors = [{ instancePath: '', schemaPath: '#', keyword: 'limit', params: { limit }, message }]
    }
    return validate.errors === null
  }
}
