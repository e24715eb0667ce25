// Ajv tries the branches of a union in turn, and one that fails leaves its conversions and removals behind. In many
// unions that cannot happen to valid data, which can then take the shortcut.
import type { SchemaNode } from '../../../core/graph/node.js'
import { childAt } from '../../../core/json/pointer.js'
import { Type } from '../../../core/json/types.js'
import { isFalse } from '../../../core/keywords/false.js'
import { requiredNames, tagValues } from '../../../core/shape/every-branch.js'
import { type RuleOf, ruleOf, rulesOf } from '../../../core/shape/rules.js'
import { type Shape, shapeOf } from '../../../core/shape/shape.js'
import type { Configuration } from '../options.js'

/** Each pair of branches is looked at, so the answer for a wider union is no. */
const MOST_BRANCHES = 100

/** Whether data that passes one branch is left as it is by each of the others, and judged as the interpreter would. */
export function isHarmless(
  rule: RuleOf<'union'>,
  { site }: SchemaNode,
  configuration: Configuration,
): boolean {
  const { branches } = rule
  const isDiscriminated = configuration.discriminator && childAt(site.schema, 'discriminator') !== undefined
  if (isDiscriminated || configuration.multipleOfPrecision || branches.length > MOST_BRANCHES) return false
  return branches.every((branch) => {
    const tried = behindReferences(branch)
    if (!tried) return false
    return branches.every((other) => other === branch || leavesAlone(tried, shapeOf(other), configuration))
  })
}

/** The subschema that a branch merely refers to, or the branch. Nothing, if others are applied along with it. */
function behindReferences(node: SchemaNode): SchemaNode | undefined {
  if (node.site.model || childAt(node.site.schema, 'nullable') !== undefined) return undefined
  const [first, ...others] = rulesOf(node)
  if (first?.kind === 'ref' && others.length === 0) return behindReferences(first.target)
  return node.rules.some((rule) => rule.inPlace) ? undefined : node
}

/** Whether trying a subschema changes no value that has some shape. */
function leavesAlone(tried: SchemaNode, data: Shape, configuration: Configuration): boolean {
  const allowed = ruleOf(tried, 'type')?.allowed ?? Type.any
  // Nothing is converted to an object, or from one.
  const mayConvert = configuration.coerceTypes && allowed !== Type.object
  if (mayConvert && data.types & ~allowed & ~Type.object) return false
  const entered = data.types & allowed
  if (entered & Type.array) return false
  if (!(entered & Type.object)) return true
  return !configuration.allErrors && (failsAtRequired(tried, data) || failsAtTag(tried, data, configuration))
}

/** `required` comes before any keyword that changes an object. */
function failsAtRequired(tried: SchemaNode, data: Shape): boolean {
  return ruleOf(tried, 'required')?.names.some((name) => data.property(name).types === 0) ?? false
}

/** Whether the first property that it looks at is a tag, which the data has with another string. */
function failsAtTag(tried: SchemaNode, data: Shape, { removeAdditional }: Configuration): boolean {
  const { properties = [], additional } = ruleOf(tried, 'properties') ?? {}
  const [first] = properties
  // Additional properties come before the declared ones.
  if (!first || (additional && (removeAdditional || !isFalse(additional)))) return false
  const [tag, node] = first
  const isOnlyListed = rulesOf(node).every(
    (rule) => rule.kind === 'enum' || (rule.kind === 'type' && rule.allowed & Type.string),
  )
  const wanted = ruleOf(node, 'enum')?.values
  const sent = requiredNames(data).has(tag) ? tagValues(data).get(tag) : undefined
  if (!isOnlyListed || !wanted || !sent) return false
  return sent.every((value) => typeof value === 'string' && !wanted.includes(value))
}
