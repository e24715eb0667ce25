import { SchemaNode } from '../../graph/node.js'
import type { Rule } from '../../graph/rule.js'
import type { Site } from '../../graph/site.js'
import { childAt } from '../../json/pointer.js'
import { AllOfRule } from '../../keywords/all-of.js'
import { UnionRule } from '../../keywords/any-of-one-of.js'
import { EnumRule } from '../../keywords/enum.js'
import { PropertiesRule } from '../../keywords/properties.js'
import { RequiredRule } from '../../keywords/required.js'
import { possibleNames, withBranches } from '../../shape/any-branch.js'
import { listedValues, requiredNames, tagValues } from '../../shape/every-branch.js'
import { type Shape, shapeOf } from '../../shape/shape.js'
import { branchesOf, subschemasOf, targetOf, unlessBroken } from './lineage.js'
import type { Revision } from './revision.js'

/** What a schema itself says of a tag, whatever a discriminator does. */
export interface DeclaredTag {
  /** Empty if it lists none. */
  readonly values: readonly unknown[]
  /** Whether it, or a branch of it, has one constant for the tag and leaves the tag out of what it requires. */
  readonly isOptional: boolean
  /** Whether it lists what it requires, and has no property of the tag's name at all. */
  readonly isAbsent: boolean
}

/** The schema is not linked yet. So the keywords that bear on the tag are linked on the side, and their shape is asked. */
export function declaredTag(site: Site, property: string, revision: Revision): DeclaredTag {
  const link = (rulesOf: (site: Site) => Rule[]): ((site: Site) => SchemaNode) => linking(rulesOf, revision)

  const tagNode = link((tag) => {
    const listed = childAt(tag.schema, 'const') ?? childAt(tag.schema, 'enum')
    // A branch that lists no values, such as a `null`, names no kind of object.
    const listing = branchesOf(tag, revision)
      .map(tagNode)
      .filter((branch) => listedValues(shapeOf(branch)))
    return [...(listed === undefined ? [] : [new EnumRule('enum', [listed].flat())]), ...unionOf(listing)]
  })

  const objectNode = link((object) => {
    const tag = revision.siteOf(childAt(childAt(object.schema, 'properties'), property))
    const required = childAt(object.schema, 'required')
    return [
      new PropertiesRule(new Map(tag ? [[property, tagNode(tag)]] : []), [], undefined),
      ...(Array.isArray(required) ? [new RequiredRule(required, [])] : []),
      ...unionOf(branchesOf(object, revision).map(objectNode)),
    ]
  })

  const shape = shapeOf(objectNode(site))
  const valuesIn = (each: Shape): readonly unknown[] => tagValues(each).get(property) ?? []
  const isOptionalIn = (each: Shape): boolean => valuesIn(each).length === 1 && leavesOut(property, each)
  return {
    values: valuesIn(shape),
    isOptional: !requiredNames(shape).has(property) && withBranches(shape).some(isOptionalIn),
    isAbsent: leavesOut(property, shape) && !possibleNames(shape).has(property),
  }
}

/** Whether a schema lists what it requires, and a property is not among that. */
function leavesOut(property: string, shape: Shape): boolean {
  const required = requiredNames(shape)
  const hasList = required.size > 0 || shape.rules('required').length > 0
  return hasList && !required.has(property)
}

/** Makes a node of each site, from some rules and from what the site extends. A loop is cut where it closes. */
function linking(rulesOf: (site: Site) => Rule[], revision: Revision): (site: Site) => SchemaNode {
  const nodes = new Map<Site, SchemaNode>()
  const open = new Set<Site>()
  return function nodeFor(site): SchemaNode {
    const node = nodes.get(site) ?? new SchemaNode(site)
    if (nodes.has(site) || open.has(site)) return node
    open.add(site)
    const target = unlessBroken(() => targetOf(site, revision))
    const bases = [...(target ? [target] : []), ...subschemasOf(site, 'allOf', revision)]
    node.rules = [...rulesOf(site), new AllOfRule(bases.map(nodeFor))]
    nodes.set(site, node)
    return node
  }
}

function unionOf(branches: readonly SchemaNode[]): Rule[] {
  return branches.length > 0 ? [new UnionRule('anyOf', branches, undefined)] : []
}
