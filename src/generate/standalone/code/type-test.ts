import { Type } from '../../../core/json/types.js'
import { any, type BooleanCode, compare, holds, not } from './condition.js'

/** The types that keywords are written for. TypeScript can tell each from the others. */
export const FAMILIES: readonly number[] = [Type.string, Type.number, Type.array, Type.object]

/**
 * Whether a value has one of some types.
 *
 * @param known The types that it can have at all.
 */
export function typeTest(name: string, types: number, known: number = Type.any): BooleanCode {
  const wanted = types & known
  if (wanted === known) return true
  if (wanted & Type.other) return not(typeTest(name, ~wanted, known))
  const has = (type: number): boolean => (wanted & type) === type
  const numberTest = has(Type.number) ? 'isNumber' : has(Type.integer) ? 'isInteger' : 'isFraction'
  return any([
    has(Type.string) && compare(`typeof ${name}`, '===', "'string'"),
    has(Type.boolean) && compare(`typeof ${name}`, '===', "'boolean'"),
    (wanted & Type.number) !== 0 && holds(`${numberTest}(${name})`),
    has(Type.array) && holds(`isArray(${name})`),
    has(Type.object) && holds(`isObject(${name})`),
    has(Type.null) && compare(name, '===', 'null'),
  ])
}
