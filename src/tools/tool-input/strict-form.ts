import { SchemaError } from '../../core/errors/schema-error.js'
import type { SchemaNode } from '../../core/graph/node.js'
import type { Rule } from '../../core/graph/rule.js'
import { namesOfMask, Type, typeOf } from '../../core/json/types.js'
import { EnumRule } from '../../core/keywords/enum.js'
import { ItemsRule } from '../../core/keywords/items.js'
import { PropertiesRule } from '../../core/keywords/properties.js'
import { RequiredRule } from '../../core/keywords/required.js'
import { TypeRule } from '../../core/keywords/type.js'
import { branchesOf, possibleNames, withBranches } from '../../core/shape/any-branch.js'
import { whyEmpty } from '../../core/shape/emptiness.js'
import { listedValues, requiredNames } from '../../core/shape/every-branch.js'
import type { AnyRule, RuleOf } from '../../core/shape/rules.js'
import { type Shape, shapeOf } from '../../core/shape/shape.js'
import { isScalar } from '../../core/shape/values.js'
import { literalAt, syntheticNode } from '../../core/write/synthetic.js'
import { annotationsOf, customOf } from './annotations.js'
import { addToDescription, describeMergedUnion, describeRules } from './description.js'
import { anyOf, type Encounter, Flattener, type Output, placeOfMember } from './flattener.js'
import { limitsOf } from './limits.js'
import { acceptsAll, statedTypes } from './stated-types.js'

type Union = RuleOf<'union'>

const SCALARS = Type.string | Type.number | Type.boolean | Type.null

/** The annotations that the strict form has. */
const KEPT = ['title', 'description']

/** Those that help a model to choose a value, and so go into the description. */
const DESCRIBED = [
  'format',
  'contentEncoding',
  'contentMediaType',
  'default',
  'examples',
  'example',
  'deprecated',
]

/** Why a schema may have no strict form, and what to do. */
const REFUSALS = {
  freeMap:
    'is an object with keys of any name. List its "properties", or make it a list of names and values.',
  anyItems: 'is an array that says nothing of its items. Give it "items".',
  listedContainer: 'lists an array or an object in "enum" or "const". Describe that with "type" instead.',
  nothing: 'lets no value pass.',
}

/**
 * The flat schema for providers that hold a model to it as it writes. Their subsets of JSON Schema differ, so this has
 * only what they share: types, listed scalars, closed objects, lists and `anyOf`. The rest goes into the description.
 */
export class StrictForm extends Flattener {
  protected fillTop(output: Output, shape: Shape): void {
    if (whyEmpty(shape, Type.object)) refuse(output, 'nothing')
    // At the top, an object that says nothing of its properties is a tool that takes no arguments.
    const takesNothing = shape.otherProperties.schemas.length === 0 && shape.object.patterns.length === 0
    output.node.rules = [new TypeRule(['object']), ...this.objectRules(output, shape, takesNothing)]
    annotate(output, shape.parts, constraintsOf(shape, Type.object))
    for (const union of shape.rules('union')) describeMergedUnion(output, union)
    describeNulls(output, shape, shape.rules('union'))
  }

  protected fill(output: Output, shape: Shape): void {
    if (whyEmpty(shape)) refuse(output, 'nothing')
    this.fillCase(output, shape, shape.parts, [])
  }

  protected standsAlone(property: Shape): boolean {
    const types = statedTypes(property)
    return types !== 0 && !(types & Type.object && possibleNames(property).size === 0)
  }

  /**
   * @param parts Those whose annotations belong here, and not to a union around.
   * @param decided The unions of which the shape has taken a branch.
   */
  private fillCase(
    output: Output,
    shape: Shape,
    parts: readonly SchemaNode[],
    decided: readonly Union[],
  ): void {
    const unions = shape.rules('union').filter((union) => !decided.includes(union))
    const union = unions.find(variesInForm)
    if (union) {
      output.node.rules = [anyOf(this.casesOf(union, output, shape, [...decided, union]))]
      annotate(output, parts, [])
      return
    }
    const { values } = shape
    const types = typesToOffer(shape)
    if (types === 0) refuse(output, shape.types & Type.object ? 'freeMap' : 'anyItems')
    if (values && !values.every(isScalar)) refuse(output, 'listedContainer')
    output.node.rules = [
      new TypeRule(namesOfMask(types)),
      ...(values ? [new EnumRule('enum', values)] : []),
      ...(types & Type.object ? this.objectRules(output, shape, false, decided) : []),
      ...(types & Type.array ? [this.itemsRule(output, shape)] : []),
    ]
    annotate(output, parts, [...constraintsOf(shape, types), ...unions])
    if (types & Type.object) describeNulls(output, shape, unions)
  }

  /** A closed branch cannot share an object with anything else, so each takes in what stands beside the union. */
  private casesOf(union: Union, around: Encounter, shape: Shape, decided: readonly Union[]): SchemaNode[] {
    for (const branch of union.branches) this.count(shape.with(branch))
    const branches = union.branches.filter((branch) => !whyEmpty(shape.with(branch)))
    if (branches.length === 0) refuse(around, 'nothing')
    return branches.map((branch) => {
      if (shape.allRules.length === 1) return this.nodeFor(shapeOf(branch), around)
      const taken = shape.with(branch)
      const output = this.newOutput({ site: branch.site, path: around.path })
      this.fillCase(output, taken, taken.parts.slice(shape.parts.length), decided)
      return output.node
    })
  }

