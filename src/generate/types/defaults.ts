// Which properties `cast` is sure to fill in.
import { alwaysAppliedBy, mayApply } from '../../core/graph/applied.js'
import type { SchemaNode } from '../../core/graph/node.js'
import { inPlaceFirst, reachable } from '../../core/graph/reach.js'
import { accepts } from '../../core/graph/verdict.js'
import { Walk } from '../../core/graph/walk.js'
import { DEFAULT_MAX_DEPTH } from '../../core/json/depth.js'
import { childAt } from '../../core/json/pointer.js'
import { roughPaths } from '../../core/patterns/rough-paths.js'
import { parse } from '../../core/patterns/syntax.js'
import { toRegExp } from '../../core/patterns/translate.js'
import { rulesOf } from '../../core/shape/rules.js'
import { isScalar } from '../../core/shape/values.js'
import { Targets } from '../../tools/cast/targets.js'
import { valueLiteral } from '../syntax.js'
import type { Conjunction } from './conjunction.js'

/** A default is not tried on a pattern that may have more paths than this to backtrack through. */
const MOST_PATHS = 1_000_000

export class DefaultFinder {
  private readonly targets = new Targets()
  private readonly hasDefault = new WeakMap<SchemaNode, boolean>()

  /** The properties that an object spells out and that have a default, each with whether the default passes. */
  defaultsOf({ own, bases, whole }: Conjunction): Map<string, boolean> {
    const rules = [own, ...bases].flatMap((shape) => shape.rules('properties'))
    const names = [...own.object.declared].filter((name) =>
      rules.some(({ properties }) => this.offersDefault(properties.get(name))),
    )
    return new Map(
      names.map((name) => {
        const { defaults, shape } = this.targets.of([whole.schemas]).property(name) ?? this.targets.anything
        return [name, defaults.some((value) => shape.schemas.every((node) => surelyPasses(node, value)))]
      }),
    )
  }

  /** It keeps its answers, as a shape would go through a long chain of references once for each link. */
  private offersDefault(property: SchemaNode | undefined): boolean {
    const workOut = ({ site, rules }: SchemaNode): boolean =>
      childAt(site.schema, 'default') !== undefined ||
      rules.flatMap(alwaysAppliedBy).some((part) => this.hasDefault.get(part))
    return property !== undefined && inPlaceFirst(property, this.hasDefault, workOut)
  }
}

function surelyPasses(node: SchemaNode, value: unknown): boolean {
  const isFlat = isScalar(value) || Object.keys(Object(value)).length === 0
  const longestText = valueLiteral(value).length
  const isQuick = [...(isFlat ? mayApply(node) : reachable([node]))]
    .flatMap(patternsOf)
    .every((source) => roughPaths(parse(toRegExp(source)), longestText) <= MOST_PATHS)
  return isQuick && accepts(node, value, new Walk(DEFAULT_MAX_DEPTH), DEFAULT_MAX_DEPTH)
}

function patternsOf(node: SchemaNode): string[] {
  return rulesOf(node).flatMap((rule) => {
    if (rule.kind === 'pattern') return rule.source
    return rule.kind === 'properties' ? rule.patterns.map(({ source }) => source) : []
  })
}
