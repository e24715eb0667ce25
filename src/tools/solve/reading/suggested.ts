import { childAt } from '../../../core/json/pointer.js'
import type { Shape } from '../../../core/shape/shape.js'

/** The defaults and then the examples of a shape's parts. Nothing says that they pass. */
export function suggestedValues({ parts }: Shape): unknown[] {
  const written = (keyword: string): unknown[] => parts.map(({ site }) => childAt(site.schema, keyword))
  const listed = written('examples').filter(Array.isArray).flat()
  return [...written('default'), ...listed, ...written('example')].filter((value) => value !== undefined)
}
