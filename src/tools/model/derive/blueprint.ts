// Subschemas that are built in code. Their rules say what they demand, and their text holds annotations alone.
import { DRAFTS } from '../../../core/dialects/drafts.js'
import { SchemaNode } from '../../../core/graph/node.js'
import type { Rule } from '../../../core/graph/rule.js'
import { Resource, SchemaDocument, Site } from '../../../core/graph/site.js'
import { pointerStep } from '../../../core/json/pointer.js'
import { isObject, type JsonObject, type TypeName } from '../../../core/json/types.js'
import { AllOfRule } from '../../../core/keywords/all-of.js'
import { UnionRule } from '../../../core/keywords/any-of-one-of.js'
import { RefRule } from '../../../core/keywords/ref.js'
import { TypeRule } from '../../../core/keywords/type.js'
import type { Shape } from '../../../core/shape/shape.js'

/** Where a subschema will stand. Errors take their keyword locations from it. */
export interface FutureSite {
  /** Absent at the top of a model. */
  readonly parent?: Site
  readonly step: string
}

/** A subschema that is yet to be given its place. */
export type Blueprint = (place: FutureSite) => SchemaNode

/** A schema with these annotations, and the rules that are made for its node. */
export function schemaWith(annotations: JsonObject, rules: (node: SchemaNode) => readonly Rule[]): Blueprint {
  return (place) => {
    const node = nodeAt(place, annotations)
    node.rules = rules(node)
    return node
  }
}

export const anything: Blueprint = (place) => nodeAt(place, true)

export function ofType(name: TypeName): Blueprint {
  return schemaWith({}, () => [new TypeRule([name])])
}

/** A subschema of the source. Errors take their location from its step, so it is copied if that has changed. */
export function existing(node: SchemaNode): Blueprint {
  return (place) => (place.parent && node.site.step === place.step ? node : copyAt(place, node))
}

/** A copy of a node, which shares its rules. */
export function copyAt(place: FutureSite, { site, rules }: SchemaNode): SchemaNode {
  const copy = nodeAt(place, site.schema)
  copy.site.reading = site.reading
  copy.site.dialect = site.dialect
  if (site.model) copy.site.model = site.model
  copy.rules = rules
  return copy
}

export function allOf(parts: readonly Blueprint[]): Blueprint {
  if (parts.length < 2) return parts[0] ?? anything
  return schemaWith({}, (node) => [new AllOfRule(listUnder(node, 'allOf', parts))])
}

export function anyOf(branches: readonly Blueprint[]): Blueprint {
  const [only, ...others] = branches
  return only && others.length === 0 ? only : schemaWith({}, (node) => [unionUnder(node, 'anyOf', branches)])
}

export function unionUnder(
  node: SchemaNode,
  keyword: 'anyOf' | 'oneOf',
  branches: readonly Blueprint[],
): UnionRule {
  return new UnionRule(keyword, listUnder(node, keyword, branches), undefined)
}

export function listUnder(node: SchemaNode, keyword: string, items: readonly Blueprint[]): SchemaNode[] {
  return items.map((item, index) => item(under(node, keyword, index)))
}

export function under({ site }: SchemaNode, ...keys: readonly (string | number)[]): FutureSite {
  return { parent: site, step: keys.map(pointerStep).join('') }
}

/** The resource of a document that is built in code. */
export function composedResource(text: unknown): Resource {
  const document = new SchemaDocument('', text, false)
  document.isComposed = true
  const resource = new Resource('', DRAFTS['2020-12'], document, text)
  document.resources.push(resource)
  return resource
}

function nodeAt({ parent, step }: FutureSite, text: unknown): SchemaNode {
  const node = new SchemaNode(
    parent ? new Site(text, parent.resource, parent, step) : composedResource(text).root,
  )
  // It adds no loop to the sound nodes that it is made from.
  node.isSound = true
  return node
}

/**
 * What the targets of the source's references have become. Each is built once, so a derived model may recur, and is
 * no larger than its source.
 */
export class Definitions {
  private readonly built = new Map<Shape, Map<string, SchemaNode>>()
  private readonly unfinished: (() => void)[] = []

  /** Builds a model. Its definitions follow from a queue, so that a long chain of references takes no stack. */
  build(top: Blueprint): SchemaNode {
    const node = top({ step: '' })
    for (const finish of this.unfinished) finish()
    return node
  }

  /**
   * A reference to what a target becomes.
   *
   * @param variant Tells apart the several things that one target may become.
   */
  referenceTo(target: Shape, variant: string, annotations: JsonObject, derive: () => Blueprint): Blueprint {
    return schemaWith(annotations, ({ site }) => {
      const variants = this.built.get(target) ?? new Map<string, SchemaNode>()
      this.built.set(target, variants)
      const definition = variants.get(variant) ?? this.define(target, site.resource.root, derive)
      variants.set(variant, definition)
      return [new RefRule('$ref', `#${definition.site.step}`, definition)]
    })
  }

  private define({ schemas }: Shape, top: Site, derive: () => Blueprint): SchemaNode {
    const name = schemas[0]?.site.uri.replace(/#$/, '').split(/[/#]/).at(-1) || 'schema'
    const place = { parent: top, step: `/$defs/${name}` }
    const text = {}
    const definition = nodeAt(place, text)
    this.unfinished.push(() => {
      const made = derive()(place)
      if (isObject(made.site.reading)) Object.assign(text, made.site.reading)
      definition.rules = made.rules
    })
    return definition
  }
}
