import { LimitError } from '../errors/limit-error.js'
import { asLimitError } from '../graph/walk.js'
import type { AjvError } from '../output/ajv-error.js'
import type { Limits } from '../resolve/options.js'
import { Run, Slot, type Step } from './run.js'

/** What Fastify calls with a part of a request. Like Ajv's, it changes the data in place, and keeps its last errors. */
export interface RouteValidator {
  (
    data: unknown,
    holder?: { readonly parentData?: object; readonly parentDataProperty?: string | number },
  ): boolean
  errors: AjvError[] | null
  schema: unknown
  /** Fastify says where a part is kept only to a validator that has this, and a converted body must be put there. */
  schemaEnv: object
}

/** @param plan Called at the first request, so that a route costs little until it is used. */
export function validatorOf(schema: unknown, limits: Limits, plan: () => Step): RouteValidator {
  let step: Step | undefined
  const validate: RouteValidator = (data, holder) => {
    const run = new Run(limits)
    try {
      step ??= plan()
      const passes = step(
        new Slot(data, holder?.parentData, holder?.parentDataProperty ?? '', undefined, 0),
        run,
      )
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
  validate.errors = null
  validate.schema = schema
  validate.schemaEnv = { schema }
  return validate
}
