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
import { type Shape, shapeOf } from '../../core/shape/shape.js'
import { isScalar } from '../../core/shape/values.js'
import { Targets } from '../../tools/cast/targets.js'
import { valueLiteral } from '../syntax.js'
import type { Composition } from './conjunction.js'

/** A default is not tried on a pattern that may have more paths than this to backtrack through. */
const MOST_PATHS = 1_000_000

export class DefaultFinder {
  private readonly targets = new Targets()
  private readonly hasDefault = new WeakMap<SchemaNode, boolean>()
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
      rules.some(({ properties }) => this.offersDefault(properties.get(name))),
    )
    if (names.length === 0) return new Map()
    const target = this.targets.of([whole.schemas])
    const shapes = [...withBranches(whole)]
    return new Map(
      names.map((name) => {
        const schemas = shapes.flatMap((shape) => shape.property(name).schemas)
        const passes = (value: unknown): boolean => schemas.every((node) => surelyPasses(node, value))
        return [name, target.property(name)?.defaults.some(passes) ?? false]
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

/** A shape, and that of each branch that a value may take. `cast` leaves out a default that its branch refuses. */
function withBranches(start: Shape): Set<Shape> {
  const shapes = new Set([start])
  for (const shape of shapes) {
    for (const choice of shape.choices) {
      const branches = choice.kind === 'if' ? [choice.whenTrue, choice.whenFalse] : choice.inPlace()
      for (const branch of branches) if (branch) shapes.add(shapeOf(branch))
    }
  }
  return shapes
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
