import type { AnyRule } from '../../core/shape/rules.js'
import type { Shape } from '../../core/shape/shape.js'

/** The rules of a shape that have no subschema and limit one type, less those that another makes needless. */
export function limitsOf(shape: Shape): AnyRule[] {
  const { lower, upper } = shape.number
  const tightest = { ...shape.string, ...shape.array, ...shape.object }
  const seen = new Set<string>()
  const isFirst = (...words: unknown[]): boolean => {
    const key = words.join(' ')
    const isNew = !seen.has(key)
    seen.add(key)
    return isNew
  }
  return shape.allRules.filter((rule) => {
    switch (rule.kind) {
      case 'bound':
        return rule === lower || rule === upper
      case 'length':
      case 'count':
        return rule.limit === tightest[rule.keyword] && isFirst(rule.keyword)
      case 'multipleOf':
        return isFirst(rule.kind, rule.divisor)
      case 'pattern':
        return isFirst(rule.kind, rule.source)
      case 'uniqueItems':
        return isFirst(rule.kind)
      default:
        return false
    }
  })
}
