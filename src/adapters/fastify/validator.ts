import { LimitError } from '../../core/errors/limit-error.js'
import { asLimitError } from '../../core/graph/walk.js'
import type { Settings } from '../../core/resolve/options.js'
import type { AjvError } from '../../tools/output/ajv-error.js'
import { Evaluation, type Step } from './steps/evaluation.js'
import { type Holder, Instance } from './steps/instance.js'

/** Where Fastify keeps a part of a request. */
interface RequestSlot {
  readonly parentData?: Holder
  readonly parentDataProperty?: string | number
}

/** What Fastify calls with a part of a request. Like Ajv's, it changes the data in place, and keeps its last errors. */
export interface RouteValidator {
  (data: unknown, parent?: RequestSlot): data is unknown
  errors: AjvError[] | null
  /** Fastify's types demand Ajv's own for these two, which no other type than `never` can pass for. */
  readonly schema: never
  readonly schemaEnv: never
}

/** @param plan Called at the first request, so that a route costs little until it is used. */
export function validatorOf(schema: unknown, limits: Settings['limits'], plan: () => Step): RouteValidator {
  let step: Step | undefined
  // Only to a validator with a `schemaEnv` does Fastify pass the parent, where a converted body must be put.
  const members = { errors: null, schema, schemaEnv: { schema } } as Pick<
    RouteValidator,
    'errors' | 'schema' | 'schemaEnv'
  >
  const validate: RouteValidator = Object.assign(check, members)
  return validate

  function check(data: unknown, parent?: RequestSlot): data is unknown {
    const root = new Instance(data, parent?.parentData, parent?.parentDataProperty ?? '', undefined, 0)
    const evaluation = new Evaluation(root, limits, parent !== undefined)
    try {
      step ??= plan()
      validate.errors = step(root, evaluation) ? null : evaluation.errorsOf(evaluation.failures)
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