  private objectRules(
    output: Output,
    shape: Shape,
    mayBeEmpty: boolean,
    decided: readonly Union[] = [],
  ): Rule[] {
    const open = shape.choices.filter((choice) => !decided.some((union) => union === choice))
    const inBranches = open.flatMap(branchesOf).flatMap((branch) => withBranches(shapeOf(branch)))
    const listedNames = listedValues(shape.propertyNames)?.filter((name) => typeof name === 'string')
    const names = new Set([
      ...[shape, ...inBranches].flatMap(({ object }) => [...object.declared, ...object.required]),
      ...(listedNames ?? []),
    ])
    if (!listedNames && isMap(shape, names.size > 0 || mayBeEmpty)) refuse(output, 'freeMap')
    const map = inBranches.find((branch) => isMap(branch, true))?.schemas[0]
    if (map && !listedNames) refuse({ ...output, site: map.site }, 'freeMap')

    const required = requiredNames(shape)
    const properties = new Map<string, SchemaNode>()
    for (const name of names) {
      const place = placeOfMember(output, name)
      const shapes = this.shapesOfProperty(shape, name, open).filter((each) => !whyEmpty(each))
      if (shapes.length === 0) continue
      const nodes = shapes.map((each) => this.nodeFor(each, place))
      if (!required.has(name)) nodes.push(syntheticNode(place.site, [new TypeRule(['null'])]))
      properties.set(name, this.either(nodes, place))
    }
    return [
      new PropertiesRule(properties, [], literalAt(output.site, false)),
      new RequiredRule([...properties.keys()], []),
    ]
  }

  /** A tuple becomes a list of any of its items, and the description gives their order. */
  private itemsRule(output: Output, shape: Shape): Rule {
    const place = placeOfMember(output, '*')
    const shapes = Array.from({ length: shape.array.prefixLength + 1 }, (_, index) => shape.item(index))
    const described = shapes.filter((item) => !acceptsAll(item) && !whyEmpty(item))
    if (described.length === 0) refuse(output, 'anyItems')
    const nodes = described.map((item) => this.nodeFor(item, place))
    return new ItemsRule([], this.either(nodes, place), 'items')
  }
}

/** Where a schema says nothing of its type, only scalars can be offered: objects and lists would need describing. */
function typesToOffer(shape: Shape): number {
  if (shape.values) return shape.values.reduce((all: number, value) => all | typeOf(value), 0)
  return statedTypes(shape) || shape.types & SCALARS
}

/** Whether branches differ in what the strict form can say, and not just in limits or in what they require. */
function variesInForm({ branches }: Union): boolean {
  return branches
    .flatMap((branch) => withBranches(shapeOf(branch)))
    .some((shape) => shape.rules('type', 'enum', 'properties', 'items').length > 0)
}

/**
 * Whether closing an object would take away keys that it is meant to have.
 *
 * @param isUsefulClosed Whether it has a use with its named properties alone. It is then a map only if it says what
 *   other properties hold, and not if it merely allows them.
 */
function isMap(shape: Shape, isUsefulClosed: boolean): boolean {
  const isSealed = shape.rules('unevaluatedProperties').some(({ node }) => shapeOf(node).types === 0)
  const unnamed = [shape.otherProperties, ...shape.object.patterns.map(({ node }) => shapeOf(node))]
  const isWanted = (value: Shape): boolean => {
    if (value.types === 0 || (isSealed && value.schemas.length === 0)) return false
    return !isUsefulClosed || !acceptsAll(value)
  }
  return shape.object.maxProperties > 0 && unnamed.some(isWanted)
}

/** The rules that the strict form leaves out, of those that bear on some types. Unions are left to the caller. */
function constraintsOf(shape: Shape, types: number): AnyRule[] {
  const tuples = shape.rules('items').filter(({ prefix }) => prefix.length > 0)
  const rules = [
    ...limitsOf(shape),
    ...tuples,
    ...shape.rules('contains', 'propertyNames', 'if', 'dependencies', 'not'),
  ]
  return rules.filter((rule) => rule.types & types)
}

function annotate(output: Output, parts: readonly SchemaNode[], constraints: readonly AnyRule[]): void {
  // A default of null says no more than that the property may be left out.
  const annotations = Object.entries(annotationsOf(parts)).filter(([, value]) => value !== null)
  const among = (keywords: readonly string[]): Record<string, unknown> =>
    Object.fromEntries(annotations.filter(([keyword]) => keywords.includes(keyword)))
  Object.assign(output.annotations, among(KEPT))
  describeRules(output, constraints, among([...DESCRIBED, ...parts.map(customOf).flatMap(Object.keys)]))
}

/** The model has to give every key, so it must know how to meet a rule about which keys are there. */
function describeNulls(output: Output, shape: Shape, unions: readonly Union[]): void {
  const asksForKeys = shape.rules('if', 'dependencies', 'not', 'count').length + unions.length > 0
  if (asksForKeys) addToDescription(output, 'To leave a property out, give null.')
}

function refuse({ site, path }: Encounter, why: keyof typeof REFUSALS): never {
  throw new SchemaError('invalid-schema', site, `There is no strict form of #${path}, which ${REFUSALS[why]}`)
}
