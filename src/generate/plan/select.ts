import { closest } from '../../errors/spelling.js'
import type { SchemaNode } from '../../graph/node.js'
import { reachable } from '../../graph/reach.js'
import { parsePointer } from '../../json/pointer.js'
import { GenerateError } from '../generate-error.js'
import type { Declaration, Plan } from './declaration.js'

/** A plan with only the models of some names, their variants, and all that those refer to. */
export function select({ declarations, declared }: Plan, names: readonly string[], prefix: string): Plan {
  const named = names.flatMap((name) => lookUp(declarations, name, prefix))
  const sites = new Set(named.filter(({ direction }) => !direction).map(({ node }) => node.site))
  const kept = new Set([
    ...named,
    ...declarations.filter(({ node, isModel }) => isModel && sites.has(node.site)),
  ])
  const seen = new Set<SchemaNode>()
  for (const { node } of kept) {
    for (const reached of reachable([node], (other) => seen.has(other))) {
      seen.add(reached)
      const declaration = declared.get(reached)
      if (declaration) kept.add(declaration)
    }
  }
  return { declarations: declarations.filter((declaration) => kept.has(declaration)), declared }
}

/** A model goes by its name, with or without the prefix, and by its key in the document. */
function lookUp(declarations: readonly Declaration[], wanted: string, prefix: string): Declaration[] {
  const models = declarations.filter(({ isModel }) => isModel)
  const found = [
    models.filter(({ name }) => name === wanted),
    models.filter(({ name }) => name === prefix + wanted),
    models.filter(({ node }) => parsePointer(node.site.pointer).at(-1) === wanted),
  ].find((matches) => matches.length > 0)
  if (found) return found
  const names = models.map(({ name }) => name)
  const meant = closest(wanted, names) ?? closest(prefix + wanted, names)
  throw new GenerateError('option', `No model is named "${wanted}".${meant ? ` Did you mean ${meant}?` : ''}`)
}
