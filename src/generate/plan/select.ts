import { closest } from '../../core/errors/spelling.js'
import type { SchemaNode } from '../../core/graph/node.js'
import { reachable } from '../../core/graph/reach.js'
import { parsePointer } from '../../core/json/pointer.js'
import { GenerateError } from '../generate-error.js'
import type { Alias, Declaration, Plan } from './declaration.js'

/** A plan with only the models of some names, their variants, and all that those refer to. */
export function select(plan: Plan, names: readonly string[], prefix: string): Plan {
  const { declarations, declared, variantOf } = plan
  const found = new Set(names.flatMap((name) => lookUp(plan, name, prefix)))
  const named = declarations.filter((declaration) => found.has(declaration))
  const aliases = plan.aliases.filter((alias) => found.has(alias))
  const sites = new Set(named.filter(({ direction }) => !direction).map(({ node }) => node.site))
  const kept = new Set([
    ...named,
    ...aliases.map(({ target }) => target),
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
  return {
    declarations: declarations.filter((declaration) => kept.has(declaration)),
    aliases,
    declared,
    variantOf,
  }
}

/** A model goes by its name, with or without the prefix, and by its key in the document. */
function lookUp(plan: Plan, wanted: string, prefix: string): (Declaration | Alias)[] {
  const models = plan.declarations.filter(({ isModel }) => isModel)
  const all = [...models, ...plan.aliases]
  const found = [
    all.filter(({ name }) => name === wanted),
    all.filter(({ name }) => name === prefix + wanted),
    models.filter(({ node }) => parsePointer(node.site.pointer).at(-1) === wanted),
  ].find((matches) => matches.length > 0)
  if (found) return found
  const names = all.map(({ name }) => name)
  const meant = closest(wanted, names) ?? closest(prefix + wanted, names)
  throw new GenerateError('option', `No model is named "${wanted}".${meant ? ` Did you mean ${meant}?` : ''}`)
}
