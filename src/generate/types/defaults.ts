// Which properties `cast` is sure to fill in.
import { mayApply } from '../../core/graph/applied.js'
import type { SchemaNode } from '../../core/graph/node.js'
import { reachable } from '../../core/graph/reach.js'
import { accepts } from '../../core/graph/verdict.js'
import { Walk } from '../../core/graph/walk.js'
import { DEFAULT_MAX_DEPTH } from '../../core/json/depth.js'
import { childAt } from '../../core/json/pointer.js'
import { roughPaths } from '../../core/patterns/rough-paths.js'
import { parse } from '../../core/patterns/syntax.js'
import { toRegExp } from '../../core/patterns/translate.js'
import { withBranches } from '../../core/shape/any-branch.js'
import { inAnyPart } from '../../core/shape/parts.js'
import { rulesOf } from '../../core/shape/rules.js'
import { isScalar } from '../../core/shape/values.js'
import { Targets } from '../../tools/cast/targets.js'
import { valueLiteral } from '../syntax.js'
import type { Composition } from './composition.js'

/** A default is not tried on a pattern that may have more paths than this to backtrack through. */
const MOST_PATHS = 1_000_000

export class DefaultFinder {
  private readonly targets = new Targets()
  private readonly hasDefault = inAnyPart(({ site }) => childAt(site.schema, 'default') !== undefined)
  private readonly found = new Map<Composition, ReadonlyMap<string, boolean>>()

  /** The properties that an object spells out and that have a default, each with whether it is sure to pass. */
  defaultsOf(object: Composition): ReadonlyMap<string, boolean> {
    const defaults = this.found.get(object) ?? this.find(object)
    this.found.set(object, defaults)
    return defaults
  }

  private find({ own, bases, whole }: Composition): Map<string, boolean> {
    const rules = [own, ...bases].flatMap((shape) => shape.rules('properties'))
    const names = [...own.object.declared].filter((name) =>
      rules.flatMap(({ properties }) => properties.get(name) ?? []).some(this.hasDefault),
    )
    if (names.length === 0) return new Map()
    const target = this.targets.of(whole.schemas)
    // `cast` leaves out a default that the value's branch refuses, so it has to pass them all.
    const shapes = withBranches(whole)
    return new Map(
      names.map((name) => {
        const schemas = shapes.flatMap((shape) => shape.property(name).schemas)
        const passes = (value: unknown): boolean => schemas.every((node) => surelyPasses(node, value))
        return [name, target.property(name)?.defaults.some(passes) ?? false]
      }),
    )
  }
}

function surelyPasses(node: SchemaNode, value: unknown): boolean {
  const isFlat = isScalar(value) || Object.keys(Object(value)).length === 0
  const isQuick = [...(isFlat ? mayApply(node) : reachable([node]))]
    .flatMap(patternsOf)
    .every((source) => roughPaths(parse(toRegExp(source)), valueLiteral(value).length) <= MOST_PATHS)
  return isQuick && accepts(node, value, new Walk(DEFAULT_MAX_DEPTH), DEFAULT_MAX_DEPTH)
}

function patternsOf(node: SchemaNode): string[] {
  return rulesOf(node).flatMap((rule) => {
    if (rule.kind === 'pattern') return rule.source
    return rule.kind === 'properties' ? rule.patterns.map(({ source }) => source) : []
  })
}
