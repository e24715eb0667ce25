import { markSecrets, type Secrets } from '../../../core/errors/secrets.js'
import type { Errors, Place } from './place.js'

/** The same search for errors, which also marks those whose values no message may quote. */
export function keepingSecrets(explain: (at: Place) => Errors, secrets: Secrets): (at: Place) => Errors {
  return function* (at) {
    for (const error of explain(at)) {
      markSecrets([error], secrets)
      yield error
    }
  }
}
