import { asLimitError } from '../../../core/graph/walk.js'
import { MAX_DEPTH } from './depth.js'
import { endCall } from './memory.js'
import { createModel, type Model, type ModelParts } from './model.js'
import type { Errors, Place, Verdict } from './place.js'

/** The model of a schema that can follow data to any depth, and so needs limits. */
export function createDeepModel<T>(parts: ModelParts<Verdict>): Model<T> {
  function check(value: unknown): boolean {
    try {
      return parts.check(value, MAX_DEPTH)
    } catch (error) {
      throw asLimitError(error)
    } finally {
      endCall()
    }
  }
  function* explain(at: Place): Errors {
    try {
      yield* parts.explain(at)
    } catch (error) {
      throw asLimitError(error)
    } finally {
      endCall()
    }
  }
  return createModel({ ...parts, check, explain }, MAX_DEPTH)
}
