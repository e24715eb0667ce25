import { ObjectCheck } from '../checks/object-check.js'
import type { SchemaReader } from '../graph/reader.js'
import type { Check, Rule } from '../graph/rule.js'
import type { Visit } from '../graph/visit.js'
import { isListed } from '../json/listed.js'
import { keysOf } from '../json/properties.js'
import { type JsonObject, Type } from '../json/types.js'

export class RequiredRule implements Rule<JsonObject> {
  readonly kind = 'required'
  readonly types = Type.object

  /** @param declared The names under the `properties` beside the keyword. */
  constructor(
    readonly names: readonly string[],
    readonly declared: readonly string[],
  ) {}

  plan(): Check<JsonObject> {
    return new ObjectCheck([], this.names)
  }

  report(object: JsonObject, visit: Visit): void {
    // Searching the keys is quicker than asking the engine whether each property is enumerable.
    const keys = keysOf(object)
    for (const property of this.names) {
      if (!isListed(keys, property)) visit.fail('required', { property, declared: this.declared })
    }
  }
}

export function readRequired({ schema }: SchemaReader): RequiredRule | undefined {
  const { required = [], properties = {} } = schema
  // OpenAPI documents may repeat a name, and the fast path counts the names.
  return required.length > 0 ? new RequiredRule([...new Set(required)], Object.keys(properties)) : undefined
}
