import type { SchemaNode } from '../../core/graph/node.js'
import { isFalse } from '../../core/keywords/false.js'
import { WRONG_TYPE } from '../../core/shape/contradictions.js'
import { whyEmpty } from '../../core/shape/emptiness.js'
import { ruleOf } from '../../core/shape/rules.js'
import { shapeOf } from '../../core/shape/shape.js'
import type { Plan } from '../plan/declaration.js'
import type { Warning } from '../warning.js'

/** The models that no value can pass, and the enums elsewhere whose type has become `never`. It may miss some. */
export function* impossibleSchemas(
  { declarations }: Plan,
  reached: readonly SchemaNode[],
): Generator<Warning> {
  const models = declarations.filter(({ isModel }) => isModel)
  const seen = new Set<unknown>()
  for (const { name, node } of models) {
    // `false` says what it means.
    const why = !seen.has(node.site) && !isFalse(node) && whyEmpty(shapeOf(node))
    seen.add(node.site)
    if (why) yield { place: node.site, message: `No value can pass ${name}: ${why.reason}.` }
  }
  for (const node of reached) {
    if (seen.has(node.site) || !ruleOf(node, 'enum') || whyEmpty(shapeOf(node))?.reason !== WRONG_TYPE)
      continue
    seen.add(node.site)
    yield { place: node.site, message: `No value can pass this schema: ${WRONG_TYPE}.` }
  }
}
